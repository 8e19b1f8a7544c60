#include "client/ui/picture/dither.h"

#include <glib.h>
#include <stdbool.h>

#include "common/pixel.h"
#include "common/util.h"

#define OPAQUE UINT32_C(0xff000000)
#define NEIGHBOURHOOD 2 /* pixels each way */
#define EMPHASIS 4

/* A picture is reduced one channel at a time; a grey one has only its blue channel until the end. */
struct plane {
	uint32_t *pixels;
	int width, height;
	int shift;
	int top;       /* the highest level */
	int *emphasis; /* for each pixel, or NULL: see find_emphasis() */
};

static int value_of_level(int level, int top)
{
	switch (top) {
	case 31:
		return level << 3 | level >> 2;
	case 63:
		return level << 2 | level >> 4;
	default:
		return level * 255 / top;
	}
}

static int get(const struct plane *plane, uint32_t pixel)
{
	return (int)(pixel >> plane->shift & 0xff);
}

/* Premultiplied, so no channel may pass the alpha. */
static void set(const struct plane *plane, uint32_t *pixel, int value)
{
	*pixel = (*pixel & ~(UINT32_C(0xff) << plane->shift)) | MIN((uint32_t)value, *pixel >> 24) << plane->shift;
}

static int nearest(int value, int top)
{
	return value_of_level((clamp_int(value, 0, 255) * top + 127) / 255, top);
}

/* Programs widen 5 and 6 bits to 8 in three ways: by repeating bits, by scaling, and by padding with zeros. */
static bool is_level(int value, int top)
{
	int step = 256 / (top + 1);

	if (top < 31)
		return value == nearest(value, top);
	return value % step == 0 || abs(value - value_of_level(value / step, top)) <= 1;
}

static bool is_reduced(const struct plane *plane)
{
	for (int i = 0; i < plane->width * plane->height; i++)
		if (!is_level(get(plane, plane->pixels[i]), plane->top))
			return false;
	return true;
}

static int mean_around(const struct plane *plane, int x, int y)
{
	int sum = 0, count = 0;

	for (int row = MAX(y - NEIGHBOURHOOD, 0); row <= MIN(y + NEIGHBOURHOOD, plane->height - 1); row++)
		for (int column = MAX(x - NEIGHBOURHOOD, 0); column <= MIN(x + NEIGHBOURHOOD, plane->width - 1);
		     column++, count++)
			sum += get(plane, plane->pixels[row * plane->width + column]);
	return sum / MAX(count, 1);
}

/* At one bit and so few pixels, a face or a thin line drowns in the pattern. Moving the threshold towards whatever
 * stands out from its neighbours puts the dots on the detail; it is no part of the error, so tones stay true. */
static int *find_emphasis(const struct plane *plane)
{
	int *emphasis = g_new0(int, (size_t)(plane->width * plane->height));

	for (int y = 0, i = 0; y < plane->height; y++)
		for (int x = 0; x < plane->width; x++, i++)
			emphasis[i] = EMPHASIS * (get(plane, plane->pixels[i]) - mean_around(plane, x, y));
	return emphasis;
}

static int nearest_at(const struct plane *plane, int index, int value)
{
	return nearest(value + (plane->emphasis ? plane->emphasis[index] : 0), plane->top);
}

static void apply_nearest(const struct plane *plane)
{
	for (int i = 0; i < plane->width * plane->height; i++)
		set(plane, &plane->pixels[i], nearest_at(plane, i, get(plane, plane->pixels[i])));
}

static int bayer_threshold(int x, int y)
{
	int rank = 0;

	for (int bit = 0; bit < 3; bit++)
		rank = rank << 2 | ((x ^ y) >> bit & 1) << 1 | (y >> bit & 1);
	return rank * 4 + 2;
}

static void apply_pattern(const struct plane *plane)
{
	for (int y = 0; y < plane->height; y++) {
		for (int x = 0; x < plane->width; x++) {
			uint32_t *pixel = &plane->pixels[y * plane->width + x];
			int level = (get(plane, *pixel) * plane->top + bayer_threshold(x, y)) / 255;

			set(plane, pixel, value_of_level(level, plane->top));
		}
	}
}

