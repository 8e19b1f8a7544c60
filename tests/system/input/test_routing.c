#include <linux/input-event-codes.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>

#include "client/lib/oled.h"
#include "tests/support/events.h"
#include "tests/system/input/panel.h"

static void check_rotations(const char *model, const char *pins)
{
	for (int degrees = 0; degrees < 360; degrees += 90) {
		char more[128];

		snprintf(more, sizeof(more), "rotate = %d\n[touch]\n%s", degrees, pins);
		panel_start(model, more);
		events_start("");
		must("oledctl simulate tap 3 29 && oledctl simulate swipe left && oledctl simulate swipe down");
		events_expect("tap 3 29\nswipe left\nswipe down");
		events_stop();
		assert_int_equal(daemon_stop(SIGTERM), 0);
	}
}

static void a_gt911_follows_all_four_rotations(UNUSED void **state)
{
	check_rotations("wep012864u", "interrupt = GPIO17");
}

static void an_ft6336u_follows_all_four_rotations(UNUSED void **state)
{
	check_rotations("wep012832a", "");
}

static void touch_shares_the_displays_bus_and_comes_back_with_it(UNUSED void **state)
{
	panel_start("wep012864u", "wire = i2c\n[touch]\ninterrupt = GPIO17\nreset = GPIO27");
	events_start("");
	must("oledctl simulate long-press 100 50");
	events_expect("long-press 100 50");

	must("oledctl simulate unplug");
	eventually("oledctl text $$; test $? = 4");
	must("oledctl simulate plug");
	eventually("oledctl text back");
	await_touch("online");
	must("oledctl simulate tap 5 6");
	events_expect("tap 5 6");
}

static void swipes_and_buttons_turn_pages(UNUSED void **state)
{
	panel_start("wep012832a", "[touch]\n" ONE_BUTTON "[encoder]\nclockwise-key = KEY_A");
	must("for page in c b a; do oledctl text --name $page $page; done");
	must("oledctl simulate swipe left");
	await_shown("b");
	must("oledctl simulate key KEY_DOWN");
	await_shown("c");
	must("oledctl simulate swipe right");
	await_shown("b");
	must("oledctl simulate key KEY_UP");
	await_shown("a");
}

static void input_dismisses_a_pop_up_and_does_nothing_else(UNUSED void **state)
{
	static const char *const inputs[] = { "tap 1 1", "swipe left", "key KEY_DOWN" };

	panel_start("wep012864u", "[touch]\n" ONE_BUTTON);
	must("oledctl text --name b b && oledctl text --name a a && oledctl text --name bar --layer overlay --size 9x9 "
	     "!");
	for (size_t i = 0; i < ARRAY_LENGTH(inputs); i++) {
		must("oledctl notify --name note --ttl never Hello && oledctl simulate %s", inputs[i]);
		await_gone("note");
		must("oledctl list | grep '/a .*shown' && oledctl list | grep '/bar .*shown'");
	}
}

static void input_that_wakes_the_panel_is_swallowed(UNUSED void **state)
{
	static const char *const inputs[] = { "swipe left", "key KEY_DOWN" };

	panel_start("wep012864u", "[touch]\ninterrupt = GPIO17\n" ONE_BUTTON);
	must("oledctl text --name b b && oledctl text --name a a");
	events_start("");
	for (size_t i = 0; i < ARRAY_LENGTH(inputs); i++) {
		must("oledctl power off && oledctl simulate %s", inputs[i]);
		eventually("oledctl status --json | grep -E '\"state\": ?\"on\"'");
		must("oledctl simulate tap 7 8");
		events_expect("tap 7 8");
		await_shown("a");
	}
}

static void a_button_toggles_the_panel(UNUSED void **state)
{
	panel_start("ssd1306-128x64", "[button]\nkey = KEY_SLEEP\naction = toggle-panel");
	must("oledctl simulate key KEY_SLEEP");
	eventually("oledctl status --json | grep -E '\"state\": ?\"off\"'");
	must("oledctl simulate key KEY_SLEEP");
	eventually("oledctl status --json | grep -E '\"state\": ?\"on\"'");
}

static void note_input(const struct oled_event *event, void *data)
{
	enum oled_event_type type = oled_event_get_type(event);

	if (type == OLED_EVENT_TAP || type == OLED_EVENT_KEY_PRESS)
		snprintf(data, 64, "%s %d,%d key %d", oled_surface_get_name(oled_event_get_surface(event)),
			 oled_event_get_x(event), oled_event_get_y(event), oled_event_get_key(event));
}

static void expect_delivery(struct oled *oled, const char *input, const char *expected)
{
	struct pollfd daemon = { .fd = oled_get_fd(oled), .events = POLLIN };
	char delivered[64] = "";

	oled_set_event_handler(oled, note_input, delivered);
	must("oledctl simulate %s", input);
	while (delivered[0] == '\0') {
		assert_int_equal(poll(&daemon, 1, HARNESS_PATIENCE_SECONDS * 1000), 1);
		oled_dispatch(oled);
	}
	oled_set_event_handler(oled, NULL, NULL);
	assert_string_equal(delivered, expected);
}

