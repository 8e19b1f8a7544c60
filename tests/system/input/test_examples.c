#include <signal.h>

#include "tests/system/input/panel.h"

/* The scripts find these stand-ins first, so that no test ever shuts the machine down. */
static pid_t start_example(const char *command)
{
	must("mkdir bin");
	write_file("bin/systemctl", "#!/bin/sh\necho \"$*\" >>systemctl.log\n");
	write_file("bin/df", "#!/bin/sh\necho Use%%\ncat used\n");
	must("chmod +x bin/* && : >systemctl.log && PATH=$PWD/bin:$PATH && test $(command -v systemctl) = "
	     "$PWD/bin/systemctl");
	return background("PATH=$PWD/bin:$PATH exec \"$SOURCE_ROOT\"/client/examples/%s >output", command);
}

/* Ends a menu with this input, and waits for the next. */
static void answer(const char *input)
{
	await_menu();
	must("oledctl list | grep -v alarm | grep overlay | cut -d ' ' -f 1 >menu && test -s menu");
	must("oledctl simulate %s", input);
	eventually("oledctl list >list && ! grep -wFf menu list");
}

static void pick(int item)
{
	await_menu();
	for (int i = 1; i < item; i++)
		must("oledctl simulate key down");
	answer("key enter");
}

/* Nothing tells when the script has begun to listen, so a hold is repeated until it is heard. */
static void ask_to_shut_down(void)
{
	eventually("oledctl simulate key enter && end=$(($(date +%%s) + 5)) && while [ $(date +%%s) -lt $end ]; do"
		   "  oledctl list --json | grep -E '\"wants_keys\": ?true' && exit; sleep 0.05; "
		   "done; false");
}

static void the_carousel_turns_raises_its_alarm_and_asks_before_shutting_down(UNUSED void **state)
{
	panel_start("ssd1306-128x32", ONE_BUTTON);
	write_file("used", "40%%\n");

	pid_t script = start_example("carousel.sh / 0.2");

	eventually("test $(oledctl list | grep -c ' page ') = 3");
	must("oledctl page disk && oledctl simulate key down");
	await_shown("network");

	must("echo 97%% >next && mv next used");
	await_shown("alarm");
	must("oledctl simulate key down && oledctl list | grep '/alarm .*shown'");
	must("echo 50%% >next && mv next used");
	await_gone("alarm");

	ask_to_shut_down();
	pick(1);
	assert_string_equal(must("cat systemctl.log"), "");
	ask_to_shut_down();
	pick(2);
	eventually("grep -x poweroff systemctl.log");
	assert_string_equal(must("cat systemctl.log"), "poweroff");

	kill(-script, SIGTERM);
	background_wait(script);
}

static void the_settings_menu_serves_touch(UNUSED void **state)
{
	panel_start("wep012864u", "[touch]");

	pid_t script = start_example("settings-menu.sh");

	answer("tap 60 31");
	answer("tap 60 43");
	eventually("oledctl brightness | grep 30");
	answer("swipe right");
	assert_int_equal(background_wait(script), 0);
	assert_string_equal(must("cat output systemctl.log"), "Left the settings");
}

static void the_settings_menu_serves_one_button(UNUSED void **state)
{
	panel_start("ssd1306-128x32", ONE_BUTTON);

	pid_t script = start_example("settings-menu.sh");

	pick(1);
	pick(2);
	pick(3);
	pick(2);
	assert_int_equal(background_wait(script), 0);
	assert_string_equal(must("cat systemctl.log"), "reboot");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		SYSTEM_TEST(the_carousel_turns_raises_its_alarm_and_asks_before_shutting_down),
		SYSTEM_TEST(the_settings_menu_serves_touch),
		SYSTEM_TEST(the_settings_menu_serves_one_button),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
