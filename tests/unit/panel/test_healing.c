/* Refresh, which cures what fails silently, and recovery, which cures what fails with an error. */
#include <stdio.h>
#include <unistd.h>

#include "common/log.h"
#include "common/pixel.h"
#include "tests/unit/panel/trace.h"

static struct rig *start_showing_noise(struct rig *configured)
{
	uint64_t seed = 1;

	rig_draw_noise(rig_start(configured), &seed);
	rig_show(configured);
	return configured;
}

static void assert_cured_by_one_refresh(struct rig *rig, const struct sim_state *healthy)
{
	struct sim_state state;

	/* A controller that may blink, and cannot be asked, is seldom switched on. */
	if (rig->settings.profile.controller->blinks_if_lit_again && rig->settings.bus.kind != BUS_I2C)
		rig->host->sleep_ns(rig->host, 10 * MINUTE * 1000);
	rig_run_refresh(rig);
	rig_assert_glass(rig);
	state = rig_state(rig);
	assert_false(state.inverted || state.scrolling || state.locked || state.fading || state.zoomed ||
		     state.dimmed || state.custom_greys || state.awaits_arguments);
	assert_memory_equal(state.contrast, healthy->contrast, sizeof(state.contrast));
	assert_int_equal(state.master_current, healthy->master_current);
	assert_int_equal(driver_get_status(rig->driver).errors, 0);
}

static void check_every_upset(const char *model)
{
	struct rig *rig = start_showing_noise(rig_configure("model = %s", model));
	struct sim_state healthy = rig_state(rig);

	sim_brown_out(rig->sim);
	assert_false(rig_glass_is_right(rig));
	assert_cured_by_one_refresh(rig, &healthy);
	sim_scramble_ram(rig->sim, 1);
	assert_false(rig_glass_is_right(rig));
	assert_cured_by_one_refresh(rig, &healthy);
	for (enum sim_upset upset = 0; upset <= SIM_UPSET_AWAIT_ARGUMENTS; upset++)
		for (uint32_t round = 0; round < (upset == SIM_UPSET_ANY_COMMAND ? 12 : 1); round++) {
			bool struck = false;

			for (uint32_t i = 0; i < (upset == SIM_UPSET_ANY_COMMAND ? 10 : 1); i++)
				struck |= sim_upset(rig->sim, upset, 10 * round + i);
			snprintf(rig->label, sizeof(rig->label), "%s, upset %d, round %u", model, upset, round);
			if (struck)
				assert_cured_by_one_refresh(rig, &healthy);
		}
	rig_finish(rig);
}

static void one_refresh_cures_every_upset(void **state UNUSED)
{
	for_each_profile(check_every_upset);
}

static void check_no_blink(const char *model)
{
	struct rig *rig = rig_configure("model = %s\nrefresh = 1s", model);
	struct sim_state before;
	struct trace trace;
	uint64_t seed = 2;

	rig->target.brightness = 0;
	rig_draw_noise(rig_start(rig), &seed);
	trace_attach(&trace, rig);
	rig_start_driver(rig, NULL);
	rig_show(rig);
	/* A scrolled picture, so that the start line has to be kept too. */
	memmove(rig->pixels, rig->pixels + 3 * rig->size.width,
		sizeof(uint32_t) * rig->size.width * (rig->size.height - 3));
	rig_show(rig);
	before = rig_state(rig);
	trace.count = 0;
	while (driver_get_status(rig->driver).refreshes == 0) {
		rig_run_for(rig, 1);
		rig->host->sleep_ns(rig->host, 100 * MILLISECOND * 1000);
		rig_assert_glass(rig);
		assert_int_equal(rig_state(rig).contrast[0], before.contrast[0]);
	}
	trace_expect(&trace, "");
	rig_finish(rig);
}

static void a_refresh_never_shows(void **state UNUSED)
{
	for_each_profile(check_no_blink);
}

static void a_still_picture_costs_two_sleeps_a_refresh_or_none_without(void **state UNUSED)
{
	struct rig *rig = start_showing_noise(rig_configure("model = ssd1306-128x64"));
	uint64_t transfers = rig_counters(rig).transfers;

	assert_in_range(rig_run_for(rig, 10 * MINUTE + 10 * SECOND), 1, 2 * 20 + 1);
	assert_int_equal(driver_get_status(rig->driver).refreshes, 20);
	assert_in_range(rig_counters(rig).transfers - transfers, 20, 20 * 20);
	rig_finish(rig);

	rig = start_showing_noise(rig_configure("refresh = never"));
	assert_int_equal(driver_step(rig->driver), NEVER);
	rig_finish(rig);
}

