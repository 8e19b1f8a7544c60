/* oledctl screen as a script meets it: input, signals, other clients, and a daemon that comes and goes. */
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <unistd.h>

#include "tests/support/harness.h"

#define LAYOUT "[screen]\nfont = 8\nevery = 50ms\n[text]\ntext = {a}\n[text]\ntext = {b}\n"

static void start_panel(void)
{
	daemon_start_sim("ssd1306-128x32", "[pages]\ninterval = never\n[screensaver]\nenabled = no");
	write_file("my.screen", LAYOUT);
}

/* Saves the picture that these values give as NAME.pgm. */
static void expect_picture(const char *name, const char *values)
{
	must("oledctl screen my.screen --once --name expected %s && oledctl screenshot %s.pgm && oledctl clear "
	     "expected",
	     values, name);
}

static void await_picture(const char *name)
{
	eventually("oledctl screenshot now.pgm && cmp now.pgm %s.pgm", name);
}

/* Returns the writing end of its standard input. */
static int start_fed_screen(pid_t *pid)
{
	must("mkfifo input");
	*pid = background("exec oledctl screen my.screen <input");

	int input = open("input", O_WRONLY | O_CLOEXEC);

	assert_true(input >= 0);
	return input;
}

static long frames_sent(void)
{
	return strtol(must("oledctl status --json | grep -oE '\"frames\": ?[0-9]+' | tr -cd 0-9"), NULL, 10);
}

static void each_ready_screen_draws_by_name_from_this_machine(UNUSED void **state)
{
	static const char *const names[] = { "system", "network", "storage", "clock", "now-playing" };
	static struct shot shot;

	daemon_start_sim("wep012864u", "");
	for (size_t i = 0; i < ARRAY_LENGTH(names); i++) {
		must("oledctl screen %s --once", names[i]);
		assert_string_equal(shell_errors(), "");
		must("oledctl list | grep '/%s .*shown'", names[i]);
		shot_take(&shot, "");
		assert_true(shot_lit(&shot, 0, 0, 128, 64) > 0);
	}
	assert_int_equal(shell("oledctl screen sytem"), 1);
	assert_contains(shell_errors(), "'system'");
}

static void a_wrong_file_leaves_the_panel_as_it_was(UNUSED void **state)
{
	start_panel();
	must("oledctl screen my.screen --once a=kept && oledctl screenshot before.pgm");
	write_file("my.screen", "[text]\ntext = new\n\n[bar]\nvalu = 5\n");
	assert_int_equal(shell("oledctl screen my.screen"), 1);
	assert_memory_equal(shell_errors(), "my.screen:5: ", 13);
	assert_contains(shell_errors(), "'value'");
	assert_int_equal(shell("oledctl screen clock nonsense"), 2);
	assert_int_equal(shell("oledctl screen ./absent"), 1);
	assert_int_equal(shell("oledctl screen /dev/zero"), 1);
	must("oledctl screenshot now.pgm && cmp now.pgm before.pgm");
}

static void checking_needs_no_daemon_but_drawing_does(UNUSED void **state)
{
	write_file("my.screen", "[text]\ntext = {hostnme}\n[source s]\ncommand = touch ran\n");
	must("oledctl screen my.screen --check && ! test -e ran");
	assert_contains(shell_errors(), "did you mean {hostname}?");
	assert_int_equal(shell("oledctl screen my.screen --wait 0.1"), 3);
	assert_int_equal(shell("mkfifo silent && exec 3<>silent && oledctl screen system --wait 0.1 <silent"), 3);
}

static void once_takes_its_values_and_its_file_from_standard_input(UNUSED void **state)
{
	start_panel();
	expect_picture("both", "a='$(touch ran) {b} %n' b=2");
	must("{ printf '\\357\\273\\277a=$(touch ran) {b} %%%%n\\r\\n\\n'; sleep 0.7; printf 'B = 2'; } |"
	     "oledctl screen my.screen --once && oledctl screenshot now.pgm && cmp now.pgm both.pgm");
	must("oledctl clear && oledctl screen - --once a='$(touch ran) {b} %%n' b=2 <my.screen");
	must("oledctl screenshot now.pgm && cmp now.pgm both.pgm && ! test -e ran");
}

