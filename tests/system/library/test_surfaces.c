/* Surfaces and panels, on a daemon that stays. */
#include <errno.h>
#include <math.h>

#include "protocol/limits.h"
#include "tests/system/library/client.h"

#define TWO_PANELS "[panel front]\nbus = sim\nmodel = wep012864u\n[touch]\n[panel back]\nbus = sim\nmodel = eo12832g\n"

static struct shot shot;

static void start(void)
{
	daemon_start_sim("ssd1306-128x64", STILL);
	client_start();
}

static void a_picture_goes_with_its_surface_unless_it_is_to_stay(UNUSED void **state)
{
	start();
	struct oled_surface *page = show_box("page", 10);

	assert_box(10);
	oled_surface_free(page);
	assert_int_equal(oled_sync(oled), 0);
	assert_box(-1);

	page = oled_surface_new(oled, "stays");
	oled_surface_set_stay(page, true);
	commit_box(page, 20);
	show_box("goes", 30);
	oled_disconnect(oled);
	oled = NULL;
	eventually("oledctl list | grep '/stays .*shown' && oledctl wake");
	assert_box(20);
}

static void nothing_shows_before_the_commit_and_each_picture_starts_afresh(UNUSED void **state)
{
	start();
	struct oled_surface *page = show_box("page", 10);
	cairo_t *cr = oled_surface_begin(page);

	cairo_paint(cr);
	cairo_translate(cr, 50, 0);
	cairo_set_source_rgb(cr, 0, 0, 0);
	oled_surface_set_position(page, 5, 0);
	assert_int_equal(oled_sync(oled), 0);
	assert_box(10);

	commit_box(page, 20);
	assert_int_equal(oled_sync(oled), 0);
	assert_box(25);
}

static void an_overlay_covers_the_page_unless_it_is_transparent(UNUSED void **state)
{
	start();
	show_box("page", 10);
	struct oled_surface *overlay = oled_surface_new(oled, "overlay");

	assert_int_equal(oled_surface_set_layer(overlay, OLED_LAYER_OVERLAY), 0);
	commit_box(overlay, 40);
	assert_int_equal(oled_sync(oled), 0);
	assert_box(40);

	oled_surface_set_transparent(overlay, true);
	commit_box(overlay, 18);
	assert_int_equal(oled_sync(oled), 0);
	shot_take(&shot, "");
	assert_int_equal(shot_lit(&shot, 10, 8, 16, 8), 128);
}

static void resizing_a_page_neither_removes_it_nor_brings_it_to_the_front(UNUSED void **state)
{
	start();
	struct oled_surface *behind = show_box("behind", 10);

	show_box("front", 30);
	assert_int_equal(oled_surface_set_size(behind, 40, 0), 0);
	commit_box(behind, 20);
	assert_int_equal(oled_sync(oled), 0);
	assert_box(30);
	assert_contains(must("oledctl page behind && oledctl list | grep /behind"), " 40x64 ");
	assert_box(20);
	await_event("behind hidden");
	await_event("behind shown");
	assert_int_equal(count_events("behind removed"), 0);

	oled_surface_set_wake(behind, true);
	must("oledctl page front");
	commit_box(behind, 0);
	assert_int_equal(oled_sync(oled), 0);
	assert_box(0);
}

static void a_surface_moves_between_panels(UNUSED void **state)
{
	daemon_start(TWO_PANELS STILL);
	client_start();
	struct oled_surface *page = show_box("page", 10);

	assert_int_equal(oled_surface_set_panel(page, "back"), 0);
	assert_int_equal(oled_surface_get_height(page), 32);
	commit_box(page, 20);
	assert_int_equal(oled_sync(oled), 0);
	assert_box(-1);
	shot_take(&shot, "--panel back");
	assert_int_equal(shot_lit(&shot, 20, 8, 8, 8), 64);

	assert_int_equal(oled_surface_set_panel(page, "bak"), 0);
	assert_int_equal(oled_surface_commit(page), -ENODEV);
	assert_contains(oled_get_error(oled), "did you mean 'back'?");

	setenv("OLED_PANEL", "back", 1);
	assert_ptr_equal(oled_surface_get_panel(oled_surface_new(oled, NULL)), oled_get_panel(oled, 1));
}

