#include "client/ui/input.h"

#include <linux/input-event-codes.h>

static const struct {
	int code;
	enum key key;
} meanings[] = {
	{ KEY_UP, KEY_IS_UP },	       { KEY_DOWN, KEY_IS_DOWN },      { KEY_LEFT, KEY_IS_LEFT },
	{ KEY_RIGHT, KEY_IS_RIGHT },   { KEY_PAGEUP, KEY_IS_PAGE_UP }, { KEY_PAGEDOWN, KEY_IS_PAGE_DOWN },
	{ KEY_HOME, KEY_IS_HOME },     { KEY_END, KEY_IS_END },	       { KEY_ENTER, KEY_IS_ENTER },
	{ KEY_KPENTER, KEY_IS_ENTER }, { KEY_OK, KEY_IS_ENTER },       { KEY_SELECT, KEY_IS_ENTER },
	{ KEY_ESC, KEY_IS_BACK },      { KEY_BACK, KEY_IS_BACK },
};

bool input_from_event(const struct oled_event *event, uint64_t now, struct input *input)
{
	enum oled_event_type type = oled_event_get_type(event);

	*input = (struct input){ .type = type == OLED_EVENT_KEY_REPEAT ? OLED_EVENT_KEY_PRESS : type,
				 .now = now,
				 .at = { oled_event_get_x(event), oled_event_get_y(event) },
				 .direction = oled_event_get_direction(event),
				 .steps = MAX(oled_event_get_steps(event), 1),
				 .repeats = type == OLED_EVENT_KEY_REPEAT,
				 .knob = oled_event_is_knob(event) };
	for (size_t i = 0; i < ARRAY_LENGTH(meanings); i++)
		if (meanings[i].code == oled_event_get_key(event))
			input->key = meanings[i].key;
	return input->type >= OLED_EVENT_TOUCH_DOWN && input->type <= OLED_EVENT_KEY_PRESS &&
	       oled_event_get_finger(event) == 0;
}

void input_ask_for(struct oled_surface *surface, unsigned keys)
{
	int codes[ARRAY_LENGTH(meanings)];
	size_t count = 0;

	for (size_t i = 0; i < ARRAY_LENGTH(meanings); i++)
		if (keys & KEY_BIT(meanings[i].key))
			codes[count++] = meanings[i].code;
	oled_surface_set_keys(surface, codes, count);
	oled_surface_set_wants_touch(surface, count > 0);
}

void input_pass_on(const struct input *input, struct oled_surface *surface)
{
	if (input->type == OLED_EVENT_SWIPE)
		oled_panel_turn_page(oled_surface_get_panel(surface),
				     input->direction == OLED_DIRECTION_LEFT || input->direction == OLED_DIRECTION_UP);
}

int input_rise(const struct input *input)
{
	int upwards = (input->key == KEY_IS_UP) - (input->key == KEY_IS_DOWN);

	return (input->key == KEY_IS_RIGHT) - (input->key == KEY_IS_LEFT) + (input->knob ? -upwards : upwards);
}

int input_advance(const struct input *input)
{
	return (input->key == KEY_IS_RIGHT || input->key == KEY_IS_DOWN) -
	       (input->key == KEY_IS_LEFT || input->key == KEY_IS_UP);
}

int input_move(const struct input *input, int index, int distance, int count, bool round)
{
	if (round && input->steps == 1 && !input->repeats)
		return (index + distance + count) % count;
	return clamp_int(index + distance * clamp_int(count / 10, 1, input->steps), 0, count - 1);
}
