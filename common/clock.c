#include "common/clock.h"

#include <limits.h>

#include "common/util.h"

uint64_t clock_read(clockid_t clock)
{
	struct timespec now;

	clock_gettime(clock, &now);
	return (uint64_t)now.tv_sec * SECOND + (uint64_t)now.tv_nsec / 1000;
}

uint64_t clock_now(void)
{
	return clock_read(CLOCK_MONOTONIC);
}

int clock_poll_timeout(uint64_t deadline)
{
	if (deadline == NEVER)
		return -1;
	const uint64_t now = clock_now();

	return deadline <= now ? 0 : (int)MIN((deadline - now - 1) / MILLISECOND + 1, (uint64_t)INT_MAX);
}
