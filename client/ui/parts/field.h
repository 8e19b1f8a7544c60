/* A content as it is set in a font: measured for the layout, fitted to a box, and scrolled if it must be. */
#pragma once

#include <glib.h>

#include "client/ui/brush.h"
#include "client/ui/parts/stamp.h"
#include "client/ui/property.h"

/* In rising order of work. */
enum change {
	CHANGE_NONE,
	CHANGE_PICTURE,
	CHANGE_LAYOUT,
};

enum overflow {
	OVERFLOW_FIT, /* wraps if there is room, or takes smaller type; failing both, it scrolls */
	OVERFLOW_SCROLL,
	OVERFLOW_WRAP,
	OVERFLOW_CUT,
};

extern const char *const overflow_words[];

struct typeface {
	const char *name; /* NULL for the default */
	const struct font_metrics *metrics;
	bool smooth;
	bool bold;
	bool fixed;   /* its size was given */
	bool still;   /* what would scroll is cut instead */
	bool cramped; /* no script may take FONT_FOR_ANY_SCRIPT */
};

/* What one line needs. */
struct extent {
	int size; /* larger than was asked for, where a script is not legible in that */
	int width, ascent, descent;
};

/* Text that may move. Starts zeroed. */
struct scroller {
	struct text *text;
	uint64_t since; /* when it began, or NEVER if that is yet to come */
};

/* As text_set(). */
bool scroller_set(struct scroller *scroller, const char *string, const struct text_style *style, struct size box);
void scroller_draw(struct scroller *scroller, const struct brush *brush, struct point at, enum tone tone);

/* Starts zeroed. One without a string is absent: it has no size and draws nothing. */
struct field {
	const char *unit; /* follows the text whenever that is a bare figure */
	enum overflow overflow;
	bool many_lines; /* otherwise line breaks are spaces */
	bool dim;
	bool unseen;   /* its widget shows something else instead */
	bool squeezed; /* it has fewer lines than it was allowed, so it scrolls */
	int speed;
	bool fills; /* it is placed with field_fill() */

	char *string;
	char *sample; /* the longest so far, so that the layout never jumps back */
	bool varies, sample_has_dashes;
	GArray *measured;
	struct {
		int size, width, most, lines;
	} counted; /* the last count of lines */

	struct scroller scroller;
	struct text_style style;
	struct box box;
	int baseline; /* of the first line, from the top of the box */
	int sample_width;
	struct point at; /* the corner of the text's own box */
	bool one_line, still;
	GHashTable *stamps;	   /* for this box and style */
	const struct stamp *stamp; /* the one that shows; NULL if it scrolls, or is not placed */
	bool scrolls;
};

void field_finish(struct field *field);

/* NULL makes it absent. */
enum change field_refresh(struct field *field, const struct content *content);

struct extent field_extent(struct field *field, const struct typeface *typeface);
/* A text that may scroll does so, on one line, sooner than wrap into more than `most`. */
int field_count_lines(struct field *field, const struct typeface *typeface, int width, int most);

/* `box` runs from the top of the first line's capitals to the bottom of the last line's descenders. */
void field_place(struct field *field, const struct typeface *typeface, struct box box, enum align align);
/* One line, with its capitals in the middle of the box. */
void field_place_line(struct field *field, const struct typeface *typeface, struct box box, enum align align);

/* As large as the style and the box allow. */
void field_fill(struct field *field, const struct text_style *style, struct box box, bool still);

void field_draw(struct field *field, const struct brush *brush);

static inline int extent_height(struct extent extent)
{
	return extent.ascent + extent.descent;
}

/* From one baseline to the next. */
static inline int extent_pitch(struct extent extent)
{
	return extent_height(extent) + 1;
}
