/* The screensaver and self-healing, on the emulated glass. */
#include <signal.h>
#include <time.h>

#include "tests/support/harness.h"

#define MODEL "ssd1306-128x64"
#define STATE "oledctl status --json | jq -r .panels[0].state"

static struct shot before, after;

static void await_state(const char *state)
{
	eventually("test $(" STATE ") = %s", state);
}

static int lit_now(void)
{
	shot_take(&after, "");
	return shot_lit(&after, 0, 0, after.width, after.height);
}

static void remember_glass(void)
{
	must("oledctl screenshot remembered.pgm");
}

static void await_remembered_glass(bool same)
{
	eventually("oledctl screenshot now.pgm && %s cmp -s now.pgm remembered.pgm", same ? "" : "!");
}

static void an_idle_panel_goes_dark_though_it_is_redrawn_and_wakes_on_request(UNUSED void **state)
{
	daemon_start_sim("weo012832g", "[screensaver]\ndim-after = 200ms\noff-after = 1500ms");
	remember_glass();
	background("while oledctl text $(date +%%N); do sleep 0.1; done");
	await_state("off");
	await_remembered_glass(true);
	must("oledctl text --layer overlay --name alarm --keep-awake Awake");
	assert_true(lit_now() > 0);
	assert_string_equal(must("sleep 2; " STATE), "on");
	must("oledctl clear alarm");
	await_state("off");
}

static void power_off_outlasts_news_but_not_a_request(UNUSED void **state)
{
	daemon_start_sim("eo12832g", "");
	must("oledctl text Hello && oledctl power off && oledctl text --name new Page && oledctl notify News");
	assert_int_equal(lit_now(), 0);
	must("oledctl text --name new --wake Page");
	assert_true(lit_now() > 0);
}

static void the_shift_moves_the_picture_whole(UNUSED void **state)
{
	daemon_start_sim(MODEL, "wire = spi\n[screensaver]\nshift-every = 1s");
	must("oledctl text Hi");
	const int lit = lit_now();

	remember_glass();
	await_remembered_glass(false);
	eventually("oledctl screenshot now.pgm && test $(tail -c 8192 now.pgm | tr -d '\\000' | wc -c) = %d", lit);
}

static void the_page_saver_shows_its_page_and_waking_restores_the_other(UNUSED void **state)
{
	daemon_start_sim(MODEL, "[pages]\ninterval = never\n[screensaver]\nsaver = page:rest\nsaver-after = 500ms");
	must("oledctl text --name rest --keep-awake Resting");
	remember_glass();
	must("oledctl text --name rest Resting && oledctl text --name work Working");
	await_state("saver");
	await_remembered_glass(true);
	must("oledctl text --name hold --layer overlay --transparent --keep-awake ''");
	assert_string_equal(must("oledctl list --json | jq -c '[.. | select(.shown?) | .name]'"),
			    "[\"work\",\"hold\"]");
}

static void night_follows_the_local_time_zone(UNUSED void **state)
{
	const int hour_in_utc = (int)(time(NULL) / 3600 % 24);

	for (int hours_east = 0; hours_east <= 12; hours_east += 12) {
		setenv("TZ", hours_east ? "EAST-12" : "UTC0", 1);
		daemon_start("[panel]\nbus = sim\n[screensaver]\nnight = %d:00-%d:00\n", (hour_in_utc + 22) % 24,
			     (hour_in_utc + 2) % 24);
		assert_string_equal(must(STATE), hours_east ? "on" : "off");
		assert_string_equal(must("oledctl wake && " STATE), "on");
		daemon_stop(SIGTERM);
	}
	unsetenv("TZ");
}

static void refresh_cures_noise_and_a_brown_out(UNUSED void **state)
{
	daemon_start_sim(MODEL, "wire = spi\nrefresh = 500ms\n[screensaver]\nenabled = no");
	must("oledctl text Hello");
	remember_glass();
	must("oledctl simulate noise");
	await_remembered_glass(true);
	must("oledctl simulate brown-out");
	await_remembered_glass(true);
}

static void a_power_cycle_cures_what_no_refresh_is_there_to(UNUSED void **state)
{
	daemon_start_sim("wep012832a", "refresh = never\n[screensaver]\nenabled = no");
	must("oledctl text Hello");
	shot_take(&before, "");
	must("oledctl simulate noise");
	shot_take(&after, "");
	assert_false(shot_equal(&before, &after));
	must("oledctl power cycle");
	shot_take(&after, "");
	assert_true(shot_equal(&before, &after));
}

static void an_unplugged_panel_returns_with_the_newest_picture_and_spares_the_other(UNUSED void **state)
{
	daemon_start("[panel a]\nbus = sim\n[panel b]\nbus = sim\n[screensaver]\nenabled = no\n");
	must("oledctl text Old && oledctl simulate unplug");
	assert_int_equal(shell("oledctl text Newer"), 4);
	assert_int_equal(shell("oledctl text Newest"), 4);
	assert_string_equal(must(STATE), "offline");
	must("oledctl text --panel b Newest && oledctl screenshot --panel b remembered.pgm && oledctl simulate plug");
	await_state("on");
	await_remembered_glass(true);
}

static void a_screenshot_never_catches_half_a_frame(UNUSED void **state)
{
	daemon_start_sim(MODEL, "wire = i2c\n[screensaver]\nenabled = no");
	must("convert -size 128x64 xc:black xc:white frames.pbm");
	background("exec oledctl play --loop frames.pbm");
	for (int seen = 0, shots = 0; seen != 3 || shots < 20; shots++) {
		const int lit = lit_now();

		assert_true(shots < 2000);
		assert_true(lit == 0 || lit == 128 * 64);
		seen |= lit ? 2 : 1;
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		SYSTEM_TEST(an_idle_panel_goes_dark_though_it_is_redrawn_and_wakes_on_request),
		SYSTEM_TEST(power_off_outlasts_news_but_not_a_request),
		SYSTEM_TEST(the_shift_moves_the_picture_whole),
		SYSTEM_TEST(the_page_saver_shows_its_page_and_waking_restores_the_other),
		SYSTEM_TEST(night_follows_the_local_time_zone),
		SYSTEM_TEST(refresh_cures_noise_and_a_brown_out),
		SYSTEM_TEST(a_power_cycle_cures_what_no_refresh_is_there_to),
		SYSTEM_TEST(a_screenshot_never_catches_half_a_frame),
		SYSTEM_TEST(an_unplugged_panel_returns_with_the_newest_picture_and_spares_the_other),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
