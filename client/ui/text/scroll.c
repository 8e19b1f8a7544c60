#include "client/ui/text/scroll.h"

/* Every step is as long as the last, which looks smoother than keeping to SCROLL_STEP. */
static int stride_of(int speed)
{
	return (speed + SCROLL_SPEED - 1) / SCROLL_SPEED;
}

static uint64_t step_of(int speed)
{
	return SECOND * (uint64_t)stride_of(speed) / (uint64_t)speed;
}

static uint64_t into_lap(uint64_t elapsed, int length, int speed)
{
	return elapsed % (SCROLL_PAUSE + (uint64_t)((length - 1) / stride_of(speed)) * step_of(speed));
}

static uint64_t steps_taken(uint64_t elapsed, int length, int speed)
{
	uint64_t into = into_lap(elapsed, length, speed);

	return into < SCROLL_PAUSE ? 0 : 1 + (into - SCROLL_PAUSE) / step_of(speed);
}

int scroll_offset(uint64_t elapsed, int length, int speed)
{
	return length < 2 ? 0 : (int)steps_taken(elapsed, length, speed) * stride_of(speed);
}

uint64_t scroll_next_step(uint64_t elapsed, int length, int speed)
{
	if (length < 2)
		return NEVER;
	return elapsed - into_lap(elapsed, length, speed) + SCROLL_PAUSE +
	       steps_taken(elapsed, length, speed) * step_of(speed);
}
