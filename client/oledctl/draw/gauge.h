/* The picture of `progress`: a label, a bar and a figure. Their places are settled once, so nothing jumps. */
#pragma once

#include "client/ui/text/text.h"

#include "client/lib/oled.h"

struct gauge {
	const struct font_metrics *font;
	bool stacked; /* the figure is under the bar, not beside it */
	int gap;
	int label_height; /* with the gap below it */
	int height;	  /* of it all */
};

/* How much room is kept for the label. */
enum gauge_label {
	GAUGE_NO_LABEL,
	GAUGE_ONE_LINE, /* for a label that may change */
	GAUGE_WHOLE_LABEL,
};

struct gauge gauge_plan(enum gauge_label kept, const char *label, const struct text_style *style, struct size room);

/* Centres it in `room`, which need not be as high as the one planned for. */
void gauge_draw(const struct gauge *gauge, cairo_t *cr, struct box room, double percent, enum oled_depth depth);
/* A label of several lines grows upwards, and the bar stays where it is. */
void gauge_draw_label(const struct gauge *gauge, cairo_t *cr, struct box room, const char *label,
		      const struct text_style *style);