static void an_animation_is_refreshed_and_never_held_up(void **state UNUSED)
{
	static const uint64_t frame_gaps[] = { 0, 40 * MILLISECOND };

	for (size_t i = 0; i < ARRAY_LENGTH(frame_gaps); i++) {
		struct rig *rig = start_showing_noise(rig_configure("refresh = 300ms"));

		sim_scramble_ram(rig->sim, 1);
		for (int frame = 0; driver_get_status(rig->driver).refreshes == 0; frame++) {
			uint64_t submitted = rig_now(rig);

			assert_true(frame < 2000);
			rig->pixels[0] ^= PIXEL_RGB;
			rig_show(rig);
			assert_in_range(rig_now(rig) - submitted, 0, (frame_gaps[i] ? 1 : 4) * MILLISECOND);
			rig_run_for(rig, frame_gaps[i]);
		}
		rig_assert_glass(rig);
		rig_finish(rig);
	}
}

static void check_return(const char *model, const char *bus)
{
	struct rig *rig = rig_start(rig_configure("model = %s\nwire = %s", model, bus));
	uint64_t seed = 3, own_time, returned;

	if (strcmp(bus, "i2c") != 0 && strcmp(bus, "spi") != 0) {
		rig_destroy(rig);
		return;
	}
	own_time = rig_now(rig);
	rig_show(rig);
	own_time = rig_now(rig) - own_time;

	sim_set_plugged(rig->sim, false);
	rig->pixels[0] = PIXEL_RGB;
	rig_submit(rig);
	rig_run_for(rig, 20 * SECOND);
	assert_true(driver_get_status(rig->driver).offline);
	assert_in_range(driver_get_status(rig->driver).errors, 5, 25);
	assert_false(driver_get_status(rig->driver).lit);

	sim_set_plugged(rig->sim, true);
	returned = rig_now(rig);
	rig_draw_noise(rig, &seed);
	rig_show(rig);
	assert_in_range(rig_now(rig) - returned, 0, 2 * SECOND + own_time);
	assert_false(driver_get_status(rig->driver).offline);
	rig_assert_glass(rig);
	rig_finish(rig);
}

static void the_newest_picture_is_back_within_two_seconds_of_the_bus(void **state UNUSED)
{
	for_each_profile_and_bus(check_return);
}

static void an_hour_unplugged_logs_one_line(void **state UNUSED)
{
	struct rig *rig = rig_start(rig_configure("model = auto"));
	int real_stderr = dup(STDERR_FILENO);
	FILE *log = tmpfile();
	char text[2048] = "";

	assert_non_null(log);
	sim_set_plugged(rig->sim, false);
	log_set_level(LOG_LEVEL_INFO);
	dup2(fileno(log), STDERR_FILENO);
	rig_submit(rig);
	rig_run_for(rig, HOUR);
	sim_set_plugged(rig->sim, true);
	rig_run_for(rig, 5 * SECOND);
	dup2(real_stderr, STDERR_FILENO);
	close(real_stderr);
	log_set_level(LOG_LEVEL_ERROR);

	rewind(log);
	assert_contains(fgets(text, sizeof(text), log), "panel main is offline: ");
	assert_contains(fgets(text, sizeof(text), log), "panel main: found ssd1306-128x64");
	assert_contains(fgets(text, sizeof(text), log), "panel main is back");
	assert_null(fgets(text, sizeof(text), log));
	fclose(log);
	rig_finish(rig);
}

static void a_restart_repaints_a_panel_that_lost_power_in_a_suspend(void **state UNUSED)
{
	struct rig *rig = start_showing_noise(rig_configure("refresh = never"));

	sim_brown_out(rig->sim);
	driver_restart(rig->driver);
	rig_run_for(rig, 2 * SECOND);
	rig_assert_glass(rig);
	rig_finish(rig);
}

static void a_controller_that_may_blink_is_lit_again_only_if_it_may_be_dark(void **state UNUSED)
{
	static const struct {
		const char *section;
		unsigned an_hour;
		uint64_t cured_within;
	} cases[] = {
		{ "model = sh1106-128x64", 0, MINUTE },
		{ "model = sh1107-128x128", 0, MINUTE },
		{ "model = sh1106-128x64\nwire = spi", 5, 11 * MINUTE },
	};

	for (size_t i = 0; i < ARRAY_LENGTH(cases); i++) {
		struct rig *rig = start_showing_noise(rig_configure("%s", cases[i].section));

		rig_run_for(rig, HOUR);
		assert_int_equal(rig_counters(rig).lit_again, cases[i].an_hour);
		sim_brown_out(rig->sim);
		rig_run_for(rig, cases[i].cured_within);
		rig_assert_glass(rig);
		rig_finish(rig);
	}
}

static struct rig *start_auto(const char *model, int status, const char *more)
{
	struct rig *rig =
		rig_start(rig_configure("model = AUTO\nsim-model = %s\n%s\n# status %x", model, more, status));
	uint64_t seed = 1;

