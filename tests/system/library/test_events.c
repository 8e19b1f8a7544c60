/* Every event, through the descriptor and oled_dispatch(). */
#include <errno.h>
#include <poll.h>

#include "protocol/limits.h"
#include "tests/system/library/client.h"

static bool is_readable(void)
{
	return poll(&(struct pollfd){ .fd = oled_get_fd(oled), .events = POLLIN }, 1, 0) > 0;
}

static struct oled_surface *start(const char *model, const char *more)
{
	daemon_start("[panel]\nbus = sim\nmodel = %s\n%s" STILL, model, more);
	client_start();
	await_event("connected");
	struct oled_surface *page = oled_surface_new(oled, "page");

	oled_surface_set_wants_touch(page, true);
	oled_surface_set_wants_keys(page, true);
	commit_box(page, 10);
	await_event("page presented on-glass");
	return page;
}

static void a_page_hears_when_it_is_covered_or_dark(UNUSED void **state)
{
	struct oled_surface *page = start("ssd1306-128x64", "");

	assert_true(oled_surface_is_shown(page) && count_events("page shown") == 1);
	assert_false(is_readable());

	must("oledctl text --name other Hello");
	await_event("page hidden");
	assert_false(oled_surface_is_shown(page));
	commit_box(page, 20);
	await_event("page presented hidden");
	must("oledctl clear other");
	await_event("page shown");
	assert_box(20);

	must("oledctl power off");
	await_event("page hidden");
	must("oledctl wake");
	await_event("page shown");
}

static void every_commit_has_one_outcome_and_the_newest_wins(UNUSED void **state)
{
	struct oled_surface *page = start("ssd1306-128x64", "wire = i2c\n");

	for (int x = 0; x < 100; x++) {
		cairo_paint(oled_surface_begin(page));
		assert_int_equal(oled_surface_commit(page), 0);
		commit_box(page, x);
	}
	assert_int_equal(oled_sync(oled), 0);
	assert_box(99);
	while (is_readable())
		client_dispatch();
	assert_int_equal(count_events("page presented"), 201);
	assert_true(count_events("page presented superseded") > 0);
}

static void an_offline_panel_keeps_the_picture_for_its_return(UNUSED void **state)
{
	struct oled_surface *page = start("ssd1306-128x64", "wire = i2c\n");

	must("oledctl simulate unplug");
	commit_box(page, 20);
	await_event("page presented offline");
	assert_int_equal(oled_sync(oled), -EIO);
	assert_contains(oled_get_error(oled), "panel 'main' is offline: ");
	eventually("oledctl simulate plug && oledctl wake");
	assert_int_equal(oled_sync(oled), 0);
	assert_box(20);
}

static void a_replaced_or_cleared_surface_is_gone_for_good(UNUSED void **state)
{
	struct oled_surface *page = start("ssd1306-128x64", ""), *other = show_box("other", 20);

	must("oledctl text --name page Mine && oledctl clear other");
	await_event("page removed replaced");
	await_event("other removed cleared");
	assert_int_equal(oled_surface_commit(page), -EIDRM);
	assert_contains(oled_get_error(oled), "was replaced");
	assert_int_equal(oled_surface_commit(other), -EIDRM);
	assert_contains(oled_get_error(oled), "was cleared");
	oled_surface_free(page);
	must("oledctl list | grep /page");
}

static void an_expired_or_dismissed_surface_returns_with_the_next_commit(UNUSED void **state)
{
	struct oled_surface *page = start("ssd1306-128x64", ""), *note = oled_surface_new(oled, "note");

	oled_surface_set_ttl(page, 20);
	commit_box(page, 10);
	await_event("page removed expired");
	oled_surface_set_layer(note, OLED_LAYER_NOTIFICATION);
	commit_box(note, 30);
	must("oledctl simulate key KEY_ENTER");
	await_event("note removed dismissed");
	assert_box(-1);

	commit_box(note, 40);
	await_event("note shown");
	oled_surface_free(note);
	oled_surface_set_ttl(page, 0);
	commit_box(page, 20);
	assert_int_equal(oled_sync(oled), 0);
	assert_box(20);
}

