/* The drivers against the simulator's chips, in virtual time and without a thread. */
#include <linux/i2c.h>
#include <poll.h>
#include <stdio.h>

#include "daemon/input/touch_reader.h"
#include "daemon/sim/inspect.h"
#include "tests/support/test.h"
#include "tests/unit/input/sections.h"
#include "tests/unit/input/transcript.h"

#define INTERRUPT "interrupt = GPIO17\n"
#define RESET "reset = GPIO27\n"
#define CHIP_TEST(function) cmocka_unit_test_teardown(function, take_down)

static const char *const chips[] = { "gt911", "ft6336u" };
static const char *const wirings[] = { "", INTERRUPT, RESET, INTERRUPT RESET };

static struct {
	struct sim *sim;
	struct input_settings settings;
	struct touch_reader reader;
	atomic_bool disturbed;
	struct transcript reports, last_report; /* without the repeats */
	unsigned wake_ups;
} bench;

static void on_report(UNUSED void *data, const struct touch_report *report)
{
	struct transcript points = { "" };

	for (size_t i = 0; i < report->count; i++)
		transcript_add(&points, "%d,%d", report->points[i].at.x, report->points[i].at.y);
	if (strcmp(points.text, bench.last_report.text) != 0)
		transcript_add(&bench.reports, "[%s]", points.text);
	bench.last_report = points;
}

static void on_lost(UNUSED void *data)
{
	transcript_add(&bench.reports, "lost");
	bench.last_report.text[0] = '\0';
}

static int take_down(UNUSED void **state)
{
	struct sim_breaches breaches;
	struct sim_counters counters;

	if (!bench.sim)
		return 0;
	touch_reader_finish(&bench.reader);
	sim_read_breaches(bench.sim, SIM_BLAME_DRIVER, &breaches);
	sim_read_counters(bench.sim, &counters);
	sim_destroy(bench.sim);
	memset(&bench, 0, sizeof(bench));
	assert_string_equal(breaches.first, "");
	assert_int_equal(counters.open_handles, 0);
	return 0;
}

static void build(const char *chip, const char *keys)
{
	struct sim_settings board = { .wire = SIM_WIRE_SPI, .virtual_time = true };
	struct error error;
	char text[256];

	take_down(NULL);
	snprintf(board.module, sizeof(board.module), "%s", strcmp(chip, "gt911") == 0 ? "wep012864u" : "wep012832a");
	snprintf(text, sizeof(text), "[touch]\n%s", keys);
	if (read_sections(text, chip, &board, &bench.settings, &error) < 0 ||
	    sim_create(&board, &bench.sim, &error) < 0)
		fail_msg("%s", error.message);
	touch_reader_init(&bench.reader, "front", sim_glass_size(bench.sim),
			  (struct touch_port){ .host = sim_host(bench.sim),
					       .settings = &bench.settings.touch,
					       .disturbed = &bench.disturbed },
			  (struct touch_sink){ .report = on_report, .lost = on_lost });
}

static uint64_t now(void)
{
	return sim_host(bench.sim)->now_ns(sim_host(bench.sim)) / 1000;
}

static void run_for(uint64_t duration)
{
	for (uint64_t end = now() + duration; now() < end;) {
		struct pollfd line = { .fd = touch_reader_fd(&bench.reader), .events = POLLIN };
		uint64_t deadline = touch_reader_deadline(&bench.reader);
		bool edge = poll(&line, 1, 0) > 0;

		if (edge)
			touch_reader_take_edges(&bench.reader, now());
		if (edge || deadline <= now()) {
			touch_reader_run(&bench.reader, now());
			bench.wake_ups++;
		} else {
			sim_host(bench.sim)->sleep_ns(sim_host(bench.sim), (MIN(deadline, end) - now()) * 1000);
		}
	}
}

static void expect(const char *reports)
{
	run_for(100 * MILLISECOND);
	assert_string_equal(bench.reports.text, reports);
	bench.reports.text[0] = '\0';
}

static void start(void)
{
	run_for(2 * SECOND);
	assert_true(bench.reader.online);
}

static void expect_a_tap_to_work(void)
{
	sim_touch(bench.sim, 0, (struct point){ 127, 31 });
	expect("[127,31]");
	sim_lift(bench.sim, 0);
	expect("[]");
}

static void for_each_board(void (*check)(const char *chip, const char *wiring))
{
	for (size_t chip = 0; chip < ARRAY_LENGTH(chips); chip++) {
		for (size_t wiring = 0; wiring < ARRAY_LENGTH(wirings); wiring++) {
			build(chips[chip], wirings[wiring]);
			check(chips[chip], wirings[wiring]);
		}
	}
}

