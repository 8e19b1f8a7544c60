/* The thread, its mailbox and its reports, in real time. */
#include <errno.h>
#include <poll.h>

#include "common/log.h"
#include "common/pixel.h"
#include "tests/unit/panel/rig.h"

#define PATIENCE (60 * SECOND)

struct bench {
	struct rig *rig;
	struct panel *panel;
	struct panel_report report;
};

static struct bench start(const char *section)
{
	struct bench bench = { .rig = rig_configure("%s", section) };

	bench.rig->sim_settings.virtual_time = false;
	rig_build_module(bench.rig);
	assert_int_equal(panel_start(&bench.rig->settings, bench.rig->host, (struct panel_hooks){ 0 }, &bench.panel),
			 0);
	return bench;
}

static void submit(struct bench *bench)
{
	bench->rig->target.ticket++;
	panel_submit(bench->panel, &bench->rig->target);
}

static bool is_done(struct bench *bench)
{
	return bench->report.done_ticket == bench->rig->target.ticket;
}

static bool is_offline(struct bench *bench)
{
	return bench->report.offline;
}

static bool has_stopped(struct bench *bench)
{
	return panel_has_stopped(bench->panel);
}

/* As the event loop does: it looks only when the descriptor or stuck_at tells it to. */
static void await(struct bench *bench, bool (*condition)(struct bench *))
{
	uint64_t limit = clock_now() + PATIENCE;

	for (;;) {
		panel_get_report(bench->panel, &bench->report);
		if (condition(bench))
			return;
		poll(&(struct pollfd){ panel_get_fd(bench->panel), POLLIN, 0 }, 1,
		     clock_poll_timeout(MIN(limit, bench->report.stuck_at)));
		assert_true(clock_now() < limit);
	}
}

static void await_counter(struct bench *bench, bool hanging)
{
	uint64_t limit = clock_now() + PATIENCE;

	while (hanging ? rig_counters(bench->rig).hanging == 0 : rig_counters(bench->rig).open_handles != 0) {
		assert_true(clock_now() < limit);
		poll(NULL, 0, 2);
	}
}

static void finish(struct bench *bench)
{
	panel_stop(bench->panel, false);
	await(bench, has_stopped);
	assert_int_equal(panel_finish(bench->panel), 0);
	rig_finish(bench->rig);
}

static void nothing_is_touched_before_the_first_target(void **state UNUSED)
{
	struct bench bench = start("");

	panel_stop(bench.panel, false);
	assert_int_equal(panel_finish(bench.panel), 0);
	assert_int_equal(rig_counters(bench.rig).calls, 0);
	rig_finish(bench.rig);
}

static bool has_news(const struct bench *bench, int patience_ms)
{
	return poll(&(struct pollfd){ panel_get_fd(bench->panel), POLLIN, 0 }, 1, patience_ms) > 0;
}

static void an_unwatched_target_is_news_only_if_it_fails_or_is_asked_after(void **state UNUSED)
{
	static uint32_t screenshot[128 * 64];
	struct bench bench = start("");
	uint64_t seed = 1, limit = clock_now() + PATIENCE;

	bench.rig->target.unwatched = true;
	rig_draw_noise(bench.rig, &seed);
	submit(&bench);
	while (memcmp(screenshot, bench.rig->pixels, sizeof(screenshot)) != 0) {
		assert_false(has_news(&bench, 2) || clock_now() > limit);
		panel_read_glass(bench.panel, screenshot);
	}
	assert_false(has_news(&bench, 20));

	sim_set_hanging(bench.rig->sim, true);
	rig_draw_noise(bench.rig, &seed);
	submit(&bench);
	panel_get_report(bench.panel, &bench.report);
	sim_set_hanging(bench.rig->sim, false);
	assert_true(has_news(&bench, PATIENCE / MILLISECOND));
	await(&bench, is_done);

	sim_set_plugged(bench.rig->sim, false);
	rig_draw_noise(bench.rig, &seed);
	submit(&bench);
	while (!is_offline(&bench)) {
		assert_true(has_news(&bench, PATIENCE / MILLISECOND));
		panel_get_report(bench.panel, &bench.report);
	}
	sim_set_plugged(bench.rig->sim, true);
	await(&bench, is_done);
	finish(&bench);
}

