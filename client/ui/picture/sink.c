#include "client/ui/picture/sink.h"

#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>

#include "common/pixel.h"

/* Fainter pixels keep too little of their colour to tell it. */
#define LEAST_TELLING_ALPHA 64
#define SAME_INK_WITHIN 24
#define DARKEST_VISIBLE 0x40

int sink_check_size(int64_t width, int64_t height, int64_t most_pixels, struct error *error)
{
	if (width < 1 || height < 1)
		return error_set(error, -EBADMSG, "the picture has no pixels; save it again");
	if (width > PICTURE_LIMIT_SIDE || height > PICTURE_LIMIT_SIDE || width * height > most_pixels)
		return error_set(error, -EFBIG,
				 "the picture is %" PRId64 "x%" PRId64
				 ", past the limit of %d pixels a side and %" PRId64 " megapixels; shrink it first",
				 width, height, PICTURE_LIMIT_SIDE, most_pixels / 1000000);
	return 0;
}

/* The largest size of `shape`'s proportions inside `room`. */
static struct size largest_within(struct size shape, struct size room)
{
	if (shape.width * room.height > shape.height * room.width)
		return (struct size){ room.width, MAX((shape.height * room.width + shape.width / 2) / shape.width, 1) };
	return (struct size){ MAX((shape.width * room.height + shape.height / 2) / shape.height, 1), room.height };
}

static bool plan(struct sink *sink, struct size size)
{
	struct box whole = box_of(size);
	struct size overlap = { MIN(size.width, sink->box.width), MIN(size.height, sink->box.height) };

	switch (sink->options->fit) {
	case PICTURE_FIT_CONTAIN:
		/* A small picture is enlarged at the end, when its colours are known. */
		if (overlap.width == size.width && overlap.height == size.height)
			break;
		return scaler_init(&sink->scaler, whole, largest_within(size, sink->box));
	case PICTURE_FIT_COVER:
		return scaler_init(&sink->scaler, box_centre(whole, largest_within(sink->box, size)), sink->box);
	case PICTURE_FIT_STRETCH:
		return scaler_init(&sink->scaler, whole, sink->box);
	case PICTURE_FIT_NONE:
		break;
	}
	return scaler_init(&sink->scaler, box_centre(whole, overlap), overlap);
}

int sink_begin(struct sink *sink, struct size size, struct orientation orientation, struct error *error)
{
	struct size box = sink->options->box;
	int r = sink_check_size(size.width, size.height, PICTURE_LIMIT_PIXELS, error);

	if (r < 0)
		return r;
	if (box.width < 1 || box.height < 1)
		return error_set(error, -EINVAL, "there is no room for the picture; give it a larger size");
	sink->orientation = orientation;
	sink->box = orientation.transpose ? (struct size){ box.height, box.width } : box;
	sink->has_greys = sink->has_clear = sink->has_soft_edges = sink->has_ink = sink->has_more_inks = false;
	sink->row = calloc((size_t)size.width, sizeof(*sink->row));
	return sink->row && plan(sink, size) ? 0 : error_no_memory(error);
}

static int channel(uint32_t pixel, int index)
{
	return (int)(pixel >> 8 * index & 0xff);
}

static void note_ink(struct sink *sink, uint32_t pixel)
{
	const int alpha = channel(pixel, 3);

	sink->has_clear |= alpha == 0;
	sink->has_soft_edges |= alpha != 0 && alpha != 0xff;
	for (int i = 0; i < 3 && alpha >= LEAST_TELLING_ALPHA; i++) {
		const int value = MIN(channel(pixel, i) * 0xff / alpha, 0xff);

		if (!sink->has_ink)
			sink->ink = (i ? sink->ink : 0) | (uint32_t)value << 8 * i;
		sink->has_more_inks |= abs(value - channel(sink->ink, i)) > SAME_INK_WITHIN;
	}
	sink->has_ink |= alpha >= LEAST_TELLING_ALPHA;
}

void sink_add(struct sink *sink, const struct run *run)
{
	bool greys = false;

	for (int i = 0; i < run->count; i++)
		greys |= (run->pixels[i] & PIXEL_RGB) != 0 && run->pixels[i] != UINT32_MAX;
	sink->has_greys |= greys;
	for (int i = 0; i < run->count && !sink->has_more_inks; i++)
		if (i == 0 || run->pixels[i] != run->pixels[i - 1])
			note_ink(sink, run->pixels[i]);
	scaler_add(&sink->scaler, run);
}

void sink_add_row(struct sink *sink, int y, int width)
{
	sink_add(sink, &(struct run){ .pixels = sink->row, .count = width, .step = 1, .y = y });
}