static void check_two_fingers(UNUSED const char *chip, UNUSED const char *wiring)
{
	start();
	sim_touch(bench.sim, 0, (struct point){ 0, 0 });
	sim_touch(bench.sim, 1, (struct point){ 100, 30 });
	sim_lift(bench.sim, 0);
	sim_lift(bench.sim, 1);
	expect("[0,0]; [0,0; 100,30]; [100,30]; []");
}

static void every_finger_arrives_however_the_chip_is_wired(UNUSED void **state)
{
	for_each_board(check_two_fingers);
}

static void a_gt911_reports_five_fingers(UNUSED void **state)
{
	build("gt911", INTERRUPT);
	start();
	for (unsigned finger = 0; finger < 5; finger++)
		sim_touch(bench.sim, finger, (struct point){ (int)finger, 63 });
	run_for(SECOND);
	assert_string_equal(bench.last_report.text, "0,63; 1,63; 2,63; 3,63; 4,63");
}

static void check_idling(UNUSED const char *chip, const char *wiring)
{
	start();
	expect_a_tap_to_work();
	bench.wake_ups = 0;
	run_for(MINUTE);
	if (strstr(wiring, INTERRUPT))
		assert_in_range(bench.wake_ups, 1, 2);
	assert_true(bench.reader.online);
	expect_a_tap_to_work();
	sim_set_plugged(bench.sim, false);
	run_for(MINUTE);
	/* Silence from a chip that may be dozing proves nothing. */
	assert_true(bench.reader.online == bench.reader.traits.may_doze);
}

static void an_idle_chip_with_an_interrupt_is_seldom_read_and_its_loss_is_noticed(UNUSED void **state)
{
	for_each_board(check_idling);
}

static void a_gt911_is_found_at_either_address(UNUSED void **state)
{
	for (size_t wiring = 0; wiring < ARRAY_LENGTH(wirings); wiring++) {
		build("gt911", wirings[wiring]);
		sim_set_touch_address(bench.sim, GT911_ADDRESS_INT_HIGH);
		start();
		expect_a_tap_to_work();
	}
}

static void a_reset_gives_a_gt911_the_configured_address(UNUSED void **state)
{
	struct sim_touch_state chip;

	build("gt911", INTERRUPT RESET "address = 0x14");
	start();
	sim_read_touch_state(bench.sim, &chip);
	assert_int_equal(chip.address, 0x14);
	expect_a_tap_to_work();
}

static void another_chip_at_a_gt911s_address_is_refused(UNUSED void **state)
{
	build("gt911", "");
	sim_poke_touch(bench.sim, 0x8140, (const uint8_t *)"1158", 4);
	run_for(2 * SECOND);
	assert_false(bench.reader.online);
	assert_contains(bench.reader.last_complaint.message, "is not a GT911: its product ID reads 31 31 35 38");
}

static void a_gt911_works_in_each_interrupt_mode(UNUSED void **state)
{
	for (uint8_t mode = 0; mode < 4; mode++) {
		build("gt911", INTERRUPT);
		sim_poke_touch(bench.sim, 0x804d, &mode, 1);
		check_idling("gt911", INTERRUPT);
	}
}

static void a_report_from_before_the_start_is_no_touch(UNUSED void **state)
{
	static const uint8_t old_report[] = { 0x81, 0, 20, 0, 20, 0 };

	build("gt911", "");
	sim_poke_touch(bench.sim, 0x814e, old_report, sizeof(old_report));
	start();
	expect("");
}

static void smbus_adapters_serve_where_they_can(UNUSED void **state)
{
	const unsigned long bytes = I2C_FUNC_SMBUS_BYTE | I2C_FUNC_SMBUS_BYTE_DATA;

	for (size_t chip = 0; chip < ARRAY_LENGTH(chips); chip++) {
		build(chips[chip], "");
		sim_set_adapter(bench.sim, &(struct sim_adapter){ .i2c_functions = bytes | I2C_FUNC_SMBUS_I2C_BLOCK });
		start();
		expect_a_tap_to_work();
	}
	build("ft6336u", "");
	sim_set_adapter(bench.sim, &(struct sim_adapter){ .i2c_functions = bytes });
	start();
	expect_a_tap_to_work();

	build("gt911", "");
	sim_set_adapter(bench.sim, &(struct sim_adapter){ .i2c_functions = bytes });
	run_for(2 * SECOND);
	assert_contains(bench.reader.last_complaint.message, "use a full I2C adapter");
}

static void an_interrupt_line_without_edges_is_polled(UNUSED void **state)
{
	build("ft6336u", INTERRUPT);
	sim_set_adapter(bench.sim, &(struct sim_adapter){ .no_edges = true });
	run_for(MINUTE);
	expect_a_tap_to_work();
}

