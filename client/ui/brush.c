#include "client/ui/brush.h"

#include <math.h>
#include <pango/pango.h>

#include "common/pixel.h"

int colour_parse(const char *text, uint32_t *out, struct error *error)
{
	/* A shell takes an unquoted # for a comment, and so does a screen file, so people leave it out. */
	g_autofree char *with_hash = g_strconcat("#", text, NULL);
	PangoColor colour;

	if (strcasecmp(text, "level") == 0 || strcasecmp(text, "charge") == 0) {
		*out = strcasecmp(text, "level") == 0 ? COLOUR_BY_LEVEL : COLOUR_BY_CHARGE;
		return 0;
	}
	if (!pango_color_parse(&colour, text) && !pango_color_parse(&colour, with_hash))
		return error_set(error, -EINVAL, "\"%.40s\" is not a colour; give a name such as orange, or #rrggbb",
				 text);
	*out = (uint32_t)(colour.red >> 8 << 16 | colour.green >> 8 << 8 | colour.blue >> 8);
	return 0;
}

uint32_t colour_for_level(uint32_t colour, double fraction)
{
	if (colour <= COLOUR_WHITE || isnan(fraction))
		return MIN(colour, COLOUR_WHITE);
	if (colour == COLOUR_BY_CHARGE)
		return fraction > 0.25 ? COLOUR_GOOD : fraction > 0.1 ? COLOUR_DOUBTFUL : COLOUR_BAD;
	return fraction < 0.75 ? COLOUR_GOOD : fraction < 0.9 ? COLOUR_DOUBTFUL : COLOUR_BAD;
}

struct brush brush_on(cairo_t *cr, enum oled_depth depth)
{
	cairo_surface_t *image = cairo_get_target(cr);

	return (struct brush){
		.cr = cr,
		.pixels = (void *)cairo_image_surface_get_data(image),
		.stride = cairo_image_surface_get_stride(image) / (int)sizeof(uint32_t),
		.clip = { 0, 0, cairo_image_surface_get_width(image), cairo_image_surface_get_height(image) },
		.depth = depth,
		.colour = COLOUR_WHITE,
	};
}

void brush_again(const struct brush *brush, uint64_t when)
{
	brush->motion->next = MIN(brush->motion->next, when);
}

static uint32_t blend(uint32_t over, uint32_t under, uint32_t coverage)
{
	uint32_t mixed = 0;

	for (int shift = 0; shift < 32; shift += 8)
		mixed |= ((over >> shift & 0xff) * coverage + (under >> shift & 0xff) * (255 - coverage) + 127) / 255
			 << shift;
	return mixed;
}

static uint8_t strongest_channel(uint32_t pixel)
{
	return (uint8_t)MAX(pixel >> 16 & 0xff, MAX(pixel >> 8 & 0xff, pixel & 0xff));
}

static uint32_t pixel_of(const struct brush *brush, enum tone tone)
{
	uint32_t colour =
		brush->depth == OLED_DEPTH_COLOUR ? brush->colour : pixel_grey(strongest_channel(brush->colour));

	if (brush->depth == OLED_DEPTH_MONO)
		return pixel_grey(tone == TONE_BLACK ? 0 : TONE_FULL);
	return pixel_grey(0) | (tone == TONE_FULL ? colour : blend(colour, 0, tone));
}

cairo_t *brush_open_cairo(const struct brush *brush, enum tone tone)
{
	uint32_t pixel = pixel_of(brush, tone);

	cairo_surface_mark_dirty(cairo_get_target(brush->cr));
	cairo_save(brush->cr);
	cairo_rectangle(brush->cr, brush->clip.x, brush->clip.y, brush->clip.width, brush->clip.height);
	cairo_clip(brush->cr);
	cairo_set_source_rgb(brush->cr, (pixel >> 16 & 0xff) / 255.0, (pixel >> 8 & 0xff) / 255.0,
			     (pixel & 0xff) / 255.0);
	return brush->cr;
}

void brush_close_cairo(const struct brush *brush)
{
	cairo_restore(brush->cr);
	cairo_surface_flush(cairo_get_target(brush->cr));
}

void brush_cover(const struct brush *brush, struct box box, const uint8_t *coverage, enum tone tone)
{
	uint32_t pixel = pixel_of(brush, tone);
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
	uint32_t pixel = pixel_of(brush, tone);

	box = box_overlap(box, brush->clip);
	for (int y = box.y; y < box.y + box.height; y++)
		for (int x = box.x; x < box.x + box.width; x++)
			brush->pixels[y * brush->stride + x] = pixel;
}

void brush_dotted(const struct brush *brush, struct box box)
{
	for (int y = 0; y < box.height; y++)
		for (int x = y % 2; x < box.width; x += 2)
			brush_fill(brush, (struct box){ box.x + x, box.y + y, 1, 1 }, TONE_FAINT);
}

void brush_frame(const struct brush *brush, struct box box, enum tone tone)
{
	int corner = box.width >= 3 && box.height >= 3;

	brush_fill(brush, (struct box){ box.x + corner, box.y, box.width - 2 * corner, 1 }, tone);
	brush_fill(brush, (struct box){ box.x + corner, box.y + box.height - 1, box.width - 2 * corner, 1 }, tone);
	brush_fill(brush, (struct box){ box.x, box.y + 1, 1, box.height - 2 }, tone);
	brush_fill(brush, (struct box){ box.x + box.width - 1, box.y + 1, 1, box.height - 2 }, tone);
}

void brush_text(const struct brush *brush, const char *string, const struct text_style *style, struct box box)
{
	text_show(brush_open_cairo(brush, TONE_FULL), string, style, box);
	brush_close_cairo(brush);
}

void brush_invert(const struct brush *brush, struct box box)
{
	uint32_t plate = pixel_of(brush, TONE_FULL);
	struct box shown = box_overlap(box, brush->clip);

	for (int y = shown.y; y < shown.y + shown.height; y++) {
		for (int x = shown.x; x < shown.x + shown.width; x++) {
			uint32_t *pixel = &brush->pixels[y * brush->stride + x];

			if ((y > box.y && y < box.y + box.height - 1) || (x > box.x && x < box.x + box.width - 1))
				*pixel = blend(pixel_grey(0), plate, strongest_channel(*pixel));
		}
	}
}
