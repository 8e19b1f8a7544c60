#include <linux/input-event-codes.h>

#include "daemon/scene/route.h"
#include "tests/unit/daemon/stage.h"

#define ADD(...) stage_add((struct part){ .name = __VA_ARGS__ })
#define PAGE(name, ...) ADD(name, ALICE, LAYER_PAGE, __VA_ARGS__)

static enum scene_activity take_activity(void)
{
	const enum scene_activity activity = stage.scene.activity;

	stage.scene.activity = SCENE_QUIET;
	return activity;
}

static struct grab send(enum input_kind kind, uint16_t key, int16_t x, int16_t y)
{
	const struct grab grab = route_input(
		&stage.scene, &(struct input_message){ .kind = kind, .key = key, .x = x, .y = y }, stage.now);

	stage_wait(0);
	return grab;
}

/* After a pause, so that dialogs are listening. */
static const struct surface *input(enum input_kind kind, int16_t x, int16_t y)
{
	stage_wait(DIALOG_DEAF_TIME);
	return send(kind, KEY_ENTER, x, y).surface;
}

static void layers_stack_and_only_transparent_surfaces_blend(UNUSED void **state)
{
	ADD("veil", ALICE, LAYER_OVERLAY, SURFACE_TRANSPARENT, { 10, 0 }, { 10, 10 }, .colour = 0x80800000);
	ADD("hole", ALICE, LAYER_OVERLAY, 0, { -5, -5 }, { 10, 10 }, .colour = 0);
	PAGE("page", .size = { 64, 64 }, .colour = 0xff0000ff);
	ADD("ground", ALICE, LAYER_BACKGROUND, .colour = 0xff00ff00);

	assert_int_equal(stage_pixel(4, 4), 0);
	assert_int_equal(stage_pixel(5, 4), 0x0000ff);
	assert_int_equal(stage_pixel(10, 0), 0x80007f);
	assert_int_equal(stage_pixel(64, 0), 0x00ff00);
}

static void a_surface_is_hidden_only_when_none_of_it_shows(UNUSED void **state)
{
	struct actor *page = PAGE("page", 0);

	ADD("glass", ALICE, LAYER_OVERLAY, SURFACE_TRANSPARENT);
	ADD("left", ALICE, LAYER_OVERLAY, .size = { 64, 64 });
	assert_true(page->shown);
	ADD("right", ALICE, LAYER_OVERLAY, .at = { 64, 0 });
	assert_false(page->shown);
	assert_false(ADD("away", ALICE, LAYER_OVERLAY, .at = { 128, 0 })->shown);
	scene_clear(&stage.scene, ALICE, "left", stage.now);
	stage_wait(0);
	assert_true(page->shown);
}

static void pages_turn_in_name_order_and_a_redraw_does_not_turn_them(UNUSED void **state)
{
	struct actor *ten = PAGE("disk10", 0), *net = PAGE("net", 0), *two = PAGE("disk2", 0);

	assert_true(two->shown && take_activity() == SCENE_NEWS);
	stage_redraw(net);
	net = PAGE("net", 0);
	stage_wait(10 * SECOND - 1);
	assert_true(two->shown);
	stage_wait(1);
	assert_true(ten->shown && !two->shown);
	stage_wait(10 * SECOND);
	assert_true(net->shown);
	stage_wait(10 * SECOND);
	assert_true(two->shown);
	assert_int_equal(take_activity(), SCENE_QUIET);

	net = PAGE("net", SURFACE_WAKE);
	assert_true(net->shown && take_activity() == SCENE_WAKE_REQUEST);
}

static void a_turn_by_hand_restarts_the_timer_and_a_hold_stops_it(UNUSED void **state)
{
	struct actor *a = PAGE("a", 0), *b = PAGE("b", 0);

	stage_wait(9 * SECOND);
	scene_turn_page(&stage.scene, false, stage.now);
	stage_wait(9 * SECOND);
	assert_true(a->shown);
	stage.scene.page_held = true;
	assert_int_equal(scene_deadline(&stage.scene), NEVER);
	scene_release(&stage.scene, a->surface, false, stage.now);
	stage_wait(0);
	assert_true(b->shown);
	assert_int_equal(scene_deadline(&stage.scene), NEVER);
}

