/* The touch chips at register level, and the input lines. */
#include <poll.h>

#include "tests/unit/sim/rig.h"

#define RESET_HIGH 1U
#define INTERRUPT_HIGH 2U

struct touch_rig {
	struct rig *rig;
	struct host_i2c *i2c;
	struct host_input *interrupt;
	size_t address_bytes;
};

static const struct line_spec touch_lines[] = { { SIM_LINE_TOUCH_RESET, false }, { SIM_LINE_TOUCH_INTERRUPT, false } };

static struct sim_settings touch_settings(enum sim_touch_chip chip)
{
	struct sim_settings settings =
		rig_settings(chip == SIM_TOUCH_GT911 ? "wep012864u" : "wep012832a", SIM_WIRE_I2C);

	settings.touch = chip;
	settings.touch_interrupt_wired = settings.touch_reset_wired = true;
	settings.vdd_wired = false;
	return settings;
}

static struct touch_rig attach(struct rig *rig, uint8_t address)
{
	struct touch_rig touch = { .rig = rig, .address_bytes = address == 0x38 ? 1 : 2 };
	struct error error;

	assert_int_equal(rig->host->open_i2c(rig->host, SIM_I2C_DEVICE, address, &touch.i2c, &error), 0);
	assert_int_equal(rig->host->open_input(rig->host, &touch_lines[1], LINE_BIAS_NONE, &touch.interrupt, &error),
			 0);
	return touch;
}

static void finish(struct touch_rig *touch, uint32_t breaches)
{
	rig_expect(touch->rig, breaches, "touch");
	touch->i2c->close(touch->i2c);
	touch->interrupt->close(touch->interrupt);
	rig_close(touch->rig);
}

static int read_registers(struct touch_rig *touch, uint16_t first, uint8_t *bytes, size_t length)
{
	const uint8_t address[] = { first >> 8, first & 0xff };

	return touch->i2c->transfer(touch->i2c, address + 2 - touch->address_bytes, touch->address_bytes, bytes,
				    length);
}

static void write_register(struct touch_rig *touch, uint16_t address, uint8_t value)
{
	const uint8_t bytes[] = { address >> 8, address & 0xff, value };
	size_t length = touch->address_bytes + 1;

	assert_int_equal(touch->i2c->transfer(touch->i2c, bytes + 3 - length, length, NULL, 0), 0);
}

#define expect_registers(touch, first, ...)                                                                            \
	do {                                                                                                           \
		const uint8_t expected[] = { __VA_ARGS__ };                                                            \
		uint8_t found[sizeof(expected)];                                                                       \
		assert_int_equal(read_registers(touch, first, found, sizeof(found)), 0);                               \
		assert_memory_equal(found, expected, sizeof(found));                                                   \
	} while (0)

static bool is_readable(struct host_input *input, int timeout)
{
	return poll(&(struct pollfd){ .fd = input->edge_fd, .events = POLLIN }, 1, timeout) == 1;
}

static int take_edges(struct host_input *input)
{
	struct line_edge edges[64];

	return input->read_edges(input, edges, ARRAY_LENGTH(edges));
}

/* Waits in microseconds: in reset, with INT set, after reset, and with INT low. */
static void reset_gt911(struct rig *rig, uint32_t interrupt, const uint64_t waits[4])
{
	const uint32_t steps[] = { 0, interrupt, interrupt | RESET_HIGH, RESET_HIGH };
	struct host_outputs *lines;
	struct error error;

	assert_int_equal(rig->host->open_outputs(rig->host, touch_lines, 2, 0, &lines, &error), 0);
	for (size_t i = 0; i < ARRAY_LENGTH(steps); i++) {
		assert_int_equal(lines->set(lines, steps[i]), 0);
		rig->host->sleep_ns(rig->host, waits[i] * 1000);
	}
	lines->close(lines);
}

static void the_gt911_takes_its_address_from_int(void **state UNUSED)
{
	for (uint32_t interrupt = 0; interrupt <= INTERRUPT_HIGH; interrupt += INTERRUPT_HIGH) {
		struct rig *rig = rig_open(touch_settings(SIM_TOUCH_GT911), 0);

		reset_gt911(rig, interrupt, (const uint64_t[]){ 10000, 100, 5000, 50000 });

		struct touch_rig touch = attach(rig, interrupt ? 0x14 : 0x5d);

		expect_registers(&touch, 0x8140, '9', '1', '1', 0);
		expect_registers(&touch, 0x8048, 0x00, 0x01, 0x80, 0x00);
		finish(&touch, 0);
	}
}

static void each_wait_of_the_gt911s_reset_is_checked(void **state UNUSED)
{
	for (size_t cut = 0; cut < 4; cut++) {
		struct rig *rig = rig_open(touch_settings(SIM_TOUCH_GT911), 0);
		uint64_t waits[] = { 10000, 100, 5000, 50000 };

		waits[cut] /= 2;
		reset_gt911(rig, INTERRUPT_HIGH, waits);
		rig_expect(rig, BREACH(TOUCH_TIMING), "a wait cut by half");
		rig_close(rig);
	}
}

