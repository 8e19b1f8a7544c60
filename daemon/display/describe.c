/* What a display tells of itself. */
#include <stdlib.h>

#include "common/utf8.h"
#include "daemon/display/private.h"

const char *display_name(const struct display *display)
{
	return display->settings.hardware.panel.name;
}

bool display_is_offline(const struct display *display)
{
	return display->report.offline;
}

static uint16_t panel_flags(const struct display *display)
{
	const struct hardware_settings *settings = &display->settings.hardware;
	const bool touch_offline = display->hardware.input && input_touch_is_offline(display->hardware.input);

	return (uint16_t)((settings->simulated ? PANEL_SIMULATED : 0) |
			  (input_settings_have_touch(&settings->input) ? PANEL_HAS_TOUCH : 0) |
			  (input_settings_have_keys(&settings->input) ? PANEL_HAS_KEYS : 0) |
			  (touch_offline ? PANEL_TOUCH_OFFLINE : 0));
}

struct panel_message display_describe(const struct display *display)
{
	const struct panel_settings *settings = &display->settings.hardware.panel;
	const struct panel_report *report = &display->report;
	struct panel_message panel = {
		.width = (uint16_t)display->scene.size.width,
		.height = (uint16_t)display->scene.size.height,
		.rotation = (uint16_t)(settings->rotation * 90),
		.depth = (uint8_t)settings->depth,
		.state = (uint8_t)(report->offline ? PANEL_STATE_OFFLINE : display->care.state),
		.brightness = display->care.brightness,
		.flags = panel_flags(display),
		.split_row = (uint16_t)display->care.split.y,
		.arrows = input_settings_count_arrows(&display->settings.hardware.input),
		.frames = report->frames,
		.bytes = report->bytes,
		.errors = report->errors,
		.breaches = display->hardware.sim ? sim_breach_count(display->hardware.sim) : 0,
	};

	utf8_copy(panel.name, sizeof(panel.name), settings->name);
	utf8_copy(panel.model, sizeof(panel.model), *report->model ? report->model : settings->profile.name);
	utf8_make_plain(panel.model);
	utf8_copy(panel.bus, sizeof(panel.bus), bus_kind_names[settings->bus.kind]);
	utf8_copy(panel.device, sizeof(panel.device), display->hardware.sim ? "" : settings->bus.device);
	utf8_make_plain(panel.device);
	utf8_copy(panel.problem, sizeof(panel.problem), report->offline ? report->problem.message : "");
	return panel;
}

static struct glass_values blank_values(const struct display *display)
{
	const struct panel_settings *settings = &display->settings.hardware.panel;

	return (struct glass_values){ calloc(1, surface_bytes(settings->profile.glass)), settings->profile.glass,
				      settings->rotation };
}

struct glass_values display_read_glass(struct display *display, uint32_t user)
{
	struct glass_values picture = blank_values(display);

	display_poll_panel(display);
	if (picture.values && display->hardware.panel && audience_has(display->glass_audience, user) &&
	    hardware_read_glass(&display->hardware, picture.values) < 0) {
		free(picture.values);
		picture.values = NULL;
	}
	for (int i = 0; picture.values && i < picture.glass.width * picture.glass.height; i++)
		picture.values[i] |= ~PIXEL_RGB;
	return picture;
}

struct glass_values display_read_wear(struct display *display, struct wear_message *totals)
{
	const struct glass_values seconds = blank_values(display);
	const struct wear *wear = &display->wear;

	display_sample_wear(display, clock_now());
	for (int i = 0; seconds.values && i < wear->glass.width * wear->glass.height; i++)
		seconds.values[i] = (uint32_t)MIN((wear->light_ms[i] + 500) / 1000, UINT32_MAX);
	*totals = (struct wear_message){
		.width = (uint16_t)display->scene.size.width,
		.height = (uint16_t)display->scene.size.height,
		.tracked_seconds = wear->tracked_seconds,
		.lit_seconds = wear->lit_seconds,
		.rated_life_hours = (uint32_t)display->settings.hardware.panel.profile.life_hours,
	};
	return seconds;
}
