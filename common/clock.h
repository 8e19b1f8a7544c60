/* Times and durations are uint64_t microseconds, unless a name says otherwise. */
#pragma once

#include <stdint.h>
#include <time.h>

#define MILLISECOND UINT64_C(1000)
#define SECOND (1000 * MILLISECOND)
#define MINUTE (60 * SECOND)
#define HOUR (60 * MINUTE)
#define DAY (24 * HOUR)
#define NEVER UINT64_MAX

uint64_t clock_read(clockid_t clock);

/* CLOCK_MONOTONIC. */
uint64_t clock_now(void);

/* `duration` after `start`; NEVER if either is. */
static inline uint64_t time_after(uint64_t start, uint64_t duration)
{
	return duration > NEVER - start ? NEVER : start + duration;
}

/* The poll() timeout that ends at `deadline`, rounded up: -1 for NEVER, 0 once it has passed. */
int clock_poll_timeout(uint64_t deadline);
