/* One panel and its input devices, on the real host or on a simulated one of their own. */
#pragma once

#include "daemon/display/settings.h"
#include "daemon/input/input.h"
#include "daemon/panel/panel.h"

struct hardware {
	const struct hardware_settings *settings;
	struct sim *sim;
	struct input *input;
	struct panel *panel; /* NULL unless started */
};

/* `settings` must last until hardware_finish(). */
int hardware_start(struct hardware *hardware, const struct hardware_settings *settings, sd_event *loop,
		   struct input_listener listener, struct error *error);

/* After panel_stop(). Waits for the power-down. */
void hardware_finish(struct hardware *hardware);

/* A simulated panel is read from the emulated glass, so that the picture proves the driver. */
int hardware_read_glass(struct hardware *hardware, uint32_t *pixels);

/* For a simulated panel. A touch is in the picture's coordinates, which the screensaver has moved by `shift`. */
int hardware_simulate(struct hardware *hardware, const struct simulate_message *request, struct point shift,
		      struct error *error);
