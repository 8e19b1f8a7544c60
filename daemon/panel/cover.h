/* Covers the changed cells of RAM with few, tight areas. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "daemon/panel/family.h"
#include "daemon/panel/layout.h"

#define COVER_MAX_AREAS 512

struct changes {
	size_t count;
	struct area bounds; /* with a count above 0 */
	bool in_row[LAYOUT_MAX_ROWS];
	uint8_t cells[LAYOUT_MAX_ROWS][LAYOUT_MAX_COLUMNS]; /* 1 where changed; valid only within `bounds` */
};

struct cover {
	size_t count;
	struct area areas[COVER_MAX_AREAS];
};

/* In the bus's units. */
struct prices {
	int cell;
	int row_address;    /* to start writing in another row */
	int window_address; /* to start writing an area of several rows */
	int hop;	    /* to skip ahead within a row */
};

static inline int area_width(struct area area)
{
	return area.right - area.left + 1;
}

static inline int area_height(struct area area)
{
	return area.bottom - area.top + 1;
}

void changes_find(const struct layout *layout, const uint8_t *before, const uint8_t *after, struct changes *out);

/* The cells of `area` up to its last changed one, going by rows or down columns. */
int changes_extent(const struct changes *changes, struct area area, bool down);

/* Areas one row high, or one column wide, that bridge a gap where that is cheaper than a hop. */
void cover_with_runs(const struct changes *changes, const struct prices *prices, bool down, struct cover *out);

/* Joins areas for as long as that saves, and sorts them from the top. */
void cover_join(const struct prices *prices, struct cover *cover);
