/* oledctl screen as a script meets it: names, wrong files, options and other clients. */
#include <signal.h>

#include "tests/system/screen/panel.h"

static void each_ready_screen_draws_by_name_from_this_machine(UNUSED void **state)
{
	static const char *const names[] = { "system", "network", "storage", "clock", "now-playing" };
	static struct shot shot;

	daemon_start_sim("wep012864u", "");
	for (size_t i = 0; i < ARRAY_LENGTH(names); i++) {
		must("oledctl screen %s --once", names[i]);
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
	assert_int_equal(shell("oledctl screen my"), 1);
	assert_contains(shell_errors(), "write my.screen");
	assert_int_equal(shell("oledctl screen ./absent"), 1);
	assert_int_equal(shell("oledctl screen /dev/zero"), 1);
	assert_glass("before.pgm");
}

static void checking_needs_no_daemon_but_drawing_does(UNUSED void **state)
{
	write_file("my.screen", "[text]\ntext = {hostnme}\n[source s]\ncommand = touch ran\n");
	assert_contains(must("oledctl screen my.screen --check && ! test -e ran"), "my.screen: no mistakes found");
	assert_contains(shell_errors(), "did you mean {hostname}?");
	assert_int_equal(shell("oledctl screen my.screen --wait 0.1"), 3);
	assert_int_equal(shell("mkfifo silent && exec 3<>silent && oledctl screen system --wait 0.1 <silent"), 3);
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

static void it_follows_the_panel_when_that_is_rotated(UNUSED void **state)
{
	daemon_start_sim("ssd1306-128x32", "rotate = 90\n[screensaver]\nenabled = no");
	write_file("my.screen", LAYOUT);
	expect_picture("upright.pgm", "a='one two three'");
	assert_int_equal(daemon_stop(SIGTERM), 0);
	start_panel();
	background("exec oledctl screen my.screen a='one two three'");
	eventually("oledctl list | grep '/my .*shown'");
	must("sed -i '/^bus/a rotate = 90' oledd.conf");
	kill(daemon_pid(), SIGHUP);
	await_glass("upright.pgm");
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

static void once_cuts_what_would_scroll(UNUSED void **state)
{
	static const char *const overflows[][2] = { { "cut.pgm", "cut" },
						    { "scroll.pgm", "scroll" },
						    { "fit.pgm", "fit" } };
	static struct shot shot;
	int rows = 0;

	start_panel();
	for (size_t i = 0; i < ARRAY_LENGTH(overflows); i++) {
		write_file("my.screen", "[text]\ntext = {a}\nfont = 8\nlines = 1\noverflow = %s\n", overflows[i][1]);
		expect_picture(overflows[i][0], "a='A title that is far too long for one line'");
		must("cmp cut.pgm %s", overflows[i][0]);
	}
	write_file("my.screen", "[text]\ntext = {a}\nfont = 16\noverflow = scroll\n");
	must("oledctl screen my.screen --once a=HHHHHHHHHHHHHHHHHHHHHHHHHHHHHHHHHHHHHHHH");
	shot_take(&shot, "");
	for (int y = 0; y < shot.height; y++)
		rows += shot_lit(&shot, 0, y, shot.width, 1) > 0;
	assert_true(rows > 8);
}

static void a_row_that_stacks_forgets_its_shares(UNUSED void **state)
{
	static const char *const widths[][2] = { { "whole.pgm", "100%" }, { "half.pgm", "50%" } };

	daemon_start_sim("ssd1306-128x32", "rotate = 90\n[screensaver]\nenabled = no");
	for (size_t i = 0; i < ARRAY_LENGTH(widths); i++) {
		write_file("my.screen",
			   "[row]\nwidgets = a, b\n[text a]\ntext = Load\n[number b]\nvalue = 100\nwidth = %s\n",
			   widths[i][1]);
		expect_picture(widths[i][0], "");
	}
	must("cmp whole.pgm half.pgm");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		SYSTEM_TEST(each_ready_screen_draws_by_name_from_this_machine),
		SYSTEM_TEST(a_wrong_file_leaves_the_panel_as_it_was),
		SYSTEM_TEST(checking_needs_no_daemon_but_drawing_does),
		SYSTEM_TEST(replacing_or_clearing_it_ends_it_with_0),
		SYSTEM_TEST(it_follows_the_panel_when_that_is_rotated),
		SYSTEM_TEST(a_transparent_screen_leaves_what_is_beneath),
		SYSTEM_TEST(once_cuts_what_would_scroll),
		SYSTEM_TEST(a_row_that_stacks_forgets_its_shares),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
