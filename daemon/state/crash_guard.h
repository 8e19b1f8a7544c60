/* Counts runs that ended badly soon after they began, in case what they restored was the cause. */
#pragma once

#include <stdbool.h>

#include "common/clock.h"

/* A run that lasts this long was not killed by what it restored. */
#define CRASH_GUARD_TIME (10 * SECOND)

/* Notes this run beside the socket, and returns whether the last two both crashed early. */
bool crash_guard_arm(const char *socket_path);
/* After CRASH_GUARD_TIME, or at a clean exit. */
void crash_guard_disarm(const char *socket_path);
