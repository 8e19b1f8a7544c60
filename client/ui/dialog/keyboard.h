/* A line of text, typed on a grid of keys by touch, buttons or a knob. */
#pragma once

#include "client/ui/dialog/keymap.h"

#define KEYBOARD_LIMIT_BYTES 255

struct keyboard_entry {
	const char *start; /* optional */
	enum characters characters;
	bool is_secret; /* shown as dots, but for a glimpse of each new character */
};

extern const struct widget_type keyboard_widget;

/* Where `heading` has no room, its text stands before the entry. */
int keyboard_set_entry(struct widget *widget, const struct keyboard_entry *entry, const struct widget *heading,
		       struct error *error);

/* Valid until it changes, and wiped when the widget is destroyed. */
const char *keyboard_text(const struct widget *widget);
