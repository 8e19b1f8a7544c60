#include <signal.h>

#include "tests/system/input/panel.h"

#define MODEL "wep012864u"

static pid_t menu;

static void open_menu(const char *command)
{
	menu = background("%s >choice", command);
	await_menu();
}

static void press(const char *keys)
{
	must("for key in %s; do oledctl simulate key $key || exit; done", keys);
}

static void expect_end(int status, const char *output)
{
	assert_int_equal(background_wait(menu), status);
	assert_string_equal(must("cat choice"), output);
	assert_string_equal(must("oledctl list"), "");
}

static void keys_choose_and_cancel(UNUSED void **state)
{
	panel_start(MODEL, "");
	open_menu("oledctl menu --title Pick one two three");
	press("down down up enter");
	expect_end(0, "two");

	open_menu("oledctl menu --default 2 --index one two three");
	press("up up enter");
	expect_end(0, "3");

	open_menu("oledctl menu one");
	press("esc");
	expect_end(5, "");
}

static void one_button_moves_with_a_press_and_chooses_with_a_hold(UNUSED void **state)
{
	panel_start(MODEL, ONE_BUTTON);
	open_menu("oledctl menu one two");
	press("down down down");
	must("oledctl simulate key down press");
	expect_end(0, "two");
}

static void a_tap_chooses_the_row_beneath_it_wherever_the_menu_is(UNUSED void **state)
{
	panel_start(MODEL, "[touch]");
	open_menu("oledctl menu --title Pick one two three");
	must("oledctl simulate tap 60 4 && oledctl simulate tap 60 54");
	expect_end(0, "three");

	open_menu("oledctl menu --at 0,32 one two three");
	must("oledctl simulate tap 60 48");
	expect_end(0, "two");
}

static void swipes_scroll_a_long_list_and_cancel(UNUSED void **state)
{
	panel_start("wep012832a", "[touch]");
	open_menu("seq 1000 | oledctl menu --default 500");
	must("for way in up up down; do oledctl simulate swipe $way || exit; done; oledctl simulate tap 60 16");
	expect_end(0, "503");

	open_menu("seq 3 | oledctl menu -");
	must("oledctl simulate swipe right");
	expect_end(5, "");
}

static void the_picture_follows_the_selection(UNUSED void **state)
{
	panel_start(MODEL, "[screensaver]\nenabled = no");
	open_menu("oledctl menu one two");
	eventually("oledctl screenshot first.pgm && tail -c 8192 first.pgm | tr -d '\\0' | wc -c | grep -vx 0");
	press("down");
	eventually("oledctl screenshot second.pgm && ! cmp first.pgm second.pgm");
	press("down");
	eventually("oledctl screenshot third.pgm && cmp first.pgm third.pgm");
	kill(-menu, SIGTERM);
	eventually("test -z \"$(oledctl list)\"");
}

static void the_choice_is_printed_as_it_was_given(UNUSED void **state)
{
	panel_start(MODEL, "");
	open_menu("printf '\\n--index\\r\\n \\n<b>%%s $HOME 日本\\377' | oledctl menu");
	press("down enter");
	expect_end(0, "<b>%s $HOME 日本\377");
}

static void a_menu_that_nobody_answers_times_out(UNUSED void **state)
{
	panel_start(MODEL, "");
	assert_int_equal(shell("oledctl menu --timeout 50ms one"), 6);
	assert_string_equal(shell_output(), "");
	assert_int_equal(shell("oledctl menu --ttl 50ms one"), 6);
	assert_string_equal(must("oledctl list"), "");
}

static void a_menu_that_is_cleared_or_replaced_was_not_answered(UNUSED void **state)
{
	panel_start(MODEL, "");
	open_menu("oledctl menu Reboot");
	must("oledctl clear");
	expect_end(5, "");
	open_menu("oledctl menu --name ask Reboot");
	must("oledctl text --name ask Other && oledctl clear");
	expect_end(5, "");
}

static void a_menu_outlives_a_restart_of_the_daemon(UNUSED void **state)
{
	panel_start(MODEL, "");
	open_menu("oledctl menu --default 2 one two three");
	assert_int_equal(daemon_stop(SIGTERM), 0);
	daemon_restart();
	await_menu();
	press("down enter");
	expect_end(0, "three");
}

static void a_menu_that_cannot_be_shown_says_why(UNUSED void **state)
{
	assert_int_equal(shell("echo | oledctl menu"), 2);
	assert_contains(shell_errors(), "no items");
	assert_int_equal(shell("oledctl menu --default 3 one two"), 2);
	assert_contains(shell_errors(), "--default");
	assert_int_equal(shell("yes | oledctl menu"), 1);
	assert_contains(shell_errors(), "give a shorter list");
	assert_int_equal(shell("oledctl menu --wait 0 one"), 3);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		SYSTEM_TEST(keys_choose_and_cancel),
		SYSTEM_TEST(one_button_moves_with_a_press_and_chooses_with_a_hold),
		SYSTEM_TEST(a_tap_chooses_the_row_beneath_it_wherever_the_menu_is),
		SYSTEM_TEST(swipes_scroll_a_long_list_and_cancel),
		SYSTEM_TEST(the_picture_follows_the_selection),
		SYSTEM_TEST(the_choice_is_printed_as_it_was_given),
		SYSTEM_TEST(a_menu_that_nobody_answers_times_out),
		SYSTEM_TEST(a_menu_that_is_cleared_or_replaced_was_not_answered),
		SYSTEM_TEST(a_menu_outlives_a_restart_of_the_daemon),
		SYSTEM_TEST(a_menu_that_cannot_be_shown_says_why),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
