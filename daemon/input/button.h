/* Debounce, hold, repeat and double press for one button. A pure function of the times that it is given, which never go
 * back. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

enum button_event {
	BUTTON_NOTHING,
	BUTTON_DOWN,
	BUTTON_HELD, /* once at most, between a down and its up */
	BUTTON_REPEAT,
	BUTTON_UP,
	BUTTON_ALONE, /* no second press has followed a short one */
};

struct button {
	uint64_t debounce, hold_time;
	bool repeats, doubles; /* set these after button_start() */
	bool level, settled;   /* the line as it is, and as it last stayed for the debounce time */
	bool ignored;	       /* found pressed, so it counts only after a release */
	bool injected;
	uint64_t changed_at;
	bool down, held;
	bool second; /* this press is the second of two */
	uint64_t down_at, repeat_at, alone_at;
};

/* `hold_time` may be NEVER. */
struct button button_start(uint64_t debounce, uint64_t hold_time, bool level);

/* Take every event that is due at `now` before each of these. An injected press needs no debounce. */
void button_set_level(struct button *button, uint64_t now, bool level);
void button_inject(struct button *button, uint64_t now, bool pressed);

/* The next event that is due. */
enum button_event button_take_event(struct button *button, uint64_t now);

/* When one will be, if nothing changes; or NEVER. */
uint64_t button_deadline(const struct button *button);
