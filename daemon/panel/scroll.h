/* Notices that a whole picture has moved up or down, so that the start line can follow it and only new rows travel. */
#pragma once

#include <stdint.h>

#include "daemon/panel/packing.h"

/* How many rows up, or down if negative; 0 for no scroll. All that stays in view must have moved alike, but for a few
 * pixels at the very top, and have a shape that shows it: moving the start line for less makes the picture jump. */
int scroll_find(const struct packing *packing, const uint8_t *before, const uint8_t *after);