static void the_newest_notification_shows_and_older_ones_return_unless_expired(UNUSED void **state)
{
	struct actor *lasting = ADD(NULL, ALICE, LAYER_NOTIFICATION, .ttl = 10 * SECOND);
	struct actor *brief = ADD(NULL, BOB, LAYER_NOTIFICATION, .ttl = SECOND);
	struct actor *newest = ADD(NULL, ALICE, LAYER_NOTIFICATION, .size = { 8, 8 }, .ttl = 3 * SECOND);

	assert_true(newest->shown && !brief->shown && !lasting->shown);
	stage_wait(3 * SECOND);
	assert_true(lasting->shown && brief->removed && brief->reason == REMOVAL_EXPIRED);
	assert_true(send(INPUT_KEY_PRESS, KEY_A, 0, 0).taken);
	assert_int_equal(lasting->reason, REMOVAL_DISMISSED);
	ADD("alarm", ALICE, LAYER_OVERLAY, 0);
	assert_false(send(INPUT_KEY_PRESS, KEY_A, 0, 0).taken);
}

static void a_time_to_live_restarts_at_each_redraw(UNUSED void **state)
{
	struct actor *page = PAGE("page", .ttl = 2 * SECOND, .colour = WHITE);

	for (int i = 0; i < 5; i++) {
		stage_wait(2 * SECOND - 1);
		assert_true(page->shown);
		stage_redraw(page);
	}
	stage_wait(2 * SECOND);
	assert_int_equal(stage_pixel(0, 0), 0);
	stage_redraw(page);
	assert_int_equal(stage_pixel(0, 0), 0xffffff);
}

static void names_are_private_to_a_user(UNUSED void **state)
{
	struct actor *alices = PAGE("main", 0), *bobs = ADD("main", BOB, LAYER_PAGE, 0);

	scene_clear(&stage.scene, BOB, "", stage.now);
	assert_true(bobs->removed && !alices->removed);
	PAGE("main", 0);
	assert_true(alices->removed && alices->reason == REMOVAL_REPLACED);
}

static void only_a_staying_surface_outlives_its_client(UNUSED void **state)
{
	scene_release(&stage.scene, PAGE("stays", SURFACE_STAY, .colour = 0xff000001)->surface, false, stage.now);
	scene_release(&stage.scene, PAGE("goes", .colour = 0xff000002)->surface, false, stage.now);
	scene_release(&stage.scene, PAGE("told", SURFACE_STAY, .colour = 0xff000003)->surface, true, stage.now);
	assert_int_equal(stage_pixel(0, 0), 1);
	assert_int_equal(account_of(&stage.accounts, ALICE)->surfaces, 1);
}

static void a_covered_surface_does_not_keep_the_panel_awake(UNUSED void **state)
{
	struct actor *page = PAGE("a", SURFACE_KEEP_AWAKE);

	scene_set_view(&stage.scene, SCENE_VIEW_NONE, "", stage.now);
	stage_wait(0);
	assert_true(stage.scene.keeps_awake && !page->shown);
	PAGE("b", 0);
	assert_false(stage.scene.keeps_awake);
}

static void change_at_random(uint64_t *seed)
{
	struct actor *actor = &stage.actors[random_below(seed, (int)stage.actor_count)];
	const struct surface_properties same = actor->surface->properties, properties = {
		random_below(seed, 4) ? actor->surface->properties.layer : (enum layer)random_below(seed, LAYER_COUNT),
		(uint16_t)random_below(seed, 2),
		{ random_below(seed, 160) - 40, random_below(seed, 90) - 30 },
		(uint64_t)(1 + random_below(seed, 20)) * SECOND,
	};

	uint32_t pixels[50 * 40];

	memcpy(pixels, actor->surface->pixels, sizeof(pixels));
	for (int dots = random_below(seed, 4); dots > 0; dots--)
		pixels[random_below(seed, ARRAY_LENGTH(pixels))] = 0xff000000 | random_next(seed);
	scene_set_pixels(&stage.scene, actor->surface, pixels, 50);
	scene_commit(&stage.scene, actor->surface, random_below(seed, 2) ? &properties : &same, stage.now);
	stage_wait((uint64_t)random_below(seed, 2) * SECOND);
}

