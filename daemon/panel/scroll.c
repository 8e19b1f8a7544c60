#include "daemon/panel/scroll.h"

#include <stdlib.h>
#include <string.h>

#include "common/util.h"

#define FURTHEST 16
/* Programs drop a line of text once it is nearly out at the top, and the tails of its letters with it. */
#define EDGE_ROWS 2

/* Every page controller that scrolls has 64 rows, so a column is one word. */
static uint64_t read_column(const struct packing *packing, const uint8_t *frame, int x)
{
	uint64_t column = 0;

	for (int page = packing->frame.height - 1; page >= 0; page--)
		column = column << 8 | frame[page * packing->frame.width + x];
	return column;
}

/* Most pictures fail at their first lit column, so no more are read than are needed. */
struct columns {
	int count;
	uint64_t was[PACKING_MAX_COLUMNS], is[PACKING_MAX_COLUMNS];
};

static bool columns_moved(const struct packing *packing, const uint8_t *before, const uint8_t *after,
			  struct columns *read, int rows)
{
	const uint64_t kept = UINT64_MAX >> (64 - packing->glass.height + abs(rows));
	const uint64_t *lower = rows > 0 ? read->was : read->is, *higher = rows > 0 ? read->is : read->was;
	int lit = 0, differing = 0;
	bool shaped = false;

	for (int x = 0; x < packing->frame.width; x++) {
		if (x == read->count) {
			read->was[x] = read_column(packing, before, x);
			read->is[x] = read_column(packing, after, x);
			read->count++;
		}
		if (((higher[x] & kept) ^ lower[x] >> abs(rows)) >> EDGE_ROWS)
			return false;
	}
	for (int x = 0; x < packing->frame.width; x++) {
		const uint64_t bits = higher[x] & kept;

		shaped |= bits != 0 && bits != kept;
		lit += __builtin_popcountll(bits);
		differing += __builtin_popcountll(bits ^ lower[x] >> abs(rows));
	}
	return shaped && 20 * differing < lit;
}

static bool rows_rose(const struct packing *packing, const uint8_t *before, const uint8_t *after, int rows)
{
	const size_t stride = packing_frame_stride(packing), kept = (size_t)(packing->glass.height - rows) * stride;

	return memcmp(before + (size_t)rows * stride, after, kept) == 0 &&
	       memcmp(after, after + stride, kept - stride) != 0;
}

int scroll_find(const struct packing *packing, const uint8_t *before, const uint8_t *after)
{
	const bool paged = packing->format == CELL_PAGE;
	struct columns read;

	read.count = 0;
	for (int rows = 1; rows <= MIN(FURTHEST, packing->glass.height / 2); rows++) {
		if (paged ? columns_moved(packing, before, after, &read, rows)
			  : rows_rose(packing, before, after, rows))
			return rows;
		if (paged ? columns_moved(packing, before, after, &read, -rows)
			  : rows_rose(packing, after, before, rows))
			return -rows;
	}
	return 0;
}
