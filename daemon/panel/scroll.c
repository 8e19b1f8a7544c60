#include "daemon/panel/scroll.h"

#include <string.h>

#include "common/util.h"

#define FURTHEST 16
/* Programs drop a line of text once it is nearly out at the top, and the tails of its letters with it. */
#define EDGE_ROWS 2

/* Every page controller that scrolls has 64 rows, so a column is one word. */
static void read_columns(const struct layout *layout, const uint8_t *frame, uint64_t *columns)
{
	for (int x = 0; x < layout->frame.width; x++) {
		columns[x] = 0;
		for (int page = layout->frame.height - 1; page >= 0; page--)
			columns[x] = columns[x] << 8 | frame[page * layout->frame.width + x];
	}
}

static bool columns_rose(const struct layout *layout, const uint64_t *before, const uint64_t *after, int rows)
{
	const uint64_t kept = UINT64_MAX >> (64 - layout->glass.height + rows);
	int lit = 0, differing = 0;
	bool shaped = false;

	for (int x = 0; x < layout->frame.width; x++) {
		const uint64_t bits = after[x] & kept, difference = bits ^ before[x] >> rows;

		if (difference >> EDGE_ROWS)
			return false;
		shaped |= bits != 0 && bits != kept;
		lit += __builtin_popcountll(bits);
		differing += __builtin_popcountll(difference);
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
	uint64_t was[LAYOUT_MAX_COLUMNS], is[LAYOUT_MAX_COLUMNS];
	const bool paged = layout->format == CELL_PAGE;

	if (paged) {
		read_columns(layout, before, was);
		read_columns(layout, after, is);
	}
	for (int rows = 1; rows <= MIN(FURTHEST, layout->glass.height / 2); rows++) {
		if (paged ? columns_rose(layout, was, is, rows) : rows_rose(layout, before, after, rows))
			return rows;
		if (paged ? columns_rose(layout, is, was, rows) : rows_rose(layout, after, before, rows))
			return -rows;
	}
	return 0;
}
