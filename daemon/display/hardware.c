#include "daemon/display/hardware.h"

#include <errno.h>
#include <linux/input-event-codes.h>
#include <stdlib.h>
#include <string.h>

#include "common/clock.h"

static void on_supply(void *input, bool on)
{
	input_set_supply(input, on);
}

/* A screenshot is of a whole frame, as it is for a real panel. */
static void on_working(void *sim, bool working)
{
	sim_set_updating(sim, working);
}

int hardware_start(struct hardware *hardware, const struct hardware_settings *settings, sd_event *loop,
		   struct input_listener listener, struct error *error)
{
	const struct panel_settings *panel = &settings->panel;
	const struct input_panel input_panel = {
		.name = panel->name,
		.glass = panel->profile.glass,
		.rotation = panel->rotation,
		.supply_switched = line_is_wired(&panel->vdd),
	};

	*hardware = (struct hardware){ .settings = settings };
	int r = settings->simulated ? sim_create(&settings->sim, &hardware->sim, error) : 0;

	if (r < 0)
		return r;
	struct host *host = hardware->sim ? sim_host(hardware->sim) : host_linux();

	r = input_start(&settings->input, &input_panel, host, loop, listener, &hardware->input);
	if (r == 0)
		r = panel_start(panel, host,
				(struct panel_hooks){ { on_supply, hardware->input },
						      hardware->sim ? on_working : NULL,
						      hardware->sim },
				&hardware->panel);
	if (r == 0)
		return 0;
	hardware_finish(hardware);
	return error_set(error, r, "%s: cannot start: %s", panel->name, strerror(-r));
}

void hardware_finish(struct hardware *hardware)
{
	const bool panel_ended = !hardware->panel || panel_finish(hardware->panel) == 0;

	/* Stopping the input calls its listener, which must find no panel to draw on. */
	hardware->panel = NULL;
	const bool input_ended = !hardware->input || input_stop(hardware->input) == 0;

	/* An abandoned thread may yet come back to its host. */
	if (hardware->sim && panel_ended && input_ended)
		sim_destroy(hardware->sim);
	*hardware = (struct hardware){ 0 };
}

int hardware_read_glass(struct hardware *hardware, uint32_t *pixels)
{
	if (!hardware->sim) {
		panel_read_glass(hardware->panel, pixels);
		return 0;
	}
	/* They differ when the configuration is wrong about the module, and then the picture shows it. */
	const struct size wanted = hardware->settings->panel.profile.glass, actual = sim_glass_size(hardware->sim);
	uint32_t *glass = calloc((size_t)actual.width * (size_t)actual.height, sizeof(*glass));

	if (!glass)
		return -ENOMEM;
	sim_read_glass(hardware->sim, glass);
	for (int y = 0; y < wanted.height; y++)
		for (int x = 0; x < wanted.width; x++)
			pixels[y * wanted.width + x] =
				x < actual.width && y < actual.height ? glass[y * actual.width + x] : 0;
	free(glass);
	return 0;
}

static int simulate_finger(struct hardware *hardware, bool down, struct point at, struct point shift,
			   struct error *error)
{
	const struct panel_settings *panel = &hardware->settings->panel;
	const struct size size = rotation_size(panel->rotation, panel->profile.glass);

	if (down && (at.x < 0 || at.y < 0 || at.x >= size.width || at.y >= size.height))
		return error_set(error, -EINVAL, "%d,%d is not on the panel, which is %dx%d", at.x, at.y, size.width,
				 size.height);
	const struct point moved = { clamp_int(at.x + shift.x, 0, size.width - 1),
				     clamp_int(at.y + shift.y, 0, size.height - 1) };

	if (!input_settings_have_touch(&hardware->settings->input))
		input_inject_finger(hardware->input, down, at);
	else if (down)
		sim_touch(hardware->sim, 0, rotation_to_glass(panel->rotation, panel->profile.glass, moved));
	else
		sim_lift(hardware->sim, 0);
	return 0;
}

int hardware_simulate(struct hardware *hardware, const struct simulate_message *request, struct point shift,
		      struct error *error)
{
	const enum simulation what = request->what;

	switch (what) {
	case SIMULATE_TOUCH:
	case SIMULATE_LIFT:
		return simulate_finger(hardware, what == SIMULATE_TOUCH, (struct point){ request->x, request->y },
				       shift, error);
	case SIMULATE_KEY_PRESS:
	case SIMULATE_KEY_RELEASE:
		if (request->key == KEY_RESERVED || request->key > KEY_MAX)
			return error_set(error, -EINVAL, "%u is not a key code; use 1 to %d", request->key, KEY_MAX);
		input_inject_key(hardware->input, request->key, what == SIMULATE_KEY_PRESS);
		return 0;
	case SIMULATE_UNPLUG:
	case SIMULATE_PLUG:
		sim_set_plugged(hardware->sim, what == SIMULATE_PLUG);
		return 0;
	case SIMULATE_NOISE:
		sim_scramble_ram(hardware->sim, (uint32_t)clock_now());
		return 0;
	case SIMULATE_BROWN_OUT:
		sim_brown_out(hardware->sim);
		return 0;
	}
	return error_set(error, -EINVAL, "%u is nothing that can be simulated", request->what);
}
