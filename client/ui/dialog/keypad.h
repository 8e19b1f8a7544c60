/* What the stepper and the keyboard share: keys that are drawn on the panel, and the finger on them. */
#pragma once

#include "client/ui/parts/icons.h"
#include "client/ui/widget.h"

#define NO_KEYCAP (-1)

/* What the person at the panel has. */
struct controls {
	bool touch;
	int arrows; /* as oled_panel_count_arrows() */
};

struct keycap {
	struct box box;
	int meaning; /* for its widget to choose */
	const struct icon *icon;
	char label[4]; /* if it has no icon */
	struct scroller lettering;
};

/* Begins the struct of such a widget. */
struct keypad {
	struct widget widget;
	struct controls controls;
	GArray *keycaps;
	int focus;	   /* the key that buttons would strike */
	bool is_in_row;	   /* a lone button picks a row first, and then a key in it */
	int pressed;	   /* or NO_KEYCAP */
	bool has_repeated; /* so the lift adds nothing */
};

static inline struct keypad *keypad_of(const struct widget *widget)
{
	return CONTAINER_OF(widget, struct keypad, widget);
}

static inline int keypad_count(const struct keypad *keypad)
{
	return (int)keypad->keycaps->len;
}

static inline struct keycap *keypad_at(const struct keypad *keypad, int index)
{
	return &g_array_index(keypad->keycaps, struct keycap, index);
}

/* For a widget_type. */
void keypad_init(struct widget *widget);
void keypad_finish(struct widget *widget);
struct span keypad_width(struct widget *widget, const struct look *look);
/* For height(): keeps a heading from outgrowing what is under it. */
void keypad_limit_font(const struct widget *widget, struct look *look);

void keypad_clear(struct keypad *keypad);
struct keycap *keypad_add(struct keypad *keypad, struct box box, int meaning, const struct icon *icon);

/* Follows a touch. Returns the key that it strikes, or NO_KEYCAP. A held finger strikes those for which `repeats`. */
int keypad_touch(struct keypad *keypad, const struct input *input, bool (*repeats)(int meaning));

/* A key that is pressed is dark on a lit plate. */
void keypad_draw(struct keypad *keypad, const struct brush *brush);
