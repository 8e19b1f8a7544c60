/* Values on standard input, and a daemon that comes and goes meanwhile. */
#include <signal.h>
#include <stdio.h>
#include <unistd.h>

#include "tests/system/screen/panel.h"

static void once_takes_its_values_and_its_file_from_standard_input(UNUSED void **state)
{
	start_panel();
	expect_picture("both.pgm", "a='$(touch ran) {b} %n' b=2");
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
	expect_picture("unset.pgm", "");
	expect_picture("both.pgm", "a=1 b=2");

	int input = start_fed_screen(&screen);

	await_glass("unset.pgm");

	long before = frames_sent();

	dprintf(input, "a=0\na=1\nunknown=3\nnonsense\nb=2\n");
	await_glass("both.pgm");
	assert_int_equal(frames_sent(), before + 1);
	close(input);
	must("grep 'has no {unknown}' background.log && grep 'not KEY=VALUE' background.log");
	must("oledctl list | grep '/my .*shown'");
	kill(screen, SIGTERM);
	assert_int_equal(background_wait(screen), 128 + SIGTERM);
	must("oledctl list >list && ! grep /my list");
}

static void with_a_time_to_live_it_goes_when_its_writer_falls_silent(UNUSED void **state)
{
	start_panel();
	must("mkfifo input");
	background("exec oledctl screen my.screen --ttl 500ms <>input");
	for (int round = 0; round < 2; round++) {
		eventually("echo a=same >input && oledctl list | grep /my");
		eventually("oledctl list >list && ! grep /my list");
	}
}

static void neither_scrolling_nor_hiding_keeps_a_fed_screen_from_expiring(UNUSED void **state)
{
	start_panel();
	for (int round = 0; round < 2; round++) {
		must("echo 'title=A title so long that it has to scroll' | oledctl screen now-playing --ttl 600ms");
		must("oledctl list >list && ! grep /now-playing list && oledctl text --layer overlay cover");
	}
}

static void several_screens_share_a_process_and_its_values(UNUSED void **state)
{
	start_panel();
	expect_picture("both.pgm", "a=1 b=2");
	must("oledctl clear && cp my.screen other.screen && mkfifo input");
	const pid_t screens = background("exec oledctl screen my.screen a=1 clock other.screen <>input 2>errors");

	eventually("test $(oledctl list | grep -c -e /my -e /clock -e /other) = 3");
	must("echo b=2 >input && oledctl page my");
	await_glass("both.pgm");
	must("oledctl clear my && oledctl page other");
	await_glass("both.pgm");
	must("oledctl list | grep /clock && ! test -s errors");
	kill(screens, SIGTERM);
	assert_int_equal(background_wait(screens), 128 + SIGTERM);
	assert_string_equal(must("oledctl list"), "");

	must("oledctl screen --once clock my.screen a=1 b=2 && test $(oledctl list | grep -c -e /my -e /clock) = 2");
	assert_int_equal(shell("oledctl screen clock clock"), 2);
	assert_int_equal(shell("oledctl screen clock system --name both"), 2);
}

static void with_no_writer_a_still_screen_expires_only_when_it_is_stopped(UNUSED void **state)
{
	start_panel();
	const pid_t screen = background("exec oledctl screen my.screen --ttl 2s a=1 b=2 </dev/null");

	eventually("oledctl list | grep /my");
	must("sleep 2.5; oledctl list | grep /my");
	kill(screen, SIGSTOP);
	eventually("oledctl list >list && ! grep /my list");
	kill(screen, SIGCONT);
}

static void it_keeps_reading_while_the_daemon_is_away(UNUSED void **state)
{
	pid_t screen;

	start_panel();
	expect_picture("last.pgm", "a=40000 b=away");

	int input = start_fed_screen(&screen);

	eventually("oledctl list | grep /my");
	assert_int_equal(daemon_stop(SIGTERM), 0);
	/* Several times what a pipe holds. */
	must("{ seq -f a=%%.0f 40000; echo b=away; } >input");
	daemon_restart();
	await_glass("last.pgm");
	close(input);
}

static void a_fed_screen_can_start_before_the_daemon(UNUSED void **state)
{
	pid_t screen;

	start_panel();
	expect_picture("joined.pgm", "a=40000 b=halves");
	assert_int_equal(daemon_stop(SIGTERM), 0);

	int input = start_fed_screen(&screen);

	must("{ seq -f a=%%.0f 40000; printf b=hal; } >input");
	eventually("grep 'reading on' background.log");
	daemon_restart();
	eventually("oledctl list | grep /my");
	dprintf(input, "ves\n");
	await_glass("joined.pgm");
	close(input);
}

static void once_leaves_a_loop_its_lines(UNUSED void **state)
{
	static const char *const loops[][2] = { { "cat names |", "" }, { "", "<names" } };

	start_panel();
	write_file("names", "one\ntwo\nhttp://nas/?a=b\n");
	for (size_t i = 0; i < ARRAY_LENGTH(loops); i++) {
		must("%s while read -r a; do oledctl screen my.screen --once a=$a b=2 && oledctl screen clock --once "
		     "&& "
		     "echo $a; done %s",
		     loops[i][0], loops[i][1]);
		assert_string_equal(shell_output(), "one\ntwo\nhttp://nas/?a=b");
		assert_string_equal(shell_errors(), "");
	}
	expect_picture("overridden.pgm", "a=3 b=2");
	must("printf 'junk\\na=3\\n' | oledctl screen my.screen --once --wake a=1 b=2");
	await_glass("overridden.pgm");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		SYSTEM_TEST(once_takes_its_values_and_its_file_from_standard_input),
		SYSTEM_TEST(once_does_not_wait_out_a_pipe_that_it_only_inherited),
		SYSTEM_TEST(lines_that_come_together_make_one_frame_and_the_screen_outlives_them),
		SYSTEM_TEST(with_a_time_to_live_it_goes_when_its_writer_falls_silent),
		SYSTEM_TEST(neither_scrolling_nor_hiding_keeps_a_fed_screen_from_expiring),
		SYSTEM_TEST(several_screens_share_a_process_and_its_values),
		SYSTEM_TEST(with_no_writer_a_still_screen_expires_only_when_it_is_stopped),
		SYSTEM_TEST(it_keeps_reading_while_the_daemon_is_away),
		SYSTEM_TEST(a_fed_screen_can_start_before_the_daemon),
		SYSTEM_TEST(once_leaves_a_loop_its_lines),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
