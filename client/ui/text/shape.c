#include "client/ui/text/shape.h"

#include <math.h>

#define FAINT_ALPHA (5.0 / 15) /* exactly one of the 16 greys */

static void add_box(cairo_t *cr, struct box box)
{
	if (box.width > 0 && box.height > 0)
		cairo_rectangle(cr, box.x, box.y, box.width, box.height);
}

void shape_fill(cairo_t *cr, struct box box)
{
	add_box(cr, box);
	cairo_fill(cr);
}

void shape_blank(cairo_t *cr, struct box box)
{
	cairo_save(cr);
	cairo_set_source_rgb(cr, 0, 0, 0);
	shape_fill(cr, box);
	cairo_restore(cr);
}

void shape_frame(cairo_t *cr, struct box box)
{
	if (box.width < 3 || box.height < 3) {
		shape_fill(cr, box);
		return;
	}
	add_box(cr, (struct box){ box.x + 1, box.y, box.width - 2, 1 });
	add_box(cr, (struct box){ box.x + 1, box.y + box.height - 1, box.width - 2, 1 });
	add_box(cr, (struct box){ box.x, box.y + 1, 1, box.height - 2 });
	add_box(cr, (struct box){ box.x + box.width - 1, box.y + 1, 1, box.height - 2 });
	cairo_fill(cr);
}

/* The pattern is fixed to the surface, so that it does not crawl when the box's edge moves. */
static void chequer(cairo_t *cr)
{
	static uint8_t squares[2][4] __attribute__((aligned(4))) = { { 0xff, 0 }, { 0, 0xff } };
	cairo_surface_t *tile = cairo_image_surface_create_for_data(&squares[0][0], CAIRO_FORMAT_A8, 2, 2, 4);
	cairo_pattern_t *pattern = cairo_pattern_create_for_surface(tile);

	cairo_pattern_set_extend(pattern, CAIRO_EXTEND_REPEAT);
	cairo_mask(cr, pattern);
	cairo_pattern_destroy(pattern);
	cairo_surface_destroy(tile);
}

void shape_faint(cairo_t *cr, struct box box, enum oled_depth depth)
{
	cairo_save(cr);
	add_box(cr, box);
	cairo_clip(cr);
	if (depth == OLED_DEPTH_MONO)
		chequer(cr);
	else
		cairo_paint_with_alpha(cr, FAINT_ALPHA);
	cairo_restore(cr);
}

static int filled_length(double fraction, int length)
{
	if (!(fraction > 0))
		return 0;
	if (fraction >= 1)
		return length;
	return clamp_int((int)lround(fraction * length), 1, length - 1);
}

void shape_bar(cairo_t *cr, struct box box, double fraction, enum oled_depth depth)
{
	bool framed = box.height >= 5;
	struct box stripe = framed ? box_inset(box, 2, 2) : box;
	int filled = filled_length(fraction, stripe.width);

	if (framed)
		shape_frame(cr, box);
	else
		shape_faint(cr, (struct box){ box.x + filled, box.y + box.height / 2, box.width - filled, 1 }, depth);
	stripe.width = filled;
	shape_fill(cr, stripe);
}
