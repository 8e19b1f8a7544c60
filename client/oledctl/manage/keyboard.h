/* What a terminal sends for keys and the mouse, decoded. */
#pragma once

#include <stddef.h>
#include <stdint.h>

#include "common/rotation.h"

enum keystroke_kind {
	KEYSTROKE_NOTHING,
	KEYSTROKE_QUIT,
	KEYSTROKE_KEY,
	KEYSTROKE_MOUSE_DOWN,
	KEYSTROKE_MOUSE_DRAG,
	KEYSTROKE_MOUSE_UP,
};

struct keystroke {
	enum keystroke_kind kind;
	uint16_t key;	   /* from linux/input-event-codes.h */
	struct point cell; /* from 0,0 */
};

/* Starts zeroed. A sequence may be split across reads, as it is over ssh. */
struct keyboard {
	char sequence[32];
	size_t length;
};

struct keystroke keyboard_feed(struct keyboard *keyboard, char byte);

/* Call when nothing has followed for a moment: only that tells the Esc key from the start of a sequence. */
struct keystroke keyboard_pause(struct keyboard *keyboard);
