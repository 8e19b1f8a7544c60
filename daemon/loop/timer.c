#include "daemon/loop/timer.h"

#include "common/clock.h"
#include "common/util.h"

/* Without this, sd-event allows itself a quarter of a second. */
#define ACCURACY MILLISECOND

static int on_time(UNUSED sd_event_source *source, UNUSED uint64_t time, void *data)
{
	struct timer *timer = data;

	timer->deadline = NEVER;
	timer->expired(timer->data);
	return 0;
}

int timer_init(struct timer *timer, sd_event *loop, void (*expired)(void *data), void *data)
{
	*timer = (struct timer){ .deadline = NEVER, .expired = expired, .data = data };
	return sd_event_add_time(loop, &timer->source, CLOCK_MONOTONIC, NEVER, ACCURACY, on_time, timer);
}

void timer_finish(struct timer *timer)
{
	timer->source = sd_event_source_disable_unref(timer->source);
}

void timer_set(struct timer *timer, uint64_t deadline)
{
	if (deadline == timer->deadline)
		return;
	timer->deadline = deadline;
	sd_event_source_set_time(timer->source, deadline);
	sd_event_source_set_enabled(timer->source, SD_EVENT_ONESHOT);
}