static void composing_only_the_damage_gives_the_whole_picture(UNUSED void **state)
{
	static uint32_t partial[128 * 64];
	uint64_t seed = 3;

	for (uint32_t i = 0; i < 16; i++)
		ADD(NULL, ALICE, i % LAYER_COUNT, .size = { 50, 40 }, .colour = 0x80000000 | i * 0x070503);
	for (int round = 0; round < 1000; round++) {
		for (int changes = random_below(&seed, 3); changes >= 0; changes--)
			change_at_random(&seed);
		compose_frame(&stage.scene);
		memcpy(partial, stage.scene.frame, sizeof(partial));
		stage.scene.damage = damage_of(stage.scene.size);
		compose_stack(&stage.scene, stage.now);
		compose_frame(&stage.scene);
		assert_true(memcmp(partial, stage.scene.frame, sizeof(partial)) == 0);
	}
}

static void a_touch_goes_to_the_topmost_asker_in_its_own_coordinates(UNUSED void **state)
{
	struct actor *page = PAGE("page", SURFACE_WANTS_TOUCH);
	struct actor *button = ADD("button", ALICE, LAYER_OVERLAY, SURFACE_WANTS_TOUCH, { 100, 10 }, { 20, 20 });

	ADD("bar", ALICE, LAYER_OVERLAY, .size = { 128, 12 });
	assert_null(input(INPUT_TOUCH_DOWN, 105, 11));
	assert_ptr_equal(input(INPUT_TOUCH_DOWN, 105, 12), button->surface);
	assert_true(button->input.x == 5 && button->input.y == 2);
	assert_ptr_equal(input(INPUT_TOUCH_UP, 50, 20), button->surface);
	assert_int_equal(button->input.x, -50);
	assert_ptr_equal(input(INPUT_TOUCH_DOWN, 50, 20), page->surface);
}

static void a_release_goes_to_whoever_got_the_press(UNUSED void **state)
{
	struct actor *page = PAGE("page", SURFACE_WANTS_KEYS);

	input(INPUT_KEY_PRESS, 0, 0);
	struct actor *menu = ADD("menu", ALICE, LAYER_OVERLAY, SURFACE_WANTS_KEYS);

	assert_ptr_equal(input(INPUT_KEY_RELEASE, 0, 0), page->surface);
	assert_ptr_equal(input(INPUT_KEY_PRESS, 0, 0), menu->surface);
	scene_release(&stage.scene, menu->surface, false, stage.now);
	assert_null(input(INPUT_KEY_RELEASE, 0, 0));
}

static void only_root_takes_input_from_another_users_visible_surface(UNUSED void **state)
{
	const uint16_t thief = SURFACE_WANTS_KEYS | SURFACE_WANTS_TOUCH | SURFACE_TRANSPARENT;
	struct actor *menu = ADD("menu", ALICE, LAYER_OVERLAY, SURFACE_WANTS_KEYS | SURFACE_WANTS_TOUCH);

	ADD("thief", BOB, LAYER_OVERLAY, thief);
	assert_ptr_equal(input(INPUT_KEY_PRESS, 0, 0), menu->surface);
	assert_ptr_equal(input(INPUT_TOUCH_DOWN, 0, 0), menu->surface);
	struct actor *root = ADD("thief", ROOT_USER, LAYER_OVERLAY, thief);

	assert_ptr_equal(input(INPUT_KEY_PRESS, 0, 0), root->surface);
}

#define DIALOG(name, ...) ADD(name, ALICE, LAYER_OVERLAY, SURFACE_WANTS_INPUT, __VA_ARGS__)

static void change(struct actor *actor, uint16_t flags)
{
	actor->surface->properties.flags &= (uint16_t)~SURFACE_FORWARD;
	struct surface_properties properties = actor->surface->properties;

	properties.flags = flags;
	scene_commit(&stage.scene, actor->surface, &properties, stage.now);
	stage_wait(0);
}

static void input_over_a_pop_up_only_dismisses_it_even_beside_it(UNUSED void **state)
{
	struct actor *menu = DIALOG("menu", .colour = WHITE);

	for (const int *kind = (const int[]){ INPUT_KEY_PRESS, INPUT_TOUCH_DOWN, -1 }; *kind >= 0; kind++) {
		struct actor *pop_up = ADD(NULL, BOB, LAYER_NOTIFICATION, .at = { 0, 20 }, .size = { 128, 24 });

		assert_null(input(*kind, 5, 5));
		assert_int_equal(pop_up->reason, REMOVAL_DISMISSED);
		stage_wait(DIALOG_DEAF_TIME - 1);
		assert_null(send(*kind, KEY_ENTER, 5, 5).surface);
		stage_wait(1);
		assert_ptr_equal(send(*kind, KEY_ENTER, 5, 5).surface, menu->surface);
	}
}

