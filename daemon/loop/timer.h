/* A one-shot timer on the event loop, set by deadline. */
#pragma once

#include <stdint.h>
#include <systemd/sd-event.h>

struct timer {
	sd_event_source *source;
	uint64_t deadline;
	void (*expired)(void *data);
	void *data;
};

/* It starts at NEVER, and must not move in memory. Finishing a zeroed one is harmless. */
int timer_init(struct timer *timer, sd_event *loop, void (*expired)(void *data), void *data);
void timer_finish(struct timer *timer);

/* A clock_now() time, or NEVER. Setting the same one again costs nothing. */
void timer_set(struct timer *timer, uint64_t deadline);
