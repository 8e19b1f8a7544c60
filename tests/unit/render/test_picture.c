/* The PNM parser and the fitting. The other formats are tested on real programs' files, in tests/system/draw. */
#include "client/ui/picture/picture.h"
#include "common/pixel.h"
#include "tests/support/test.h"

#define BYTES(literal) literal, sizeof(literal) - 1

static struct error error;

/* Each frame as hex digits of grey, '.' for clear, with '/' after a row and ' ' after a frame; then any failure. */
static const char *frames_of(const char *bytes, size_t length, struct size box, enum picture_fit fit)
{
	static char out[512];
	struct picture_options options = { .box = box, .depth = OLED_DEPTH_GREY, .fit = fit, .dither = DITHER_NONE };
	struct picture_reader *reader = picture_reader_from_memory(bytes, length);
	struct picture_frame frame;
	size_t used = 0;
	int r;

	while ((r = picture_reader_next(reader, &options, &frame, &error)) > 0) {
		const uint32_t *pixels = (const uint32_t *)(void *)cairo_image_surface_get_data(frame.image);

		for (int i = 0; i < box.width * box.height; i++) {
			assert_true(used < sizeof(out) - 4);
			out[used++] = "0123456789abcdef."[pixels[i] ? pixel_luma(pixels[i]) / 17 : 16];
			if (i % box.width == box.width - 1)
				out[used++] = i / box.width == box.height - 1 ? ' ' : '/';
		}
		cairo_surface_destroy(frame.image);
	}
	out[used] = r < 0 ? '!' : '\0';
	out[used + 1] = '\0';
	picture_reader_destroy(reader);
	return out;
}

static const char *read_3x2(const char *bytes, size_t length)
{
	return frames_of(bytes, length, (struct size){ 3, 2 }, PICTURE_FIT_NONE);
}

static void every_kind_of_pnm_is_read(UNUSED void **state)
{
	assert_string_equal(read_3x2(BYTES("P1\n# made by hand\n3 2\n010\n1 1 # too\n0")), "f0f/00f ");
	assert_string_equal(read_3x2(BYTES("P4 3#c\n2\n\x5f\xc0")), "f0f/00f ");
	assert_string_equal(read_3x2(BYTES("P2\r\n3 2\r\n15\r\n0 1 2\r\n13 14 15\r\n")), "012/def ");
	assert_string_equal(read_3x2(BYTES("P5 3 2 15\n\x0a\x0d\x09\0\1\2")), "ad9/012 ");
	assert_string_equal(read_3x2(BYTES("P5\r\n3 2\r\n15\r\n\x0a\x0d\x09\0\1\2")), "ad9/012 ");
	assert_string_equal(read_3x2(BYTES("P5 3 1 65535\n\xff\xff\x88\0\0\xff")), "f80/... ");
	assert_string_equal(read_3x2(BYTES("P3 3 1 1 1 0 0 0 1 0 0 0 1")), "592/... ");
	assert_string_equal(read_3x2(BYTES("P6 3 1 255\n\xff\0\0\0\xff\0\0\0\xff")), "592/... ");
}

static void a_stream_may_mix_kinds_and_sizes(UNUSED void **state)
{
	assert_string_equal(read_3x2(BYTES("P4 3 2\n\0\0P1 1 2 1 1\n\nP5 3 1 15\n\1\2\3\n")),
			    "fff/fff .0./.0. 123/... ");
}

static void a_cut_anywhere_is_refused(UNUSED void **state)
{
	static const char whole[] = "P5\n# note\n3 2\n255\nabcdef";

	for (size_t length = 0; length < sizeof(whole) - 1; length++) {
		assert_string_equal(read_3x2(whole, length), "!");
		assert_contains(error.message, length == 0 ? "empty" : length < 3 ? "not a picture" : "cut short");
	}
}

static void check_refused(const char *bytes, size_t length, const char *reason)
{
	assert_non_null(strchr(read_3x2(bytes, length), '!'));
	assert_contains(error.message, reason);
}

static void a_refusal_names_its_cause(UNUSED void **state)
{
	check_refused(BYTES("P5 0 2 255\n"), "no pixels");
	check_refused(BYTES("P5 32769 1 255\n"), "32769x1, past the limit");
	check_refused(BYTES("P5 20000 20000 255\n"), "256 megapixels");
	check_refused(BYTES("P5 99999999999999999999 1 255\n"), "far too large");
	check_refused(BYTES("P5 -3 2 255\n"), "a number is missing");
	check_refused(BYTES("P5 1 1 0\n\0"), "largest value");
	check_refused(BYTES("P2 1 1 15 16"), "above its largest");
	check_refused(BYTES("P4 3 1\n\0junk"), "not a picture");
	check_refused(BYTES("\0\0\0\x18"
			    "ftypheic"),
		      "HEIC");
}

static void shrinking_averages_exact_areas(UNUSED void **state)
{
	assert_string_equal(frames_of(BYTES("P2 3 1 15 0 6 15"), (struct size){ 2, 1 }, PICTURE_FIT_STRETCH), "2c ");
	assert_string_equal(frames_of(BYTES("P2 4 2 15 0 2 8 8 4 6 8 12"), (struct size){ 2, 3 }, PICTURE_FIT_CONTAIN),
			    "../39/.. ");
}

static void cover_and_none_keep_the_middle(UNUSED void **state)
{
	assert_string_equal(frames_of(BYTES("P2 3 1 15 1 2 3"), (struct size){ 2, 2 }, PICTURE_FIT_COVER), "22/22 ");
	assert_string_equal(read_3x2(BYTES("P2 5 1 15 1 2 3 4 5")), "234/... ");
}

static void black_and_white_grows_only_by_whole_steps(UNUSED void **state)
{
	struct size box = { 5, 3 };

	assert_string_equal(frames_of(BYTES("P1 2 1 0 1"), box, PICTURE_FIT_CONTAIN), "ff00./ff00./..... ");
	assert_string_equal(frames_of(BYTES("P2 2 1 15 8 0"), box, PICTURE_FIT_CONTAIN), "88400/88400/88400 ");
}

static void damaged_headers_never_crash(UNUSED void **state)
{
	uint64_t seed = 11;
	int refused = 0;

	for (int round = 0; round < 3000; round++) {
		char bytes[] = "P5 3 2 255\n1 2 3 4 5 6 7 8 9 0 1 2 3 4 5 6 7 8";

		bytes[1] = (char)('1' + round % 6);
		for (int count = 0; count < 2; count++)
			bytes[random_below(&seed, 14)] = "0179 \n#-\xff"[random_below(&seed, 9)];
		refused += frames_of(BYTES(bytes), (struct size){ 4, 3 }, round % 4)[0] == '!';
	}
	assert_in_range(refused, 500, 2900);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(every_kind_of_pnm_is_read),
		cmocka_unit_test(a_stream_may_mix_kinds_and_sizes),
		cmocka_unit_test(a_cut_anywhere_is_refused),
		cmocka_unit_test(a_refusal_names_its_cause),
		cmocka_unit_test(shrinking_averages_exact_areas),
		cmocka_unit_test(cover_and_none_keep_the_middle),
		cmocka_unit_test(black_and_white_grows_only_by_whole_steps),
		cmocka_unit_test(damaged_headers_never_crash),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
