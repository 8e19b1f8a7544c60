/* A template as it is set in type: measured for the layout, fitted to a box, and scrolled if it must be. */
#pragma once

#include <glib.h>

#include "client/screen/template.h"
#include "client/screen/widgets/stamp.h"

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

struct typeface {
	const char *name; /* NULL for the default */
	const struct font_metrics *metrics;
	bool smooth;
	bool fixed; /* the file gave its size */
};

/* What one line needs. */
struct extent {
	int size; /* larger than was asked for, where a script is not legible in that */
	int width, ascent, descent;
};

#define FIELD_CACHED_SIZES 10

/* Starts zeroed. One without a template is absent: it has no size and draws nothing. */
struct field {
	const struct template *template;
	const char *unit; /* follows the text whenever that is a bare figure */
	enum overflow overflow;
	bool many_lines; /* otherwise line breaks are spaces */
	bool dim;
	bool still; /* what would scroll is cut instead */

	char *string;
	char *sample; /* the longest so far, so that the layout never jumps back */
	bool sample_has_dashes;
	struct {
		int size;
		struct extent extent;
	} measured[FIELD_CACHED_SIZES];

	struct text *text;
	struct text_style style;
	struct box box;
	int baseline; /* of the first line, from the top of the box */
	int sample_width;
	struct point at; /* the corner of the text's own box */
	bool one_line;
	GHashTable *stamps;	   /* by string, for this box and style */
	const struct stamp *stamp; /* the one that shows; NULL if it scrolls, or is not placed */
	bool scrolls;
	uint64_t since; /* when the scrolling began, or NEVER if that is yet to come */
};

void field_finish(struct field *field);

/* Follows the template's values. */
enum change field_refresh(struct field *field);

struct extent field_extent(struct field *field, const struct typeface *typeface);
/* A text that may scroll does so, on one line, sooner than wrap into more than `most`. */
int field_count_lines(struct field *field, const struct typeface *typeface, int width, int most);

/* `box` runs from the top of the first line's capitals to the bottom of the last line's descenders. */
void field_place(struct field *field, const struct typeface *typeface, struct box box, enum align align);

void field_draw(struct field *field, const struct brush *brush);

/* When what was drawn at `drawn` next moves, or NEVER. */
uint64_t field_next_step(const struct field *field, uint64_t drawn);

static inline int extent_height(struct extent extent)
{
	return extent.ascent + extent.descent;
}

/* From one baseline to the next. */
static inline int extent_pitch(struct extent extent)
{
	return extent_height(extent) + 1;
}
