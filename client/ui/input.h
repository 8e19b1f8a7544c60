/* A touch or a key, as widgets get it. */
#pragma once

#include "client/lib/oled.h"
#include "common/geometry.h"

/* What a key means. */
enum key {
	KEY_IS_OTHER,
	KEY_IS_UP,
	KEY_IS_DOWN,
	KEY_IS_LEFT,
	KEY_IS_RIGHT,
	KEY_IS_PAGE_UP,
	KEY_IS_PAGE_DOWN,
	KEY_IS_HOME,
	KEY_IS_END,
	KEY_IS_ENTER,
	KEY_IS_BACK,
};

#define KEY_BIT(key) (1U << (key))
#define KEYS_ARROWS (KEY_BIT(KEY_IS_UP) | KEY_BIT(KEY_IS_DOWN) | KEY_BIT(KEY_IS_LEFT) | KEY_BIT(KEY_IS_RIGHT))

struct input {
	enum oled_event_type type; /* a key that repeats is a KEY_PRESS too */
	uint64_t now;
	struct point at;
	enum oled_direction direction;
	enum key key;
	int steps;    /* what the key is worth in a number or a list: 1 to 10 */
	bool repeats; /* the key is held */
	bool knob;    /* it is an encoder's detent */
	bool alone;   /* set by the view: no other widget takes the focus */
};

/* False for an event that is not input, and for a finger after the first. */
bool input_from_event(const struct oled_event *event, uint64_t now, struct input *input);

/* Has the surface take touch, and the keys whose KEY_BIT() is in `keys`. With none, it takes nothing. */
void input_ask_for(struct oled_surface *surface, unsigned keys);

/* For input that nothing had a use for: a swipe turns the page, as if the surface had not taken it. */
void input_pass_on(const struct input *input, struct oled_surface *surface);

/* How far a key moves a number: up for KEY_RIGHT, an up button and a clockwise knob. 0 for other keys. */
int input_rise(const struct input *input);

/* How far a key moves along a list: on for KEY_RIGHT and KEY_DOWN. */
int input_advance(const struct input *input);

/* `index` moved by `distance` among `count`. Speed is held to a tenth of them. Only a single step goes round at
 * the ends, and only with `round`. */
int input_move(const struct input *input, int index, int distance, int count, bool round);
