/* Reduces a picture to the levels that a panel can show. */
#pragma once

#include <cairo.h>

#include "client/lib/oled.h"

enum dither {
	DITHER_AUTO,	/* error diffusion here; picture.h chooses by the picture */
	DITHER_DIFFUSE, /* the most detail */
	DITHER_ORDERED, /* a fixed pattern, which does not shimmer from frame to frame */
	DITHER_NONE,	/* the nearest level */
	DITHER_LINES,	/* the same, but a line thinner than a pixel is kept: for a drawing that has been shrunk */
};

/* Works in place on an ARGB32 image. A picture that has only the panel's levels is left exactly as it is.
 * On a one-bit panel every pixel ends up white, black or clear. */
void dither_image(cairo_surface_t *image, enum oled_depth depth, enum dither method);
