/* Pictures to frames and back: the turn, the mirrors and the panel's depth. */
#pragma once

#include <stdint.h>

#include "daemon/panel/layout.h"

/* `pixels` is the picture as clients see it; `frame` has layout_frame_bytes(). */
void frame_reduce(const struct layout *layout, const uint32_t *pixels, uint8_t *frame);

/* What the glass shows for a frame, the module's own way up. */
void frame_expand(const struct layout *layout, const uint8_t *frame, uint32_t *pixels);
