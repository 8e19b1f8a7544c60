/* Preloaded into oledctl for the golden pictures. The time is ahead of any uptime, so no timer set by it runs out. */
#include <time.h>

#include "common/util.h"

__attribute__((visibility("default"))) int clock_gettime(UNUSED clockid_t clock_id, struct timespec *tp)
{
	*tp = (struct timespec){ .tv_sec = 1800000000 };
	return 0;
}
