/* A bit for each pixel of a panel. A pixman region would do, but adding a box to one costs as much as all the boxes
 * before it. */
#pragma once

#include <pixman.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "common/rotation.h"

struct mask {
	size_t row_words, word_count;
	uint64_t words[];
};

/* NULL without memory; free() it. */
struct mask *mask_create(struct size size);
void mask_clear(struct mask *mask);

/* A box must lie within the mask, and not be empty. */
void mask_add(struct mask *mask, pixman_box32_t box);
bool mask_has_all(const struct mask *mask, pixman_box32_t box);
bool mask_has_any(const struct mask *mask, pixman_box32_t box);