static void a_key_reaches_a_surface_whose_middle_shows(UNUSED void **state)
{
	struct actor *page = PAGE("page", SURFACE_WANTS_KEYS);

	ADD("badge", ALICE, LAYER_OVERLAY, .size = { 12, 12 });
	assert_ptr_equal(input(INPUT_KEY_PRESS, 0, 0), page->surface);
	ADD("alarm", ALICE, LAYER_OVERLAY, .size = { 128, 56 });
	assert_null(input(INPUT_KEY_PRESS, 0, 0));
}

static void a_small_dialog_takes_the_keys_from_another_users_page(UNUSED void **state)
{
	ADD("page", BOB, LAYER_PAGE, SURFACE_WANTS_KEYS);
	struct actor *dialog = DIALOG("dialog", .at = { 0, 48 });

	assert_ptr_equal(input(INPUT_KEY_PRESS, 0, 0), dialog->surface);
}

static void a_surface_takes_only_the_keys_that_it_lists(UNUSED void **state)
{
	struct actor *page = PAGE("page", SURFACE_WANTS_KEYS);

	page->surface->properties.keys = (struct key_list){ 1, { KEY_ENTER } };
	assert_true(send(INPUT_KEY_PRESS, KEY_ENTER, 0, 0).taken);
	assert_false(send(INPUT_KEY_PRESS, KEY_DOWN, 0, 0).taken);
	assert_true(send(INPUT_KEY_RELEASE, KEY_ENTER, 0, 0).taken);
}

static void an_alert_takes_all_input_and_keeps_the_panel_awake(UNUSED void **state)
{
	DIALOG("menu", .colour = WHITE);
	struct actor *pop_up = ADD(NULL, ALICE, LAYER_NOTIFICATION, .size = { 8, 8 });
	struct actor *alert = ADD("alert", BOB, LAYER_ALERT, .at = { 100, 50 });

	assert_true(stage.scene.keeps_awake);
	assert_null(input(INPUT_KEY_PRESS, 0, 0));
	assert_true(send(INPUT_KEY_PRESS, KEY_VOLUMEUP, 0, 0).taken);
	change(alert, SURFACE_WANTS_INPUT);
	assert_ptr_equal(input(INPUT_TOUCH_DOWN, 1, 1), alert->surface);
	assert_false(pop_up->removed || alert->removed);
}

static void one_dialog_follows_another_with_no_flash_and_no_stray_press(UNUSED void **state)
{
	struct actor *page = PAGE("page", SURFACE_WANTS_INPUT, .colour = 0xff000001);

	scene_release(&stage.scene, DIALOG(NULL, .colour = 0xff000002)->surface, false, stage.now);
	assert_null(input(INPUT_TOUCH_DOWN, 0, 0));
	assert_int_equal(stage_pixel(0, 0), 2);
	struct actor *next = DIALOG(NULL, .size = { 64, 64 }, .colour = 0xff000003);

	assert_true(stage_pixel(0, 0) == 3 && stage_pixel(64, 0) == 1);
	scene_release(&stage.scene, next->surface, false, stage.now);
	stage_wait(DIALOG_LINGER_TIME);
	assert_true(page->shown && stage_pixel(0, 0) == 1);
}

static void what_is_new_is_activity_unless_it_has_just_left(UNUSED void **state)
{
	for (enum layer layer = LAYER_PAGE; layer <= LAYER_OVERLAY; layer++) {
		ADD("loop", ALICE, layer, 0);
		assert_int_equal(take_activity(), SCENE_NEWS);
		for (uint64_t gap = TRACE_ROUTINE_GAP - 1; gap <= TRACE_ROUTINE_GAP; gap++) {
			scene_clear(&stage.scene, ALICE, "loop", stage.now);
			stage_wait(gap);
			assert_true(ADD("loop", ALICE, layer, 0)->shown);
			assert_int_equal(take_activity(), gap < TRACE_ROUTINE_GAP ? SCENE_QUIET : SCENE_NEWS);
		}
	}
}

