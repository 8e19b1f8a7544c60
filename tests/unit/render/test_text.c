#include <errno.h>
#include <glib.h>

#include "client/ui/text/scroll.h"
#include "client/ui/text/text.h"
#include "tests/support/test.h"

#define WIDTH 128
#define HEIGHT 64

struct sheet {
	_Alignas(4) uint8_t pixels[HEIGHT][WIDTH];
};

static const struct size wide = { 128, 32 }, full = { WIDTH, HEIGHT };
static const struct text_style small = { .largest = 8 };
static const struct text_style page = { .margin = SHIFT_MARGIN, .overflow = TEXT_WRAP, .vertical = ALIGN_CENTRE };

static struct sheet sheet_of(const struct text *text, uint64_t elapsed)
{
	struct sheet sheet = { 0 };
	cairo_surface_t *surface =
		cairo_image_surface_create_for_data(&sheet.pixels[0][0], CAIRO_FORMAT_A8, WIDTH, HEIGHT, WIDTH);
	cairo_t *cr = cairo_create(surface);

	text_draw(text, cr, (struct point){ 0, 0 }, elapsed);
	cairo_destroy(cr);
	cairo_surface_destroy(surface);
	return sheet;
}

static struct sheet draw(const char *string, const struct text_style *style, struct size box)
{
	struct text *text = text_create();
	struct sheet sheet;

	text_set(text, string, style, box);
	sheet = sheet_of(text, 0);
	text_destroy(text);
	return sheet;
}

/* Also insists that no pixel is grey. */
static struct box ink_of(const struct sheet *sheet)
{
	struct box ink = { 0 };

	for (int y = 0; y < HEIGHT; y++) {
		for (int x = 0; x < WIDTH; x++) {
			assert_true(sheet->pixels[y][x] == 0 || sheet->pixels[y][x] == 255);
			ink = box_union(ink, (struct box){ x, y, sheet->pixels[y][x] != 0, 1 });
		}
	}
	return ink;
}

static bool look_alike(const char *a, const char *b, const struct text_style *style)
{
	struct sheet first = draw(a, style, full), second = draw(b, style, full);

	return memcmp(&first, &second, sizeof(first)) == 0;
}

static void assert_inside(struct box inner, struct box outer)
{
	struct box both = box_union(outer, inner);

	assert_memory_equal(&both, &outer, sizeof(both));
}

static void the_small_font_is_drawn_pixel_for_pixel(UNUSED void **state)
{
	static const char *const rows[] = {
		"..#..####....##...#.", ".##.....#...#..#.#.#", "..#....#....#..#..#.",
		"..#....#....#..#....", "..#...#.....#..#....", ".###..#...#..##.....",
	};
	struct sheet sheet = draw("17.0\u00b0", &small, full);

	for (size_t y = 0; y < ARRAY_LENGTH(rows); y++)
		for (size_t x = 0; rows[y][x]; x++)
			assert_int_equal(sheet.pixels[y][x], rows[y][x] == '#' ? 255 : 0);
}

static void no_two_ascii_characters_look_alike(UNUSED void **state)
{
	g_autoptr(GHashTable) seen =
		g_hash_table_new_full(g_bytes_hash, g_bytes_equal, (GDestroyNotify)g_bytes_unref, NULL);

	for (int character = ' '; character <= '~'; character++) {
		struct sheet sheet = draw((char[]){ (char)character, '\0' }, &small, full);

		assert_true(g_hash_table_add(seen, g_bytes_new(&sheet, sizeof(sheet))));
	}
}

static void every_size_is_crisp_and_matches_its_metrics(UNUSED void **state)
{
	for (const struct font_metrics *font = font_at_most(FONT_LARGEST); font; font = font_smaller(font)) {
		struct text_style style = { .largest = font->size, .smallest = font->size };
		struct sheet capital = draw("H", &style, full), descender = draw("Hg", &style, full);
		int one = text_measure("8", &style, full).block.width;

		assert_int_equal(ink_of(&capital).y, 0);
		assert_int_equal(ink_of(&capital).height, font->cap_height);
		assert_int_equal(ink_of(&descender).height, font->cap_height + font->descent);
		for (int digit = '0'; digit <= '9'; digit++)
			assert_int_equal(
				text_measure((char[]){ (char)digit, (char)digit, '\0' }, &style, full).block.width,
				one + font->digit_width);
	}
}

static void the_largest_size_that_fits_is_chosen(UNUSED void **state)
{
	assert_int_equal(text_measure("42", &page, full).size, 64);
	assert_int_equal(text_measure("Hello", &page, full).size, 48);
	assert_int_equal(text_measure("Hello", &page, wide).size, 32);
	assert_int_equal(text_measure("one\ntwo", &page, wide).size, 16);
	assert_int_equal(text_measure("1\n2\n3\n4\n5", &page, full).size, 12);
	assert_int_equal(text_measure("Hello", &(struct text_style){ .font = "Bold 16" }, full).size, 16);
}

