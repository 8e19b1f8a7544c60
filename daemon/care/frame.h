/* Where a frame's lit pixels are, and moving them. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "common/damage.h"

/* How many dark pixels lie beyond the lit ones on each side. A dark frame has its whole size on every side. */
struct margins {
	int left, right, top, bottom;
};

/* The same for the two ends of each row, so that only rows that change need be read again. */
struct row_margins {
	uint16_t left[DAMAGE_MOST_ROWS], right[DAMAGE_MOST_ROWS];
};

/* Narrows the margins, so that a move within them takes nothing across the line before column `split.x` or row
 * `split.y`, where that is not 0. A picture that lies across the line already has nothing to lose. */
struct margins frame_keep_off(const uint32_t *frame, struct size size, struct point split, struct margins margins);

struct margins frame_margins(const uint32_t *frame, struct size size);
struct margins frame_update_margins(const uint32_t *frame, struct size size, const struct damage *damage,
				    struct row_margins *rows);

/* Fills the rows of `out` that `band` has. What moves off the frame is lost, and black moves in. */
void frame_move(const uint32_t *frame, struct size size, struct point offset, struct box band, uint32_t *out);
