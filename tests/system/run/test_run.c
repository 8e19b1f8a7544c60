/* oledctl run: what an unchanged program draws arrives, and nothing that happens to the display stops it. */
#include <signal.h>

#include "tests/support/harness.h"

#define PROGRAM "\"$BUILD_ROOT/tests/system/run/oled-program\" "
#define RUN "oledctl run -- " PROGRAM
#define LUMA "-- /usr/bin/python3 \"$SOURCE_ROOT/tests/system/run/luma_program.py\" "
#define STILL "[screensaver]\nshift-every = never\n"

static void await_names(const char *names)
{
	eventually("test \"$(oledctl list --json | jq -r '[.. | .name? // empty] | sort | join(\" \")')\" = '%s'",
		   names);
}

static void each_drivers_bytes_arrive_pixel_for_pixel(void **state UNUSED)
{
	static const char *const steps[] = {
		"u8g2", "sh1106", "adafruit", "smbus", "dup stream 2", "address 0x3d u8g2"
	};

	daemon_start_sim("ssd1306-128x64", STILL);
	for (size_t i = 0; i < ARRAY_LENGTH(steps); i++) {
		must(RUN "seed %zu %s", i, steps[i]);
		assert_string_equal(shell_errors(), "");
		assert_glass("drawn.pgm");
	}
	await_names("oled-program");
}

static void a_timer_signal_repeats_no_write(void **state UNUSED)
{
	daemon_start_sim("ssd1306-128x64", STILL);
	must(RUN "timer stream 10");
	assert_glass("drawn.pgm");
}

static void luma_arrives_pixel_for_pixel(void **state UNUSED)
{
	daemon_start_sim("wep012864u", STILL);
	must("oledctl run " LUMA "ssd1306 128 64");
	assert_glass("drawn.pgm");
	must("oledctl clear; oledctl run " LUMA "sh1106 128 64");
	assert_glass("drawn.pgm");
	must("oledctl clear; oledctl run --rotate 180 " LUMA "ssd1306 128 64 2");
	assert_glass("drawn.pgm");
}

static void another_size_is_fitted_as_any_picture_is(void **state UNUSED)
{
	static const char *const programs[] = {
		"-- " PROGRAM "rows 32 adafruit",
		LUMA "ssd1306 64 32",
		"--model ssd1327-128x128 " LUMA "ssd1327 128 128",
	};

	daemon_start_sim("wep012864u", STILL);
	for (size_t i = 0; i < ARRAY_LENGTH(programs); i++) {
		must("oledctl clear; oledctl run %s && oledctl screenshot ran.pgm", programs[i]);
		must("oledctl clear; oledctl image drawn.pgm");
		assert_glass("ran.pgm");
	}
}

static void a_program_for_another_chip_is_told_of_the_option(void **state UNUSED)
{
	daemon_start_sim("wep012864u", STILL);
	must("oledctl run " LUMA "ssd1327 128 128");
	assert_contains(shell_errors(), "--model, such as ssd1327-128x128");
	await_names("");
}

static void programs_that_run_at_once_are_pages(void **state UNUSED)
{
	daemon_start_sim("ssd1306-128x64", STILL);

	const pid_t first = background(RUN "u8g2 await done");

	await_names("oled-program");
	must(RUN "seed 2 adafruit");
	await_names("oled-program oled-program-2");
	assert_glass("drawn.pgm");
	must("touch done");
	assert_int_equal(background_wait(first), 0);
}

static void display_off_hides_the_page_and_a_blank_one_does_not_stay(void **state UNUSED)
{
	daemon_start_sim("ssd1306-128x64", STILL);
	must("oledctl text Beneath && oledctl screenshot beneath.pgm");

	const pid_t pid = background(
		RUN "adafruit command 8100 touch 0 await 1 command ae await 2 command af await 3 command ae");

	eventually("test -e 0");
	await_glass("drawn.pgm");
	must("oledctl status | grep 'Brightness *100%%'; touch 1");
	await_glass("beneath.pgm");
	must("touch 2");
	await_glass("drawn.pgm");
	must("touch 3");
	assert_int_equal(background_wait(pid), 0);
	await_names("main");
}

