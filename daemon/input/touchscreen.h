/* The event loop's side of touch: from a chip's reports, or a simulated finger, to the listener and uinput. */
#pragma once

#include "daemon/input/fingers.h"
#include "daemon/input/input.h"
#include "daemon/loop/timer.h"

struct touchscreen {
	const struct input_listener *listener;
	struct size glass;
	enum rotation rotation;
	struct point shift;

	struct touch_thread *thread; /* NULL without a chip */
	struct uinput *uinput;
	sd_event_source *samples;
	struct timer timer;

	struct fingers fingers;
	bool secret;
	bool swallowed, withheld; /* this touch, from everyone and from uinput */
	struct touch_report injected;
};

/* Keeps `listener`. Stop it even after a failure. */
int touchscreen_start(struct touchscreen *screen, const struct touch_settings *settings,
		      const struct input_panel *panel, struct host *host, sd_event *loop,
		      const struct input_listener *listener);
int touchscreen_stop(struct touchscreen *screen);

void touchscreen_inject(struct touchscreen *screen, bool down, struct point at);