static void four_lines_fit_128x32_inside_the_margin(UNUSED void **state)
{
	const char *lines = "IP 192.168.100.208\nCPU 12% 47.5\u00b0C\nMem 312/924 MB\nUp 3 days (busy)";
	struct text_metrics metrics = text_measure(lines, &page, wide);
	struct sheet sheet = draw(lines, &page, wide);

	assert_int_equal(metrics.lines, 4);
	assert_false(metrics.cut);
	assert_inside(ink_of(&sheet), box_inset(box_of(wide), SHIFT_MARGIN, SHIFT_MARGIN));
}

static void descenders_take_the_margin_rather_than_touch_the_next_line(UNUSED void **state)
{
	const struct text_metrics metrics = text_measure("gypsy\nHill\njig\nTITLE", &page, wide);

	assert_int_equal(metrics.lines, 4);
	assert_int_equal(metrics.pitch, FONT_SMALLEST);
	assert_false(metrics.cut);
}

static void european_scripts_are_crisp_at_the_smallest_size(UNUSED void **state)
{
	const char *letters = "\u00c5\u00e9\u00df\u0142\u0159\u011f \u0416\u0451\u0457 \u03a9\u03ce \u20ac\u2026";

	assert_true(text_measure(letters, &small, full).crisp);
	assert_true(look_alike("e\u0301", "\u00e9", &small));
	assert_false(look_alike("e", "\u00e9", &small));
}

static void a_sentence_wraps_and_then_ends_in_an_ellipsis(UNUSED void **state)
{
	struct text_style wrapped = { .largest = 8, .overflow = TEXT_WRAP }, cut = { .font = "12" };
	struct sheet broken = draw("seven eight", &wrapped, (struct size){ 30, 64 });
	struct sheet expected = draw("seven\neight", &wrapped, full);

	assert_memory_equal(&broken, &expected, sizeof(broken));
	assert_true(look_alike("abcdefghijklmnopqrstuvwxyz", "abcdefghijklmnopqrst\u2026", &cut));
	assert_true(look_alike("1\n2\n3\n4\n5\n6\n7", "1\n2\n3\n4\n5\u2026", &cut));
}

static void right_to_left_text_starts_at_the_right(UNUSED void **state)
{
	struct text_style style = { .font = "16", .align = ALIGN_NATURAL };
	struct sheet alone = draw("\u05d0", &style, full), followed = draw("\u05d0\u05d1", &style, full);

	assert_true(ink_of(&alone).x >= WIDTH - 10);
	for (int y = 0; y < HEIGHT; y++)
		assert_memory_equal(&alone.pixels[y][WIDTH - 7], &followed.pixels[y][WIDTH - 7], 7);
}

static void other_scripts_get_a_size_that_shows_them(UNUSED void **state)
{
	const char *title = "\u6771\u4eac\u4e8b\u5909 \ud55c\uad6d\uc5b4 live at the hall";
	struct text_metrics metrics = text_measure(title, &(struct text_style){ 0 }, wide);

	assert_int_equal(metrics.size, 16);
	assert_true(metrics.crisp);
	assert_false(look_alike("\u6771", "\u4eac", &page));
}

static void a_missing_glyph_is_a_visible_mark(UNUSED void **state)
{
	assert_true(look_alike("\U0010fff0", "\ufffd", &small));
	assert_true(text_measure("\ufffd", &small, full).ink.width > 0);
}

static void a_missing_family_is_reported_and_replaced(UNUSED void **state)
{
	struct sheet stand_in = draw("Hello", &(struct text_style){ .font = "No Such Family 16" }, full);
	struct sheet usual = draw("Hello", &(struct text_style){ .font = "16" }, full);
	struct error error;

	assert_int_equal(text_open_font(&(const char *){ "No Such Family 16" }, &error), -ENOENT);
	assert_contains(error.message, "No Such Family");
	assert_memory_equal(&stand_in, &usual, sizeof(usual));
	assert_int_equal(text_open_font(&(const char *){ "oled small mono 8" }, &error), 0);
	assert_int_equal(text_open_font(&(const char *){ "5000" }, &error), -EINVAL);
}

