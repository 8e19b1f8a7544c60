/* Turns successive reports into landings, moves, lifts and gestures. A pure function of the times that it is given. */
#pragma once

#include "daemon/input/gesture.h"
#include "daemon/input/touch_report.h"

struct finger {
	bool down;
	struct touch_point point;
};

/* Starts zeroed but for `picture`. A finger keeps the lowest slot that was free when it landed. */
struct fingers {
	struct size picture;
	struct finger slots[TOUCH_MAX_FINGERS];
	struct gesture gesture;
};

/* In the order in which they happened. */
struct finger_events {
	size_t count;
	struct input_message events[2 * TOUCH_MAX_FINGERS + 1];
};

bool fingers_are_down(const struct fingers *fingers);

/* The report is in the picture's coordinates. */
struct finger_events fingers_update(struct fingers *fingers, uint64_t now, const struct touch_report *report);

/* Every finger that is down is lost. */
struct finger_events fingers_cancel(struct fingers *fingers);
