/* Starting, reloading, stopping and crashing. */
#include <signal.h>

#include "tests/support/harness.h"

#define MODEL "ssd1306-128x64"

static struct shot before, after;

static void reload(const char *config, const char *until_logged)
{
	must(": > oledd.log");
	daemon_reload(config);
	eventually("grep -q '%s' oledd.log", until_logged);
}

static void the_shipped_configuration_is_valid_and_drives_no_hardware(UNUSED void **state)
{
	assert_contains(must("oledd --check --config \"$SOURCE_ROOT/conf/oledd.conf\""), "simulated");
}

static void a_wrong_configuration_exits_1_before_anything_is_opened(UNUSED void **state)
{
	write_file("bad.conf", "[panel]\nbus = sim\nrotate = 45\n");
	assert_int_equal(shell("oledd --config bad.conf"), 1);
	assert_string_equal(shell_errors(), "bad.conf:3: rotate: '45' is not known; use 0, 90, 180 or 270");
	must("test ! -e socket");
	assert_int_equal(shell("oledd --check --config absent.conf"), 1);
	assert_contains(shell_errors(), "absent.conf: cannot read it");
	assert_int_equal(shell("oledd bad.conf"), 2);
}

static void a_second_daemon_leaves_the_first_alone(UNUSED void **state)
{
	daemon_start_sim(MODEL, "");
	assert_int_equal(shell("oledd --config oledd.conf"), 1);
	assert_contains(shell_errors(), "another oledd is using");
	assert_string_equal(must("oledctl wake && stat -c %%a socket"), "660");
	assert_int_equal(daemon_stop(SIGINT), 0);
	must("test ! -e socket && echo precious > socket");
	assert_int_equal(shell("oledd --config oledd.conf"), 1);
	assert_string_equal(must("cat socket"), "precious");
}

static void a_reload_keeps_clients_and_a_bad_one_changes_nothing(UNUSED void **state)
{
	daemon_start_sim(MODEL, "");
	const pid_t scroller =
		background("exec oledctl text --scroll --name live 'a line far too long to fit on this panel'");

	eventually("oledctl list | grep -q live");
	reload("[panel]\nbus = sim\nrotate = sideways\n", "old configuration stays");
	assert_string_equal(must("oledctl status --json | jq -c '.panels[0] | [.width, .state]'"), "[128,\"on\"]");

	reload("[panel]\nbus = sim\nrotate = 90\n[panel extra]\nbus = sim\n", "is reloaded");
	assert_string_equal(must("oledctl status --json | jq -c '[.panels[].width]'"), "[64,128]");
	eventually("oledctl list --json | jq -e '.. | select(.name? == \"live\") | .width == 64'");
	must("oledctl text --panel extra Hello");

	reload("[panel]\nbus = sim\nrotate = 90\n", "is reloaded");
	assert_int_equal(shell("oledctl text --panel extra Hello"), 1);
	assert_contains(shell_errors(), "no panel 'extra'");
	must("oledctl clear live");
	assert_int_equal(background_wait(scroller), 0);
}

static void a_reload_that_changes_no_hardware_sends_nothing(UNUSED void **state)
{
	daemon_start_sim(MODEL, "refresh = never");
	must("oledctl text Hello && oledctl status --json > before");
	reload("[panel]\nbus = sim\nmodel = " MODEL "\nrefresh = never\n[pages]\ninterval = 1s\n", "is reloaded");
	must("oledctl wake && oledctl status --json | cmp before");
}

static void staying_surfaces_survive_a_restart_and_a_crash(UNUSED void **state)
{
	daemon_start_sim(MODEL, "");
	must("oledctl text --name a One && oledctl text --name b --ttl 1h Two && oledctl page a --hold");
	must("oledctl text --name corner --layer overlay --size 20x10 --transparent ok");
	shot_take(&before, "");
	for (const int *signal = (const int[]){ SIGTERM, SIGKILL, 0 }; *signal; signal++) {
		daemon_stop(*signal);
		daemon_restart();
		must("oledctl wake");
		shot_take(&after, "");
		assert_true(shot_equal(&before, &after) && shot_lit(&after, 0, 0, 128, 64) > 0);
		assert_contains(must("oledctl list | grep /b"), "59");
	}
	must("oledctl clear");
	eventually("test ! -e socket.main.surfaces");
}