static void the_program_outlasts_whatever_happens_to_the_daemon(void **state UNUSED)
{
	const pid_t pid = background(RUN "u8g2 touch 0 await 1 stream 3 touch 2 await 3 stream 3 2>errors");

	eventually("test -e 0");
	daemon_start_sim("ssd1306-128x64", STILL);
	await_glass("drawn.pgm");
	kill(daemon_pid(), SIGSTOP);
	must("touch 1");
	eventually("test -e 2");
	daemon_stop(SIGKILL);
	daemon_restart();
	await_glass("drawn.pgm");
	must("oledctl clear; touch 3");
	assert_int_equal(background_wait(pid), 0);
	await_names("");
}

static void the_status_and_the_signals_are_the_programs(void **state UNUSED)
{
	daemon_start_sim("ssd1306-128x64", STILL);
	assert_int_equal(shell("oledctl run -- sh -c 'exit 42'"), 42);
	assert_string_equal(must("echo in | oledctl run -- sh -c 'cat >file; cat file'"), "in");
	assert_int_equal(shell("oledctl run -- no-such-program"), 127);
	assert_contains(shell_errors(), "cannot run no-such-program");
	assert_int_equal(shell("touch plain.py && oledctl run -- plain.py"), 127);
	assert_contains(shell_errors(), "write ./ before");
	assert_int_equal(shell("oledctl run -- ./plain.py"), 126);
	assert_contains(shell_errors(), "such as python3");

	pid_t pid =
		background("exec oledctl run -- sh -c 'trap \"exit 7\" TERM; touch 0; while sleep 0.02; do :; done'");

	eventually("test -e 0");
	kill(pid, SIGTERM);
	assert_int_equal(background_wait(pid), 7);
	pid = background("exec " RUN "u8g2 touch 1 await never");
	eventually("test -e 1");
	kill(pid, SIGTERM);
	assert_int_equal(background_wait(pid), 128 + SIGTERM);
	assert_glass("drawn.pgm");
}

static void it_stays_for_a_program_that_leaves_a_child_behind(void **state UNUSED)
{
	daemon_start_sim("ssd1306-128x64", STILL);

	const pid_t pid = background(
		"exec oledctl run -- sh -c '\"$0\" await 0 u8g2 touch 1 await never & echo $$ >parent' " PROGRAM);

	eventually("test -s parent && ! kill -0 $(cat parent)");
	must("touch 0");
	eventually("test -e 1");
	await_glass("drawn.pgm");
	kill(pid, SIGTERM);
	assert_int_equal(background_wait(pid), 0);
}

static void it_refuses_before_starting_what_it_cannot_serve(void **state UNUSED)
{
	static const struct {
		const char *command, *cause;
		int status;
	} cases[] = {
		{ PROGRAM "sandbox oledctl run --", "must allow seccomp", 1 },
		{ "oledctl run -- oledctl run --", "trapped here already", 1 },
		{ RUN "foreign", "another ABI", 128 + SIGKILL },
		{ "oledctl run --model st7920 --", "no model 'st7920'", 2 },
		{ "oledctl run --model ssd1331-96x64 --", "has no I2C", 2 },
		{ "oledctl run --device 1 --", "such as /dev/i2c-1", 2 },
	};

	daemon_start_sim("ssd1306-128x64", STILL);
	for (size_t i = 0; i < ARRAY_LENGTH(cases); i++) {
		assert_int_equal(shell("%s touch started", cases[i].command), cases[i].status);
		assert_contains(shell_errors(), cases[i].cause);
		must("test ! -e started");
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		SYSTEM_TEST(each_drivers_bytes_arrive_pixel_for_pixel),
		SYSTEM_TEST(a_timer_signal_repeats_no_write),
		SYSTEM_TEST(luma_arrives_pixel_for_pixel),
		SYSTEM_TEST(another_size_is_fitted_as_any_picture_is),
		SYSTEM_TEST(a_program_for_another_chip_is_told_of_the_option),
		SYSTEM_TEST(programs_that_run_at_once_are_pages),
		SYSTEM_TEST(display_off_hides_the_page_and_a_blank_one_does_not_stay),
		SYSTEM_TEST(the_program_outlasts_whatever_happens_to_the_daemon),
		SYSTEM_TEST(the_status_and_the_signals_are_the_programs),
		SYSTEM_TEST(it_stays_for_a_program_that_leaves_a_child_behind),
		SYSTEM_TEST(it_refuses_before_starting_what_it_cannot_serve),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
