#include "daemon/bus/i2c_message.h"

#include "daemon/bus/driver.h"

#define CLOCKS_PER_BYTE 9
/* START, STOP, the address and the stream's control byte. */
#define CLOCKS_PER_MESSAGE (2 + 2 * CLOCKS_PER_BYTE)
/* A single costs one more byte, so two of them (18 clocks) beat a message of their own (20), and three do not. */
#define MOST_SINGLES_IN_A_ROW (CLOCKS_PER_MESSAGE / CLOCKS_PER_BYTE)

struct shape {
	size_t singles, stream;
};

/* The next message. A short stretch rides ahead of the one after it, unless that would need one more message. */
static struct shape next_shape(struct cursor at, size_t room)
{
	struct shape best = { 0, cursor_stretch(&at) };
	struct shape trial = best;

	while (trial.stream <= MOST_SINGLES_IN_A_ROW) {
		size_t taken;

		cursor_skip(&at, trial.stream);
		trial.singles += trial.stream;
		taken = 2 * trial.singles;
		if (cursor_at_end(&at) || taken >= room)
			break;
		trial.stream = cursor_stretch(&at);
		if (trial.stream + taken > room &&
		    divide_up(trial.stream + taken, room) > divide_up(trial.stream, room))
			break;
		best = trial;
	}
	best.stream = MIN(best.stream, room - 2 * best.singles);
	return best;
}

static uint8_t control_byte(const struct cursor *at)
{
	return cursor_payload(at) == BUS_DATA ? I2C_CONTROL_DATA : I2C_CONTROL_COMMAND;
}

size_t i2c_message_build(struct cursor *at, size_t max_payload, uint8_t *out)
{
	struct shape shape = next_shape(*at, max_payload);
	size_t length = 0;

	for (size_t i = 0; i < shape.singles; i++) {
		out[length++] = control_byte(at) | I2C_CONTROL_MORE;
		out[length++] = cursor_read_byte(at);
	}
	out[length++] = control_byte(at);
	cursor_read(at, out + length, shape.stream);
	return length + shape.stream;
}

uint64_t i2c_messages_cost(const struct bus_model *model, struct cursor at)
{
	size_t room = model->max_payload;
	uint64_t messages = 0, bytes = 0;

	while (!cursor_at_end(&at)) {
		size_t stretch = cursor_stretch(&at);
		struct shape shape = { 0, stretch };

		if (stretch >= room) {
			/* Full messages have no room for singles, so they are counted all at once. */
			shape.stream -= stretch % room;
			messages += stretch / room;
		} else {
			if (stretch <= MOST_SINGLES_IN_A_ROW)
				shape = next_shape(at, room);
			messages++;
		}
		bytes += 2 * shape.singles + shape.stream;
		cursor_skip(&at, shape.singles + shape.stream);
	}
	return messages * CLOCKS_PER_MESSAGE + bytes * CLOCKS_PER_BYTE;
}
