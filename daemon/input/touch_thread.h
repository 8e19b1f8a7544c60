/* Runs a touch reader on a thread of its own, and queues what it finds for the event loop. */
#pragma once

#include "daemon/input/input.h"
#include "daemon/input/touch_report.h"

struct touch_sample {
	uint64_t time;
	bool lost;		    /* instead of a report */
	struct touch_report report; /* in the glass's pixels */
};

struct touch_thread;

/* Copies what it needs. */
int touch_thread_start(const struct touch_settings *settings, const struct input_panel *panel, struct host *host,
		       struct touch_thread **out);

/* -ETIMEDOUT if it is stuck in a transfer; it is then abandoned, with its memory. */
int touch_thread_stop(struct touch_thread *thread);
/* Asks it to stop, and returns whether stopping would now not wait. */
bool touch_thread_wind_down(struct touch_thread *thread);

/* Readable while samples wait. Take them until there are none. */
int touch_thread_fd(const struct touch_thread *thread);
bool touch_thread_take(struct touch_thread *thread, struct touch_sample *sample);

/* For any thread; see input.h. */
void touch_thread_set_supply(struct touch_thread *thread, bool on);
void touch_thread_restart_chip(struct touch_thread *thread);
bool touch_thread_is_offline(struct touch_thread *thread);
