/* Scrolling as a function of time, so that it stays even whenever frames happen to be drawn. */
#pragma once

#include <stdint.h>

#include "common/clock.h"

#define SCROLL_SPEED 25 /* pixels a second, unless another is asked for. A higher one takes longer steps, not more */
#define SCROLL_FASTEST 500
#define SCROLL_STEP (SECOND / SCROLL_SPEED)
#define SCROLL_PAUSE SECOND /* at the start of each lap, so that the first word can be read */

/* How far a loop of `length` pixels has moved: 0 to length - 1. */
int scroll_offset(uint64_t elapsed, int length, int speed);

/* The `elapsed` at which the offset next changes. */
uint64_t scroll_next_step(uint64_t elapsed, int length, int speed);
