/* From what is wrong with the picture to the keys that put it right. */
#pragma once

#include "daemon/panel/settings.h"
#include "doctor/wishes.h"

/* As it was shown. */
struct picture {
	enum rotation rotation;
	struct profile profile;
};

enum edge {
	EDGE_TOP,
	EDGE_RIGHT,
	EDGE_BOTTOM,
	EDGE_LEFT,
};

/* Clockwise. */
void mend_turn(struct wishes *wishes, const struct picture *picture, int quarters);
/* Left and right, as the viewer sees them. */
void mend_mirror(struct wishes *wishes, const struct picture *picture);
void mend_missing_edge(struct wishes *wishes, const struct picture *picture, enum edge edge, int pixels);
void mend_row_wiring(struct wishes *wishes, const struct picture *picture);
