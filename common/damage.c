#include "common/damage.h"

struct damage damage_of(struct size whole)
{
	struct damage damage = { 0 };

	damage_add(&damage, box_of(whole));
	return damage;
}

static void widen(struct damage *damage, int left, int right)
{
	damage->left = damage_is_empty(damage) ? left : MIN(damage->left, left);
	damage->right = MAX(damage->right, right);
}

void damage_add(struct damage *damage, struct box box)
{
	const int bottom = box.y + box.height;

	if (box_is_empty(box))
		return;
	widen(damage, box.x, box.x + box.width);
	for (int y = box.y - box.y % 64; y < bottom; y += 64)
		damage->rows[y / 64] |= UINT64_MAX << MAX(box.y - y, 0) & UINT64_MAX >> MAX(y + 64 - bottom, 0);
}

void damage_merge(struct damage *damage, const struct damage *other)
{
	if (damage_is_empty(other))
		return;
	widen(damage, other->left, other->right);
	for (size_t i = 0; i < ARRAY_LENGTH(damage->rows); i++)
		damage->rows[i] |= other->rows[i];
}

/* The first row from `y` on that is damaged; with a `flip` of all ones, that is not. */
static int find_row(const struct damage *damage, int from, uint64_t flip)
{
	for (unsigned y = (unsigned)from; y < DAMAGE_MOST_ROWS; y = (y | 63) + 1) {
		const uint64_t bits = (damage->rows[y / 64] ^ flip) >> y % 64;

		if (bits)
			return (int)y + __builtin_ctzll(bits);
	}
	return DAMAGE_MOST_ROWS;
}

bool damage_next_band(const struct damage *damage, struct box *band)
{
	const int top = find_row(damage, band->y + band->height, 0);

	*band = (struct box){ damage->left, top, damage->right - damage->left,
			      find_row(damage, top, UINT64_MAX) - top };
	return band->height > 0;
}
