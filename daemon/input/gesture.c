#include "daemon/input/gesture.h"

#include <stdlib.h>

#include "common/util.h"

/* A fingertip rolls about a millimetre as it lands: six pixels of the finest glass. */
#define LEAST_TAP_SLACK 7

static int tap_slack(int side)
{
	return MAX(side / 10, LEAST_TAP_SLACK);
}

static int swipe_distance(int side)
{
	return MAX(side / 6, LEAST_TAP_SLACK + 1);
}

void gesture_begin(struct gesture *gesture, struct size picture, uint64_t now, struct point at)
{
	*gesture = (struct gesture){
		.swipe_distance = { swipe_distance(picture.width), swipe_distance(picture.height) },
		.tap_slack = { tap_slack(picture.width), tap_slack(picture.height) },
		.possible = true,
		.began = now,
		.start = at,
		.last = at,
	};
}

static bool recognise(struct gesture *gesture, enum input_kind kind, struct input_message *event)
{
	*event = (struct input_message){
		.kind = (uint8_t)kind,
		.x = (int16_t)gesture->start.x,
		.y = (int16_t)gesture->start.y,
	};
	gesture->possible = false;
	return true;
}

bool gesture_follow(struct gesture *gesture, uint64_t now, struct point at, struct input_message *event)
{
	if (!gesture->possible)
		return false;
	gesture->last = at;
	gesture->strayed |= abs(at.x - gesture->start.x) > gesture->tap_slack.width ||
			    abs(at.y - gesture->start.y) > gesture->tap_slack.height;
	if (gesture->strayed || now < gesture->began + GESTURE_LONG_PRESS)
		return false;
	return recognise(gesture, INPUT_LONG_PRESS, event);
}

static bool recognise_swipe(struct gesture *gesture, enum swipe_direction direction, struct input_message *event)
{
	recognise(gesture, INPUT_SWIPE, event);
	event->direction = (uint8_t)direction;
	return true;
}

bool gesture_end(struct gesture *gesture, struct input_message *event)
{
	int across = gesture->last.x - gesture->start.x;
	int down = gesture->last.y - gesture->start.y;

	if (!gesture->possible)
		return false;
	if (!gesture->strayed)
		return recognise(gesture, INPUT_TAP, event);
	if (abs(across) >= abs(down) && abs(across) >= gesture->swipe_distance.width)
		return recognise_swipe(gesture, across < 0 ? SWIPE_LEFT : SWIPE_RIGHT, event);
	if (abs(down) > abs(across) && abs(down) >= gesture->swipe_distance.height)
		return recognise_swipe(gesture, down < 0 ? SWIPE_UP : SWIPE_DOWN, event);
	gesture_abandon(gesture);
	return false;
}

void gesture_abandon(struct gesture *gesture)
{
	gesture->possible = false;
}
