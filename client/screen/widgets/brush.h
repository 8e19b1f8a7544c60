/* Where widgets paint. Scrolling text and pictures go through cairo; the rest goes straight into its image, which costs
 * far less. */
#pragma once

#include <cairo.h>
#include <stdint.h>

#include "client/lib/oled.h"
#include "client/ui/box.h"

/* Each is exactly one of a grey panel's 16 levels. One bit shows all of them as white. */
enum tone {
	TONE_WASH = 0x33,
	TONE_FAINT = 0x55,
	TONE_QUIET = 0xaa,
	TONE_FULL = 0xff,
};

struct brush {
	cairo_t *cr;
	uint32_t *pixels;
	int stride; /* in pixels */
	struct box clip;
	enum oled_depth depth;
	uint64_t now;
};

/* Clears `clip`, which must lie inside the image. All painting is confined to it. */
struct brush brush_begin(cairo_t *cr, struct box clip, enum oled_depth depth);

/* Between these two, paint only with cairo. */
cairo_t *brush_open_cairo(const struct brush *brush, enum tone tone);
void brush_close_cairo(const struct brush *brush);

/* `coverage` has a byte for each pixel of the box. */
void brush_cover(const struct brush *brush, struct box box, const uint8_t *coverage, enum tone tone);

void brush_fill(const struct brush *brush, struct box box, enum tone tone);

/* A faint line of every other pixel. */
void brush_dotted(const struct brush *brush, struct point from, int length);