static void check_recovery(UNUSED const char *chip, UNUSED const char *wiring)
{
	start();
	sim_touch(bench.sim, 0, (struct point){ 5, 5 });
	expect("[5,5]");
	sim_set_plugged(bench.sim, false);
	expect("lost");
	sim_lift(bench.sim, 0);

	bench.wake_ups = 0;
	run_for(MINUTE);
	assert_false(bench.reader.online);
	assert_in_range(bench.wake_ups, 30, 130);
	assert_contains(bench.reader.last_complaint.message, "no answer at 0x");

	sim_set_plugged(bench.sim, true);
	start();
	expect("");
	expect_a_tap_to_work();
}

static void a_chip_that_goes_loses_its_finger_and_is_back_within_two_seconds(UNUSED void **state)
{
	for_each_board(check_recovery);
}

static void a_dozing_ft6336u_is_found_by_its_first_touch(UNUSED void **state)
{
	build("ft6336u", INTERRUPT);
	start();
	run_for(MINUTE);
	touch_reader_restart(&bench.reader);
	run_for(5500 * MILLISECOND);
	assert_false(bench.reader.online);
	expect_a_tap_to_work();
}

static void impossible_reports_are_no_touch(UNUSED void **state)
{
	static const uint8_t too_many[] = { 0x86, 0, 20, 0, 20, 0 }, too_far[] = { 0x81, 0, 0xff, 0x0f, 20, 0 };
	static const uint8_t three[] = { 3, 0, 20, 0, 20 }, too_low[] = { 1, 0, 20, 0x0f, 0xff };

	build("gt911", INTERRUPT);
	start();
	sim_poke_touch(bench.sim, 0x814e, too_many, sizeof(too_many));
	expect("");
	sim_poke_touch(bench.sim, 0x814e, too_far, sizeof(too_far));
	expect("");
	expect_a_tap_to_work();

	build("ft6336u", INTERRUPT);
	start();
	sim_poke_touch(bench.sim, 0x02, three, sizeof(three));
	expect("");
	sim_poke_touch(bench.sim, 0x02, too_low, sizeof(too_low));
	expect("");
	expect_a_tap_to_work();
}

static void a_gt911_that_never_reports_the_lift_loses_the_finger(UNUSED void **state)
{
	static const uint8_t one_report[] = { 0x81, 0, 20, 0, 20, 0 };

	build("gt911", INTERRUPT);
	start();
	sim_poke_touch(bench.sim, 0x814e, one_report, sizeof(one_report));
	run_for(5 * SECOND);
	expect("[10,10]");
	run_for(5 * SECOND);
	expect("lost");
}

static void an_interrupt_storm_is_no_touch_and_no_busy_loop(UNUSED void **state)
{
	for (size_t chip = 0; chip < ARRAY_LENGTH(chips); chip++) {
		build(chips[chip], INTERRUPT);
		start();
		sim_set_interrupt_storm(bench.sim, true);
		run_for(MINUTE);
		assert_in_range(bench.wake_ups, 1, 60 * 70);
		expect("");
		expect_a_tap_to_work();

		sim_set_interrupt_storm(bench.sim, false);
		run_for(10 * SECOND);
		bench.wake_ups = 0;
		run_for(MINUTE);
		assert_in_range(bench.wake_ups, 1, 2);
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		CHIP_TEST(every_finger_arrives_however_the_chip_is_wired),
		CHIP_TEST(a_gt911_reports_five_fingers),
		CHIP_TEST(an_idle_chip_with_an_interrupt_is_seldom_read_and_its_loss_is_noticed),
		CHIP_TEST(a_gt911_is_found_at_either_address),
		CHIP_TEST(a_reset_gives_a_gt911_the_configured_address),
		CHIP_TEST(another_chip_at_a_gt911s_address_is_refused),
		CHIP_TEST(a_gt911_works_in_each_interrupt_mode),
		CHIP_TEST(a_report_from_before_the_start_is_no_touch),
		CHIP_TEST(smbus_adapters_serve_where_they_can),
		CHIP_TEST(an_interrupt_line_without_edges_is_polled),
		CHIP_TEST(a_chip_that_goes_loses_its_finger_and_is_back_within_two_seconds),
		CHIP_TEST(a_dozing_ft6336u_is_found_by_its_first_touch),
		CHIP_TEST(impossible_reports_are_no_touch),
		CHIP_TEST(a_gt911_that_never_reports_the_lift_loses_the_finger),
		CHIP_TEST(an_interrupt_storm_is_no_touch_and_no_busy_loop),
	};

	log_set_level(LOG_LEVEL_ERROR);
	return cmocka_run_group_tests(tests, NULL, NULL);
}
