/* The local time of day, for night hours and the clock saver. */
#pragma once

#include "daemon/care/care.h"

/* For the event loop's thread only. */
struct care_time wall_clock_now(void);
