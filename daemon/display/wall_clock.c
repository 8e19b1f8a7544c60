#include "daemon/display/wall_clock.h"

#include <time.h>

struct care_time wall_clock_now(void)
{
	static time_t known_minute = -1;
	static int minute_of_day;
	struct timespec wall;

	clock_gettime(CLOCK_REALTIME, &wall);
	if (wall.tv_sec / 60 != known_minute) {
		struct tm local = { 0 };

		/* localtime_r() alone would never notice a new time zone. */
		tzset();
		localtime_r(&wall.tv_sec, &local);
		known_minute = wall.tv_sec / 60;
		minute_of_day = local.tm_hour * 60 + local.tm_min;
	}
	const uint64_t now = clock_now(),
		       into_minute = (uint64_t)(wall.tv_sec % 60) * SECOND + (uint64_t)wall.tv_nsec / 1000;

	return (struct care_time){ now, minute_of_day, now + MINUTE - into_minute };
}