static bool enlarge(struct sink *sink)
{
	struct scaler small = sink->scaler;
	int steps = MIN(sink->box.width / small.to.width, sink->box.height / small.to.height);
	struct size size = sink->whole_steps ? (struct size){ small.to.width * steps, small.to.height * steps }
					     : largest_within(small.to, sink->box);
	bool ready;

	if (size.width == small.to.width && size.height == small.to.height)
		return true;
	ready = scaler_init(&sink->scaler, box_of(small.to), size);
	for (int y = 0; ready && y < small.to.height; y++)
		scaler_add(&sink->scaler, &(struct run){ small.pixels + y * small.to.width, small.to.width, 0, 1, y });
	if (ready)
		scaler_resolve(&sink->scaler);
	scaler_finish(&small);
	return ready;
}

/* Premultiplied, so the opposite of a colour is its alpha less itself. */
static uint32_t inverse(uint32_t pixel)
{
	return (pixel & ~PIXEL_RGB) | ((pixel >> 24) * UINT32_C(0x010101) - (pixel & PIXEL_RGB));
}

static void place_upright(const struct sink *sink, cairo_surface_t *image)
{
	struct orientation turn = sink->orientation;
	struct size size = sink->scaler.to, box = sink->options->box;
	struct box place = box_centre(box_of(box), turn.transpose ? (struct size){ size.height, size.width } : size);
	uint32_t *corner = (uint32_t *)(void *)cairo_image_surface_get_data(image) + place.y * box.width + place.x;
	int across = turn.transpose ? box.width : 1, down = turn.transpose ? 1 : box.width;

	for (int y = 0; y < size.height; y++) {
		const uint32_t *row = sink->scaler.pixels + (turn.mirror_y ? size.height - 1 - y : y) * size.width;

		for (int x = 0; x < size.width; x++) {
			uint32_t pixel = row[turn.mirror_x ? size.width - 1 - x : x];

			corner[y * down + x * across] = sink->options->invert ? inverse(pixel) : pixel;
		}
	}
	cairo_surface_mark_dirty(image);
}

/* An icon of one colour on a clear ground, where the panel cannot show that colour, is shown in white. */
static bool shows_as_shape(const struct sink *sink)
{
	const uint32_t ink = sink->options->invert ? ~sink->ink : sink->ink;
	const int strongest = MAX(channel(ink, 0), MAX(channel(ink, 1), channel(ink, 2)));
	const int weakest = MIN(channel(ink, 0), MIN(channel(ink, 1), channel(ink, 2)));

	if (!sink->has_clear || !sink->has_ink || sink->has_more_inks)
		return false;
	if (strongest < DARKEST_VISIBLE)
		return !sink->options->invert; /* which then asks for black */
	return sink->options->depth == OLED_DEPTH_MONO ||
	       (sink->options->depth == OLED_DEPTH_GREY && strongest != weakest);
}

static enum dither choose_dither(const struct sink *sink, bool is_shape)
{
	if (sink->options->dither != DITHER_AUTO)
		return sink->options->dither;
	if (!sink->has_greys || is_shape)
		return DITHER_LINES;
	return sink->options->moving ? DITHER_ORDERED : DITHER_DIFFUSE;
}

/* As white on black, so that a stroke which covers only part of a pixel is not lost as too clear. */
static void dither_shape(const struct sink *sink, cairo_surface_t *image)
{
	const struct picture_options *options = sink->options;
	uint32_t *pixels = (uint32_t *)(void *)cairo_image_surface_get_data(image);
	const int count = options->box.width * options->box.height;

	for (int i = 0; i < count; i++)
		pixels[i] = pixel_grey((uint8_t)channel(pixels[i], 3));
	dither_image(image, options->depth, choose_dither(sink, true));
	for (int i = 0; i < count; i++)
		pixels[i] = (uint32_t)channel(pixels[i], 1) << 24 | (pixels[i] & PIXEL_RGB);
	cairo_surface_mark_dirty(image);
}

int sink_end(struct sink *sink, struct picture_frame *frame, struct error *error)
{
	const struct picture_options *options = sink->options;
	const bool is_shape = shows_as_shape(sink);

	if (!sink->started)
		sink->whole_steps = is_shape ? !sink->has_soft_edges : !sink->has_greys;
	sink->started = true;
	scaler_resolve(&sink->scaler);
	if (options->fit == PICTURE_FIT_CONTAIN && !sink->scaler.sums && !enlarge(sink))
		return error_no_memory(error);
	frame->image = cairo_image_surface_create(CAIRO_FORMAT_ARGB32, options->box.width, options->box.height);
	if (cairo_surface_status(frame->image) != CAIRO_STATUS_SUCCESS)
		return error_no_memory(error);
	place_upright(sink, frame->image);
	if (is_shape)
		dither_shape(sink, frame->image);
	else
		dither_image(frame->image, options->depth, choose_dither(sink, false));
	return 0;
}

void sink_reset(struct sink *sink)
{
	scaler_finish(&sink->scaler);
	free(sink->row);
	sink->row = NULL;
}
