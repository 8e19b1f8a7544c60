/* Resizes by exact area averaging. Rows may come in any order and in parts, and none is kept, so memory follows the
 * size of the result alone. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "client/ui/box.h"

/* Premultiplied pixels at x, x + step, ... of row y. */
struct run {
	const uint32_t *pixels;
	int count;
	int x, step, y;
};

struct scaler {
	struct box from; /* pixels outside it are ignored */
	struct size to;
	uint32_t *pixels;    /* the result, once finished */
	uint64_t (*sums)[4]; /* NULL when the sizes are equal */
	uint32_t (*row)[4];
};

/* False without memory. Call scaler_finish() either way. */
bool scaler_init(struct scaler *scaler, struct box from, struct size to);
void scaler_finish(struct scaler *scaler);

void scaler_add(struct scaler *scaler, const struct run *run);

/* Fills in `pixels`, after the last run. */
void scaler_resolve(struct scaler *scaler);
