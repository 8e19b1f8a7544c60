/* The savers' pictures. Each is a function of a step count. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "common/rotation.h"

/* Bounces the picture round the panel. One with little room runs partly off the edges. */
void saver_drift(const uint32_t *frame, struct size size, uint64_t step, uint32_t *out);

/* The time in thin digits, somewhere else at each step. */
void saver_clock(int minute_of_day, bool twelve_hour, struct size size, uint64_t step, uint32_t *out);

void saver_invert(const uint32_t *frame, struct size size, uint32_t *out);
