#include "client/oledctl/menu/view.h"
#include "tests/support/test.h"

#define MOST_ITEMS 30

static void assert_in_view(const struct menu_cursor *cursor)
{
	assert_in_range(cursor->selected, cursor->top, cursor->top + cursor->rows - 1);
	assert_in_range(cursor->top, 0, cursor->count - cursor->rows);
}

static void the_selection_is_always_in_view(UNUSED void **state)
{
	uint64_t seed = 4;

	for (int round = 0; round < 500; round++) {
		struct menu_cursor cursor = { .count = 1 + random_below(&seed, MOST_ITEMS) };

		cursor.rows = 1 + random_below(&seed, cursor.count);
		for (int move = 0; move < 50; move++) {
			int direction = random_below(&seed, 2) ? 1 : -1;

			if (move % 10 == 0)
				menu_cursor_select(&cursor, random_below(&seed, cursor.count));
			else if (random_below(&seed, 2))
				menu_cursor_step(&cursor, direction);
			else
				menu_cursor_page(&cursor, direction);
			assert_in_view(&cursor);
		}
	}
}

static void steps_go_round_and_pages_stop_at_the_ends(UNUSED void **state)
{
	struct menu_cursor cursor = { .count = 5, .rows = 3 };

	menu_cursor_step(&cursor, -1);
	assert_int_equal(cursor.selected, 4);
	menu_cursor_step(&cursor, 1);
	assert_int_equal(cursor.selected, 0);
	menu_cursor_page(&cursor, 1);
	assert_int_equal(cursor.top, 2);
	menu_cursor_page(&cursor, 1);
	menu_cursor_page(&cursor, 1);
	assert_int_equal(cursor.selected, 4);
}

static bool is_lit(cairo_surface_t *picture, int x, int y)
{
	return cairo_image_surface_get_data(picture)[y * cairo_image_surface_get_stride(picture) + x] != 0;
}

/* Finds the frame by its two long lines, as an eye would, and touches between them. */
static void check_picture(const struct menu_view *view, const struct menu_cursor *cursor, struct size size)
{
	cairo_surface_t *picture = cairo_image_surface_create(CAIRO_FORMAT_A8, size.width, size.height);
	cairo_t *cr = cairo_create(picture);
	int long_lines = 0, middle = 0;

	menu_view_draw(view, cr, cursor, 0);
	cairo_surface_flush(picture);
	for (int y = 0; y < size.height; y++) {
		int run = 0, longest = 0;

		for (int x = 0; x < size.width; x++) {
			run = is_lit(picture, x, y) ? run + 1 : 0;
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
	assert_int_equal(menu_view_item_at(view, cursor, (struct point){ size.width / 2, middle / 2 }),
			 cursor->selected);
	cairo_destroy(cr);
	cairo_surface_destroy(picture);
}

static void the_frame_shows_within_the_margins_and_a_finger_on_it_finds_its_item(UNUSED void **state)
{
	static const struct size sizes[] = { { 128, 32 }, { 128, 64 }, { 32, 128 },  { 64, 128 },
					     { 96, 16 },  { 72, 40 },  { 128, 128 }, { 256, 64 } };
	static const int counts[] = { 1, 3, MOST_ITEMS };
	char words[][64] = { "Wi-Fi", "Égypte", "two\nlines", "an item that is far too long for any of these panels" };
	char *texts[MOST_ITEMS];

	for (size_t i = 0; i < MOST_ITEMS; i++)
		texts[i] = words[i % ARRAY_LENGTH(words)];
	for (size_t i = 0; i < 2 * ARRAY_LENGTH(sizes) * ARRAY_LENGTH(counts); i++) {
		struct size size = sizes[i / 2 % ARRAY_LENGTH(sizes)];
		const struct menu_items items = { .texts = texts, .count = counts[i / 2 / ARRAY_LENGTH(sizes)] };
		struct menu_view view = { .title = i % 2 ? "Settings" : NULL, .items = &items };

		menu_view_lay_out(&view, size, OLED_DEPTH_MONO);

		struct menu_cursor cursor = { .count = items.count, .rows = view.rows };

		for (int item = 0; item < items.count; item++, menu_cursor_step(&cursor, 1))
			check_picture(&view, &cursor, size);
		menu_view_finish(&view);
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(the_selection_is_always_in_view),
		cmocka_unit_test(steps_go_round_and_pages_stop_at_the_ends),
		cmocka_unit_test(the_frame_shows_within_the_margins_and_a_finger_on_it_finds_its_item),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
