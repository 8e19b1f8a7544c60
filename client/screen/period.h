/* The keys that say how often something happens. */
#pragma once

#include "common/clock.h"
#include "common/ini.h"

#define SHORTEST_PERIOD (40 * MILLISECOND)

/* As ini_duration(), but refuses a time so short that the screen would do nothing else. */
static inline int period_parse(const struct ini_section *section, const char *key, uint64_t *out, struct error *error)
{
	int r = ini_duration(section, key, out, error);

	if (r < 0 || *out >= SHORTEST_PERIOD)
		return r;
	return ini_fail(ini_find(section, key), error, "'%s' is too short; use 40ms or more",
			ini_find(section, key)->value);
}
