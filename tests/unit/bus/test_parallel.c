/* The 8080 and 6800 buses, as a controller on the GPIO lines sees them. */
#include <stdio.h>

#include "tests/unit/bus/transfer.h"

#define NO_OP 0xe3

/* Offsets on the chip; the data lines are 0 to 7. */
enum {
	DC = 8,
	STROBE,
	CS,
	RD,
};

#define DATA_AND_DC 0x1ffU

struct controller_pins {
	enum bus_kind kind;
	bool has_cs;
	uint32_t levels;
	struct words latched;
	size_t calls;
};

static struct logged_call call;
static struct controller_pins pins;

static uint32_t logged_levels(uint32_t levels)
{
	for (const char *equals = call.head; (equals = strchr(equals + 1, '='));) {
		const char *number = memrchr(call.head, ' ', (size_t)(equals - call.head));
		const uint32_t bit = 1U << strtoul(number, NULL, 10);

		levels = equals[1] == '1' ? levels | bit : levels & ~bit;
	}
	return levels;
}

/* WR# latches as it rises and E as it falls. */
static void follow_calls(void)
{
	const uint32_t resting = pins.kind == BUS_8080 ? 1U << STROBE : 0;

	pins.latched.count = pins.calls = 0;
	for (call.rest = fake_take_calls(); next_call(&call); pins.calls++) {
		const uint32_t before = pins.levels, now = pins.levels = logged_levels(before);

		if ((before & 1U << STROBE) == resting || (now & 1U << STROBE) != resting || (before & 1U << CS))
			continue;
		assert_int_equal(now & (DATA_AND_DC | 1U << CS), before & (DATA_AND_DC | 1U << CS));
		assert_true(!pins.has_cs || (now >> RD & 1) == (pins.kind == BUS_8080));
		words_add(&pins.latched, now >> DC & 1, (uint8_t)now);
	}
}

static struct bus *open_bus(enum bus_kind kind, bool has_cs, const char *data_chip)
{
	struct bus_settings settings = { .kind = kind, .no_op = NO_OP, .dc = { "GPIO8" }, .strobe = { "GPIO9" } };

	for (int i = 0; i < BUS_PARALLEL_WIDTH; i++)
		snprintf(settings.data[i].name, sizeof(settings.data[i].name), "%s:%d", data_chip, i);
	if (has_cs) {
		strcpy(settings.cs.name, "GPIO10");
		strcpy(settings.rd.name, "GPIO11");
	}
	pins = (struct controller_pins){ .kind = kind, .has_cs = has_cs };
	return must_open(settings);
}

static void check_bus(enum bus_kind kind, bool has_cs, const char *data_chip)
{
	struct bus *bus = open_bus(kind, has_cs, data_chip);
	const struct bus_model model = bus_get_model(bus);
	struct error error;
	uint64_t seed = 1;

	follow_calls();
	assert_int_equal(pins.levels, 0);
	assert_int_equal(bus_raise_lines(bus, &error), 0);
	follow_calls();
	/* With CS# tied low, WR# cannot rise unseen. */
	assert_int_equal(pins.latched.count, kind == BUS_8080 && !has_cs);
	assert_true(pins.latched.count == 0 || pins.latched.all[0] == NO_OP);
	for (int round = 0; round < 20; round++) {
		const struct transfer *transfer = transfer_random(&seed, 40);

		must_send(bus, transfer);
		follow_calls();
		assert_words_equal(&pins.latched, &transfer->words);
		assert_int_equal(pins.levels >> CS & 1, has_cs);
		if (strcmp(data_chip, "gpiochip0") == 0)
			assert_in_range(pins.calls, 0, bus_cost(&model, transfer->runs, transfer->run_count));
	}
	assert_int_equal(bus_lower_lines(bus, &error), 0);
	follow_calls();
	assert_int_equal(pins.latched.count, 0);
	assert_int_equal(pins.levels, 0);
	bus_close(bus);
}

static void each_byte_is_latched_once_with_steady_lines(void **state UNUSED)
{
	fake_board(FAKE_HEADER);
	for (int has_cs = 0; has_cs <= 1; has_cs++) {
		check_bus(BUS_8080, has_cs, "gpiochip0");
		check_bus(BUS_6800, has_cs, "gpiochip0");
	}
}

static void the_data_lines_may_be_on_another_chip(void **state UNUSED)
{
	fake_board(FAKE_HEADER "[gpiochip 1]\nlabel = expander\nlines = 8");
	check_bus(BUS_8080, true, "expander");
	check_bus(BUS_6800, true, "expander");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		KERNEL_TEST(each_byte_is_latched_once_with_steady_lines),
		KERNEL_TEST(the_data_lines_may_be_on_another_chip),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
