#include "daemon/panel/cover.h"

#include <string.h>

/* Trying every pair is cubic, so more areas than this are first joined with their neighbours in one pass. */
#define FEW_AREAS 32

static struct area area_union(struct area a, struct area b)
{
	return (struct area){ MIN(a.left, b.left), MIN(a.top, b.top), MAX(a.right, b.right), MAX(a.bottom, b.bottom) };
}

static size_t next_difference(const uint8_t *before, const uint8_t *after, size_t at, size_t length)
{
	while (at + sizeof(uint64_t) <= length && memcmp(before + at, after + at, sizeof(uint64_t)) == 0)
		at += sizeof(uint64_t);
	while (at < length && before[at] == after[at])
		at++;
	return at;
}

/* Moves `end` on for as long as another byte differs within `reach` of it. */
static size_t end_of_run(const uint8_t *before, const uint8_t *after, size_t end, size_t reach, size_t length)
{
	for (;;) {
		size_t further = MIN(end + reach, length);

		while (further > end && before[further - 1] == after[further - 1])
			further--;
		if (further == end)
			return end;
		end = further;
	}
}

void cover_add_row(struct cover *cover, const struct layout *layout, const struct prices *prices, int row,
		   const uint8_t *before, const uint8_t *after)
{
	const size_t size = (size_t)layout->cell_bytes, length = layout_ram_stride(layout);
	const size_t reach = (size_t)(prices->hop / prices->cell + 1) * size;

	for (size_t at = 0; (at = next_difference(before, after, at, length)) < length;) {
		/* Room is kept for one run in each row. */
		bool crowded = cover->count + LAYOUT_MAX_ROWS >= COVER_MAX_AREAS;
		size_t last = (end_of_run(before, after, at + 1, crowded ? length : reach, length) - 1) / size;

		cover->areas[cover->count++] =
			(struct area){ (uint8_t)(at / size), (uint8_t)row, (uint8_t)last, (uint8_t)row };
		at = (last + 1) * size;
	}
}

static int area_price(const struct prices *prices, struct area area)
{
	return prices->address + prices->cell * area_width(area) * area_height(area);
}

int cover_price(const struct cover *cover, const struct prices *prices)
{
	int price = 0;

	for (size_t i = 0; i < cover->count; i++)
		price += area_price(prices, cover->areas[i]);
	return price;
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

void cover_join(struct cover *cover, const struct prices *prices)
{
	struct area bounds;

	if (cover->count < 2)
		return;
	for (int pass = 0; pass < 2 && cover->count > FEW_AREAS; pass++)
		join_neighbours(prices, cover);
	while (cover->count <= FEW_AREAS && join_best_pair(prices, cover))
		continue;

	/* Joining all may save where joining no two does. */
	bounds = cover->areas[0];
	for (size_t i = 1; i < cover->count; i++)
		bounds = area_union(bounds, cover->areas[i]);
	if (area_price(prices, bounds) < cover_price(cover, prices)) {
		cover->areas[0] = bounds;
		cover->count = 1;
	}
}
