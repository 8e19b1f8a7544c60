/* Covers the changed cells of RAM with few, tight areas. */
#pragma once

#include <stddef.h>
#include <stdint.h>

#include "daemon/panel/packing.h"

#define COVER_MAX_AREAS 512
/* A window pays for a gap in each of its rows, and for its address once. Until its height is known, it is taken to be
 * that of small text. */
#define COVER_USUAL_HEIGHT 8

struct cover {
	size_t count;
	struct area areas[COVER_MAX_AREAS];
};

/* In the bus's units. */
struct prices {
	int cell;
	int address; /* to start writing in another row or window */
	int hop;     /* to skip ahead within a row */
};

/* Adds the runs in which two versions of a RAM row differ. A gap is bridged where that is cheaper than a hop. */
void cover_add_row(struct cover *cover, const struct packing *packing, const struct prices *prices, int row,
		   const uint8_t *before, const uint8_t *after);

/* Joins areas for as long as that saves. */
void cover_join(struct cover *cover, const struct prices *prices);

int cover_price(const struct cover *cover, const struct prices *prices);
