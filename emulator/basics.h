/* Time and noise inside the simulator. */
#pragma once

#include <stdint.h>

/* Times are signed nanoseconds, so that an event can lie before the start of any clock. */
#define SIM_US INT64_C(1000)
#define SIM_MS (1000 * SIM_US)
#define SIM_SECOND (1000 * SIM_MS)
#define SIM_LONG_AGO (INT64_MIN / 2)

static inline double sim_milliseconds(int64_t duration)
{
	return (double)duration / (double)SIM_MS;
}

/* The high half of Knuth's 64-bit linear congruential generator. */
static inline uint32_t sim_random(uint64_t *state)
{
	*state = *state * UINT64_C(6364136223846793005) + UINT64_C(1442695040888963407);
	return (uint32_t)(*state >> 32);
}