static void the_touch_chip_takes_no_signal_without_the_logic_supply(void **state UNUSED)
{
	struct sim_settings settings = touch_settings(SIM_TOUCH_GT911);
	uint8_t status;

	settings.vdd_wired = true;

	struct rig *rig = rig_open(settings, 0);

	reset_gt911(rig, 0, (const uint64_t[]){ 10000, 100, 5000, 50000 });
	rig_expect(rig, BREACH(SIGNAL_WITHOUT_VDD), "a reset with no supply");
	sim_clear_breaches(rig->sim);

	struct touch_rig touch = attach(rig, 0x5d);

	assert_true(read_registers(&touch, 0x814e, &status, 1) < 0);
	rig_expect(rig, BREACH(SIGNAL_WITHOUT_VDD), "a read with no supply");
	sim_clear_breaches(rig->sim);
	rig_run(rig, "+vdd 50ms");
	expect_registers(&touch, 0x8140, '9', '1', '1', 0);
	finish(&touch, 0);
}

static void a_gt911_report_stays_until_it_is_cleared(void **state UNUSED)
{
	struct touch_rig touch = attach(rig_open(touch_settings(SIM_TOUCH_GT911), 0), 0x5d);

	assert_false(is_readable(touch.interrupt, 0));
	sim_touch(touch.rig->sim, 1, (struct point){ 127, 10 });
	sim_lift(touch.rig->sim, 1);
	assert_true(is_readable(touch.interrupt, 0));
	assert_true(take_edges(touch.interrupt) >= 2);
	assert_false(is_readable(touch.interrupt, 0));

	expect_registers(&touch, 0x814e, 0x81, 1, 254, 0, 20, 0);
	expect_registers(&touch, 0x814e, 0x81);
	write_register(&touch, 0x814e, 0);
	assert_int_equal(take_edges(touch.interrupt), 2);
	expect_registers(&touch, 0x814e, 0x80);
	write_register(&touch, 0x814e, 0);
	expect_registers(&touch, 0x814e, 0x00);
	finish(&touch, 0);
}

static void a_resting_finger_keeps_interrupting(void **state UNUSED)
{
	struct sim_settings settings = touch_settings(SIM_TOUCH_GT911);

	settings.virtual_time = false;

	struct touch_rig touch = attach(rig_open(settings, 0), 0x5d);

	sim_touch(touch.rig->sim, 0, (struct point){ 1, 1 });
	for (int pulses = 0; pulses<3; pulses += take_edges(touch.interrupt)> 0) {
		assert_true(is_readable(touch.interrupt, 30000));
		write_register(&touch, 0x814e, 0);
	}
	finish(&touch, 0);
}

static void the_gt911s_configuration_must_not_be_written(void **state UNUSED)
{
	struct touch_rig touch = attach(rig_open(touch_settings(SIM_TOUCH_GT911), 0), 0x5d);

	write_register(&touch, 0x804d, 0);
	finish(&touch, BREACH(TOUCH_WRITE));
}

static void a_sleeping_gt911_wakes_on_int(void **state UNUSED)
{
	struct touch_rig touch = attach(rig_open(touch_settings(SIM_TOUCH_GT911), 0), 0x5d);
	struct host *host = touch.rig->host;
	struct host_outputs *line;
	struct error error;
	uint8_t byte;

	touch.interrupt->close(touch.interrupt);
	assert_int_equal(host->open_outputs(host, &touch_lines[1], 1, 0, &line, &error), 0);
	write_register(&touch, 0x8040, 0x05);
	sim_touch(touch.rig->sim, 0, (struct point){ 1, 1 });
	sim_lift(touch.rig->sim, 0);
	assert_int_equal(read_registers(&touch, 0x814e, &byte, 1), -EREMOTEIO);

	rig_run(touch.rig, "58ms");
	line->set(line, 1);
	rig_run(touch.rig, "2ms");
	line->set(line, 0);
	rig_run(touch.rig, "50ms");
	line->close(line);
	assert_int_equal(host->open_input(host, &touch_lines[1], LINE_BIAS_NONE, &touch.interrupt, &error), 0);
	expect_registers(&touch, 0x814e, 0x00);
	finish(&touch, 0);
}

