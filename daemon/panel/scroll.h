/* Notices that a picture has moved up or down, so that the start line can follow it and only new rows travel. */
#pragma once

#include <stddef.h>
#include <stdint.h>

#include "daemon/panel/layout.h"

/* The start line at which `frame` differs least from `ram`; `current` unless another is clearly better. At `current`
 * they differ in `changed_cells`. */
int scroll_best_start_line(const struct layout *layout, const uint8_t *ram, const uint8_t *frame, int current,
			   size_t changed_cells);
