#include "daemon/input/input.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>

#include "daemon/input/keys.h"
#include "daemon/input/touch_thread.h"
#include "daemon/input/touchscreen.h"

struct input {
	struct input_settings settings;
	char panel[NAME_SIZE];
	struct input_listener listener;
	struct touchscreen touchscreen;
	struct keys *keys;
};

int input_start(const struct input_settings *settings, const struct input_panel *panel, struct host *host,
		sd_event *loop, struct input_listener listener, struct input **out)
{
	struct input *input = calloc(1, sizeof(*input));

	if (!input)
		return -ENOMEM;
	input->settings = *settings;
	input->listener = listener;
	snprintf(input->panel, sizeof(input->panel), "%s", panel->name);

	int r = touchscreen_start(&input->touchscreen, &settings->touch, panel, host, loop, &input->listener);

	if (r >= 0)
		r = keys_start(&input->settings, input->panel, host, loop, &input->listener, &input->keys);
	if (r < 0) {
		input_stop(input);
		return r;
	}
	*out = input;
	return 0;
}

int input_stop(struct input *input)
{
	if (!input)
		return 0;
	keys_stop(input->keys);

	int r = touchscreen_stop(&input->touchscreen);

	free(input);
	return r;
}

bool input_wind_down(struct input *input)
{
	return !input->touchscreen.thread || touch_thread_wind_down(input->touchscreen.thread);
}

void input_set_secret(struct input *input, bool secret)
{
	input->touchscreen.secret = secret;
}

void input_set_supply(struct input *input, bool on)
{
	if (input->touchscreen.thread)
		touch_thread_set_supply(input->touchscreen.thread, on);
}

void input_set_shift(struct input *input, struct point shift)
{
	input->touchscreen.shift = shift;
}

void input_restart_touch(struct input *input)
{
	if (input->touchscreen.thread)
		touch_thread_restart_chip(input->touchscreen.thread);
}

bool input_touch_is_offline(struct input *input)
{
	return input->touchscreen.thread && touch_thread_is_offline(input->touchscreen.thread);
}

void input_inject_finger(struct input *input, bool down, struct point at)
{
	touchscreen_inject(&input->touchscreen, down, at);
}

void input_inject_key(struct input *input, uint16_t key, bool pressed)
{
	keys_inject(input->keys, key, pressed);
}
