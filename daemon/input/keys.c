#include "daemon/input/keys.h"

#include <errno.h>
#include <stdlib.h>

#include "common/clock.h"
#include "daemon/input/button.h"
#include "daemon/input/encoder.h"
#include "daemon/input/line_watch.h"
#include "daemon/input/uinput.h"

#define BUTTON_POLL_PERIOD (10 * MILLISECOND)
#define ENCODER_POLL_PERIOD (2 * MILLISECOND)
#define MAX_INJECTED_KEYS 16

/* A key that is down, and so must come up wherever it went. */
struct stroke {
	uint16_t key; /* 0: none */
	bool in_uinput;
};

struct wired_button {
	struct keys *keys;
	const struct button_settings *settings;
	struct line_watch *watch;
	struct button state;
	bool swallowed, warned;
	struct stroke stroke;
};

struct wired_encoder {
	struct keys *keys;
	const struct encoder_settings *settings;
	struct line_watch *watch;
	struct encoder state;
};

struct keys {
	const struct input_settings *settings;
	const char *panel;
	const struct input_listener *listener;
	struct uinput *uinput;
	struct wired_button buttons[INPUT_MAX_BUTTONS];
	struct wired_encoder encoders[INPUT_MAX_ENCODERS];
	struct stroke injected[MAX_INJECTED_KEYS];
};

static bool wake(const struct keys *keys)
{
	return keys->listener->wake(keys->listener->data);
}

static bool tell(const struct keys *keys, enum input_kind kind, uint16_t key)
{
	return keys->listener->event(keys->listener->data,
				     &(struct input_message){ .kind = (uint8_t)kind, .key = key });
}

static struct stroke press(const struct keys *keys, const struct key_binding *binding, bool wants_uinput)
{
	bool taken = binding->key != 0 && tell(keys, INPUT_KEY_PRESS, binding->key);
	struct stroke stroke = { binding->key, binding->key != 0 && wants_uinput && !taken };

	if (stroke.in_uinput)
		uinput_send_key(keys->uinput, stroke.key, true);
	if (!taken && binding->action != INPUT_ACTION_NONE)
		keys->listener->action(keys->listener->data, binding->action);
	return stroke;
}

static void release(const struct keys *keys, struct stroke *stroke)
{
	if (stroke->in_uinput)
		uinput_send_key(keys->uinput, stroke->key, false);
	if (stroke->key != 0)
		tell(keys, INPUT_KEY_RELEASE, stroke->key);
	*stroke = (struct stroke){ 0 };
}

/* A button that can be held does nothing until it is known which of the two was meant. */
static void act_on_button(struct wired_button *button, enum button_event event)
{
	const struct button_settings *settings = button->settings;
	bool can_hold = settings->hold_time != NEVER;

	if (event == BUTTON_DOWN)
		button->swallowed = wake(button->keys);
	if (button->swallowed)
		return;

	if (event == BUTTON_HELD)
		button->stroke = press(button->keys, &settings->hold, settings->uinput);
	else if (can_hold ? event == BUTTON_UP && !button->state.held : event == BUTTON_DOWN)
		button->stroke = press(button->keys, &settings->press, settings->uinput);
	if (event == BUTTON_UP)
		release(button->keys, &button->stroke);
}

static uint64_t on_button_caught_up(void *data, uint64_t now)
{
	struct wired_button *button = data;
	enum button_event event;

	while ((event = button_take_event(&button->state, now)) != BUTTON_NOTHING)
		act_on_button(button, event);
	return button_deadline(&button->state);
}

static void on_button_changed(void *data, uint64_t time, unsigned levels)
{
	struct wired_button *button = data;

	on_button_caught_up(button, time);
	button_set_level(&button->state, time, levels != 0);
}

static void restart_button(struct wired_button *button, bool level)
{
	release(button->keys, &button->stroke);
	button->state = button_start(button->settings->debounce, button->settings->hold_time, level);
}

static void on_button_found(void *data, unsigned levels)
{
	struct wired_button *button = data;

	restart_button(button, levels != 0);
	if (levels == 0 || button->warned)
		return;
	button->warned = true;
	log_warning("%s: button %s reads as pressed; if it is not, its line needs %s, or another bias",
		    button->keys->panel, button->settings->name,
		    button->settings->line.active_low ? "no active-low" : "active-low");
}

static void on_button_lost(void *data)
{
	restart_button(data, false);
}

static int start_button(struct keys *keys, size_t index, struct host *host, sd_event *loop)
{
	const struct button_settings *settings = &keys->settings->buttons[index];
	struct wired_button *button = &keys->buttons[index];
	const struct line_watch_settings lines = {
		.panel = keys->panel,
		.kind = "button",
		.name = settings->name,
		.lines = { settings->line },
		.line_count = 1,
		.bias = settings->bias,
		.poll_period = BUTTON_POLL_PERIOD,
	};
	const struct line_listener listener = {
		.found = on_button_found,
		.lost = on_button_lost,
		.changed = on_button_changed,
		.caught_up = on_button_caught_up,
		.data = button,
	};

	*button = (struct wired_button){ .keys = keys, .settings = settings };
	restart_button(button, false);
	return line_watch_start(&lines, host, loop, listener, &button->watch);
}

static void click(const struct keys *keys, const struct key_binding *binding, bool wants_uinput)
{
	if (wake(keys))
		return;

	struct stroke stroke = press(keys, binding, wants_uinput);

	release(keys, &stroke);
}

static void on_encoder_changed(void *data, uint64_t time UNUSED, unsigned levels)
{
	struct wired_encoder *encoder = data;
	const struct encoder_settings *settings = encoder->settings;
	int detents = encoder_step(&encoder->state, levels);

	for (int i = 0; i < abs(detents); i++)
		click(encoder->keys, detents > 0 ? &settings->clockwise : &settings->anticlockwise, settings->uinput);
}

