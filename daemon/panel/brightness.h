/* One perceptual scale for every module: contrast from 1 to the profile's ceiling, and in the lower half the profile's
 * dim steps as well. */
#pragma once

#include <stddef.h>
#include <stdint.h>

#include "daemon/profile/profile.h"

struct brightness_level {
	uint8_t contrast[PROFILE_MAX_CHANNELS];
	uint8_t dim_steps; /* how many of the profile's are in force */
};

struct brightness_level brightness_level(const struct profile *profile, uint16_t brightness);

/* The profile's register `index` at that level. */
struct chip_command brightness_register(const struct profile *profile, struct brightness_level level, size_t index);

/* The share of the light at full brightness. What the dim steps take off is not documented, so it is left out. */
double brightness_light(const struct profile *profile, uint16_t brightness);
