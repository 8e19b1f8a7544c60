#include "daemon/input/button.h"

#include "common/clock.h"
#include "common/util.h"

#define REPEAT_DELAY (400 * MILLISECOND)
#define REPEAT_PERIOD (80 * MILLISECOND)
#define DOUBLE_PRESS_GAP (300 * MILLISECOND)

struct button button_start(uint64_t debounce, uint64_t hold_time, bool level)
{
	return (struct button){
		.debounce = debounce,
		.hold_time = hold_time,
		.level = level,
		.settled = level,
		.ignored = level,
		.repeat_at = NEVER,
		.alone_at = NEVER,
	};
}

void button_set_level(struct button *button, uint64_t now, bool level)
{
	button->level = level;
	button->changed_at = now;
}

void button_inject(struct button *button, uint64_t now, bool pressed)
{
	button->injected = pressed;
	button->changed_at = now;
}

static bool hold_is_due(const struct button *button, uint64_t now)
{
	/* A release that is still settling counts from its edge, not from when it is noticed. */
	uint64_t pressed_until = button->level || button->injected ? now : button->changed_at;

	return button->down && !button->held && !button->second &&
	       pressed_until >= time_after(button->down_at, button->hold_time);
}

enum button_event button_take_event(struct button *button, uint64_t now)
{
	if (now >= button->changed_at + button->debounce)
		button->settled = button->level;
	if (!button->settled)
		button->ignored = false;

	bool pressed = (button->settled && !button->ignored) || button->injected;

	if (pressed && !button->down) {
		button->down = true;
		button->held = false;
		button->down_at = button->changed_at;
		button->repeat_at = button->repeats ? button->down_at + REPEAT_DELAY : NEVER;
		button->second = button->alone_at != NEVER;
		button->alone_at = NEVER;
		return BUTTON_DOWN;
	}
	if (hold_is_due(button, now)) {
		button->held = true;
		return BUTTON_HELD;
	}
	if (!pressed && button->down) {
		button->down = false;
		button->repeat_at = NEVER;
		if (button->doubles && !button->held && !button->second)
			button->alone_at = button->changed_at + DOUBLE_PRESS_GAP;
		return BUTTON_UP;
	}
	/* An edge that is still settling may yet be the release, or the second press. */
	if (button->level != button->settled)
		return BUTTON_NOTHING;
	if (now >= button->repeat_at) {
		button->repeat_at = now + REPEAT_PERIOD;
		return BUTTON_REPEAT;
	}
	if (now >= button->alone_at) {
		button->alone_at = NEVER;
		return BUTTON_ALONE;
	}
	return BUTTON_NOTHING;
}

uint64_t button_deadline(const struct button *button)
{
	if (button->level != button->settled)
		return button->changed_at + button->debounce;
	const uint64_t hold_at = button->down && !button->held && !button->second
					 ? time_after(button->down_at, button->hold_time)
					 : NEVER;

	return MIN(hold_at, MIN(button->repeat_at, button->alone_at));
}