/* Errors are in quarters. Pure black and white swallow theirs, which keeps stray dots out of a logo's ground. */
static void diffuse_row(const struct plane *plane, int y, const int *above, int *below)
{
	int step = y % 2 == 0 ? 1 : -1;
	int carried = 0;

	for (int x = step > 0 ? 0 : plane->width - 1; x >= 0 && x < plane->width; x += step) {
		int index = y * plane->width + x;
		int value = get(plane, plane->pixels[index]);
		int wanted = value == 0 || value == 255 ? value : value + (above[x] + carried) / 4;
		int shown = value == 0 || value == 255 ? value : nearest_at(plane, index, wanted);
		int error = wanted - shown;

		set(plane, &plane->pixels[index], shown);
		carried = 2 * error;
		below[x - step] += error;
		below[x] += error;
	}
}

/* Sierra Lite, in alternate directions. */
static void diffuse(const struct plane *plane)
{
	size_t length = (size_t)plane->width + 2;
	int *errors = g_new0(int, 2 * length);

	for (int y = 0; y < plane->height; y++) {
		int *above = errors + (y % 2 == 0 ? 0 : length);
		int *below = errors + (y % 2 == 0 ? length : 0);

		memset(below, 0, length * sizeof(*below));
		diffuse_row(plane, y, above + 1, below + 1);
	}
	g_free(errors);
}

static void reduce(struct plane plane, int shift, int top, enum dither method)
{
	plane.shift = shift;
	plane.top = top;
	if (is_reduced(&plane))
		return;
	if (top == 1 && method != DITHER_ORDERED && method != DITHER_NONE)
		plane.emphasis = find_emphasis(&plane);
	switch (method) {
	case DITHER_AUTO:
	case DITHER_DIFFUSE:
		diffuse(&plane);
		break;
	case DITHER_ORDERED:
		apply_pattern(&plane);
		break;
	case DITHER_NONE:
	case DITHER_LINES:
		apply_nearest(&plane);
		break;
	}
	g_free(plane.emphasis);
}

static void reduce_to_greys(struct plane plane, int top, enum dither method)
{
	uint32_t *end = plane.pixels + plane.width * plane.height;

	for (uint32_t *pixel = plane.pixels; pixel < end; pixel++) {
		uint32_t alpha = *pixel & OPAQUE;

		if (top == 1 && alpha != OPAQUE)
			*pixel = alpha >> 31 ? OPAQUE | pixel_luma(*pixel) : 0;
		else
			*pixel = alpha | pixel_luma(*pixel);
	}
	reduce(plane, 0, top, method);
	for (uint32_t *pixel = plane.pixels; pixel < end; pixel++)
		*pixel |= (*pixel & 0xff) * UINT32_C(0x010100);
}

static bool is_black_and_white(const struct plane *plane)
{
	for (int i = 0; i < plane->width * plane->height; i++)
		if (plane->pixels[i] != OPAQUE && plane->pixels[i] != UINT32_MAX && plane->pixels[i] != 0)
			return false;
	return true;
}

void dither_image(cairo_surface_t *image, enum oled_depth depth, enum dither method)
{
	struct plane plane = { .width = cairo_image_surface_get_width(image),
			       .height = cairo_image_surface_get_height(image) };

	cairo_surface_flush(image);
	plane.pixels = (uint32_t *)(void *)cairo_image_surface_get_data(image);
	if (!plane.pixels || is_black_and_white(&plane))
		return;
	if (depth == OLED_DEPTH_COLOUR) {
		reduce(plane, 16, 31, method);
		reduce(plane, 8, 63, method);
		reduce(plane, 0, 31, method);
	} else {
		reduce_to_greys(plane, depth == OLED_DEPTH_GREY ? 15 : 1, method);
	}
	cairo_surface_mark_dirty(image);
}