static void the_page_of_a_running_client_is_in_front_again_after_a_restart(UNUSED void **state)
{
	const char *const shown = "oledctl list --json | jq -r '[.surfaces[] | select(.shown).name] | join(\" \")'";

	daemon_start_sim(MODEL, "[pages]\ninterval = 1s");
	must("oledctl text --name a Staying");
	background("exec oledctl screen --name b clock");
	background("exec oledctl screen --name c clock");
	for (const int *signal = (const int[]){ SIGTERM, SIGKILL, 0 }; *signal; signal++) {
		const char *const page = *signal == SIGTERM ? "c" : "b";

		eventually("test $(oledctl list --json | jq '.surfaces | length') = 3");
		must("oledctl page %s --hold", page);
		if (*signal == SIGKILL)
			eventually("test $(od -An -c -j32 -N1 socket.main.scene) = %s", page);
		daemon_stop(*signal);
		daemon_restart();
		eventually("test $(oledctl list --json | jq '.surfaces | length') = 3");
		assert_string_equal(must("%s", shown), page);
		assert_string_equal(must("sleep 1.2; %s", shown), page);
	}
}

static void saved_surfaces_are_set_aside_after_two_quick_crashes(UNUSED void **state)
{
	daemon_start_sim(MODEL, "");
	must("oledctl text --name suspect Hello");
	eventually("test -e socket.main.surfaces");
	/* Whether the first run was quick depends on the machine; these two are. */
	daemon_stop(SIGTERM);
	for (int crash = 0; crash < 2; crash++) {
		daemon_restart();
		assert_contains(must("oledctl list"), "suspect");
		daemon_stop(SIGKILL);
	}
	daemon_restart();
	assert_null(strstr(must("oledctl list"), "suspect"));
	must("test -e socket.main.surfaces.set-aside && grep -q 'crashed twice' oledd.log");
}

static const char *brightness(void)
{
	return must("oledctl status --json | jq .panels[0].brightness");
}

static void a_chosen_brightness_lasts_until_the_configured_one_is_edited(UNUSED void **state)
{
	daemon_start_sim(MODEL, "brightness = 60%");
	must("oledctl brightness 15");
	daemon_stop(SIGTERM);
	daemon_restart();
	assert_string_equal(brightness(), "15");
	daemon_stop(SIGTERM);
	daemon_start_sim(MODEL, "brightness = 70%");
	assert_string_equal(brightness(), "70");
	must("oledctl brightness 20");
	reload("[panel]\nbus = sim\nbrightness = 60%\n", "is reloaded");
	assert_string_equal(brightness(), "60");
	daemon_stop(SIGTERM);
	daemon_restart();
	assert_string_equal(brightness(), "60");
}

static void ten_changes_of_brightness_are_saved_at_once_and_more_at_exit(UNUSED void **state)
{
	const char *const saved = "test $(od -An -tu2 -j18 -N2 state/main.sim.brightness) = 100";

	daemon_start_sim(MODEL, "");
	must("for level in $(seq 10); do oledctl brightness $level; done");
	eventually("%s", saved);
	must("for level in $(seq 11 15); do oledctl brightness $level; done; %s", saved);
	daemon_stop(SIGTERM);
	daemon_restart();
	assert_string_equal(brightness(), "15");
}

static void a_damaged_wear_file_is_set_aside_with_a_warning(UNUSED void **state)
{
	daemon_start_sim(MODEL, "");
	daemon_stop(SIGTERM);
	must("printf x | dd of=state/main.sim.128x64.wear bs=1 seek=999 conv=notrunc && cp state/main.sim.128x64.wear "
	     "damaged");
	daemon_restart();
	must("oledctl text Hello && cmp damaged state/main.sim.128x64.wear.set-aside");
	must("grep -q 'warning: .*set aside.*checksum' oledd.log");
}

static void wear_outlasts_a_spell_with_another_model(UNUSED void **state)
{
	daemon_start_sim("ssd1306-128x64", "");
	assert_int_equal(daemon_stop(SIGTERM), 0);
	must("cp state/main.sim.128x64.wear old");
	daemon_start_sim("ssd1306-128x32", "");
	assert_int_equal(daemon_stop(SIGTERM), 0);
	must("cmp old state/main.sim.128x64.wear && test -s state/main.sim.128x32.wear && ! grep aside oledd.log");
}

static void a_useless_state_directory_does_not_stop_the_display(UNUSED void **state)
{
	static const char *const directories[] = { "/proc/absent/oledd", "/proc", "/dev/null", "" };

	for (size_t i = 0; i < ARRAY_LENGTH(directories); i++) {
		setenv("STATE_DIRECTORY", directories[i], 1);
		must(": > oledd.log");
		daemon_start_sim(MODEL, "");
		must("oledctl brightness 30 && oledctl text Hello");
		assert_string_equal(brightness(), "30");
		assert_int_equal(daemon_stop(SIGTERM), 0);
		must("grep -Eq 'cannot save|not saved' oledd.log");
	}
}