static void once_does_not_wait_out_a_pipe_that_it_only_inherited(UNUSED void **state)
{
	start_panel();
	must("mkfifo silent && exec 3<>silent && timeout 9 oledctl screen now-playing --once title=Only <silent");
}

static void lines_that_come_together_make_one_frame_and_the_screen_outlives_them(UNUSED void **state)
{
	pid_t screen;

	start_panel();
	expect_picture("unset", "");
	expect_picture("both", "a=1 b=2");

	int input = start_fed_screen(&screen);

	await_picture("unset");

	long before = frames_sent();

	dprintf(input, "a=0\na=1\nunknown=3\nnonsense\nb=2\n");
	await_picture("both");
	assert_int_equal(frames_sent(), before + 1);
	close(input);
	must("grep 'has no {unknown}' background.log && grep 'not KEY=VALUE' background.log");
	must("oledctl list | grep '/my .*shown'");
	kill(screen, SIGTERM);
	assert_int_equal(background_wait(screen), 128 + SIGTERM);
	must("! oledctl list | grep /my");
}

static void with_a_time_to_live_it_goes_when_its_writer_falls_silent(UNUSED void **state)
{
	start_panel();
	must("mkfifo input");
	background("exec oledctl screen my.screen --ttl 500ms <>input");
	for (int round = 0; round < 2; round++) {
		eventually("echo a=same >input && oledctl list | grep /my");
		eventually("! oledctl list | grep /my");
	}
}

static void replacing_or_clearing_it_ends_it_with_0(UNUSED void **state)
{
	static const char *const enders[] = { "oledctl text --name my Next", "oledctl clear my" };

	start_panel();
	for (size_t i = 0; i < ARRAY_LENGTH(enders); i++) {
		must("oledctl clear");

		pid_t screen = background("exec oledctl screen my.screen");

		eventually("oledctl list | grep /my");
		must("%s", enders[i]);
		assert_int_equal(background_wait(screen), 0);
	}
}

static void it_keeps_reading_while_the_daemon_is_away(UNUSED void **state)
{
	pid_t screen;

	start_panel();
	expect_picture("last", "a=40000 b=away");

	int input = start_fed_screen(&screen);

	eventually("oledctl list | grep /my");
	assert_int_equal(daemon_stop(SIGTERM), 0);
	/* Several times what a pipe holds. */
	must("{ seq -f a=%%.0f 40000; echo b=away; } >input");
	daemon_restart();
	await_picture("last");
	close(input);
}

static void a_fed_screen_can_start_before_the_daemon(UNUSED void **state)
{
	pid_t screen;

	start_panel();
	expect_picture("joined", "a=40000 b=halves");
	assert_int_equal(daemon_stop(SIGTERM), 0);

	int input = start_fed_screen(&screen);

	must("{ seq -f a=%%.0f 40000; printf b=hal; } >input");
	eventually("grep 'reading on' background.log");
	daemon_restart();
	eventually("oledctl list | grep /my");
	dprintf(input, "ves\n");
	await_picture("joined");
	close(input);
}

static void a_hidden_screen_rests_and_comes_back_fresh(UNUSED void **state)
{
	start_panel();
	expect_picture("fresh", "a=fresh b=--");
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
	await_picture("fresh");
}

