/* Scrolling as a function of time, so that it stays even whenever frames happen to be drawn. */
#pragma once

#include <stdint.h>

#include "common/clock.h"

#define SCROLL_STEP (SECOND / 25) /* one pixel */
#define SCROLL_PAUSE SECOND	  /* at the start of each lap, so that the first word can be read */

/* How far a loop of `length` pixels has moved: 0 to length - 1. */
int scroll_offset(uint64_t elapsed, int length);

/* The `elapsed` at which the offset next changes. */
uint64_t scroll_next_step(uint64_t elapsed, int length);