static void panels_describe_themselves_and_obey(UNUSED void **state)
{
	daemon_start(TWO_PANELS "rotate = 90\n[button]\npanel = back\nkey = KEY_UP\n" STILL);
	client_start();
	struct oled_panel *front = oled_find_panel(oled, NULL), *back = oled_find_panel(oled, "back");

	assert_int_equal(oled_get_panel_count(oled), 2);
	assert_string_equal(oled_panel_get_name(front), "front");
	assert_string_equal(oled_panel_get_model(back), "eo12832g");
	assert_true(oled_panel_get_width(back) == 32 && oled_panel_get_height(back) == 128);
	assert_true(oled_panel_get_depth(front) == OLED_DEPTH_GREY && oled_panel_get_depth(back) == OLED_DEPTH_MONO);
	assert_true(oled_panel_has_touch(front) && !oled_panel_has_touch(back));
	assert_true(!oled_panel_has_keys(front) && oled_panel_has_keys(back));
	assert_true(!oled_get_panel(oled, 2) && errno == ENODEV);
	assert_true(!oled_find_panel(oled, "side") && errno == ENODEV);

	assert_int_equal(oled_panel_set_brightness(back, 12.5), 0);
	assert_int_equal(oled_panel_set_power(back, OLED_POWER_OFF), 0);
	assert_int_equal(oled_update_panels(oled), 0);
	assert_true(oled_panel_get_brightness(back) == 12.5 && oled_panel_get_brightness(front) == 60);
	assert_true(oled_panel_get_state(back) == OLED_STATE_OFF && oled_panel_get_state(front) == OLED_STATE_ON);
	assert_int_equal(oled_panel_wake(back), 0);
	assert_int_equal(oled_update_panels(oled), 0);
	assert_int_equal(oled_panel_get_state(back), OLED_STATE_ON);
}

static void a_reload_that_removes_or_reorders_panels_is_followed(UNUSED void **state)
{
	daemon_start(TWO_PANELS STILL);
	client_start();
	struct oled_panel *front = oled_get_panel(oled, 0);
	struct oled_surface *page = show_box("page", 10);

	daemon_reload("[panel back]\nbus = sim\nmodel = eo12832g\n[panel front]\nbus = sim\n" STILL);
	while (oled_surface_get_height(page) != 32)
		client_dispatch();
	assert_ptr_equal(oled_get_panel(oled, 1), front);
	commit_box(page, 20);
	assert_int_equal(oled_sync(oled), 0);
	assert_box(20);
	assert_string_equal(must("oledctl list --panel front"), "");

	daemon_reload("[panel front]\nbus = sim\n" STILL);
	await_event("page removed panel-gone");
	assert_int_equal(oled_surface_commit(page), -EIDRM);
	while (oled_get_panel_count(oled) != 1)
		client_dispatch();
	assert_int_equal(oled_surface_get_height(show_box("page", 30)), 64);
	assert_box(30);
}

static void bad_arguments_are_refused_with_a_sentence_and_change_nothing(UNUSED void **state)
{
	char long_name[LIMIT_NAME_BYTES + 2] = "";

	start();
	struct oled_surface *page = show_box("page", 10);

	assert_string_equal(oled_get_error(oled), "");
	memset(long_name, 'n', LIMIT_NAME_BYTES + 1);
	assert_true(!oled_surface_new(oled, long_name) && errno == ENAMETOOLONG);
	assert_true(!oled_surface_new(oled, "a/b") && errno == EINVAL);
	assert_true(!oled_surface_new(oled, "\033[2J") && errno == EINVAL);
	assert_null(strchr(oled_get_error(oled), '\033'));
	assert_int_equal(oled_surface_set_size(page, 10, LIMIT_SURFACE_SIDE + 1), -EINVAL);
	assert_int_equal(oled_surface_set_position(page, 40000, 0), -EINVAL);
	assert_int_equal(oled_surface_set_layer(page, 5), -EINVAL);
	assert_int_equal(oled_panel_set_brightness(oled_get_panel(oled, 0), NAN), -EINVAL);
	assert_int_equal(oled_panel_set_power(oled_get_panel(oled, 0), 3), -EINVAL);
	assert_int_equal(oled_wait_connected(oled, -1), -EINVAL);

	cairo_restore(oled_surface_begin(page));
	assert_int_equal(oled_surface_commit(page), -EINVAL);
	assert_contains(oled_get_error(oled), "the drawing failed: cairo_restore()");
	assert_box(10);
	commit_box(page, 20);
	assert_int_equal(oled_sync(oled), 0);
	assert_box(20);
}