static void a_failing_command_shows_dashes(UNUSED void **state)
{
	static const char *const cases[][2] = {
		{ "echo half; exit 3", "status 3" },
		{ "kill -9 $$", "signal 9" },
		{ "yes", "over 4096 bytes" },
		{ "sleep 1000 | cat\ntimeout = 100ms", "no answer in time" },
	};

	start_panel();
	expect_picture("dashes", "b='{a} 2'");
	for (size_t i = 0; i < ARRAY_LENGTH(cases); i++) {
		write_file("my.screen", LAYOUT "[source b]\ncommand = echo {a} $((1 + 1))\n[source a]\ncommand = %s\n",
			   cases[i][0]);
		must("oledctl screen my.screen --once");
		assert_contains(shell_errors(), cases[i][1]);
		must("oledctl screenshot now.pgm && cmp now.pgm dashes.pgm");
	}
}

static void a_hanging_command_stalls_nothing_and_ends_with_the_screen(UNUSED void **state)
{
	pid_t screen;

	start_panel();
	expect_picture("moving", "b=moving");
	write_file("my.screen", LAYOUT "[source a]\ncommand = flock lock sh -c 'echo >>runs; sleep 1000'\n"
				       "every = 50ms\ntimeout = 1h\n");

	int input = start_fed_screen(&screen);

	eventually("test -s runs");
	dprintf(input, "b=moving\n");
	await_picture("moving");
	kill(screen, SIGINT);
	assert_int_equal(background_wait(screen), 128 + SIGINT);
	eventually("flock -n lock true");
	assert_string_equal(must("wc -l <runs"), "1");
	close(input);
}

static void it_follows_the_panel_when_that_is_rotated(UNUSED void **state)
{
	daemon_start_sim("ssd1306-128x32", "rotate = 90\n[screensaver]\nenabled = no");
	write_file("my.screen", LAYOUT);
	expect_picture("upright", "a='one two three'");
	assert_int_equal(daemon_stop(SIGTERM), 0);
	start_panel();
	background("exec oledctl screen my.screen a='one two three'");
	eventually("oledctl list | grep '/my .*shown'");
	must("sed -i '/^bus/a rotate = 90' oledd.conf");
	kill(daemon_pid(), SIGHUP);
	await_picture("upright");
}

static void a_transparent_screen_leaves_what_is_beneath(UNUSED void **state)
{
	static struct shot shot;

	start_panel();
	must("echo 'P1 1 1 0' | oledctl image --fit stretch - && oledctl screen my.screen --once --layer overlay");
	shot_take(&shot, "");
	assert_int_equal(shot_lit(&shot, 64, 0, 64, 32), 0);
	must("oledctl screen my.screen --once --layer overlay --transparent");
	shot_take(&shot, "");
	assert_true(shot_lit(&shot, 64, 0, 64, 32) > 1000);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		SYSTEM_TEST(each_ready_screen_draws_by_name_from_this_machine),
		SYSTEM_TEST(a_wrong_file_leaves_the_panel_as_it_was),
		SYSTEM_TEST(checking_needs_no_daemon_but_drawing_does),
		SYSTEM_TEST(once_takes_its_values_and_its_file_from_standard_input),
		SYSTEM_TEST(once_does_not_wait_out_a_pipe_that_it_only_inherited),
		SYSTEM_TEST(lines_that_come_together_make_one_frame_and_the_screen_outlives_them),
		SYSTEM_TEST(with_a_time_to_live_it_goes_when_its_writer_falls_silent),
		SYSTEM_TEST(replacing_or_clearing_it_ends_it_with_0),
		SYSTEM_TEST(it_keeps_reading_while_the_daemon_is_away),
		SYSTEM_TEST(a_fed_screen_can_start_before_the_daemon),
		SYSTEM_TEST(a_hidden_screen_rests_and_comes_back_fresh),
		SYSTEM_TEST(a_failing_command_shows_dashes),
		SYSTEM_TEST(a_hanging_command_stalls_nothing_and_ends_with_the_screen),
		SYSTEM_TEST(it_follows_the_panel_when_that_is_rotated),
		SYSTEM_TEST(a_transparent_screen_leaves_what_is_beneath),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
