/* The shapes that every command and widget shares: whole pixels and thin lines, in cr's source. */
#pragma once

#include <cairo.h>
#include <stdbool.h>

#include "client/lib/oled.h"
#include "client/ui/box.h"

void shape_fill(cairo_t *cr, struct box box);

/* Fills with opaque black, whatever the source. */
void shape_blank(cairo_t *cr, struct box box);

/* A one-pixel outline just inside the box, with its corners rounded. */
void shape_frame(cairo_t *cr, struct box box);

/* Fills the box more quietly: dim where the panel has greys, every other pixel where it does not. For rules. */
void shape_faint(cairo_t *cr, struct box box, enum oled_depth depth);

/* A bar, filled from the left. From five pixels high it is a frame round a stripe; below that, a line on a faint
 * track. Only 0 looks empty and only 1 looks full. */
void shape_bar(cairo_t *cr, struct box box, double fraction, enum oled_depth depth);