static void on_encoder_found(void *data, unsigned levels)
{
	struct wired_encoder *encoder = data;

	encoder->state = encoder_start(encoder->settings->steps, levels);
}

static int start_encoder(struct keys *keys, size_t index, struct host *host, sd_event *loop)
{
	const struct encoder_settings *settings = &keys->settings->encoders[index];
	struct wired_encoder *encoder = &keys->encoders[index];
	const struct line_watch_settings lines = {
		.panel = keys->panel,
		.kind = "encoder",
		.name = settings->name,
		.lines = { settings->a, settings->b },
		.line_count = 2,
		.bias = settings->bias,
		.poll_period = ENCODER_POLL_PERIOD,
	};
	const struct line_listener listener = { .found = on_encoder_found,
						.changed = on_encoder_changed,
						.data = encoder };

	*encoder = (struct wired_encoder){ .keys = keys, .settings = settings };
	return line_watch_start(&lines, host, loop, listener, &encoder->watch);
}

static size_t list_keys(uint16_t *list, const struct key_binding *first, const struct key_binding *second)
{
	size_t count = 0;

	if (first->key != 0)
		list[count++] = first->key;
	if (second->key != 0)
		list[count++] = second->key;
	return count;
}

static int start_uinput(struct keys *keys)
{
	const struct input_settings *settings = keys->settings;
	uint16_t list[2 * (INPUT_MAX_BUTTONS + INPUT_MAX_ENCODERS)];
	size_t count = 0;

	for (size_t i = 0; i < settings->button_count; i++) {
		if (settings->buttons[i].uinput)
			count += list_keys(&list[count], &settings->buttons[i].press, &settings->buttons[i].hold);
	}
	for (size_t i = 0; i < settings->encoder_count; i++) {
		if (settings->encoders[i].uinput)
			count += list_keys(&list[count], &settings->encoders[i].clockwise,
					   &settings->encoders[i].anticlockwise);
	}
	return count > 0 ? uinput_create_keys(keys->panel, list, count, &keys->uinput) : 0;
}

int keys_start(const struct input_settings *settings, const char *panel, struct host *host, sd_event *loop,
	       const struct input_listener *listener, struct keys **out)
{
	struct keys *keys = malloc(sizeof(*keys));

	if (!keys)
		return -ENOMEM;
	*keys = (struct keys){ .settings = settings, .panel = panel, .listener = listener };

	int r = start_uinput(keys);

	for (size_t i = 0; i < settings->button_count && r >= 0; i++)
		r = start_button(keys, i, host, loop);
	for (size_t i = 0; i < settings->encoder_count && r >= 0; i++)
		r = start_encoder(keys, i, host, loop);
	if (r < 0) {
		keys_stop(keys);
		return r;
	}
	*out = keys;
	return 0;
}

void keys_stop(struct keys *keys)
{
	if (!keys)
		return;
	for (size_t i = 0; i < INPUT_MAX_BUTTONS; i++) {
		line_watch_stop(keys->buttons[i].watch);
		release(keys, &keys->buttons[i].stroke);
	}
	for (size_t i = 0; i < INPUT_MAX_ENCODERS; i++)
		line_watch_stop(keys->encoders[i].watch);
	for (size_t i = 0; i < MAX_INJECTED_KEYS; i++)
		release(keys, &keys->injected[i]);
	uinput_destroy(keys->uinput);
	free(keys);
}

static struct stroke *find_injected(struct keys *keys, uint16_t key)
{
	for (size_t i = 0; i < MAX_INJECTED_KEYS; i++) {
		if (keys->injected[i].key == key)
			return &keys->injected[i];
	}
	return NULL;
}

static void inject_binding(struct keys *keys, const struct key_binding *binding, bool wants_uinput, bool pressed)
{
	struct stroke *down = find_injected(keys, binding->key);
	struct stroke *unused = find_injected(keys, 0);

	if (down && !pressed)
		release(keys, down);
	else if (!down && pressed && unused && !wake(keys))
		*unused = press(keys, binding, wants_uinput);
}

static void inject_button(struct wired_button *button, bool pressed)
{
	line_watch_update(button->watch);
	if (pressed != button->state.injected)
		button_inject(&button->state, clock_now(), pressed);
	line_watch_update(button->watch);
}

/* Among holds and detents. */
static const struct key_binding *find_binding(const struct input_settings *settings, uint16_t key, bool *wants_uinput)
{
	for (size_t i = 0; i < settings->button_count; i++) {
		*wants_uinput = settings->buttons[i].uinput;
		if (settings->buttons[i].hold.key == key)
			return &settings->buttons[i].hold;
	}
	for (size_t i = 0; i < settings->encoder_count; i++) {
		*wants_uinput = settings->encoders[i].uinput;
		if (settings->encoders[i].clockwise.key == key)
			return &settings->encoders[i].clockwise;
		if (settings->encoders[i].anticlockwise.key == key)
			return &settings->encoders[i].anticlockwise;
	}
	*wants_uinput = false;
	return NULL;
}

void keys_inject(struct keys *keys, uint16_t key, bool pressed)
{
	if (key == 0)
		return;
	for (size_t i = 0; i < keys->settings->button_count; i++) {
		if (keys->settings->buttons[i].press.key == key) {
			inject_button(&keys->buttons[i], pressed);
			return;
		}
	}

	const struct key_binding unbound = { .key = key };
	bool wants_uinput;
	const struct key_binding *binding = find_binding(keys->settings, key, &wants_uinput);

	inject_binding(keys, binding ? binding : &unbound, wants_uinput, pressed);
}