static void a_full_disk_keeps_the_last_wear_file(UNUSED void **state)
{
	daemon_start_sim(MODEL, "");
	daemon_stop(SIGTERM);
	must("cp state/main.sim.128x64.wear old");
	const pid_t limited = background("ulimit -f 8 && exec oledd --config oledd.conf");

	must("oledctl text --wait 30s Hello");
	kill(limited, SIGTERM);
	assert_int_equal(background_wait(limited), 0);
	must("cmp old state/main.sim.128x64.wear && grep -q 'cannot save' background.log && ! ls state/*.new");
}

static void a_failed_save_is_tried_again_with_one_warning(UNUSED void **state)
{
	daemon_start_sim(MODEL, "");
	must("mkdir state/main.sim.brightness.new && oledctl brightness 20 && oledctl brightness 15");
	eventually("grep -q 'cannot save' oledd.log");
	must("oledctl text Hello && oledctl brightness 16 && oledctl brightness 15 && rmdir state/*.new");
	eventually("test $(od -An -tu2 -j18 -N2 state/main.sim.brightness) = 150");
	assert_string_equal(must("grep -c 'cannot save' oledd.log"), "1");
}

static void an_alarm_stays_on_top_and_a_dark_panel_dark(UNUSED void **state)
{
	const char *const order = "oledctl list --json | jq -r '[.surfaces[].name] | join(\" \")'";

	daemon_start_sim(MODEL, "");
	background("exec oledctl menu --name menu Reboot");
	eventually("oledctl list | grep -q /menu");
	must("oledctl text --layer overlay --name alarm ALARM && oledctl power off");
	eventually("test $(od -An -tu1 -j117 -N1 socket.main.scene) = 1 && grep -q alarm socket.main.surfaces");
	for (const int *signal = (const int[]){ SIGKILL, SIGTERM, 0 }; *signal; signal++) {
		daemon_stop(*signal);
		daemon_restart();
		eventually("oledctl list | grep -q /menu");
		assert_string_equal(must("%s", order), "menu alarm");
		assert_string_equal(must("oledctl status --json | jq -r .panels[0].state"), "off");
	}
}

static void a_newer_command_stands_against_a_client_that_comes_back_late(UNUSED void **state)
{
	daemon_start_sim(MODEL, "[screensaver]\nenabled = no");
	const pid_t old = background("exec oledctl text --scroll 'a line far too long to fit on this panel'");

	eventually("oledctl list | grep -q /main");
	kill(old, SIGSTOP);
	daemon_stop(SIGTERM);
	daemon_restart();
	must("oledctl text NEWER && oledctl screenshot newer.pgm");
	kill(old, SIGCONT);
	assert_int_equal(background_wait(old), 0);
	assert_glass("newer.pgm");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		SYSTEM_TEST(the_shipped_configuration_is_valid_and_drives_no_hardware),
		SYSTEM_TEST(a_wrong_configuration_exits_1_before_anything_is_opened),
		SYSTEM_TEST(a_second_daemon_leaves_the_first_alone),
		SYSTEM_TEST(a_reload_keeps_clients_and_a_bad_one_changes_nothing),
		SYSTEM_TEST(a_reload_that_changes_no_hardware_sends_nothing),
		SYSTEM_TEST(staying_surfaces_survive_a_restart_and_a_crash),
		SYSTEM_TEST(the_page_of_a_running_client_is_in_front_again_after_a_restart),
		SYSTEM_TEST(saved_surfaces_are_set_aside_after_two_quick_crashes),
		SYSTEM_TEST(a_chosen_brightness_lasts_until_the_configured_one_is_edited),
		SYSTEM_TEST(ten_changes_of_brightness_are_saved_at_once_and_more_at_exit),
		SYSTEM_TEST(a_damaged_wear_file_is_set_aside_with_a_warning),
		SYSTEM_TEST(wear_outlasts_a_spell_with_another_model),
		SYSTEM_TEST(a_useless_state_directory_does_not_stop_the_display),
		SYSTEM_TEST(a_full_disk_keeps_the_last_wear_file),
		SYSTEM_TEST(a_failed_save_is_tried_again_with_one_warning),
		SYSTEM_TEST(an_alarm_stays_on_top_and_a_dark_panel_dark),
		SYSTEM_TEST(a_newer_command_stands_against_a_client_that_comes_back_late),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
