/* What goes with a widget's body: an icon and a label before it, and a text after it. They stand beside the body, or
 * in a line above it. */
#pragma once

#include "client/ui/parts/icons.h"

enum label_at {
	LABEL_AUTO,
	LABEL_LEFT,
	LABEL_TOP,
};

struct caption {
	struct symbol symbol;
	struct content words; /* of the label */
	struct field label, text;
	enum label_at label_at;

	int lead_width, trail_width; /* shared with its neighbours, so that their bodies line up */
	struct point symbol_at;
	int symbol_scale;
};

/* Sets the two widths to its own. */
void caption_measure(struct caption *caption, const struct typeface *typeface);

/* What it takes from the body in each position, gaps included. The height beside is that of its one line. */
int caption_width_beside(const struct caption *caption, const struct typeface *typeface);
int caption_height_beside(struct caption *caption, const struct typeface *typeface);
int caption_width_above(struct caption *caption, const struct typeface *typeface);
int caption_height_above(struct caption *caption, const struct typeface *typeface, int width, int gap);

/* Both return what is left of `box`. Beside, the caption's line begins `top` rows down. */
struct box caption_place_beside(struct caption *caption, const struct typeface *typeface, struct box box, int top);
struct box caption_place_above(struct caption *caption, const struct typeface *typeface, struct box box, int gap,
			       enum align align);

void caption_draw(struct caption *caption, const struct brush *brush, const struct brush *for_label);