	sim_set_status_id(rig->sim, status);
	rig_draw_noise(rig, &seed);
	return rig;
}

static void auto_finds_the_controller_that_is_there(void **state UNUSED)
{
	static const struct {
		const char *model;
		int status;
	} cases[] = {
		{ "ssd1306-128x64", 0x03 }, { "ssd1306-128x64", 0x04 }, { "ssd1306-128x64", 0x06 },
		{ "ssd1306-128x64", 0x07 }, { "sh1106-128x64", 0x00 },	{ "sh1106-128x64", 0x08 },
		{ "sh1106-128x64", 0x06 },  { "sh1106-128x64", 0x16 },	{ "sh1106-128x64", 0x28 },
	};

	for (size_t i = 0; i < ARRAY_LENGTH(cases); i++) {
		struct rig *rig = start_auto(cases[i].model, cases[i].status, "on-exit = keep");

		/* The second driver finds the panel lit, and last sent pixels. */
		for (int life = 0; life < 2; life++) {
			rig_start_driver(rig, NULL);
			rig_show(rig);
			rig->pixels[40] ^= PIXEL_RGB;
			rig_show(rig);
			rig_assert_glass(rig);
			assert_string_equal(driver_get_status(rig->driver).model, cases[i].model);
		}
		rig_finish(rig);
	}
}

static void auto_sends_nothing_to_a_chip_that_is_no_known_display(void **state UNUSED)
{
	static const int statuses[] = { 0xbe, 0x80, 0x01, 0x0f };

	for (size_t i = 0; i < 2 * ARRAY_LENGTH(statuses); i++) {
		struct rig *rig = start_auto("ssd1306-128x64", statuses[i / 2], i % 2 ? "on-exit = keep" : "");

		rig_submit(rig);
		rig_run_for(rig, MINUTE);
		assert_true(driver_get_status(rig->driver).offline);
		assert_contains(driver_get_status(rig->driver).problem->message,
				statuses[i / 2] == 0x0f ? "set model = sh1107-128x128" : "unlike any known display");
		driver_stop(rig->driver, false);
		assert_int_equal(rig_counters(rig).command_bytes + rig_counters(rig).data_bytes, 0);
		assert_true(statuses[i / 2] == 0x0f || driver_get_status(rig->driver).bytes == 0);
		rig_destroy(rig);
	}
}

static void an_sh1106_that_is_taken_for_an_ssd1306_shows_the_picture_two_columns_out(void **state UNUSED)
{
	static uint32_t glass[128 * 64];
	struct rig *rig = start_showing_noise(rig_configure("model = ssd1306-128x64\nsim-model = sh1106-128x64"));

	for (int round = 0; round < 2; round++) {
		sim_read_glass(rig->sim, glass);
		for (int i = 0; i < 128 * 64; i++)
			assert_true(i % 128 >= 126 || ((glass[i] ^ rig->pixels[i + 2]) & PIXEL_RGB) == 0);
		rig->pixels[700] ^= PIXEL_RGB;
		rig_show(rig);
		rig_run_refresh(rig);
	}
	rig_destroy(rig);
}

static void auto_takes_the_wiring_of_the_size_that_it_is_given(void **state UNUSED)
{
	static const char *const sizes[] = { "128x32", "72x40", "64x48", "96x16" };

	for (size_t i = 0; i < ARRAY_LENGTH(sizes); i++) {
		struct rig *rig = start_showing_noise(
			rig_configure("model = auto\nsize = %s\nsim-model = ssd1306-%s", sizes[i], sizes[i]));

		rig_assert_glass(rig);
		rig_finish(rig);
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(one_refresh_cures_every_upset),
		cmocka_unit_test(a_refresh_never_shows),
		cmocka_unit_test(a_still_picture_costs_two_sleeps_a_refresh_or_none_without),
		cmocka_unit_test(an_animation_is_refreshed_and_never_held_up),
		cmocka_unit_test(the_newest_picture_is_back_within_two_seconds_of_the_bus),
		cmocka_unit_test(an_hour_unplugged_logs_one_line),
		cmocka_unit_test(a_restart_repaints_a_panel_that_lost_power_in_a_suspend),
		cmocka_unit_test(a_controller_that_may_blink_is_lit_again_only_if_it_may_be_dark),
		cmocka_unit_test(auto_finds_the_controller_that_is_there),
		cmocka_unit_test(auto_sends_nothing_to_a_chip_that_is_no_known_display),
		cmocka_unit_test(an_sh1106_that_is_taken_for_an_ssd1306_shows_the_picture_two_columns_out),
		cmocka_unit_test(auto_takes_the_wiring_of_the_size_that_it_is_given),
	};

	log_set_level(LOG_LEVEL_ERROR);
	return cmocka_run_group_tests(tests, NULL, NULL);
}
