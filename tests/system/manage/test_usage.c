/* What all of oledctl's commands have in common: the command line, the exit status, and an absent daemon. */
#include <signal.h>
#include <sys/wait.h>

#include "tests/system/manage/expect.h"

static void wrong_usage_exits_2_with_the_cure_and_needs_no_daemon(UNUSED void **state)
{
	static const char *const cases[][2] = {
		{ "oledctl", "name a command, as in 'oledctl text Hello'" },
		{ "oledctl stauts", "did you mean 'status'?" },
		{ "oledctl \"$(printf '\\033[2J')\"", "'oledctl --help' lists them" },
		{ "oledctl list --jsno", "did you mean '--json'?" },
		{ "oledctl wake --json", "wake has no option '--json'" },
		{ "oledctl clear -x", "put -- before an argument that starts with -" },
		{ "oledctl list --json=yes", "--json takes no value" },
		{ "oledctl list --panel", "--panel needs a value" },
		{ "oledctl list --wait soon", "--wait: 'soon'" },
		{ "oledctl list --wait never", "--wait must end" },
		{ "oledctl list all", "list takes no arguments" },
		{ "oledctl page", "use 'oledctl page next|previous|NAME'" },
		{ "oledctl page my page", "quote any that has spaces" },
		{ "oledctl clear ''", "cannot name a surface" },
		{ "oledctl power of", "did you mean 'off'?" },
		{ "oledctl brightness 101", "from 0% to 100%" },
		{ "oledctl events --count 0", "--count" },
		{ "oledctl screenshot a.jpg", "end the name with .png, .pgm or .ppm" },
		{ "oledctl wear --json -", "name a file" },
		{ "oledctl watch --style brail", "did you mean 'braille'?" },
		{ "oledctl simulate tap 1", "use 'oledctl simulate tap X Y'" },
		{ "oledctl simulate key entr", "did you mean 'KEY_ENTER'?" },
		{ "oledctl text --ttl 0 x", "--ttl" },
		{ "oledctl text --name root/ x", "cannot name a surface" },
		{ "oledctl text --color=rde x", "is not a colour" },
		{ "oledctl text --name a/b/c x", "no '/'" },
	};

	for (size_t i = 0; i < ARRAY_LENGTH(cases); i++)
		expect_failure(2, cases[i][0], cases[i][1]);
}

static void help_and_version_need_no_daemon_and_no_arguments(UNUSED void **state)
{
	assert_string_equal(must("oledctl --version"), "oledctl " OLEDD_VERSION);
	assert_contains(must("oledctl -h"), "\n  screenshot  Save what the panel shows\n");
	assert_contains(must("oledctl page --help | tee one"), "Examples:\n  oledctl page next");
	must("oledctl help page | cmp one");
	expect_failure(1, "oledctl --help > /dev/full", "cannot write to standard output");
}

static void options_go_anywhere_until_two_dashes(UNUSED void **state)
{
	start_two_panels();
	must("oledctl --panel back --name=--json text -- --help && oledctl text --name -x --panel=back -5");
	assert_string_equal(must("oledctl --json list --panel back | jq -c '[.surfaces[].name] | sort'"),
			    "[\"--json\",\"-x\"]");
	must("oledctl clear --panel back -- --json && oledctl --panel back -- clear -x");
	assert_string_equal(must("oledctl list --panel back"), "");
}

static void the_panel_is_the_options_then_the_variables_then_the_first(UNUSED void **state)
{
	start_two_panels();
	assert_contains(must("OLED_PANEL= oledctl list --json"), "\"front\"");
	assert_contains(must("OLED_PANEL=back oledctl list --json"), "\"back\"");
	assert_contains(must("OLED_PANEL=absent oledctl list --json --panel back"), "\"back\"");
	must("OLED_PANEL=a/b oledctl text --panel back x");
	expect_failure(1, "oledctl wake --panel bak", "did you mean 'back'?");
	expect_failure(1, "OLED_PANEL=side oledctl status", "front or back");
}

static void without_a_daemon_every_command_exits_3(UNUSED void **state)
{
	static const char *const commands[] = {
		"list", "clear",	 "page next", "brightness",	  "power on", "wake",
		"wear", "status --json", "events",    "screenshot a.png", "watch",    "simulate noise"
	};

	for (size_t i = 0; i < ARRAY_LENGTH(commands); i++) {
		setenv("COMMAND", commands[i], 1);
		expect_failure(3, "oledctl $COMMAND --wait 0", "start it with 'sudo systemctl start oledd'");
	}
	must("test ! -e a.png");
	expect_failure(3, "OLED_SOCKET=$PWD/$(printf %0120d 0) oledctl wake --wait 1h", "path is too long");
}

static void a_command_waits_for_a_late_daemon_but_not_for_ever_on_a_frozen_one(UNUSED void **state)
{
	const pid_t early = background("exec oledctl brightness --wait 1min 7");

	eventually("ls -l /proc/%d/fd | grep timerfd", early);
	start_two_panels();
	assert_int_equal(background_wait(early), 0);
	assert_string_equal(must("oledctl brightness"), "7%");

	kill(daemon_pid(), SIGSTOP);
	waitpid(daemon_pid(), NULL, WUNTRACED);
	expect_failure(3, "oledctl status --wait 0", "oledd does not answer");
}

static void an_offline_panel_exits_4_and_keeps_the_change(UNUSED void **state)
{
	start_two_panels();
	must("oledctl wake && oledctl simulate unplug");
	expect_failure(4, "oledctl brightness 20", "panel 'front' is offline: ");
	must("oledctl status --json | jq -e '.panels[0] | .state == \"offline\" and .errors > 0 and .problem'");
	must("oledctl wake --panel back && oledctl simulate plug");
	eventually("oledctl wake");
	assert_string_equal(must("oledctl brightness"), "20%");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		SYSTEM_TEST(wrong_usage_exits_2_with_the_cure_and_needs_no_daemon),
		SYSTEM_TEST(help_and_version_need_no_daemon_and_no_arguments),
		SYSTEM_TEST(options_go_anywhere_until_two_dashes),
		SYSTEM_TEST(the_panel_is_the_options_then_the_variables_then_the_first),
		SYSTEM_TEST(without_a_daemon_every_command_exits_3),
		SYSTEM_TEST(a_command_waits_for_a_late_daemon_but_not_for_ever_on_a_frozen_one),
		SYSTEM_TEST(an_offline_panel_exits_4_and_keeps_the_change),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
