#include "daemon/panel/scroll.h"

#include <stdlib.h>
#include <string.h>

#include "common/util.h"

#define FURTHEST 16
/* Programs drop a line of text once it is nearly out at the top, and the tails of its letters with it. */
#define EDGE_ROWS 2

/* Every page controller that scrolls has 64 rows, so a column is one word. */
static uint64_t read_column(const struct layout *layout, const uint8_t *frame, int x)
{
	uint64_t column = 0;

	for (int page = layout->frame.height - 1; page >= 0; page--)
		column = column << 8 | frame[page * layout->frame.width + x];
	return column;
}

/* Most pictures fail at their first lit column, so no more are read than are needed. */
struct columns {
	int count;
	uint64_t was[LAYOUT_MAX_COLUMNS], is[LAYOUT_MAX_COLUMNS];
};

static bool columns_moved(const struct layout *layout, const uint8_t *before, const uint8_t *after,
			  struct columns *read, int rows)
{
	const uint64_t kept = UINT64_MAX >> (64 - layout->glass.height + abs(rows));
	const uint64_t *lower = rows > 0 ? read->was : read->is, *higher = rows > 0 ? read->is : read->was;
	int lit = 0, differing = 0;
	bool shaped = false;

	for (int x = 0; x < layout->frame.width; x++) {
		if (x == read->count) {
			read->was[x] = read_column(layout, before, x);
			read->is[x] = read_column(layout, after, x);
			read->count++;
		}
		if (((higher[x] & kept) ^ lower[x] >> abs(rows)) >> EDGE_ROWS)
			return false;
	}
	for (int x = 0; x < layout->frame.width; x++) {
		const uint64_t bits = higher[x] & kept;

		shaped |= bits != 0 && bits != kept;
		lit += __builtin_popcountll(bits);
		differing += __builtin_popcountll(bits ^ lower[x] >> abs(rows));
	}
	return shaped && 20 * differing < lit;
}

static bool rows_rose(const struct layout *layout, const uint8_t *before, const uint8_t *after, int rows)
{
	const size_t stride = layout_frame_stride(layout), kept = (size_t)(layout->glass.height - rows) * stride;

	return memcmp(before + (size_t)rows * stride, after, kept) == 0 &&
	       memcmp(after, after + stride, kept - stride) != 0;
}

int scroll_find(const struct layout *layout, const uint8_t *before, const uint8_t *after)
{
	const bool paged = layout->format == CELL_PAGE;
	struct columns read;

	read.count = 0;
	for (int rows = 1; rows <= MIN(FURTHEST, layout->glass.height / 2); rows++) {
		if (paged ? columns_moved(layout, before, after, &read, rows) : rows_rose(layout, before, after, rows))
			return rows;
		if (paged ? columns_moved(layout, before, after, &read, -rows) : rows_rose(layout, after, before, rows))
			return -rows;
	}
	return 0;
}
