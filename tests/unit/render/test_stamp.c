/* A stamp whose digits were swapped must be what Pango would have drawn. */
#include "client/ui/parts/stamp.h"
#include "tests/support/test.h"

static unsigned swapped;

static void assert_same(const struct stamp *a, const struct stamp *b)
{
	assert_memory_equal(&a->box, &b->box, sizeof(a->box));
	assert_memory_equal(&a->area, &b->area, sizeof(a->area));
	assert_memory_equal(a->coverage, b->coverage, (size_t)a->area.width * (size_t)a->area.height);
}

static void try_every_digit(const char *form, const struct text_style *style, int slack)
{
	g_autoptr(GHashTable) stamps = stamps_create();
	g_autoptr(GHashTable) fresh = stamps_create();
	struct text *text = text_create();
	const struct size room = { 4000, 200 };
	g_autofree char *zeros = g_strdelimit(g_strdup(form), "#", '0');
	const struct size box = { text_measure(zeros, style, room).block.width + slack, room.height };
	const struct point at = { 3, -90 };

	for (int first = 0; first < 10; first++) {
		g_autofree char *string = g_strdup(form);
		int digit = first;

		for (char *place = string; (place = strchr(place, '#')); digit += 3)
			*place = (char)('0' + digit % 10);
		text_set(text, string, style, box);

		const struct stamp *found = stamps_find(stamps, string, style);

		swapped += found != NULL;
		if (found)
			assert_same(found, stamps_keep(fresh, string, text, at));
		else
			stamps_keep(stamps, string, text, at);
	}
	text_destroy(text);
}

static void swapped_digits_are_exact(UNUSED void **state)
{
	static const char *const forms[] = { "#", "##:##", "Äj#.#°C", "#% /#" };
	unsigned tried = 0;

	swapped = 0;
	for (const struct font_metrics *font = font_at_most(FONT_LARGEST); font; font = font_smaller(font)) {
		for (size_t i = 0; i < 4 * ARRAY_LENGTH(forms); i++, tried += 9) {
			const struct text_style style = { .largest = font->size,
							  .smallest = font->size,
							  .bold = i & 1,
							  .monospace = i & 1,
							  .vertical = ALIGN_CENTRE,
							  .align = (enum align)(i % 3) };

			try_every_digit(forms[i / 4], &style, i & 2 ? 9 : 0);
		}
	}
	assert_true(swapped > tried / 2);
}

static void other_fonts_and_cut_or_odd_texts_are_never_swapped(UNUSED void **state)
{
	const struct text_style plain = { .largest = 16, .smallest = 16 };

	swapped = 0;
	try_every_digit("##", &(struct text_style){ .font = "DejaVu Sans 14" }, 9);
	try_every_digit("#月#日", &plain, 9);
	try_every_digit("#\u0301", &plain, 9);
	try_every_digit("\033[3#m#", &plain, 9);
	try_every_digit("#\n#", &plain, 9);
	try_every_digit("#### ####", &plain, -20);
	try_every_digit("#################", &plain, 9);
	assert_int_equal(swapped, 0);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(swapped_digits_are_exact),
		cmocka_unit_test(other_fonts_and_cut_or_odd_texts_are_never_swapped),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
