/* What toggles, sliders and choices share: a value that is one of several, and the keys that change it. */
#pragma once

#include "client/ui/widget.h"

#define CONTROL_PADDING                                                                                                \
	{                                                                                                              \
		4, 2                                                                                                   \
	} /* room for the focus's frame */
#define CONTROL_KEYS (KEY_BIT(KEY_IS_ENTER) | KEY_BIT(KEY_IS_LEFT) | KEY_BIT(KEY_IS_RIGHT))

/* Begins the struct of such a widget. */
struct control {
	struct widget widget;
	struct content value;
	int count;
	int index;   /* that shows, which differs from the value while editing; -1 if the value is none of them */
	int settled; /* the value's own */
	/* The value that goes with an index. Release it with g_free(). */
	char *(*spell)(const struct control *control, int index);
};

static inline struct control *control_of(const struct widget *widget)
{
	return CONTAINER_OF(widget, struct control, widget);
}

/* For a widget_type. */
const char *control_value(const struct widget *widget);
/* A line of text, stretched to suit a finger where there is room. */
struct span control_height(struct widget *widget, struct look *look, int width);
/* The same for one with a text, which keeps the font from growing until that is cut. */
struct span control_text_height(struct widget *widget, struct look *look, int width);

/* For refresh(), with the value's index. One that was never given starts at the first. */
void control_settle(struct control *control, int index);

/* Shows another index without making it the value. */
enum action control_edit(struct control *control, int index, uint64_t now);
/* Makes it the value. */
enum action control_commit(struct control *control, int index);

/* Enter begins and ends editing, and left and right act at once. `distance` is what this key means. */
enum action control_key(struct control *control, const struct input *input, int distance);

/* Takes what the usual commands answer, such as `systemctl is-active`. */
bool toggle_reads_as_on(const char *text, double number);

static inline bool input_is_tap(const struct input *input)
{
	return input->type == OLED_EVENT_TAP || input->type == OLED_EVENT_LONG_PRESS;
}

/* A tap, or a new press of Enter. */
static inline bool input_is_press(const struct input *input)
{
	return input_is_tap(input) || (input->key == KEY_IS_ENTER && !input->repeats);
}
