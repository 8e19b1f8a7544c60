#include "client/ui/view.h"
#include "client/ui/widgets/menu.h"
#include "tests/support/test.h"

#define MOST_ITEMS 30

static struct view *view;
static struct widget *menu;

static void open_menu(struct size size, const char *title, int count)
{
	static const char *const words[] = { "Wi-Fi", "Égypte", "two\nlines",
					     "an item that is far too long for any of these panels" };
	const char *texts[MOST_ITEMS];

	for (size_t i = 0; i < MOST_ITEMS; i++)
		texts[i] = words[i % ARRAY_LENGTH(words)];
	view_destroy(view);
	view = view_create();
	view->shows_focus = true;
	if (title)
		widget_give(widget_create(&text_widget, view->root), "text", title);
	menu = widget_create(&menu_widget, view->root);
	widget_give(menu, "priority", "9");
	menu_set_items(menu, texts, count);
	view_set_panel(view, size, OLED_DEPTH_MONO);
}

static int press(enum key key, int steps)
{
	assert_true(view_input(view, &(struct input){ .type = OLED_EVENT_KEY_PRESS, .key = key, .steps = steps }));
	return menu_selected(menu);
}

static void steps_go_round_and_pages_and_speed_stop_at_the_ends(UNUSED void **state)
{
	open_menu((struct size){ 128, 32 }, NULL, MOST_ITEMS);
	assert_int_equal(press(KEY_IS_UP, 1), 29);
	assert_int_equal(press(KEY_IS_PAGE_DOWN, 1), 29);
	assert_int_equal(press(KEY_IS_DOWN, 5), 29);
	assert_int_equal(press(KEY_IS_DOWN, 1), 0);
	assert_int_equal(press(KEY_IS_PAGE_DOWN, 1), 3);
	assert_int_equal(press(KEY_IS_DOWN, 10), 6);
}

/* Finds the frame by its two long lines, as an eye would, and touches between them. */
static void check_picture(void)
{
	const uint32_t *pixels = (void *)cairo_image_surface_get_data(view->image);
	const struct size size = view->size;
	int long_lines = 0, middle = 0, selected = menu_selected(menu);

	view_advance(view, 0);
	for (int y = 0; y < size.height; y++) {
		int run = 0, longest = 0;

		for (int x = 0; x < size.width; x++) {
			run = pixels[y * size.width + x] ? run + 1 : 0;
			longest = MAX(longest, run);
			if (run > 0) {
				assert_in_range(x, SHIFT_MARGIN, size.width - SHIFT_MARGIN - 1);
				assert_in_range(y, SHIFT_MARGIN, size.height - SHIFT_MARGIN - 1);
			}
		}
		long_lines += longest >= size.width - 16;
		middle += longest >= size.width - 16 ? y : 0;
	}
	assert_int_equal(long_lines, 2);
	assert_true(view_input(view,
			       &(struct input){ .type = OLED_EVENT_TOUCH_DOWN, .at = { size.width / 2, middle / 2 } }));
	assert_int_equal(menu_selected(menu), selected);
}

static void the_selection_shows_within_the_margins_and_a_finger_on_it_finds_its_item(UNUSED void **state)
{
	static const struct size sizes[] = { { 128, 32 }, { 128, 64 }, { 32, 128 },  { 64, 128 },
					     { 96, 16 },  { 72, 40 },  { 128, 128 }, { 256, 64 } };
	static const int counts[] = { 1, 3, MOST_ITEMS };
	static const enum key keys[] = { KEY_IS_UP,	   KEY_IS_DOWN, KEY_IS_DOWN, KEY_IS_PAGE_UP,
					 KEY_IS_PAGE_DOWN, KEY_IS_HOME, KEY_IS_END };
	uint64_t seed = 4;

	for (size_t i = 0; i < 2 * ARRAY_LENGTH(sizes) * ARRAY_LENGTH(counts); i++) {
		open_menu(sizes[i / 2 % ARRAY_LENGTH(sizes)], i % 2 ? "Settings" : NULL,
			  counts[i / 2 / ARRAY_LENGTH(sizes)]);
		for (int move = 0; move < 20; move++) {
			check_picture();
			press(keys[random_below(&seed, ARRAY_LENGTH(keys))], 1);
		}
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(steps_go_round_and_pages_and_speed_stop_at_the_ends),
		cmocka_unit_test(the_selection_shows_within_the_margins_and_a_finger_on_it_finds_its_item),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