static void text_that_is_not_cut_stays_in_its_box(UNUSED void **state)
{
	static const char *const pieces[] = { "W", "M", "i", "g", "8", " ", " ", "\n", "%", "word ", "_", "(" };
	uint64_t seed = 7;
	int whole = 0;

	for (int round = 0; round < 400; round++) {
		struct size box = { random_below(&seed, WIDTH + 1), random_below(&seed, HEIGHT + 1) };
		struct text_style style = { .align = random_below(&seed, 4),
					    .vertical = random_below(&seed, 3),
					    .overflow = random_below(&seed, 3),
					    .margin = random_below(&seed, 3),
					    .bold = random_below(&seed, 2),
					    .monospace = random_below(&seed, 2) };
		char string[128] = "";
		struct text_metrics metrics;
		struct sheet sheet;
		struct box ink;

		for (int count = random_below(&seed, 16); count > 0; count--)
			g_strlcat(string, pieces[random_below(&seed, ARRAY_LENGTH(pieces))], sizeof(string));
		metrics = text_measure(string, &style, box);
		sheet = draw(string, &style, box);
		ink = ink_of(&sheet);
		if (ink.width > 0)
			assert_inside(ink, box_of(box));
		if (!metrics.cut && ink.width > 0) {
			assert_memory_equal(&ink, &metrics.ink, sizeof(ink));
			whole++;
		}
	}
	assert_true(whole > 100);
}

static void scrolling_is_a_pixel_every_40_ms_after_a_pause(UNUSED void **state)
{
	uint64_t elapsed = scroll_next_step(0, 50, SCROLL_SPEED);

	assert_int_equal(elapsed, SECOND);
	for (int offset = 1; offset < 50; offset++, elapsed += 40 * MILLISECOND) {
		assert_int_equal(scroll_offset(elapsed - 1, 50, SCROLL_SPEED), offset - 1);
		assert_int_equal(scroll_offset(elapsed, 50, SCROLL_SPEED), offset);
		assert_int_equal(scroll_next_step(elapsed + 999, 50, SCROLL_SPEED), elapsed + 40 * MILLISECOND);
	}
	assert_int_equal(scroll_offset(elapsed, 50, SCROLL_SPEED), 0);
	assert_int_equal(scroll_next_step(elapsed, 50, SCROLL_SPEED), elapsed + SECOND);
}

static void only_the_lines_that_overflow_scroll(UNUSED void **state)
{
	struct text_style style = { .font = "16", .overflow = TEXT_SCROLL };
	struct text *text = text_create();
	struct sheet before, after;

	assert_true(text_set(text, "still\nthis line is much too long to fit", &style, full));
	assert_false(text_set(text, "still\nthis line is much too long to fit", &style, full));
	before = sheet_of(text, 0);
	after = sheet_of(text, SCROLL_PAUSE + 4 * SCROLL_STEP);
	assert_memory_equal(before.pixels, after.pixels, 14 * WIDTH);
	for (int y = 14; y < HEIGHT; y++)
		assert_memory_equal(&before.pixels[y][5], after.pixels[y], WIDTH - 5);
	assert_true(ink_of(&after).height > 20);

	text_set(text, "still", &style, full);
	assert_true(text_next_step(text, 0) == NEVER);
	text_destroy(text);
}

static void too_many_lines_scroll_upwards(UNUSED void **state)
{
	struct text *text = text_create();
	struct sheet before, after;

	text_set(text, "1\n2\n3\n4\n5\n6\n7\n8\n9\n10\n11\n12", &(struct text_style){ .overflow = TEXT_SCROLL }, full);
	before = sheet_of(text, 0);
	after = sheet_of(text, SCROLL_PAUSE + 2 * SCROLL_STEP);
	assert_int_equal(text_metrics(text)->lines, 12);
	assert_memory_equal(before.pixels[3], after.pixels[0], (HEIGHT - 3) * WIDTH);
	assert_memory_not_equal(&before, &after, sizeof(after));
	text_destroy(text);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(the_small_font_is_drawn_pixel_for_pixel),
		cmocka_unit_test(no_two_ascii_characters_look_alike),
		cmocka_unit_test(every_size_is_crisp_and_matches_its_metrics),
		cmocka_unit_test(the_largest_size_that_fits_is_chosen),
		cmocka_unit_test(four_lines_fit_128x32_inside_the_margin),
		cmocka_unit_test(descenders_take_the_margin_rather_than_touch_the_next_line),
		cmocka_unit_test(european_scripts_are_crisp_at_the_smallest_size),
		cmocka_unit_test(a_sentence_wraps_and_then_ends_in_an_ellipsis),
		cmocka_unit_test(right_to_left_text_starts_at_the_right),
		cmocka_unit_test(other_scripts_get_a_size_that_shows_them),
		cmocka_unit_test(a_missing_glyph_is_a_visible_mark),
		cmocka_unit_test(a_missing_family_is_reported_and_replaced),
		cmocka_unit_test(text_that_is_not_cut_stays_in_its_box),
		cmocka_unit_test(scrolling_is_a_pixel_every_40_ms_after_a_pause),
		cmocka_unit_test(only_the_lines_that_overflow_scroll),
		cmocka_unit_test(too_many_lines_scroll_upwards),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
