/* The part of a picture that has changed: some rows, between two columns. Zeroed, it is empty. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "common/geometry.h"

#define DAMAGE_MOST_ROWS 512

struct damage {
	int left, right;
	uint64_t rows[DAMAGE_MOST_ROWS / 64];
};

static inline bool damage_is_empty(const struct damage *damage)
{
	return damage->left >= damage->right;
}

static inline bool damage_has_row(const struct damage *damage, int y)
{
	return damage->rows[(unsigned)y / 64] >> (unsigned)y % 64 & 1;
}

struct damage damage_of(struct size whole);

/* The box must lie within the picture, or be empty. */
void damage_add(struct damage *damage, struct box box);
void damage_merge(struct damage *damage, const struct damage *other);

/* Moves `band` on to the next run of rows below it; false if there is none. Start with a zeroed one. */
bool damage_next_band(const struct damage *damage, struct box *band);

#define DAMAGE_FOR_EACH_BAND(band, damage)                                                                             \
	for (struct box band = { 0 }; damage_next_band(damage, &band);) /* NOLINT(bugprone-macro-parentheses) */
