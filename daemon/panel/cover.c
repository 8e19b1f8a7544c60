#include "daemon/panel/cover.h"

#include <string.h>

/* Trying every pair is cubic, so more areas than this are first joined with their neighbours in one pass. */
#define FEW_AREAS 32

static struct area area_union(struct area a, struct area b)
{
	return (struct area){ MIN(a.left, b.left), MIN(a.top, b.top), MAX(a.right, b.right), MAX(a.bottom, b.bottom) };
}

static size_t mark_row(const struct layout *layout, const uint8_t *restrict before, const uint8_t *restrict after,
		       uint8_t *restrict cells)
{
	int columns = layout->ram.width, size = layout->cell_bytes;
	size_t count = 0;

	/* A cell has one to three bytes, and those of a three-byte one are all alike. */
	for (int x = 0, last = size - 1; x < columns; x++, before += size, after += size) {
		cells[x] = ((before[0] ^ after[0]) | (before[last] ^ after[last])) != 0;
		count += cells[x];
	}
	return count;
}

void changes_find(const struct layout *layout, const uint8_t *before, const uint8_t *after, struct changes *out)
{
	size_t stride = layout_ram_stride(layout), columns = (size_t)layout->ram.width;

	out->count = 0;
	for (int y = 0; y < layout->ram.height; y++, before += stride, after += stride) {
		uint8_t *cells = out->cells[y];
		struct area row = { .top = (uint8_t)y, .bottom = (uint8_t)y };
		bool first = out->count == 0;

		out->in_row[y] = memcmp(before, after, stride) != 0;
		if (!out->in_row[y]) {
			memset(cells, 0, columns);
			continue;
		}
		out->count += mark_row(layout, before, after, cells);
		row.left = (uint8_t)((uint8_t *)memchr(cells, 1, columns) - cells);
		row.right = (uint8_t)((uint8_t *)memrchr(cells, 1, columns) - cells);
		out->bounds = first ? row : area_union(out->bounds, row);
	}
}

int changes_extent(const struct changes *changes, struct area area, bool down)
{
	int extent = area_width(area) * area_height(area);

	for (int i = area.bottom; down && i > area.top && !changes->cells[i][area.right]; i--)
		extent--;
	for (int i = area.right; !down && i > area.left && !changes->cells[area.bottom][i]; i--)
		extent--;
	return extent;
}

/* Adds the runs of one row or column. False if there is no room for them. */
static bool add_runs(const struct changes *changes, int line, bool down, int longest_gap, struct cover *out)
{
	const uint8_t *cells = (const uint8_t *)changes->cells + (down ? line : line * LAYOUT_MAX_COLUMNS);
	int step = down ? LAYOUT_MAX_COLUMNS : 1, end = down ? changes->bounds.bottom : changes->bounds.right;

	for (int i = down ? changes->bounds.top : changes->bounds.left; i <= end; i++) {
		int first = i, last = i;

		if (!cells[i * step])
			continue;
		for (; i < end && i - last <= longest_gap; i++)
			last = cells[(i + 1) * step] ? i + 1 : last;
		if (out->count == COVER_MAX_AREAS)
			return false;
		out->areas[out->count++] =
			down ? (struct area){ (uint8_t)line, (uint8_t)first, (uint8_t)line, (uint8_t)last }
			     : (struct area){ (uint8_t)first, (uint8_t)line, (uint8_t)last, (uint8_t)line };
	}
	return true;
}

void cover_with_runs(const struct changes *changes, const struct prices *prices, bool down, struct cover *out)
{
	struct area bounds = changes->bounds;
	bool fits = false;

	/* One run a line always fits. */
	for (int longest_gap = prices->hop / prices->cell; !fits; longest_gap = 2 * longest_gap + 1) {
		out->count = 0;
		fits = true;
		for (int line = down ? bounds.left : bounds.top; fits && line <= (down ? bounds.right : bounds.bottom);
		     line++)
			if (down || changes->in_row[line])
				fits = add_runs(changes, line, down, longest_gap, out);
	}
}

static int area_price(const struct prices *prices, struct area area)
{
	return (area.top == area.bottom ? prices->row_address : prices->window_address) +
	       prices->cell * area_width(area) * area_height(area);
}

static int saving(const struct prices *prices, struct area a, struct area b)
{
	return area_price(prices, a) + area_price(prices, b) - area_price(prices, area_union(a, b));
}

static void join_neighbours(const struct prices *prices, struct cover *cover)
{
	size_t kept = 0;

	for (size_t i = 0; i < cover->count; i++) {
		struct area area = cover->areas[i], *best = NULL;
		int best_saving = -1;

		for (size_t j = kept - MIN(kept, FEW_AREAS); j < kept; j++) {
			int saved = saving(prices, cover->areas[j], area);

			if (saved > best_saving) {
				best_saving = saved;
				best = &cover->areas[j];
			}
		}
		if (best)
			*best = area_union(*best, area);
		else
			cover->areas[kept++] = area;
	}
	cover->count = kept;
}

static bool join_best_pair(const struct prices *prices, struct cover *cover)
{
	size_t first = 0, second = 0;
	int best_saving = 0;

	for (size_t i = 0; i < cover->count; i++)
		for (size_t j = i + 1; j < cover->count; j++) {
			int saved = saving(prices, cover->areas[i], cover->areas[j]);

			if (saved > best_saving) {
				best_saving = saved;
				first = i;
				second = j;
			}
		}
	if (best_saving == 0)
		return false;
	cover->areas[first] = area_union(cover->areas[first], cover->areas[second]);
	cover->areas[second] = cover->areas[--cover->count];
	return true;
}

/* Areas of the same rows end up side by side, where the second needs no row address. */
static int rank(struct area area)
{
	return area.top << 16 | area.bottom << 8 | area.left;
}

static void sort_areas(struct cover *cover)
{
	for (size_t i = 1; i < cover->count; i++) {
		struct area area = cover->areas[i];
		size_t j = i;

		for (; j > 0 && rank(cover->areas[j - 1]) > rank(area); j--)
			cover->areas[j] = cover->areas[j - 1];
		cover->areas[j] = area;
	}
}

void cover_join(const struct prices *prices, struct cover *cover)
{
	for (int pass = 0; pass < 2 && cover->count > FEW_AREAS; pass++)
		join_neighbours(prices, cover);
	while (cover->count <= FEW_AREAS && join_best_pair(prices, cover))
		continue;
	sort_areas(cover);
}
