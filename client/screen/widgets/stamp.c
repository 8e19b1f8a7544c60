#include "client/screen/widgets/stamp.h"

#include <glib.h>
#include <string.h>

struct stamp *stamp_create(const struct text *text, struct point at)
{
	struct box ink = text_metrics(text)->ink;
	cairo_surface_t *mask = cairo_image_surface_create(CAIRO_FORMAT_A8, ink.width, ink.height);
	cairo_t *cr = cairo_create(mask);

	text_draw(text, cr, (struct point){ -ink.x, -ink.y }, 0);
	cairo_destroy(cr);
	cairo_surface_flush(mask);

	const uint8_t *rows = cairo_image_surface_get_data(mask);
	struct box box = rows ? box_move(ink, at) : (struct box){ 0 };
	struct stamp *stamp = g_malloc(sizeof(*stamp) + (size_t)box.width * (size_t)box.height);

	stamp->box = box;
	stamp->cut = text_metrics(text)->cut;
	for (int y = 0; y < box.height; y++)
		memcpy(stamp->coverage + y * box.width, rows + y * cairo_image_surface_get_stride(mask),
		       (size_t)box.width);
	cairo_surface_destroy(mask);
	return stamp;
}

void stamp_draw(const struct stamp *stamp, const struct brush *brush, enum tone tone)
{
	brush_cover(brush, stamp->box, stamp->coverage, tone);
}
