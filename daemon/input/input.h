/* One panel's touch chip, buttons and encoders, turned into events and fed to uinput. Callbacks come from the event
 * loop; only the touch chip has a thread. */
#pragma once

#include <stdbool.h>
#include <stdint.h>
#include <systemd/sd-event.h>

#include "common/rotation.h"
#include "daemon/host/host.h"
#include "daemon/input/settings.h"
#include "protocol/message.h"

struct input_listener {
	/* A first finger has landed, or a button has gone down or an encoder turned. Return true if that woke the
	 * panel: all of it, up to the release, is then swallowed. */
	bool (*wake)(void *data);
	/* A touch, gesture or key, in the picture's coordinates. A gesture comes before the INPUT_TOUCH_UP that ends
	 * it. Return true if it was taken: a key then reaches neither its action nor uinput. A button with no key
	 * presses key 0, and never releases it. */
	bool (*event)(void *data, const struct input_message *event);
	void (*action)(void *data, const struct key_binding *binding);
	void *data;
};

struct input_panel {
	const char *name;
	struct size glass;
	enum rotation rotation;
	bool supply_switched; /* the touch chip is left alone until input_set_supply() says that it has power */
};

struct input;

/* Copies the settings. Missing devices and lines are no failure here: they are logged and tried again. */
int input_start(const struct input_settings *settings, const struct input_panel *panel, struct host *host,
		sd_event *loop, struct input_listener listener, struct input **out);

/* Lifts every finger and key, and tells the listener so. A stuck touch thread is abandoned with -ETIMEDOUT; its host
 * must be left alive. */
int input_stop(struct input *input);
/* Begins to stop, and returns whether input_stop() would now not wait. */
bool input_wind_down(struct input *input);

/* A touch that begins while a secret shows does not reach uinput. */
void input_set_secret(struct input *input, bool secret);

/* For any thread. Switching off returns once the touch lines are low and the chip's transfers have ended. */
void input_set_supply(struct input *input, bool on);

/* How far the screensaver has moved the picture, so that touch follows it. */
void input_set_shift(struct input *input, struct point shift);

/* Starts the touch chip afresh. Call it when the display has come back: the two share a supply and a cable, and an idle
 * chip with an interrupt line is not being read. */
void input_restart_touch(struct input *input);

/* Also true while the chip is starting, or has no supply. */
bool input_touch_is_offline(struct input *input);

/* For simulated panels. A finger for one that has no touch chip, in the picture's coordinates; and a key, which acts as
 * the button that has it, or only reaches the listener if none does. */
void input_inject_finger(struct input *input, bool down, struct point at);
void input_inject_key(struct input *input, uint16_t key, bool pressed);
