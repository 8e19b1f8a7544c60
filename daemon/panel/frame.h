/* Pictures to frames and back: the turn, the mirrors and the panel's depth. */
#pragma once

#include <stdint.h>

#include "daemon/panel/packing.h"

/* Brings `frame`, of packing_frame_bytes(), up to date with the picture as clients see it, and adds its rows that
 * change to `rows`. It reads only the picture's `damage`, or with NULL all of it. */
void frame_reduce(const struct packing *packing, const uint32_t *pixels, const struct damage *damage, uint8_t *frame,
		  struct damage *rows);

/* What the glass shows for a frame, the module's own way up. */
void frame_expand(const struct packing *packing, const uint8_t *frame, uint32_t *pixels);
