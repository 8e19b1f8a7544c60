/* Commands as sources. */
#include <signal.h>
#include <stdio.h>
#include <unistd.h>

#include "tests/system/screen/panel.h"

static void a_hidden_screen_rests_and_comes_back_fresh(UNUSED void **state)
{
	start_panel();
	expect_picture("fresh.pgm", "a=fresh b=--");
	write_file("my.screen", LAYOUT "[source a]\ncommand = echo >>runs; cat value\nevery = 50ms\n");
	write_file("clock.screen", "[screen]\nevery = 50ms\n[text]\ntext = {t}\n"
				   "[source t]\ncommand = echo >>ticks\nevery = 50ms\n");
	write_file("value", "stale");
	background("exec oledctl screen my.screen");
	eventually("oledctl list | grep '/my .*shown'");
	background("exec oledctl screen clock.screen");
	eventually("oledctl list | grep '/clock .*shown' && test $(wc -l <ticks) -ge 10");
	must("cp runs runs.before && echo fresh >value && : >ticks");
	eventually("test $(wc -l <ticks) -ge 5");
	must("cmp runs runs.before && oledctl page my");
	await_glass("fresh.pgm");
}

static void a_failing_command_shows_dashes(UNUSED void **state)
{
	static const char *const cases[][2] = {
		{ "echo oops >&2; exit 3", "status 3: oops" },
		{ "kill -9 $$", "signal 9" },
		{ "yes", "over 4096 bytes" },
		{ "sleep 1000 | cat\ntimeout = 100ms", "no answer in time" },
	};

	start_panel();
	expect_picture("dashes.pgm", "b='{a} 2'");
	for (size_t i = 0; i < ARRAY_LENGTH(cases); i++) {
		write_file("my.screen", LAYOUT "[source b]\ncommand = echo {a} $((1 + 1))\n[source a]\ncommand = %s\n",
			   cases[i][0]);
		must("oledctl screen my.screen --once");
		assert_contains(shell_errors(), cases[i][1]);
		assert_glass("dashes.pgm");
	}
}

static void a_hanging_command_stalls_nothing_and_ends_with_the_screen(UNUSED void **state)
{
	pid_t screen;

	start_panel();
	expect_picture("moving.pgm", "b=moving");
	write_file("my.screen", LAYOUT "[source a]\ncommand = flock lock sh -c 'echo >>runs; sleep 1000'\n"
				       "every = 50ms\ntimeout = 1h\n");

	int input = start_fed_screen(&screen);

	eventually("test -s runs");
	dprintf(input, "b=moving\n");
	await_glass("moving.pgm");
	kill(screen, SIGINT);
	assert_int_equal(background_wait(screen), 128 + SIGINT);
	eventually("flock -n lock true");
	assert_string_equal(must("wc -l <runs"), "1");
	close(input);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		SYSTEM_TEST(a_hidden_screen_rests_and_comes_back_fresh),
		SYSTEM_TEST(a_failing_command_shows_dashes),
		SYSTEM_TEST(a_hanging_command_stalls_nothing_and_ends_with_the_screen),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
