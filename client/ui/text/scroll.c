#include "client/ui/text/scroll.h"

static uint64_t into_lap(uint64_t elapsed, int length)
{
	return elapsed % (SCROLL_PAUSE + (uint64_t)(length - 1) * SCROLL_STEP);
}

int scroll_offset(uint64_t elapsed, int length)
{
	if (length < 2 || into_lap(elapsed, length) < SCROLL_PAUSE)
		return 0;
	return 1 + (int)((into_lap(elapsed, length) - SCROLL_PAUSE) / SCROLL_STEP);
}

uint64_t scroll_next_step(uint64_t elapsed, int length)
{
	if (length < 2)
		return NEVER;
	return elapsed - into_lap(elapsed, length) + SCROLL_PAUSE +
	       (uint64_t)scroll_offset(elapsed, length) * SCROLL_STEP;
}