static void the_ft6336u_reports_down_still_and_up(void **state UNUSED)
{
	struct touch_rig touch = attach(rig_open(touch_settings(SIM_TOUCH_FT6336U), 0), 0x38);

	expect_registers(&touch, 0xa3, 0x64);
	expect_registers(&touch, 0x00, 0, 0, 0, 0xff, 0xff);
	sim_touch(touch.rig->sim, 1, (struct point){ 100, 20 });
	assert_int_equal(take_edges(touch.interrupt), 2);
	expect_registers(&touch, 0x02, 1, 0x00, 100, 0x10, 20);
	expect_registers(&touch, 0x02, 1, 0x80, 100, 0x10, 20);
	sim_lift(touch.rig->sim, 1);
	expect_registers(&touch, 0x02, 0, 0x40, 100, 0x10, 20);

	write_register(&touch, 0xa4, 0);
	sim_touch(touch.rig->sim, 0, (struct point){ 1, 1 });
	assert_int_equal(touch.interrupt->get(touch.interrupt), 0);
	sim_lift(touch.rig->sim, 0);
	assert_int_equal(touch.interrupt->get(touch.interrupt), 1);
	finish(&touch, 0);
}

static void an_idle_ft6336u_stops_answering_unless_told_not_to(void **state UNUSED)
{
	struct touch_rig touch = attach(rig_open(touch_settings(SIM_TOUCH_FT6336U), 0), 0x38);
	uint8_t byte;

	rig_run(touch.rig, "31000ms");
	assert_int_equal(read_registers(&touch, 0x02, &byte, 1), -EREMOTEIO);
	sim_touch(touch.rig->sim, 0, (struct point){ 1, 1 });
	sim_lift(touch.rig->sim, 0);
	expect_registers(&touch, 0x02, 1);
	expect_registers(&touch, 0x02, 0);
	write_register(&touch, 0x86, 0);
	rig_run(touch.rig, "31000ms");
	expect_registers(&touch, 0x02, 0);
	finish(&touch, 0);
}

static void hibernation_needs_a_reset_line(void **state UNUSED)
{
	struct sim_settings settings = touch_settings(SIM_TOUCH_FT6336U);

	settings.touch_reset_wired = false;

	struct touch_rig touch = attach(rig_open(settings, 0), 0x38);

	write_register(&touch, 0xa5, 3);
	finish(&touch, BREACH(TOUCH_WRITE));
}

static void a_touch_chip_can_be_made_to_misbehave(void **state UNUSED)
{
	struct touch_rig touch = attach(rig_open(touch_settings(SIM_TOUCH_FT6336U), 0), 0x38);
	uint8_t byte;

	sim_poke_touch(touch.rig->sim, 0x02, (const uint8_t[]){ 9, 0x0f }, 2);
	assert_int_equal(take_edges(touch.interrupt), 2);
	expect_registers(&touch, 0x02, 9, 0x0f);

	sim_set_touch_answering(touch.rig->sim, false);
	assert_int_equal(read_registers(&touch, 0x02, &byte, 1), -EREMOTEIO);

	sim_set_interrupt_storm(touch.rig->sim, true);
	for (int i = 0; i < 3; i++)
		assert_true(is_readable(touch.interrupt, 0) && take_edges(touch.interrupt) > 16);
	sim_set_interrupt_storm(touch.rig->sim, false);
	take_edges(touch.interrupt);
	assert_false(is_readable(touch.interrupt, 0));
	finish(&touch, 0);
}

static void a_spare_line_queues_its_edges(void **state UNUSED)
{
	struct rig *rig = rig_open(rig_settings("eo12832g", SIM_WIRE_SPI), 0);
	const struct line_spec line = { "GPIO4", true };
	struct host_input *button, *second;
	struct line_edge edges[4];
	struct error error;

	assert_int_equal(rig->host->open_input(rig->host, &line, LINE_BIAS_PULL_UP, &button, &error), 0);
	assert_int_equal(rig->host->open_input(rig->host, &line, LINE_BIAS_PULL_UP, &second, &error), -EBUSY);
	sim_set_input(rig->sim, "gpio4", true);
	assert_int_equal(button->get(button), 1);
	rig_run(rig, "30ms");
	sim_set_input(rig->sim, "GPIO4", false);

	assert_true(is_readable(button, 0));
	assert_int_equal(button->read_edges(button, edges, ARRAY_LENGTH(edges)), 2);
	assert_true(edges[0].active && !edges[1].active);
	assert_int_equal(edges[1].time_ns - edges[0].time_ns, 30000000);
	button->close(button);
	rig_close(rig);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(the_gt911_takes_its_address_from_int),
		cmocka_unit_test(each_wait_of_the_gt911s_reset_is_checked),
		cmocka_unit_test(the_touch_chip_takes_no_signal_without_the_logic_supply),
		cmocka_unit_test(a_gt911_report_stays_until_it_is_cleared),
		cmocka_unit_test(a_resting_finger_keeps_interrupting),
		cmocka_unit_test(the_gt911s_configuration_must_not_be_written),
		cmocka_unit_test(a_sleeping_gt911_wakes_on_int),
		cmocka_unit_test(the_ft6336u_reports_down_still_and_up),
		cmocka_unit_test(an_idle_ft6336u_stops_answering_unless_told_not_to),
		cmocka_unit_test(hibernation_needs_a_reset_line),
		cmocka_unit_test(a_touch_chip_can_be_made_to_misbehave),
		cmocka_unit_test(a_spare_line_queues_its_edges),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
