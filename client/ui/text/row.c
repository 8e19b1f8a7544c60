#include "client/ui/text/row.h"

#include <pango/pangocairo.h>

#define LARGEST_MASK 32767

static struct box find_ink(cairo_surface_t *mask)
{
	const uint8_t *data = cairo_image_surface_get_data(mask);
	int width = cairo_image_surface_get_width(mask);
	int height = cairo_image_surface_get_height(mask);
	int stride = cairo_image_surface_get_stride(mask);
	struct box ink = { 0 };

	for (int y = 0; data && y < height; y++) {
		const uint8_t *line = data + y * stride;
		int first = 0, end = width;

		while (first < end && !line[first])
			first++;
		while (first < end && !line[end - 1])
			end--;
		ink = box_union(ink, (struct box){ first, y, end - first, 1 });
	}
	return ink;
}

static void paint_mask(struct row *row, PangoLayoutLine *line, const PangoRectangle *extent)
{
	cairo_t *cr;

	row->mask = cairo_image_surface_create(CAIRO_FORMAT_A8, extent->width, extent->height);
	cr = cairo_create(row->mask);
	cairo_move_to(cr, -extent->x, -extent->y);
	pango_cairo_show_layout_line(cr, line);
	cairo_destroy(cr);
	cairo_surface_flush(row->mask);
}

struct row row_render(PangoLayoutLine *line, const struct face *face)
{
	struct row row = { .scale = face->scale, .right_to_left = line->resolved_dir == PANGO_DIRECTION_RTL };
	PangoRectangle extent, logical;
	struct box ink;

	pango_layout_line_get_pixel_extents(line, &extent, &logical);
	row.width = MAX(logical.width - face->bearing - face->spacing, 0) * face->scale;
	if (extent.width <= 0 || extent.height <= 0)
		return row;
	/* Hinting can spill by a pixel, and accents can be piled up without end. */
	extent = (PangoRectangle){ extent.x - 1, MAX(extent.y, -2 * face->em) - 1, MIN(extent.width + 2, LARGEST_MASK),
				   MIN(extent.height, 3 * face->em) + 2 };
	paint_mask(&row, line, &extent);
	row.corner = (struct point){ extent.x - face->bearing, extent.y };
	ink = find_ink(row.mask);
	row.ink = (struct box){ (ink.x + row.corner.x) * row.scale, (ink.y + row.corner.y) * row.scale,
				ink.width * row.scale, ink.height * row.scale };
	/* Pango widens an ellipsis to fill the line, which would spoil centring. */
	if (pango_layout_is_ellipsized(line->layout) && !row.right_to_left)
		row.width = MIN(row.width, row.ink.x + row.ink.width);
	return row;
}

void row_finish(struct row *row)
{
	cairo_surface_destroy(row->mask);
}

void row_draw(const struct row *row, cairo_t *cr, struct point origin)
{
	cairo_pattern_t *pattern;
	cairo_matrix_t matrix;

	if (!row->mask)
		return;
	pattern = cairo_pattern_create_for_surface(row->mask);
	cairo_matrix_init_scale(&matrix, 1.0 / row->scale, 1.0 / row->scale);
	cairo_matrix_translate(&matrix, -origin.x - row->corner.x * row->scale, -origin.y - row->corner.y * row->scale);
	cairo_pattern_set_matrix(pattern, &matrix);
	cairo_pattern_set_filter(pattern, CAIRO_FILTER_NEAREST);
	cairo_mask(cr, pattern);
	cairo_pattern_destroy(pattern);
}