static void add_surface(struct oled *oled, const char *name, enum oled_layer layer, int corner, bool touch, bool keys)
{
	struct oled_surface *surface = oled_surface_new(oled, name);

	oled_surface_set_layer(surface, layer);
	oled_surface_set_position(surface, corner, corner);
	oled_surface_set_wants_touch(surface, touch);
	oled_surface_set_wants_keys(surface, keys);
	cairo_paint(oled_surface_begin(surface));
	assert_int_equal(oled_surface_commit(surface), 0);
}

static void input_goes_to_the_topmost_surface_that_asked_in_its_own_coordinates(UNUSED void **state)
{
	panel_start("wep012864u", "rotate = 90\n[touch]\n" ONE_BUTTON);

	struct oled *oled = oled_connect(NULL);

	add_surface(oled, "page", OLED_LAYER_PAGE, 0, true, true);
	add_surface(oled, "dialogue", OLED_LAYER_OVERLAY, 20, true, false);
	add_surface(oled, "label", OLED_LAYER_OVERLAY, 40, false, false);
	assert_int_equal(oled_sync(oled), 0);

	eventually("oledctl list --json | jq -e '.surfaces[1].wants_touch'");
	expect_delivery(oled, "tap 5 100", "page 5,100 key 0");
	expect_delivery(oled, "tap 25 30", "dialogue 5,10 key 0");
	must("oledctl simulate tap 50 60");
	expect_delivery(oled, "tap 39 60", "dialogue 19,40 key 0");
	must("oledctl simulate key KEY_UP && oledctl clear dialogue");
	expect_delivery(oled, "key KEY_DOWN", "page 0,0 key 108");
	oled_disconnect(oled);
}

static void a_press_meant_for_a_pop_up_does_not_answer_the_menu_beneath(UNUSED void **state)
{
	panel_start("ssd1306-128x64", "");
	events_start("--untaken");
	const pid_t menu = background("exec oledctl menu --default 2 Cancel 'Format disk' >choice");

	await_menu();
	must("for run in $(seq 65); do oledctl notify --ttl never 'Press a button' || exit; done");
	must("oledctl simulate key enter");
	assert_string_equal(must("oledctl list --json | jq -r .surfaces[].layer"), "overlay");
	await_menu();
	must("oledctl simulate key esc");
	assert_int_equal(background_wait(menu), 5);
	must("oledctl clear && oledctl simulate key KEY_A");
	events_expect("key KEY_A press\nkey KEY_A release");
}

static void buttons_show_a_page_and_change_the_brightness(UNUSED void **state)
{
	panel_start("ssd1306-128x64", "brightness = 95%\n[button]\nkey = KEY_A\naction = page:a\n"
				      "[encoder]\nclockwise-action = brighter\nanticlockwise-action = dimmer");
	must("for page in a b c; do oledctl text --name $page $page; done; oledctl simulate key KEY_A");
	await_shown("a");
	assert_string_equal(must("oledctl simulate key down && oledctl brightness"), "100%");
	assert_string_equal(must("oledctl simulate key up && oledctl brightness"), "90%");
}

static void a_program_takes_some_keys_and_turns_pages_itself(UNUSED void **state)
{
	panel_start("ssd1306-128x64", "");
	must("oledctl text --name other Other");

	struct oled *oled = oled_connect(NULL);
	struct oled_surface *page = oled_surface_new(oled, "page");
	struct oled_panel *panel = oled_get_panel(oled, 0);

	assert_int_equal(oled_surface_set_keys(page, (const int[]){ 0 }, 1), -EINVAL);
	assert_int_equal(oled_surface_set_keys(page, (const int[]){ KEY_A, KEY_ENTER }, 2), 0);
	assert_int_equal(oled_surface_commit(page), 0);
	expect_delivery(oled, "key enter", "page 0,0 key 28");
	must("oledctl simulate key down");
	await_shown("other");
	assert_int_equal(oled_panel_turn_page(panel, false), 0);
	await_shown("page");
	assert_int_equal(oled_panel_show_page(panel, "absent"), -ENOENT);
	assert_int_equal(oled_panel_show_page(panel, "other"), 0);
	oled_surface_come_forward(page);
	assert_int_equal(oled_surface_commit(page), 0);
	await_shown("page");
	assert_int_equal(oled_panel_turn_page(panel, true), 0);
	assert_int_equal(oled_surface_commit(page), 0);
	await_shown("other");
	oled_disconnect(oled);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		SYSTEM_TEST(a_gt911_follows_all_four_rotations),
		SYSTEM_TEST(an_ft6336u_follows_all_four_rotations),
		SYSTEM_TEST(touch_shares_the_displays_bus_and_comes_back_with_it),
		SYSTEM_TEST(swipes_and_buttons_turn_pages),
		SYSTEM_TEST(input_dismisses_a_pop_up_and_does_nothing_else),
		SYSTEM_TEST(input_that_wakes_the_panel_is_swallowed),
		SYSTEM_TEST(a_button_toggles_the_panel),
		SYSTEM_TEST(input_goes_to_the_topmost_surface_that_asked_in_its_own_coordinates),
		SYSTEM_TEST(a_press_meant_for_a_pop_up_does_not_answer_the_menu_beneath),
		SYSTEM_TEST(buttons_show_a_page_and_change_the_brightness),
		SYSTEM_TEST(a_program_takes_some_keys_and_turns_pages_itself),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
