#include "daemon/input/button.h"

#include "common/clock.h"

struct button button_start(uint64_t debounce, uint64_t hold_time, bool level)
{
	return (struct button){
		.debounce = debounce,
		.hold_time = hold_time,
		.level = level,
		.settled = level,
		.ignored = level,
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

	return button->down && !button->held && pressed_until >= time_after(button->down_at, button->hold_time);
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
		return BUTTON_DOWN;
	}
	if (hold_is_due(button, now)) {
		button->held = true;
		return BUTTON_HELD;
	}
	if (!pressed && button->down) {
		button->down = false;
		return BUTTON_UP;
	}
	return BUTTON_NOTHING;
}

uint64_t button_deadline(const struct button *button)
{
	if (button->level != button->settled)
		return button->changed_at + button->debounce;
	return button->down && !button->held ? time_after(button->down_at, button->hold_time) : NEVER;
}
