/* PBM, PGM and PPM streams: each frame suits the panel, and is the same when the bytes trickle through a pipe. */
#include <unistd.h>

#include "client/ui/picture/picture.h"
#include "common/pixel.h"
#include "tests/fuzz/fuzz.h"

#define MOST_FRAMES 4

struct trickle {
	struct fuzz_input left;
	size_t step;
	int ends[2];
};

static int feed_pipe(UNUSED int fd, void *data)
{
	struct trickle *trickle = data;
	const size_t length = MIN(trickle->step, trickle->left.length);
	uint8_t bytes[256];

	if (length == 0 && trickle->ends[1] >= 0) {
		close(trickle->ends[1]);
		trickle->ends[1] = -1;
	}
	choose_bytes(&trickle->left, bytes, length);
	REQUIRE(length == 0 || write(trickle->ends[1], bytes, length) == (ssize_t)length);
	return 0;
}

static void require_same_good_frame(cairo_surface_t *first, cairo_surface_t *second,
				    const struct picture_options *options)
{
	const uint32_t *pixels = (const void *)cairo_image_surface_get_data(first);
	const size_t count = (size_t)options->box.width * (size_t)options->box.height;

	REQUIRE(cairo_image_surface_get_width(first) == options->box.width &&
		cairo_image_surface_get_height(first) == options->box.height);
	REQUIRE(memcmp(pixels, cairo_image_surface_get_data(second), count * sizeof(*pixels)) == 0);
	for (size_t i = 0; i < count; i++) {
		REQUIRE(pixel_luma(pixels[i]) <= pixels[i] >> 24);
		REQUIRE(options->depth != OLED_DEPTH_MONO || pixel_luma(pixels[i]) % 255 == 0);
	}
}

static bool compare_next(struct picture_reader *whole, struct picture_reader *piped,
			 const struct picture_options *options)
{
	struct picture_frame first, second;
	struct error error;
	const int r = picture_reader_next(whole, options, &first, &error);

	if (r < 0)
		require_printable(&error);
	REQUIRE(picture_reader_next(piped, options, &second, &error) == r);
	if (r <= 0)
		return false;
	require_same_good_frame(first.image, second.image, options);
	cairo_surface_destroy(first.image);
	cairo_surface_destroy(second.image);
	return true;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	/* The other formats are decoded by their own libraries. */
	if (size == 0 || data[0] != 'P')
		return 0;
	/* The options go by the length, so that the input is a real file. */
	const struct picture_options options = {
		.box = { 1 + (int)(size % 23), 1 + (int)(size % 17) },
		.depth = (enum oled_depth)(size % 3),
		.fit = (enum picture_fit)(size % 4),
		.invert = size % 5 == 0,
		.moving = size % 7 == 0,
	};
	struct trickle trickle = { { data, size }, MIN(1 + size / 8, (size_t)256), { -1, -1 } };

	REQUIRE(pipe(trickle.ends) == 0);
	struct picture_reader *whole = picture_reader_from_memory(data, size);
	struct picture_reader *piped = picture_reader_from_fd(trickle.ends[0], feed_pipe, &trickle);

	for (int frame = 0; frame < MOST_FRAMES && compare_next(whole, piped, &options);)
		frame++;
	picture_reader_destroy(piped);
	picture_reader_destroy(whole);
	close(trickle.ends[0]);
	if (trickle.ends[1] >= 0)
		close(trickle.ends[1]);
	return 0;
}
