#include "tests/fuzz/requests/invent.h"

#include <unistd.h>

#include "common/bytes.h"
#include "protocol/codec.h"
#include "protocol/memfd.h"

#define MEMFD_BYTES ((size_t)32 * 1024)

/* One byte gives a small value, and a few of them stand for the extremes. */
static void invent_integer(struct fuzz_input *input, const struct field_schema *field, uint8_t *out)
{
	const int choice = choose(input, 256);
	const int64_t value = choice == 254 ? -1 : choice == 253 ? 1000 : choice >= 224 ? choice - 253 : choice;

	if (choice == 255)
		choose_bytes(input, out, field->size);
	else
		bytes_put(out, field->size, (uint64_t)value);
}

static void invent_fields(struct fuzz_input *input, struct message *message)
{
	static const char *const panels[] = { "", "a", "B", "c" }, *const names[] = { "", "x", "y", "x/y",
										      "unnamed-1" };

	for (const struct field_schema *field = message_schema(message->type)->fields; field->name; field++) {
		uint8_t *value = (uint8_t *)message + field->offset;

		if (field->kind == FIELD_KEYS)
			message->commit.keys = (struct key_list){ (uint16_t)choose(input, 3), { 1, 2 } };
		else if (field->kind != FIELD_TEXT)
			invent_integer(input, field, value);
		else
			utf8_copy((char *)value, field->size,
				  strcmp(field->name, "panel") == 0 ? panels[choose(input, ARRAY_LENGTH(panels))]
								    : names[choose(input, ARRAY_LENGTH(names))]);
	}
}

static int invent_memfd(uint32_t serial)
{
	static uint8_t pixels[MEMFD_BYTES];
	const int fd = memfd_create_sealed(sizeof(pixels));

	memset(pixels, (uint8_t)(serial * 37), sizeof(pixels) / 4);
	REQUIRE(fd >= 0 && write(fd, pixels, sizeof(pixels) / 4) > 0);
	return fd;
}

void invent_request(struct fuzz_input *input, uint32_t serial, struct packet *packet)
{
	struct message message = { .type = (uint16_t)choose(input, 32), .serial = serial };
	const uint16_t type = message.type;

	if (message_schema(type)) {
		invent_fields(input, &message);
		/* The stride is counted from the least that would do. */
		if (type == MESSAGE_CREATE_SURFACE)
			message.create_surface.stride += 4 * message.create_surface.width;
		packet->length = message_encode(&message, packet->bytes);
	} else {
		packet->length = MESSAGE_HEADER_BYTES + (size_t)choose(input, 96);
		choose_bytes(input, packet->bytes, packet->length);
		bytes_put(packet->bytes + 2, 4, serial);
	}
	packet->fd =
		type == MESSAGE_CREATE_SURFACE || type == MESSAGE_SCREENSHOT || type == MESSAGE_GET_WEAR || type == 0
			? invent_memfd(serial)
			: -1;
}
