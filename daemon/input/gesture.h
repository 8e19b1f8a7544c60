/* Taps, long presses and swipes of one finger. A pure function of the times that it is given. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "common/clock.h"
#include "common/rotation.h"
#include "protocol/message.h"

#define GESTURE_LONG_PRESS (600 * MILLISECOND)

struct gesture {
	struct size swipe_distance, tap_slack;
	bool possible;
	bool strayed; /* too far, at some time, for a tap or a long press */
	uint64_t began;
	struct point start, last;
};

/* Distances follow the picture's size, since a fingertip covers much of so small a panel. */
void gesture_begin(struct gesture *gesture, struct size picture, uint64_t now, struct point at);

/* These return true, and fill `event`, on recognising a gesture. A touch yields one at most. */
bool gesture_follow(struct gesture *gesture, uint64_t now, struct point at, struct input_message *event);
bool gesture_end(struct gesture *gesture, struct input_message *event);

/* A second finger has landed, or the first was lost. */
void gesture_abandon(struct gesture *gesture);
