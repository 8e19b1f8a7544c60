#include "daemon/input/keys.h"

#include <errno.h>
#include <linux/input-event-codes.h>
#include <stdlib.h>

#include "common/clock.h"
#include "daemon/input/button.h"
#include "daemon/input/encoder.h"
#include "daemon/input/line_watch.h"
#include "daemon/input/uinput.h"

#define BUTTON_POLL_PERIOD (10 * MILLISECOND)
#define ENCODER_POLL_PERIOD (2 * MILLISECOND)
#define MAX_INJECTED_KEYS 16
#define MOST_EXTRA_STEPS 9

/* A key that is down, and so must come up wherever it went. */
struct stroke {
	uint16_t key; /* 0: none */
	bool taken, in_uinput, knob;
	int repeats;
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

/* The first few are single, and 21 in a row cross a hundred. */
static uint16_t extra_steps(int earlier)
{
	return (uint16_t)clamp_int((earlier - 2) / 2, 0, MOST_EXTRA_STEPS);
}

static bool tell(const struct keys *keys, enum input_kind kind, const struct stroke *stroke)
{
	const struct input_message event = { .kind = (uint8_t)kind,
					     .key = stroke->key,
					     .knob = stroke->knob,
					     .extra_steps =
						     kind == INPUT_KEY_RELEASE ? 0 : extra_steps(stroke->repeats) };

	return keys->listener->event(keys->listener->data, &event);
}

/* A console has characters for the keys of a keyboard, which come first, and for a few others. */
static bool can_type(uint16_t key)
{
	if (key < KEY_STOP)
		return key < KEY_MUTE || key > KEY_POWER;
	return key == KEY_KPLEFTPAREN || key == KEY_KPRIGHTPAREN || (key >= KEY_BRL_DOT1 && key <= KEY_BRL_DOT10);
}

static bool is_shared(const struct key_binding *binding, enum key_sharing sharing)
{
	const bool safe = binding->action == INPUT_ACTION_NONE && !can_type(binding->key);

	return binding->key != 0 && (sharing == SHARE_ALL_KEYS || (sharing == SHARE_SAFE_KEYS && safe));
}

/* `stroke` says whether it is a knob's, and how many came just before it. */
static struct stroke press(const struct keys *keys, const struct key_binding *binding, enum key_sharing sharing,
			   struct stroke stroke)
{
	stroke.key = binding->key;
	stroke.taken = key_binding_is_set(binding) && tell(keys, INPUT_KEY_PRESS, &stroke);
	stroke.in_uinput = !stroke.taken && is_shared(binding, sharing);
	if (stroke.in_uinput)
		uinput_send_key(keys->uinput, stroke.key, INPUT_KEY_PRESS);
	if (!stroke.taken && binding->action != INPUT_ACTION_NONE)
		keys->listener->action(keys->listener->data, binding);
	return stroke;
}

/* Pages would turn too fast to be seen, so of the actions only brightness repeats. */
static void repeat(const struct keys *keys, const struct key_binding *binding, struct stroke *stroke)
{
	stroke->repeats = MIN(stroke->repeats + 1, INT16_MAX);
	if (stroke->in_uinput)
		uinput_send_key(keys->uinput, stroke->key, INPUT_KEY_REPEAT);
	if (stroke->key != 0)
		tell(keys, INPUT_KEY_REPEAT, stroke);
	if (!stroke->taken && (binding->action == INPUT_ACTION_BRIGHTER || binding->action == INPUT_ACTION_DIMMER))
		keys->listener->action(keys->listener->data, binding);
}

static void release(const struct keys *keys, struct stroke *stroke)
{
	if (stroke->in_uinput)
		uinput_send_key(keys->uinput, stroke->key, INPUT_KEY_RELEASE);
	if (stroke->key != 0)
		tell(keys, INPUT_KEY_RELEASE, stroke);
	*stroke = (struct stroke){ 0 };
}

/* A button that can be held or pressed twice does nothing until it is known which was meant. */
static const struct key_binding *binding_meant(const struct wired_button *button, enum button_event event)
{
	const struct button_settings *settings = button->settings;
	const struct button *state = &button->state;
	const enum button_event decisive = state->doubles		  ? BUTTON_ALONE
					   : settings->hold_time != NEVER ? BUTTON_UP
									  : BUTTON_DOWN;

	if (state->second)
		return event == BUTTON_DOWN ? &settings->twice : NULL;
	if (state->held)
		return event == BUTTON_HELD ? &settings->hold : NULL;
	return event == decisive ? &settings->press : NULL;
}

static void act_on_button(struct wired_button *button, enum button_event event)
{
	const struct key_binding *binding = binding_meant(button, event);

	if (event == BUTTON_DOWN)
		button->swallowed = wake(button->keys);
	if (button->swallowed) {
		/* Nor is it the first of two. */
		button->state.alone_at = NEVER;
		return;
	}
	if (binding)
		button->stroke = press(button->keys, binding, button->settings->uinput, (struct stroke){ 0 });
	if (event == BUTTON_REPEAT)
		repeat(button->keys, &button->settings->press, &button->stroke);
	if (event == BUTTON_UP || event == BUTTON_ALONE)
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
	button->state.repeats = button->settings->repeats;
	button->state.doubles = key_binding_is_set(&button->settings->twice);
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

static void click(struct wired_encoder *encoder, int direction, uint64_t time)
{
	const struct encoder_settings *settings = encoder->settings;
	const int earlier = encoder_count_run(&encoder->state, direction, time);

	if (wake(encoder->keys))
		return;

	struct stroke stroke = press(encoder->keys, direction > 0 ? &settings->clockwise : &settings->anticlockwise,
				     settings->uinput, (struct stroke){ .knob = true, .repeats = earlier });

	release(encoder->keys, &stroke);
}

static void on_encoder_changed(void *data, uint64_t time, unsigned levels)
{
	struct wired_encoder *encoder = data;
	int detents = encoder_step(&encoder->state, levels);

	for (int i = 0; i < abs(detents); i++)
		click(encoder, detents > 0 ? 1 : -1, time);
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

struct bound_key {
	const struct key_binding *binding;
	enum key_sharing sharing;
	bool knob;
};

#define MOST_BINDINGS (3 * INPUT_MAX_BUTTONS + 2 * INPUT_MAX_ENCODERS)

static size_t list_bindings(const struct input_settings *settings, struct bound_key all[static MOST_BINDINGS])
{
	size_t count = 0;

	for (const struct button_settings *button = settings->buttons;
	     button < settings->buttons + settings->button_count; button++) {
		all[count++] = (struct bound_key){ &button->press, button->uinput, false };
		all[count++] = (struct bound_key){ &button->hold, button->uinput, false };
		all[count++] = (struct bound_key){ &button->twice, button->uinput, false };
	}
	for (const struct encoder_settings *encoder = settings->encoders;
	     encoder < settings->encoders + settings->encoder_count; encoder++) {
		all[count++] = (struct bound_key){ &encoder->clockwise, encoder->uinput, true };
		all[count++] = (struct bound_key){ &encoder->anticlockwise, encoder->uinput, true };
	}
	return count;
}

static int start_uinput(struct keys *keys)
{
	struct bound_key all[MOST_BINDINGS];
	uint16_t shared[MOST_BINDINGS];
	size_t count = 0;

	for (size_t i = list_bindings(keys->settings, all); i-- > 0;)
		if (is_shared(all[i].binding, all[i].sharing))
			shared[count++] = all[i].binding->key;
	return count > 0 ? uinput_create_keys(keys->panel, shared, count, &keys->uinput) : 0;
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

static void inject_binding(struct keys *keys, struct bound_key bound, bool pressed)
{
	struct stroke *down = find_injected(keys, bound.binding->key);
	struct stroke *unused = find_injected(keys, 0);

	if (down && !pressed)
		release(keys, down);
	else if (!down && pressed && unused && !wake(keys))
		*unused = press(keys, bound.binding, bound.sharing, (struct stroke){ .knob = bound.knob });
}

static void inject_button(struct wired_button *button, bool pressed)
{
	line_watch_update(button->watch);
	if (pressed != button->state.injected)
		button_inject(&button->state, clock_now(), pressed);
	line_watch_update(button->watch);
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
	struct bound_key all[MOST_BINDINGS], found = { &unbound, SHARE_NO_KEYS, false };

	for (size_t i = list_bindings(keys->settings, all); i-- > 0;)
		if (all[i].binding->key == key)
			found = all[i];
	inject_binding(keys, found, pressed);
}
