/* A daemon that is late, restarted, killed or frozen. */
#include <errno.h>
#include <signal.h>
#include <sys/wait.h>

#include "tests/system/library/client.h"

static void start(void)
{
	daemon_start_sim("ssd1306-128x64", STILL);
	client_start();
}

static void freeze(void)
{
	assert_int_equal(kill(daemon_pid(), SIGSTOP), 0);
	assert_int_equal(waitpid(daemon_pid(), NULL, WUNTRACED), daemon_pid());
}

static void surfaces_come_back_after_a_restart_and_after_a_kill(UNUSED void **state)
{
	start();
	struct oled_surface *page = show_box("page", 10);
	const int fd = oled_get_fd(oled);

	/* A picture that is only half drawn must not be the one that comes back. */
	cairo_paint(oled_surface_begin(page));
	for (const int *signal = (const int[]){ SIGTERM, SIGKILL, 0 }; *signal; signal++) {
		daemon_stop(*signal);
		await_event("page hidden");
		await_event("disconnected");
		assert_false(oled_is_connected(oled));
		daemon_restart();
		await_event("connected");
		await_event("page shown");
		assert_int_equal(oled_sync(oled), 0);
		assert_box(10);
	}
	oled_dispatch(oled);
	assert_int_equal(count_events("page presented"), 1);
	assert_int_equal(oled_get_fd(oled), fd);
}

static void a_program_that_never_dispatches_reconnects_at_its_next_commit(UNUSED void **state)
{
	start();
	oled_set_event_handler(oled, NULL, NULL);
	struct oled_surface *page = show_box("page", 10);

	daemon_stop(SIGKILL);
	commit_box(page, 20);
	assert_int_equal(oled_sync(oled), -ENOTCONN);
	assert_contains(oled_get_error(oled), "oledd is not running on");
	assert_int_equal(oled_panel_wake(oled_get_panel(oled, 0)), -ENOTCONN);
	daemon_restart();
	commit_box(page, 30);
	eventually("oledctl list | grep /page && oledctl wake");
	assert_box(30);
}

static void what_expired_or_was_cleared_stays_away_and_the_rest_keeps_its_time(UNUSED void **state)
{
	start();
	struct oled_surface *brief = oled_surface_new(oled, "brief"), *lasting = oled_surface_new(oled, "lasting");

	show_box("cleared", 10);
	must("oledctl clear cleared");
	oled_surface_set_ttl(lasting, 3600 * 1000);
	commit_box(lasting, 20);
	daemon_stop(SIGKILL);
	oled_surface_set_ttl(brief, 1);
	commit_box(brief, 30);
	daemon_restart();
	await_event("brief removed expired");
	assert_int_equal(oled_sync(oled), 0);
	must("oledctl list --json | jq -e '.surfaces | length == 1 and (.[0].expires_in | . > 3500 and . < 3600)'");
	assert_box(20);
}

static void a_program_can_start_before_the_daemon(UNUSED void **state)
{
	client_start();
	struct oled_surface *page = oled_surface_new(oled, "page");

	assert_int_equal(oled_wait_connected(oled, 30), -ENOENT);
	assert_true(oled_surface_get_height(page) == 64 && !oled_surface_get_panel(page));
	commit_box(page, 10);
	commit_box(page, 20);
	await_event("page presented offline");

	daemon_start_sim("eo12832g", STILL);
	await_event("connected");
	await_event("page panel-changed");
	await_event("page shown");
	assert_int_equal(oled_surface_get_height(page), 32);
	assert_int_equal(oled_sync(oled), 0);
	assert_box(20);
	oled_dispatch(oled);
	assert_int_equal(count_events("page presented"), 2);
}

static void a_surface_for_a_panel_that_never_comes_is_told_so(UNUSED void **state)
{
	client_start();
	struct oled_surface *page = oled_surface_new(oled, "page");

	oled_surface_set_panel(page, "side");
	commit_box(page, 10);
	daemon_start_sim("eo12832g", STILL);
	await_event("page removed panel-gone");
	assert_int_equal(oled_sync(oled), -ENODEV);
	assert_contains(oled_get_error(oled), "'side'");
}

/* Were each commit to wait for its answer, this would outlast the runner's patience. */
static void a_frozen_daemon_is_waited_for_once_and_gets_the_newest_picture(UNUSED void **state)
{
	start();
	struct oled_surface *page = show_box("page", 10), *other = oled_surface_new(oled, "other");

	freeze();
	oled_surface_set_layer(other, OLED_LAYER_BACKGROUND);
	commit_box(other, 0);
	for (int i = 0; i < 1000; i++)
		commit_box(page, i % 100);
	oled_surface_free(other);
	assert_true(oled_dispatch(oled) >= 0);
	assert_int_equal(oled_sync(oled), -ETIMEDOUT);
	assert_contains(oled_get_error(oled), "oledd has stopped answering");

	kill(daemon_pid(), SIGCONT);
	while (count_events("page presented") < 1001)
		client_dispatch();
	assert_int_equal(oled_sync(oled), 0);
	assert_box(99);
	assert_int_equal(count_events("disconnected"), 0);
	assert_null(strstr(must("oledctl list"), "other"));
}

static void a_program_that_starts_on_a_frozen_daemon_carries_on(UNUSED void **state)
{
	daemon_start_sim("ssd1306-128x64", STILL);
	freeze();
	oled = oled_connect_async(NULL);
	struct oled_surface *page = oled_surface_new(oled, "page");

	for (int i = 0; i < 1000; i++)
		commit_box(page, i % 100);
	assert_int_equal(oled_wait_connected(oled, 0), -ETIMEDOUT);
	assert_contains(oled_get_error(oled), "oledd does not answer on");
	kill(daemon_pid(), SIGCONT);
	assert_int_equal(oled_sync(oled), 0);
	assert_box(99);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		LIBRARY_TEST(surfaces_come_back_after_a_restart_and_after_a_kill),
		LIBRARY_TEST(a_program_that_never_dispatches_reconnects_at_its_next_commit),
		LIBRARY_TEST(what_expired_or_was_cleared_stays_away_and_the_rest_keeps_its_time),
		LIBRARY_TEST(a_program_can_start_before_the_daemon),
		LIBRARY_TEST(a_surface_for_a_panel_that_never_comes_is_told_so),
		LIBRARY_TEST(a_frozen_daemon_is_waited_for_once_and_gets_the_newest_picture),
		LIBRARY_TEST(a_program_that_starts_on_a_frozen_daemon_carries_on),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
