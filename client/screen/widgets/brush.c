#include "client/screen/widgets/brush.h"

#include <string.h>

#include "common/pixel.h"

struct brush brush_begin(cairo_t *cr, struct box clip, enum oled_depth depth)
{
	cairo_surface_t *image = cairo_get_target(cr);
	struct brush brush = { .cr = cr, .clip = clip, .depth = depth };

	brush.pixels = (void *)cairo_image_surface_get_data(image);
	brush.stride = cairo_image_surface_get_stride(image) / (int)sizeof(uint32_t);
	for (int y = clip.y; y < clip.y + clip.height; y++)
		memset(brush.pixels + y * brush.stride + clip.x, 0, (size_t)clip.width * sizeof(uint32_t));
	return brush;
}

static uint8_t level_of(const struct brush *brush, enum tone tone)
{
	return (uint8_t)(brush->depth == OLED_DEPTH_MONO ? TONE_FULL : tone);
}

cairo_t *brush_open_cairo(const struct brush *brush, enum tone tone)
{
	double level = level_of(brush, tone) / 255.0;

	cairo_surface_mark_dirty(cairo_get_target(brush->cr));
	cairo_save(brush->cr);
	cairo_rectangle(brush->cr, brush->clip.x, brush->clip.y, brush->clip.width, brush->clip.height);
	cairo_clip(brush->cr);
	cairo_set_source_rgb(brush->cr, level, level, level);
	return brush->cr;
}

void brush_close_cairo(const struct brush *brush)
{
	cairo_restore(brush->cr);
	cairo_surface_flush(cairo_get_target(brush->cr));
}

static uint32_t blend(uint32_t over, uint32_t under, uint32_t coverage)
{
	uint32_t mixed = 0;

	for (int shift = 0; shift < 32; shift += 8)
		mixed |= ((over >> shift & 0xff) * coverage + (under >> shift & 0xff) * (255 - coverage) + 127) / 255
			 << shift;
	return mixed;
}

void brush_cover(const struct brush *brush, struct box box, const uint8_t *coverage, enum tone tone)
{
	uint32_t pixel = pixel_grey(level_of(brush, tone));
	struct box shown = box_overlap(box, brush->clip);

	for (int y = shown.y; y < shown.y + shown.height; y++) {
		for (int x = shown.x; x < shown.x + shown.width; x++) {
			uint32_t *target = &brush->pixels[y * brush->stride + x];
			uint8_t covered = coverage[(y - box.y) * box.width + x - box.x];

			if (covered)
				*target = covered == 255 ? pixel : blend(pixel, *target, covered);
		}
	}
}

void brush_fill(const struct brush *brush, struct box box, enum tone tone)
{
	uint32_t pixel = pixel_grey(level_of(brush, tone));

	box = box_overlap(box, brush->clip);
	for (int y = box.y; y < box.y + box.height; y++)
		for (int x = box.x; x < box.x + box.width; x++)
			brush->pixels[y * brush->stride + x] = pixel;
}

void brush_dotted(const struct brush *brush, struct point from, int length)
{
	for (int x = 0; x < length; x += 2)
		brush_fill(brush, (struct box){ from.x + x, from.y, 1, 1 }, TONE_FAINT);
}