static void the_newest_target_wins_and_keeps_what_it_leaves_out(void **state UNUSED)
{
	static uint32_t screenshot[128 * 64];
	struct bench bench = start("");
	uint64_t seed = 1;

	submit(&bench);
	await(&bench, is_done);
	sim_set_hanging(bench.rig->sim, true);
	for (int i = 0; i < 20; i++) {
		rig_draw_noise(bench.rig, &seed);
		bench.rig->target.cycle = i == 5;
		submit(&bench);
		await_counter(&bench, true);
	}
	bench.rig->target.pixels = NULL;
	submit(&bench);
	panel_get_report(bench.panel, &bench.report);
	assert_false(is_done(&bench));

	sim_set_hanging(bench.rig->sim, false);
	await(&bench, is_done);
	rig_assert_glass(bench.rig);
	assert_int_equal(bench.report.frames, 2);
	assert_int_equal(rig_counters(bench.rig).resets, 2);
	panel_read_glass(bench.panel, screenshot);
	assert_memory_equal(screenshot, bench.rig->pixels, sizeof(screenshot));

	bench.rig->target.lit = false;
	submit(&bench);
	await(&bench, is_done);
	panel_read_glass(bench.panel, screenshot);
	for (size_t i = 0; i < ARRAY_LENGTH(screenshot); i++)
		assert_int_equal(screenshot[i] & PIXEL_RGB, 0);
	finish(&bench);
}

static void an_absent_panel_is_reported_and_comes_by_itself(void **state UNUSED)
{
	struct bench bench = start("model = auto\nsim-model = sh1106-128x64");
	uint64_t seed = 2;

	sim_set_plugged(bench.rig->sim, false);
	submit(&bench);
	await(&bench, is_offline);
	assert_contains(bench.report.problem.message, "0x3c");
	rig_draw_noise(bench.rig, &seed);
	submit(&bench);
	sim_set_plugged(bench.rig->sim, true);
	await(&bench, is_done);
	assert_false(bench.report.offline);
	assert_string_equal(bench.report.model, "sh1106-128x64");
	rig_assert_glass(bench.rig);
	finish(&bench);
}

static void a_hung_transfer_makes_the_panel_offline_and_is_abandoned(void **state UNUSED)
{
	struct bench recovering = start(""), abandoned = start(""), frozen = start("");

	sim_set_hanging(recovering.rig->sim, true);
	sim_set_hanging(abandoned.rig->sim, true);
	sim_set_hanging(frozen.rig->sim, true);
	submit(&frozen);
	await_counter(&frozen, true);

	const uint64_t began = clock_now();

	submit(&recovering);
	submit(&abandoned);
	await_counter(&abandoned, true);
	await(&recovering, is_offline);
	assert_true(clock_now() - began >= PANEL_STUCK_AFTER);
	assert_contains(recovering.report.problem.message, "hung");
	assert_int_equal(recovering.report.errors, 1);
	sim_set_hanging(recovering.rig->sim, false);
	await(&recovering, is_done);
	assert_false(recovering.report.offline);
	finish(&recovering);

	/* Neither side of this one has run for as long, as in a process that was stopped. */
	panel_get_report(frozen.panel, &frozen.report);
	assert_false(frozen.report.offline);
	sim_set_hanging(frozen.rig->sim, false);
	await(&frozen, is_done);
	finish(&frozen);

	panel_stop(abandoned.panel, false);
	assert_int_equal(panel_finish(abandoned.panel), -ETIMEDOUT);
	/* If it ever comes back, it still powers down. */
	sim_set_hanging(abandoned.rig->sim, false);
	await_counter(&abandoned, false);
	rig_finish(abandoned.rig);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(a_hung_transfer_makes_the_panel_offline_and_is_abandoned),
		cmocka_unit_test(nothing_is_touched_before_the_first_target),
		cmocka_unit_test(an_unwatched_target_is_news_only_if_it_fails_or_is_asked_after),
		cmocka_unit_test(the_newest_target_wins_and_keeps_what_it_leaves_out),
		cmocka_unit_test(an_absent_panel_is_reported_and_comes_by_itself),
	};

	log_set_level(LOG_LEVEL_ERROR);
	return cmocka_run_group_tests(tests, NULL, NULL);
}
