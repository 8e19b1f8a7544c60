/* A block of text in a box. It is laid out when it changes and kept as a mask, so drawing it again is cheap.
 * Any bytes are accepted: see clean.h. Nothing here fails; like Pango, it aborts when memory runs out. */
#pragma once

#include <cairo.h>
#include <stdbool.h>
#include <stdint.h>

#include "client/ui/box.h"
#include "client/ui/text/font.h"
#include "common/error.h"

/* What happens to a line that is too long even at the smallest size allowed. */
enum text_overflow {
	TEXT_ELLIPSIS,
	TEXT_WRAP,   /* between words if possible; the last line that fits gets an ellipsis */
	TEXT_SCROLL, /* sideways, or upwards if there are more lines than fit. Only the height chooses the size */
	TEXT_TURN,   /* it wraps, and shows as many rows at a time as fit */
};

/* All zeros is the largest size that fits, at the top left. */
struct text_style {
	const char *font; /* "Family [Style] [PIXELS]" or just "PIXELS"; NULL for the default. Must outlive the text */
	int largest;	  /* bounds on the nominal size, or 0; set both to fix it */
	int smallest;
	bool bold;	/* no effect at the smallest size */
	bool monospace; /* the smallest size is otherwise proportional, with digits of one width */
	bool smooth;	/* the panel has greys, so outline fonts are antialiased */
	enum align align;
	enum align vertical;
	enum text_overflow overflow;
	int pitch;  /* from baseline to baseline; 0 to suit the font and the room */
	int speed;  /* of scrolling, in pixels a second; 0 for the usual */
	int margin; /* kept free inside the box; given up only when the text would not fit at the smallest size */
};

struct text_metrics {
	int size;	/* nominal */
	int cap_height; /* of one line */
	int lines;	/* after wrapping */
	int pitch;
	int baseline;	   /* of the first line, from the top of the box: the first row below the capitals */
	struct size block; /* by the font, so the same for "111" as for "888": cap top to last descender */
	struct box ink;	   /* the lit pixels, from the corner of the box; empty for blank text */
	bool cut;	   /* something is left out, or scrolls */
	bool crisp;	   /* false if some character had to be drawn at a size that its font lacks */
};

/* Where a text's digits stand. */
struct digit_cells {
	int count;
	int size;	/* of the font */
	struct box box; /* of each, once moved right by its x */
	int16_t x[16];
};

struct text;

struct text *text_create(void);
void text_destroy(struct text *text);

/* '\n' parts the lines. Returns false, having done no work, when all three are as they were last time. */
bool text_set(struct text *text, const char *string, const struct text_style *style, struct size box);

const struct text_metrics *text_metrics(const struct text *text);

/* None, unless the text with other digits would differ only inside those cells: one whole line in the default font. */
struct digit_cells text_digits(const struct text *text);

/* The lit part of a mask that covers `area`. */
struct box ink_within(struct box area, const uint8_t *coverage, int stride);

/* Paints with cr's source, with the box's corner at `at`, and never outside the box.
 * `elapsed` is the time since the text was first shown, and matters only when it scrolls. */
void text_draw(const struct text *text, cairo_t *cr, struct point at, uint64_t elapsed);

/* The `elapsed` at which the picture next changes, or NEVER. */
uint64_t text_next_step(const struct text *text, uint64_t elapsed);

/* The `elapsed` by which scrolling has shown all of it, and the end could be read; 0 if it stands still. */
uint64_t text_round(const struct text *text);

/* For text that is drawn or measured only once. */
struct text_metrics text_show(cairo_t *cr, const char *string, const struct text_style *style, struct box box);
struct text_metrics text_measure(const char *string, const struct text_style *style, struct size box);

/* Checks a value for text_style.font. One that names a file, as "FILE" or "FILE PIXELS", is loaded, and replaced by a
 * description that lasts. -ENOENT, which deserves only a warning, when the family is not installed and the default will
 * stand in; otherwise -EINVAL. */
int text_open_font(const char **font, struct error *error);
bool text_font_is_file(const char *font);