static void a_turned_panel_asks_for_a_new_picture(UNUSED void **state)
{
	struct oled_surface *page = start("ssd1306-128x64", "");

	daemon_reload("[panel]\nbus = sim\nrotate = 90\n" STILL);
	await_event("page panel-changed");
	assert_true(oled_surface_get_width(page) == 64 && oled_surface_get_height(page) == 128);
	commit_box(page, 50);
	assert_int_equal(oled_sync(oled), 0);
	assert_box(50);
}

static void touches_gestures_and_keys_arrive_in_the_surfaces_own_pixels(UNUSED void **state)
{
	struct oled_surface *page = start("wep012864u", "wire = i2c\n[touch]\n");

	oled_surface_set_position(page, 4, 2);
	commit_box(page, 10);
	eventually("oledctl status | grep 'Touch *online'");
	must("oledctl simulate tap 24 12");
	await_event("page down 20,10 #0");
	await_event("page tap 20,10 #0");
	await_event("page up 20,10 #0");
	must("oledctl simulate long-press 34 22 && oledctl simulate swipe up && oledctl simulate key KEY_ENTER");
	await_event("page long-press 30,20 #0");
	await_event("page swipe up");
	await_event("page press 28");
	await_event("page release 28");

	must("oledctl simulate touch 14 12");
	await_event("page down 10,10 #0");
	must("oledctl simulate touch 64 12");
	await_event("page move 60,10 #0");
	must("oledctl simulate unplug");
	await_event("page cancel 60,10 #0");
}

static void animate(const struct oled_event *event, void *data)
{
	struct oled_surface *surface = oled_event_get_surface(event);
	int *x = data;

	assert_int_equal(oled_dispatch(oled), -EBUSY);
	if (oled_event_get_type(event) != OLED_EVENT_PRESENTED)
		return;
	assert_ptr_equal(oled_surface_get_user_data(surface), x);
	assert_int_equal(oled_event_get_outcome(event), OLED_OUTCOME_ON_GLASS);
	commit_box(surface, ++*x);
	if (*x == 20)
		oled_surface_free(surface);
}

static void the_handler_may_commit_and_free_but_not_dispatch(UNUSED void **state)
{
	struct oled_surface *page = start("ssd1306-128x64", "");
	int x = 0;

	oled_surface_set_stay(page, true);
	oled_surface_set_user_data(page, &x);
	oled_set_event_handler(oled, animate, &x);
	commit_box(page, x);
	assert_int_equal(oled_sync(oled), 0);
	assert_int_equal(x, 0);
	while (x < 20)
		client_dispatch();
	assert_int_equal(oled_sync(oled), 0);
	assert_int_equal(oled_dispatch(oled), 0);
	assert_box(20);
}

static void a_program_that_is_far_behind_loses_outcomes_before_keys(UNUSED void **state)
{
	struct oled_surface *page = start("ssd1306-128x64", "");

	must("oledctl simulate key KEY_ENTER");
	oled_surface_set_size(page, 1, 1);
	oled_surface_begin(page);
	for (int i = 0; i < LIMIT_QUEUED_EVENTS + 10; i++)
		assert_int_equal(oled_surface_commit(page), 0);
	assert_int_equal(oled_dispatch(oled), LIMIT_QUEUED_EVENTS);
	await_event("page press 28");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		LIBRARY_TEST(a_page_hears_when_it_is_covered_or_dark),
		LIBRARY_TEST(every_commit_has_one_outcome_and_the_newest_wins),
		LIBRARY_TEST(an_offline_panel_keeps_the_picture_for_its_return),
		LIBRARY_TEST(a_replaced_or_cleared_surface_is_gone_for_good),
		LIBRARY_TEST(an_expired_or_dismissed_surface_returns_with_the_next_commit),
		LIBRARY_TEST(a_turned_panel_asks_for_a_new_picture),
		LIBRARY_TEST(touches_gestures_and_keys_arrive_in_the_surfaces_own_pixels),
		LIBRARY_TEST(the_handler_may_commit_and_free_but_not_dispatch),
		LIBRARY_TEST(a_program_that_is_far_behind_loses_outcomes_before_keys),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
