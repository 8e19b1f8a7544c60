#include "daemon/scene/mask.h"

#include <stdlib.h>
#include <string.h>

#include "common/util.h"

#define WORD_BITS 64

struct mask *mask_create(struct size size)
{
	const size_t row_words = ((size_t)size.width + WORD_BITS - 1) / WORD_BITS;
	const size_t word_count = row_words * (size_t)size.height;
	struct mask *mask = calloc(1, sizeof(*mask) + word_count * sizeof(*mask->words));

	if (mask) {
		mask->row_words = row_words;
		mask->word_count = word_count;
	}
	return mask;
}

void mask_clear(struct mask *mask)
{
	memset(mask->words, 0, mask->word_count * sizeof(*mask->words));
}

/* The box's bits in a word that starts at column `x`. */
static uint64_t bits_of(pixman_box32_t box, int x)
{
	return UINT64_MAX << MAX(box.x1 - x, 0) & UINT64_MAX >> MAX(x + WORD_BITS - box.x2, 0);
}

static size_t word_at(const struct mask *mask, int x, int y)
{
	return (size_t)y * mask->row_words + (size_t)x / WORD_BITS;
}

void mask_add(struct mask *mask, pixman_box32_t box)
{
	for (int x = box.x1 - box.x1 % WORD_BITS; x < box.x2; x += WORD_BITS)
		for (int y = box.y1; y < box.y2; y++)
			mask->words[word_at(mask, x, y)] |= bits_of(box, x);
}

static bool box_holds(const struct mask *mask, pixman_box32_t box, bool bit)
{
	const uint64_t flip = bit ? 0 : UINT64_MAX;

	for (int x = box.x1 - box.x1 % WORD_BITS; x < box.x2; x += WORD_BITS)
		for (int y = box.y1; y < box.y2; y++)
			if ((mask->words[word_at(mask, x, y)] ^ flip) & bits_of(box, x))
				return true;
	return false;
}

bool mask_has_all(const struct mask *mask, pixman_box32_t box)
{
	return !box_holds(mask, box, false);
}

bool mask_has_any(const struct mask *mask, pixman_box32_t box)
{
	return box_holds(mask, box, true);
}
