/* What must be true of the daemon's state between any two requests. */
#pragma once

#include <stdint.h>

#define AUDIT_NOBODY UINT32_MAX

/* A hash of every placed surface but those of one user. */
uint64_t audit_surfaces_of_others(uint32_t user);

/* Accounts add up and keep to their limits, and each frame is what its surfaces would make if drawn afresh. */
void audit_displays(void);
