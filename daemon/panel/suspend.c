#include "daemon/panel/suspend.h"

#include <sys/timerfd.h>
#include <time.h>
#include <unistd.h>

#include "common/clock.h"

#define SHORTEST_SUSPEND ((int64_t)(500 * MILLISECOND))

/* The boot clock runs on through a suspend, and the monotonic one stops. */
static int64_t time_asleep(void)
{
	struct timespec boot;

	clock_gettime(CLOCK_BOOTTIME, &boot);
	return (int64_t)boot.tv_sec * (int64_t)SECOND + boot.tv_nsec / 1000 - (int64_t)clock_now();
}

/* The kernel cancels such a timer on resume, as it does when the date is set. Arming it again clears that. */
static void arm(const struct suspend_watch *watch)
{
	struct itimerspec far_off = { .it_value.tv_sec = time(NULL) + (time_t)(365 * DAY / SECOND) };

	if (watch->fd >= 0)
		timerfd_settime(watch->fd, TFD_TIMER_ABSTIME | TFD_TIMER_CANCEL_ON_SET, &far_off, NULL);
}

void suspend_watch_init(struct suspend_watch *watch)
{
	watch->fd = timerfd_create(CLOCK_REALTIME, TFD_CLOEXEC | TFD_NONBLOCK);
	arm(watch);
	watch->time_asleep = time_asleep();
}

void suspend_watch_finish(struct suspend_watch *watch)
{
	if (watch->fd >= 0)
		close(watch->fd);
}

bool suspend_watch_check(struct suspend_watch *watch)
{
	int64_t before = watch->time_asleep;

	arm(watch);
	watch->time_asleep = time_asleep();
	return watch->time_asleep - before >= SHORTEST_SUSPEND;
}
