#include "tests/unit/bus/transfer.h"

#include <ctype.h>
#include <stdio.h>

static struct transfer transfer;

static void begin_run(enum bus_payload payload)
{
	assert_true(transfer.run_count < TRANSFER_MOST_RUNS);
	transfer.runs[transfer.run_count++] = (struct bus_run){ payload, transfer.bytes + transfer.words.count, 0 };
}

static void add_byte(uint8_t byte)
{
	struct bus_run *run = &transfer.runs[transfer.run_count - 1];

	transfer.bytes[transfer.words.count] = byte;
	words_add(&transfer.words, run->payload == BUS_DATA, byte);
	run->length++;
}

static uint8_t hex_byte(const char *digits)
{
	return (uint8_t)strtoul((const char[]){ digits[0], digits[1], '\0' }, NULL, 16);
}

const struct transfer *transfer_of(const char *text)
{
	transfer.run_count = transfer.words.count = 0;
	for (; *text; text += *text == ' ') {
		begin_run(*text++ == 'd' ? BUS_DATA : BUS_COMMAND);
		for (; isxdigit((unsigned char)*text); text += 2)
			add_byte(hex_byte(text));
	}
	return &transfer;
}

const struct transfer *transfer_random(uint64_t *seed, size_t longest_run)
{
	transfer.run_count = transfer.words.count = 0;
	for (int runs = 1 + random_below(seed, TRANSFER_MOST_RUNS); runs > 0; runs--) {
		int length = random_below(seed, random_below(seed, 3) ? 4 : (int)longest_run + 1);

		begin_run(random_below(seed, 2) ? BUS_DATA : BUS_COMMAND);
		while (length-- > 0 && transfer.words.count < TRANSFER_MOST_BYTES)
			add_byte((uint8_t)random_next(seed));
	}
	return &transfer;
}

struct bus *must_open(struct bus_settings settings)
{
	struct bus *bus = NULL;
	struct error error;

	fake_take_calls();
	if (bus_open(&settings, host_linux(), &bus, &error) < 0)
		fail_msg("%s", error.message);
	return bus;
}

void must_send(struct bus *bus, const struct transfer *what)
{
	struct error error;

	fake_take_calls();
	if (bus_send(bus, what->runs, what->run_count, &error) < 0)
		fail_msg("%s", error.message);
}

const char *refusal(struct bus_settings settings, int code)
{
	static struct error error;
	struct bus *bus;

	assert_int_equal(bus_open(&settings, host_linux(), &bus, &error), code);
	return error.message;
}

bool next_call(struct logged_call *call)
{
	const char *line = call->rest, *end = strchr(line, '\n');

	if (!end)
		return false;

	const char *result = memrchr(line, '=', (size_t)(end - line));
	const char *bytes = memmem(line, (size_t)(end - line), " w=", 3);

	snprintf(call->head, sizeof(call->head), "%.*s", (int)((bytes ? bytes : result - 1) - line), line);
	call->length = 0;
	for (const char *digits = bytes ? bytes + 3 : ""; isxdigit((unsigned char)*digits); digits += 2) {
		assert_true(call->length < sizeof(call->bytes));
		call->bytes[call->length++] = hex_byte(digits);
	}
	call->result = (int)strtol(result + 1, NULL, 10);
	call->rest = end + 1;
	return true;
}

void words_add(struct words *words, bool is_data, uint8_t byte)
{
	assert_true(words->count < ARRAY_LENGTH(words->all));
	words->all[words->count++] = (is_data ? WORD_IS_DATA : 0) | byte;
}

void assert_words_equal(const struct words *got, const struct words *wanted)
{
	assert_int_equal(got->count, wanted->count);
	assert_memory_equal(got->all, wanted->all, got->count * sizeof(got->all[0]));
}
