/* All painting, in whole pixels. Text that moves and pictures go through cairo; the rest goes straight into its image,
 * which costs far less. */
#pragma once

#include <cairo.h>
#include <stdint.h>

#include "client/lib/oled.h"
#include "client/ui/text/text.h"
#include "common/clock.h"

#define COLOUR_WHITE UINT32_C(0xffffff)
#define COLOUR_GOOD UINT32_C(0x40ff60)
#define COLOUR_DOUBTFUL UINT32_C(0xffb000)
#define COLOUR_BAD UINT32_C(0xff3828)
/* These two stand for one of the three above: more is worse, or more is better. */
#define COLOUR_BY_LEVEL UINT32_C(0x1000000)
#define COLOUR_BY_CHARGE UINT32_C(0x2000000)

/* Each but the first is exactly one of a grey panel's 16 levels, and white on a one-bit panel. */
enum tone {
	TONE_BLACK = 0,
	TONE_WASH = 0x33,
	TONE_FAINT = 0x55,
	TONE_QUIET = 0xaa,
	TONE_FULL = 0xff,
};

/* What drawing finds out about the picture's future. */
struct motion {
	uint64_t next;	/* when it next changes by itself, or NEVER */
	uint64_t round; /* how long its scrolling takes to show everything */
};

struct brush {
	cairo_t *cr;
	uint32_t *pixels;
	int stride; /* in pixels */
	struct box clip;
	enum oled_depth depth;
	uint32_t colour; /* 0xRRGGBB; a grey panel shows its strongest channel */

	uint64_t now;
	uint64_t epoch; /* scrolling that began before this starts afresh */
	struct motion *motion;
};

/* A name such as orange, #rrggbb, level or charge. */
int colour_parse(const char *text, uint32_t *out, struct error *error);

/* What a colour comes to on something that is so full; NAN gives white. */
uint32_t colour_for_level(uint32_t colour, double fraction);

/* Paints in white, anywhere on cr's image. */
struct brush brush_on(cairo_t *cr, enum oled_depth depth);

/* Asks to be drawn again. */
void brush_again(const struct brush *brush, uint64_t when);

/* Between these two, paint only with cairo. */
cairo_t *brush_open_cairo(const struct brush *brush, enum tone tone);
void brush_close_cairo(const struct brush *brush);

/* `coverage` has a byte for each pixel of the box. */
void brush_cover(const struct brush *brush, struct box box, const uint8_t *coverage, enum tone tone);

void brush_fill(const struct brush *brush, struct box box, enum tone tone);

/* Faint, on every other pixel. */
void brush_dotted(const struct brush *brush, struct box box);

/* A one-pixel outline just inside the box, with its corners rounded. */
void brush_frame(const struct brush *brush, struct box box, enum tone tone);

/* For text that is drawn once. */
void brush_text(const struct brush *brush, const char *string, const struct text_style *style, struct box box);

/* Swaps light and dark: what is lit turns black, on a plate of the brush's colour with its corners rounded. */
void brush_invert(const struct brush *brush, struct box box);