static void a_refused_commit_has_no_outcome_and_can_be_tried_again(UNUSED void **state)
{
	struct oled_surface *notes[LIMIT_NOTIFICATIONS_PER_USER + 1];

	start();
	for (size_t i = 0; i < ARRAY_LENGTH(notes); i++) {
		notes[i] = oled_surface_new(oled, i == LIMIT_NOTIFICATIONS_PER_USER ? "extra" : NULL);
		oled_surface_set_layer(notes[i], OLED_LAYER_NOTIFICATION);
		assert_int_equal(oled_surface_commit(notes[i]), i == LIMIT_NOTIFICATIONS_PER_USER ? -EDQUOT : 0);
	}
	assert_contains(oled_get_error(oled), "notifications");
	oled_surface_free(notes[0]);
	commit_box(notes[LIMIT_NOTIFICATIONS_PER_USER], 10);
	await_event("extra presented on-glass");
	assert_int_equal(count_events("extra presented"), 1);
	assert_box(10);
}

static void a_short_program_can_leave_its_checks_to_the_end(UNUSED void **state)
{
	struct oled *absent = oled_connect(NULL);

	assert_true(!absent && errno == ENOENT);
	struct oled_surface *page = oled_surface_new(absent, "page");
	struct oled_panel *panel = oled_find_panel(absent, NULL);

	oled_set_event_handler(absent, NULL, NULL);
	oled_surface_set_stay(page, true);
	oled_surface_set_ttl(page, 1);
	oled_surface_set_user_data(page, &panel);
	cairo_paint(oled_surface_begin(page));
	assert_null(oled_surface_get_user_data(page));
	assert_int_equal(oled_surface_get_width(page) + oled_panel_get_width(panel) + oled_get_panel_count(absent), 0);
	assert_int_equal(oled_panel_get_state(panel), OLED_STATE_OFFLINE);

	const int results[] = {
		oled_surface_commit(page),
		oled_surface_set_size(page, 1, 1),
		oled_surface_set_panel(page, NULL),
		oled_sync(absent),
		oled_dispatch(absent),
		oled_get_fd(absent),
		oled_update_panels(absent),
		oled_panel_wake(panel),
		oled_panel_set_brightness(panel, 1),
		oled_wait_connected(absent, 0),
	};

	for (size_t i = 0; i < ARRAY_LENGTH(results); i++)
		assert_int_equal(results[i], -EINVAL);
	assert_contains(oled_get_error(absent), "oledd is not running on");
	oled_surface_free(page);
	oled_disconnect(absent);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		LIBRARY_TEST(a_picture_goes_with_its_surface_unless_it_is_to_stay),
		LIBRARY_TEST(nothing_shows_before_the_commit_and_each_picture_starts_afresh),
		LIBRARY_TEST(an_overlay_covers_the_page_unless_it_is_transparent),
		LIBRARY_TEST(resizing_a_page_neither_removes_it_nor_brings_it_to_the_front),
		LIBRARY_TEST(a_surface_moves_between_panels),
		LIBRARY_TEST(panels_describe_themselves_and_obey),
		LIBRARY_TEST(a_reload_that_removes_or_reorders_panels_is_followed),
		LIBRARY_TEST(bad_arguments_are_refused_with_a_sentence_and_change_nothing),
		LIBRARY_TEST(a_refused_commit_has_no_outcome_and_can_be_tried_again),
		LIBRARY_TEST(a_short_program_can_leave_its_checks_to_the_end),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
