#include "client/ui/text/row.h"

#include <pango/pangocairo.h>

#define LARGEST_MASK 32767

struct box ink_within(struct box area, const uint8_t *coverage, int stride)
{
	struct box ink = { 0 };

	for (int y = 0; coverage && y < area.height; y++) {
		const uint8_t *line = coverage + y * stride;
		int first = 0, end = area.width;

		while (first < end && !line[first])
			first++;
		while (first < end && !line[end - 1])
			end--;
		ink = box_union(ink, (struct box){ area.x + first, area.y + y, end - first, 1 });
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
	ink = ink_within((struct box){ row.corner.x, row.corner.y, extent.width, extent.height },
			 cairo_image_surface_get_data(row.mask), cairo_image_surface_get_stride(row.mask));
	row.ink = (struct box){ ink.x * row.scale, ink.y * row.scale, ink.width * row.scale, ink.height * row.scale };
	/* Pango widens an ellipsis to fill the line, which would spoil centring. */
	if (pango_layout_is_ellipsized(line->layout) && !row.right_to_left)
		row.width = MIN(row.width, row.ink.x + row.ink.width);
	return row;
}

/* In the default fonts all digits are as wide and as high as each other, and no letter reaches into its neighbour. */
struct digit_cells row_digits(const struct row *row, PangoLayoutLine *line, const struct face *face)
{
	const char *string = pango_layout_get_text(line->layout);
	const int height = face->ascent * face->scale;
	struct digit_cells cells = { .size = face->size, .box = { row->at.x, row->at.y - height, 0, height } };

	if (face->use != FONTMAP_DEFAULT || face->shrinks_signs)
		return cells;
	for (const char *at = string; (at = strpbrk(at, "0123456789")); at++) {
		int start, end;

		if (cells.count == (int)ARRAY_LENGTH(cells.x) || g_unichar_iszerowidth(g_utf8_get_char(at + 1)))
			return (struct digit_cells){ 0 };
		pango_layout_line_index_to_x(line, (int)(at - string), FALSE, &start);
		pango_layout_line_index_to_x(line, (int)(at - string), TRUE, &end);
		cells.x[cells.count++] = (int16_t)((PANGO_PIXELS(start) - face->bearing) * face->scale);
		cells.box.width = PANGO_PIXELS(end - start) * face->scale;
	}
	return cells;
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
