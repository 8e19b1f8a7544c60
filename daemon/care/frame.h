/* Where a frame's lit pixels are, and moving them. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "common/rotation.h"

/* How many dark pixels lie beyond the lit ones on each side. A dark frame has its whole size on every side. */
struct margins {
	int left, right, top, bottom;
};

struct margins frame_margins(const uint32_t *frame, struct size size);

/* Narrows the margins, so that a move within them takes nothing across the line before column `split.x` or row
 * `split.y`, where that is not 0. A picture that lies across the line already has nothing to lose. */
struct margins frame_keep_off(const uint32_t *frame, struct size size, struct point split, struct margins margins);

/* What moves off the frame is lost, and black moves in. */
void frame_move(const uint32_t *frame, struct size size, struct point offset, uint32_t *out);