static void equal_unnamed_pop_ups_are_one_and_keep_the_longer_life(UNUSED void **state)
{
	struct actor *first = ADD(NULL, ALICE, LAYER_NOTIFICATION, SURFACE_STAY, .colour = WHITE);
	struct actor *named = ADD("disk", ALICE, LAYER_NOTIFICATION, SURFACE_STAY, .colour = 0xff000001);
	struct actor *second = ADD(NULL, ALICE, LAYER_NOTIFICATION, SURFACE_STAY, .ttl = SECOND, .colour = WHITE);

	stage_wait(HOUR);
	assert_true(first->removed && second->shown);
	ADD(NULL, ALICE, LAYER_NOTIFICATION, SURFACE_STAY, .colour = 0xff000001);
	ADD(NULL, BOB, LAYER_NOTIFICATION, SURFACE_STAY, .colour = WHITE);
	assert_false(named->removed || second->removed);
}

static void a_hidden_page_is_out_of_the_rotation(UNUSED void **state)
{
	struct actor *a = PAGE("a", 0), *b = PAGE("b", 0);

	change(b, SURFACE_HIDDEN);
	assert_true(a->shown && scene_deadline(&stage.scene) == NEVER);
	change(a, SURFACE_HIDDEN);
	assert_null(stage.scene.page);
	stage_wait(HOUR);
	take_activity();
	change(b, 0);
	assert_true(b->shown && take_activity() == SCENE_NEWS);
}

static void a_page_comes_forward_once_and_dwells_as_it_asks(UNUSED void **state)
{
	struct actor *a = PAGE("a", 0), *b = PAGE("b", 0);

	take_activity();
	a->surface->properties.dwell = 25 * SECOND;
	change(a, SURFACE_FORWARD);
	assert_int_equal(take_activity(), SCENE_NEWS);
	stage_wait(25 * SECOND - 1);
	assert_true(a->shown);
	stage_wait(1);
	assert_true(b->shown);
}

static void a_page_that_is_being_worked_is_not_turned(UNUSED void **state)
{
	PAGE("a", 0);
	struct actor *panel = PAGE("b", SURFACE_WANTS_KEYS);

	for (int press = 0; press < 100; press++)
		assert_ptr_equal(input(INPUT_KEY_PRESS, 0, 0), panel->surface);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		STAGE_TEST(layers_stack_and_only_transparent_surfaces_blend),
		STAGE_TEST(a_surface_is_hidden_only_when_none_of_it_shows),
		STAGE_TEST(pages_turn_in_name_order_and_a_redraw_does_not_turn_them),
		STAGE_TEST(a_turn_by_hand_restarts_the_timer_and_a_hold_stops_it),
		STAGE_TEST(the_newest_notification_shows_and_older_ones_return_unless_expired),
		STAGE_TEST(a_time_to_live_restarts_at_each_redraw),
		STAGE_TEST(names_are_private_to_a_user),
		STAGE_TEST(only_a_staying_surface_outlives_its_client),
		STAGE_TEST(a_covered_surface_does_not_keep_the_panel_awake),
		STAGE_TEST(composing_only_the_damage_gives_the_whole_picture),
		STAGE_TEST(a_touch_goes_to_the_topmost_asker_in_its_own_coordinates),
		STAGE_TEST(a_release_goes_to_whoever_got_the_press),
		STAGE_TEST(only_root_takes_input_from_another_users_visible_surface),
		STAGE_TEST(input_over_a_pop_up_only_dismisses_it_even_beside_it),
		STAGE_TEST(a_key_reaches_a_surface_whose_middle_shows),
		STAGE_TEST(a_small_dialog_takes_the_keys_from_another_users_page),
		STAGE_TEST(a_surface_takes_only_the_keys_that_it_lists),
		STAGE_TEST(an_alert_takes_all_input_and_keeps_the_panel_awake),
		STAGE_TEST(one_dialog_follows_another_with_no_flash_and_no_stray_press),
		STAGE_TEST(what_is_new_is_activity_unless_it_has_just_left),
		STAGE_TEST(equal_unnamed_pop_ups_are_one_and_keep_the_longer_life),
		STAGE_TEST(a_hidden_page_is_out_of_the_rotation),
		STAGE_TEST(a_page_comes_forward_once_and_dwells_as_it_asks),
		STAGE_TEST(a_page_that_is_being_worked_is_not_turned),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
