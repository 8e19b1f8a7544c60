/* What a screen asks of the daemon: input, a place in the rotation, and attention. */
#include "tests/support/harness.h"

#define SHOWN "oledctl list --json | jq -r '.surfaces[] | select(.shown) | .name' | xargs"

static void await_shown(const char *names)
{
	eventually("test \"$(" SHOWN ")\" = '%s'", names);
}

static void its_widgets_print_and_pages_still_turn(UNUSED void **state)
{
	daemon_start_sim("wep012864u",
			 "[touch]\n[button ok]\nkey = KEY_ENTER\n[button next]\nkey = KEY_DOWN\naction = next-page\n");
	write_file("my.screen", "[toggle pump]\nlabel = Pump\nrun = echo noise; echo $OLED_VALUE >ran\n");
	must("oledctl text --name other Other");
	background("exec oledctl screen my.screen >out 2>errors");
	await_shown("my");
	must("oledctl simulate tap 100 10");
	eventually("grep -qx on ran");
	must("oledctl simulate key enter && oledctl simulate key enter");
	eventually("grep -qx off ran && grep -qx pump=off out");
	assert_string_equal(must("cat out"), "pump=on\npump=off");
	must("oledctl simulate key down");
	await_shown("other");
	must("oledctl simulate key down");
	await_shown("my");
	must("oledctl simulate swipe left");
	await_shown("other");
}

static void an_alert_brings_a_hidden_page_forward(UNUSED void **state)
{
	daemon_start_sim("wep012864u", "");
	write_file("heat", "20");
	write_file("my.screen",
		   "[source heat]\nfile = heat\nevery = 50ms\n[number]\nvalue = {heat}\nalert = {heat} > 30\n");
	background("exec oledctl screen my.screen");
	await_shown("my");
	must("oledctl text --name other Other");
	await_shown("other");
	write_file("heat", "35");
	await_shown("my");
}

static void a_screen_shows_only_while_its_condition_holds(UNUSED void **state)
{
	daemon_start_sim("wep012864u", "");
	write_file("door", "shut");
	write_file("my.screen",
		   "[source door]\nfile = door\nevery = 50ms\n[screen]\nwhen = {door} = open\nlayer = overlay\n"
		   "keep-awake = {door} = open\n[message]\ntext = Door open\n");
	must("oledctl text --name other Other");
	background("exec oledctl screen my.screen");
	eventually("oledctl list | grep -w my | grep -q overlay");
	assert_string_equal(must(SHOWN), "other");
	write_file("door", "open");
	await_shown("my");
	must("oledctl list --json | jq -e '.surfaces[] | select(.name == \"my\") | .keep_awake'");
	write_file("door", "shut");
	await_shown("other");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		SYSTEM_TEST(its_widgets_print_and_pages_still_turn),
		SYSTEM_TEST(an_alert_brings_a_hidden_page_forward),
		SYSTEM_TEST(a_screen_shows_only_while_its_condition_holds),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
