/* One row of text, drawn once into a mask. */
#pragma once

#include "client/ui/text/face.h"

struct row {
	cairo_surface_t *mask; /* NULL when nothing is lit */
	struct point corner;   /* of the mask, from the row's origin, in the font's pixels */
	int scale;
	struct box ink; /* from the origin, in the panel's pixels, like the rest */
	int width;	/* by the font, without the space round the first and last letters */
	bool right_to_left;
	struct point at; /* the origin: where the baseline begins. For the caller to fill in */
};

struct row row_render(PangoLayoutLine *line, const struct face *face);
/* Once it has been placed. */
struct digit_cells row_digits(const struct row *row, PangoLayoutLine *line, const struct face *face);
void row_finish(struct row *row);
void row_draw(const struct row *row, cairo_t *cr, struct point origin);
