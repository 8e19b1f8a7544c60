#include "daemon/input/fingers.h"

bool fingers_are_down(const struct fingers *fingers)
{
	for (size_t slot = 0; slot < TOUCH_MAX_FINGERS; slot++) {
		if (fingers->slots[slot].down)
			return true;
	}
	return false;
}

static void add_touch(struct finger_events *out, enum input_kind kind, const struct fingers *fingers, size_t slot)
{
	out->events[out->count++] = (struct input_message){
		.kind = (uint8_t)kind,
		.finger = (uint8_t)slot,
		.x = (int16_t)fingers->slots[slot].point.at.x,
		.y = (int16_t)fingers->slots[slot].point.at.y,
	};
}

static const struct touch_point *find_point(const struct touch_report *report, uint8_t id)
{
	for (size_t i = 0; i < report->count; i++) {
		if (report->points[i].id == id)
			return &report->points[i];
	}
	return NULL;
}

static void lift(struct fingers *fingers, size_t slot, struct finger_events *out)
{
	if (gesture_end(&fingers->gesture, &out->events[out->count]))
		out->count++;
	add_touch(out, INPUT_TOUCH_UP, fingers, slot);
	fingers->slots[slot].down = false;
}

static void follow(struct fingers *fingers, size_t slot, uint64_t now, struct point to, struct finger_events *out)
{
	struct point *at = &fingers->slots[slot].point.at;

	if (at->x != to.x || at->y != to.y) {
		*at = to;
		add_touch(out, INPUT_TOUCH_MOVE, fingers, slot);
	}
	if (gesture_follow(&fingers->gesture, now, to, &out->events[out->count]))
		out->count++;
}

static void land_if_new(struct fingers *fingers, uint64_t now, const struct touch_point *point,
			struct finger_events *out)
{
	size_t free_slot = 0;

	for (size_t slot = TOUCH_MAX_FINGERS; slot-- > 0;) {
		if (!fingers->slots[slot].down)
			free_slot = slot;
		else if (fingers->slots[slot].point.id == point->id)
			return;
	}
	if (fingers_are_down(fingers))
		gesture_abandon(&fingers->gesture);
	else
		gesture_begin(&fingers->gesture, fingers->picture, now, point->at);
	fingers->slots[free_slot] = (struct finger){ true, *point };
	add_touch(out, INPUT_TOUCH_DOWN, fingers, free_slot);
}

struct finger_events fingers_update(struct fingers *fingers, uint64_t now, const struct touch_report *report)
{
	struct finger_events out = { 0 };

	/* Lifts come before landings, so that there is always a free slot. */
	for (size_t slot = 0; slot < TOUCH_MAX_FINGERS; slot++) {
		if (!fingers->slots[slot].down)
			continue;

		const struct touch_point *point = find_point(report, fingers->slots[slot].point.id);

		if (point)
			follow(fingers, slot, now, point->at, &out);
		else
			lift(fingers, slot, &out);
	}
	for (size_t i = 0; i < report->count; i++)
		land_if_new(fingers, now, &report->points[i], &out);
	return out;
}

struct finger_events fingers_cancel(struct fingers *fingers)
{
	struct finger_events out = { 0 };

	gesture_abandon(&fingers->gesture);
	for (size_t slot = 0; slot < TOUCH_MAX_FINGERS; slot++) {
		if (fingers->slots[slot].down)
			add_touch(&out, INPUT_TOUCH_CANCEL, fingers, slot);
		fingers->slots[slot].down = false;
	}
	return out;
}
