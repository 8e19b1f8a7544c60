#include "daemon/loop/resume_watch.h"

#include <sys/timerfd.h>
#include <unistd.h>

#include "common/clock.h"
#include "common/util.h"

#define SHORTEST_SUSPEND (100 * MILLISECOND)

/* The boot clock runs through a suspend, and the monotonic one does not. */
static uint64_t time_suspended(void)
{
	uint64_t awake = clock_now();

	return clock_read(CLOCK_BOOTTIME) - awake;
}

/* The kernel cancels such a timer at each resume, as it does when the date is set. It need not be running. */
static int arm(const struct resume_watch *watch)
{
	const struct itimerspec never = { 0 };

	return timerfd_settime(watch->fd, TFD_TIMER_ABSTIME | TFD_TIMER_CANCEL_ON_SET, &never, NULL) < 0
		       ? negative_errno()
		       : 0;
}

int resume_watch_open(struct resume_watch *watch)
{
	watch->time_suspended = time_suspended();
	watch->fd = timerfd_create(CLOCK_REALTIME, TFD_CLOEXEC | TFD_NONBLOCK);
	return watch->fd < 0 ? negative_errno() : arm(watch);
}

void resume_watch_close(struct resume_watch *watch)
{
	if (watch->fd >= 0)
		close(watch->fd);
	watch->fd = -1;
}

bool resume_watch_check(struct resume_watch *watch)
{
	uint64_t before = watch->time_suspended;

	/* Setting the timer again also clears the cancellation. */
	arm(watch);
	watch->time_suspended = time_suspended();
	return watch->time_suspended > before + SHORTEST_SUSPEND;
}
