/* An event loop timer that is set by deadline. */
#pragma once

#include <systemd/sd-event.h>

#include "common/clock.h"

/* NEVER switches it off. */
static inline void timer_set(sd_event_source *timer, uint64_t deadline)
{
	sd_event_source_set_time(timer, deadline);
	sd_event_source_set_enabled(timer, deadline == NEVER ? SD_EVENT_OFF : SD_EVENT_ONESHOT);
}

/* It starts switched off, and is never more than a millisecond late. */
static inline int timer_add(sd_event *loop, sd_event_time_handler_t handler, void *data, sd_event_source **out)
{
	return sd_event_add_time(loop, out, CLOCK_MONOTONIC, NEVER, MILLISECOND, handler, data);
}
