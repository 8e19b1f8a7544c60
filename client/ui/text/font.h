/* The default typeface: a ladder of bitmap sizes, each crisp on a one-bit panel. */
#pragma once

#define FONT_SMALLEST 8
#define FONT_FOR_ANY_SCRIPT 16 /* Unifont's size: the least at which Japanese, for one, is legible */
#define FONT_LARGEST 64
#define FONT_LIMIT_LEAST 4 /* of a size that is asked for */
#define FONT_LIMIT_MOST 256

struct font_metrics {
	int size;	 /* nominal, in pixels: 8, 12, 16, 20, 24, 28, 32, 40, 48 or 64 */
	int cap_height;	 /* of capitals and digits */
	int descent;	 /* a line's ink is cap_height + descent high; only accents rise above it */
	int pitch;	 /* from one baseline to the next, when there is room */
	int digit_width; /* every digit advances this far */
};

/* The largest size that is at most `size`, or else the smallest. Loads no font. */
const struct font_metrics *font_at_most(int size);

/* The next size down, or NULL. */
const struct font_metrics *font_smaller(const struct font_metrics *font);
