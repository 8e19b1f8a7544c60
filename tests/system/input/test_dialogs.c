/* confirm, number, input and alert as a script meets them. The unit tests have their keys and layouts. */
#include <signal.h>

#include "tests/system/input/panel.h"

#define MODEL "wep012864u"

static const char *const questions[] = { "menu one", "confirm Sure", "number", "input", "alert Fire" };

static pid_t dialog;

static void open_dialog(const char *command)
{
	dialog = background("exec oledctl %s >answer", command);
	await_menu();
}

static void press(const char *keys)
{
	must("for key in %s; do oledctl simulate key $key || exit; done", keys);
}

static void expect_end(int status, const char *output)
{
	assert_int_equal(background_wait(dialog), status);
	assert_string_equal(must("cat answer"), output);
}

static void each_prints_its_answer(UNUSED void **state)
{
	panel_start(MODEL, "");
	open_dialog("confirm Sure");
	press("enter");
	expect_end(5, "");
	open_dialog("confirm --yes Erase --no Keep Sure");
	press("right enter");
	expect_end(0, "");
	open_dialog("number Target --min -1 --max 30 --step 0,5 --default 21 --unit °C");
	press("right right left enter");
	expect_end(0, "21.5");
	open_dialog("input --characters digits --default 4");
	press("right right enter left left left enter");
	expect_end(0, "42");
	open_dialog("menu one two");
	press("down right");
	expect_end(0, "two");
	open_dialog("menu one two");
	press("left");
	expect_end(5, "");
}

static void only_an_answer_gives_0(UNUSED void **state)
{
	static const char *const enders[] = { "simulate key esc", "simulate swipe left", "clear" };

	panel_start(MODEL, "[touch]");
	for (size_t i = 0; i < ARRAY_LENGTH(questions); i++) {
		assert_int_equal(shell("oledctl %s --timeout 20ms", questions[i]), 6);
		assert_string_equal(shell_output(), "");
		/* No input cancels an alert. */
		for (size_t way = strstr(questions[i], "alert") ? 2 : 0; way < ARRAY_LENGTH(enders); way++) {
			open_dialog(questions[i]);
			must("oledctl %s", enders[way]);
			expect_end(5, "");
		}
	}
}

static void a_number_can_be_followed_and_outlives_a_restart(UNUSED void **state)
{
	panel_start(MODEL, "");
	open_dialog("number --default 99 --follow");
	press("up up down down");
	eventually("test \"$(xargs <answer)\" = '100 99 98'");
	assert_int_equal(daemon_stop(SIGTERM), 0);
	daemon_restart();
	await_menu();
	press("down enter");
	expect_end(0, "100\n99\n98\n97\n97");
}

static void a_follower_gets_the_start_again_when_there_is_no_answer(UNUSED void **state)
{
	static const char *const enders[] = { "simulate key esc", "clear" };

	panel_start(MODEL, "");
	for (size_t i = 0; i < ARRAY_LENGTH(enders); i++) {
		open_dialog("number --default \"$(oledctl brightness | tr -d %)\" --follow");
		press("up up");
		eventually("grep -x 62 answer");
		must("oledctl %s", enders[i]);
		expect_end(5, "61\n62\n60");
	}
	open_dialog("number --follow");
	press("esc");
	expect_end(5, "");
}

static void a_simulated_finger_needs_no_touch_chip(UNUSED void **state)
{
	panel_start("ssd1306-128x64", "");
	open_dialog("menu one two");
	must("oledctl simulate tap 20 40");
	expect_end(0, "two");
}

/* A press and 20 repeats take 1.92 s. */
static void a_held_button_crosses_a_hundred_in_21_steps(UNUSED void **state)
{
	panel_start("ssd1306-128x64", "[button up]\nkey = KEY_UP\n[button down]\nkey = KEY_DOWN\n");
	open_dialog("number --follow");
	must("oledctl simulate key up press");
	eventually("grep -x 100 answer");
	assert_string_equal(must("head -n 4 answer | xargs"), "1 2 3 4");
	must("test $(wc -l <answer) -le 21");
}

static void a_secret_outlives_a_restart_but_is_kept_nowhere(UNUSED void **state)
{
	panel_start(MODEL, "");
	open_dialog("input --secret");
	press("down enter right enter enter");
	eventually("oledctl screenshot now.pgm && test $(tr -d '\\0' <now.pgm | wc -c) -gt 500");
	must("oledctl list --json | grep -E '\"secret\": ?true'");
	assert_int_equal(daemon_stop(SIGTERM), 0);
	daemon_restart();
	await_menu();
	press("up left left enter");
	expect_end(0, "kll");
	assert_string_equal(must("grep -rl kll . || true"), "./answer");
}

static void an_alert_takes_the_input_of_a_dialog_beneath_it(UNUSED void **state)
{
	panel_start(MODEL, "[touch]");
	open_dialog("menu Reboot");

	const pid_t alert = background("exec oledctl alert --name fire Fire");

	eventually("oledctl list --json | tr '{' '\\n' | grep '\"alert\".*\"wants_keys\": *true'");
	must("oledctl simulate key down && oledctl simulate tap 5 5");
	assert_int_equal(background_wait(alert), 0);
	eventually("oledctl simulate key esc && oledctl list >list && ! grep overlay list");
	expect_end(5, "");
}

static void wrong_options_give_2_and_the_cause(UNUSED void **state)
{
	static const char *const cases[][2] = {
		{ "number --min 5 --max 1", "above the maximum" },
		{ "number --step 0", "step of 0" },
		{ "number --step -1", "step of -1" },
		{ "number --default 101", "the default, 101" },
		{ "number --max 99999999999", "out of range" },
		{ "number --min low", "--min" },
		{ "input --characters hex", "--characters" },
		{ "input --characters digits --default 1a", "only the characters 0123456789" },
		{ "input --secret --default x", "--secret takes no --default" },
		{ "confirm", "argument is missing" },
		{ "alert --timeout soon Fire", "--timeout" },
		{ "menu --font 1 one", "--font" },
	};

	for (size_t i = 0; i < ARRAY_LENGTH(cases); i++) {
		assert_int_equal(shell("oledctl %s", cases[i][0]), 2);
		assert_contains(shell_errors(), cases[i][1]);
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		SYSTEM_TEST(each_prints_its_answer),
		SYSTEM_TEST(only_an_answer_gives_0),
		SYSTEM_TEST(a_number_can_be_followed_and_outlives_a_restart),
		SYSTEM_TEST(a_follower_gets_the_start_again_when_there_is_no_answer),
		SYSTEM_TEST(a_simulated_finger_needs_no_touch_chip),
		SYSTEM_TEST(a_held_button_crosses_a_hundred_in_21_steps),
		SYSTEM_TEST(a_secret_outlives_a_restart_but_is_kept_nowhere),
		SYSTEM_TEST(an_alert_takes_the_input_of_a_dialog_beneath_it),
		SYSTEM_TEST(wrong_options_give_2_and_the_cause),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
