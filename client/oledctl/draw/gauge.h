/* The picture of `progress`: a label, a bar and a figure. Only the box decides where they go, so nothing jumps. */
#pragma once

#include "client/oledctl/render/text.h"

#include "client/lib/oled.h"

struct gauge {
	const char *label; /* "" for none */
	double percent;
	struct text_style style; /* the label's font */
	enum oled_depth depth;
};

/* How much of `room`'s height it takes with a label of one line. */
int gauge_height(const struct gauge *gauge, struct size room);

void gauge_draw(const struct gauge *gauge, cairo_t *cr, struct box room);
