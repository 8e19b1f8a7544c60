#include "daemon/panel/cover.h"

#include <string.h>

/* Trying every pair is cubic, so more areas than this are first joined with the few that come before them. */
#define FEW_AREAS 20
#define NEIGHBOURS 8
#define WORD sizeof(uint64_t)

static struct area area_union(struct area a, struct area b)
{
	return (struct area){ MIN(a.left, b.left), MIN(a.top, b.top), MAX(a.right, b.right), MAX(a.bottom, b.bottom) };
}

static bool words_are_same(const uint8_t *a, const uint8_t *b)
{
	return memcmp(a, b, WORD) == 0;
}

static size_t next_difference(const uint8_t *before, const uint8_t *after, size_t at, size_t length)
{
	/* Most of a row is usually the same, and the C library is the quickest to see that. */
	if (memcmp(before + at, after + at, length - at) == 0)
		return length;
	while (at + WORD <= length && words_are_same(before + at, after + at))
		at += WORD;
	while (before[at] == after[at])
		at++;
	return at;
}

/* Moves `end` on for as long as another byte differs within `reach` of it. */
static size_t end_of_run(const uint8_t *before, const uint8_t *after, size_t end, size_t reach, size_t length)
{
	for (;;) {
		size_t further = MIN(end + reach, length);

		while (further >= end + WORD && words_are_same(before + further - WORD, after + further - WORD))
			further -= WORD;
		while (further > end && before[further - 1] == after[further - 1])
			further--;
		if (further == end)
			return end;
		end = further;
	}
}

void cover_add_row(struct cover *cover, const struct packing *packing, const struct prices *prices, int row,
		   const uint8_t *before, const uint8_t *after)
{
	const size_t size = (size_t)packing->cell_bytes, length = packing_ram_stride(packing);
	const size_t reach = (size_t)(prices->hop / prices->cell + 1) * size;

	for (size_t at = 0; (at = next_difference(before, after, at, length)) < length;) {
		/* Room is kept for one run in each row. */
		bool crowded = cover->count + PACKING_MAX_ROWS >= COVER_MAX_AREAS;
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

		for (size_t j = kept - MIN(kept, NEIGHBOURS); j < kept; j++) {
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

/* The surest joins come first, or one early and large area would swallow all the rest. */
static void join(struct cover *cover, const struct prices *prices)
{
	int share = COVER_USUAL_HEIGHT;

	do
		join_neighbours(&(struct prices){ .cell = prices->cell, .address = prices->address / share }, cover);
	while ((share /= 2) > 0 && cover->count > FEW_AREAS);
	while (cover->count <= FEW_AREAS && join_best_pair(prices, cover))
		continue;
}

/* Makes one area of the runs in each `height` rows. */
static void gather_rows(const struct cover *runs, int height, struct cover *gathered)
{
	gathered->count = 0;
	for (size_t i = 0; i < runs->count; i++) {
		struct area *last = gathered->areas + gathered->count - (i > 0);

		if (i > 0 && last->top / height == runs->areas[i].top / height)
			*last = area_union(*last, runs->areas[i]);
		else
			gathered->areas[gathered->count++] = runs->areas[i];
	}
}

void cover_join(struct cover *cover, const struct prices *prices)
{
	struct cover by_rows, whole;

	/* Joining all of a row, or all there is, may save where joining no two does. */
	gather_rows(cover, 1, &by_rows);
	gather_rows(cover, PACKING_MAX_ROWS, &whole);
	const bool rows_differ = by_rows.count < cover->count;

	join(cover, prices);
	if (rows_differ && cover->count > 1) {
		join(&by_rows, prices);
		if (cover_price(&by_rows, prices) < cover_price(cover, prices))
			*cover = by_rows;
	}
	if (cover_price(&whole, prices) < cover_price(cover, prices))
		*cover = whole;
}
