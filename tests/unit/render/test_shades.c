/* Dithering. */
#include "client/ui/picture/dither.h"
#include "common/pixel.h"
#include "tests/support/test.h"

#define SIDE 64
#define COUNT (SIDE * SIDE)

static uint32_t pixels[COUNT];

static cairo_surface_t *wrap(void)
{
	return cairo_image_surface_create_for_data((uint8_t *)pixels, CAIRO_FORMAT_ARGB32, SIDE, SIDE, 4 * SIDE);
}

static void dither(enum oled_depth depth, enum dither method)
{
	cairo_surface_t *image = wrap();

	dither_image(image, depth, method);
	cairo_surface_destroy(image);
}

static void check_flat_grey(uint8_t level, enum oled_depth depth, enum dither method)
{
	int sum = 0;

	for (int i = 0; i < COUNT; i++)
		pixels[i] = pixel_grey(level);
	dither(depth, method);
	for (int i = 0; i < COUNT; i++) {
		assert_int_equal(pixels[i], pixel_grey(pixel_luma(pixels[i])));
		assert_int_equal(pixel_luma(pixels[i]) % (depth == OLED_DEPTH_MONO ? 255 : 17), 0);
		sum += pixel_luma(pixels[i]);
	}
	assert_true(abs(sum - level * COUNT) <= (depth == OLED_DEPTH_MONO ? 4 : 1) * COUNT);
}

static void dithering_keeps_the_average_and_uses_only_the_panels_levels(UNUSED void **state)
{
	for (int level = 0; level < 256; level += 5) {
		check_flat_grey((uint8_t)level, OLED_DEPTH_MONO, DITHER_DIFFUSE);
		check_flat_grey((uint8_t)level, OLED_DEPTH_MONO, DITHER_ORDERED);
		check_flat_grey((uint8_t)level, OLED_DEPTH_GREY, DITHER_DIFFUSE);
		check_flat_grey((uint8_t)level, OLED_DEPTH_GREY, DITHER_ORDERED);
	}
}

static void check_untouched(enum oled_depth depth)
{
	static uint32_t before[COUNT];

	memcpy(before, pixels, sizeof(pixels));
	for (enum dither method = DITHER_AUTO; method <= DITHER_NONE; method++) {
		dither(depth, method);
		assert_memory_equal(pixels, before, sizeof(pixels));
	}
}

static void a_picture_at_the_panels_depth_is_untouched(UNUSED void **state)
{
	uint64_t seed = 3;

	for (int i = 0; i < COUNT; i++)
		pixels[i] = pixel_grey((uint8_t)(17 * random_below(&seed, 16)));
	check_untouched(OLED_DEPTH_GREY);
	for (int i = 0; i < COUNT; i++)
		pixels[i] = 0xff000000 | (random_next(&seed) & 0xf8fcf8);
	check_untouched(OLED_DEPTH_COLOUR);
	for (int i = 0; i < COUNT; i++)
		pixels[i] |= (pixels[i] >> 5 & 0x070007) | (pixels[i] >> 6 & 0x000300);
	check_untouched(OLED_DEPTH_COLOUR);
}

static void no_dots_stray_onto_a_black_or_clear_ground(UNUSED void **state)
{
	for (int i = 0; i < COUNT; i++)
		pixels[i] = i % 4 == 0 ? 0 : i % 4 == 1 ? pixel_grey(0) : pixel_grey(120);
	dither(OLED_DEPTH_MONO, DITHER_DIFFUSE);
	for (int i = 0; i < COUNT; i += 4) {
		assert_int_equal(pixels[i], 0);
		assert_int_equal(pixels[i + 1], pixel_grey(0));
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(dithering_keeps_the_average_and_uses_only_the_panels_levels),
		cmocka_unit_test(a_picture_at_the_panels_depth_is_untouched),
		cmocka_unit_test(no_dots_stray_onto_a_black_or_clear_ground),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
