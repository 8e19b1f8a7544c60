#include "daemon/display/displays.h"

#include <string.h>

struct display *displays_find(const struct displays *displays, const char *name)
{
	for (size_t i = 0; i < displays->count; i++)
		if (!*name || strcasecmp(display_name(displays->all[i]), name) == 0)
			return displays->all[i];
	return NULL;
}

static const struct display_settings *settings_for(const struct display *display,
						   const struct display_settings *settings, size_t count)
{
	for (size_t i = 0; i < count; i++)
		if (strcasecmp(settings[i].hardware.panel.name, display_name(display)) == 0)
			return &settings[i];
	return NULL;
}

static bool hardware_changes(const struct display *display, const struct display_settings *wanted)
{
	/* NOLINTNEXTLINE(bugprone-suspicious-memory-comparison): both are zero-filled, padding and all */
	return !wanted || memcmp(&display->settings.hardware, &wanted->hardware, sizeof(wanted->hardware)) != 0;
}

static void stop_changed_hardware(struct displays *displays, const struct display_settings *settings, size_t count,
				  bool exiting)
{
	struct display *stopping[LIMIT_PANELS];
	size_t stopping_count = 0;

	for (size_t i = 0; i < displays->count; i++)
		if (hardware_changes(displays->all[i], settings_for(displays->all[i], settings, count)))
			stopping[stopping_count++] = displays->all[i];
	for (size_t i = 0; i < stopping_count; i++)
		display_stop_hardware(stopping[i], exiting);
	for (size_t i = 0; i < stopping_count; i++)
		display_finish_hardware(stopping[i]);
}

int displays_configure(struct displays *displays, const struct display_settings *settings, size_t count)
{
	struct display *next[LIMIT_PANELS];
	size_t next_count = 0;
	int result = 0;

	stop_changed_hardware(displays, settings, count, false);
	for (size_t i = 0; i < count; i++) {
		struct display *display = displays_find(displays, settings[i].hardware.panel.name);
		const int r = display ? display_configure(display, &settings[i])
				      : display_create(&displays->context, &settings[i], &display);

		result = MIN(result, r);
		if (display)
			next[next_count++] = display;
	}
	for (size_t i = 0; i < displays->count; i++)
		if (!settings_for(displays->all[i], settings, count))
			display_destroy(displays->all[i]);
	displays->count = next_count;
	for (size_t i = 0; i < next_count; i++) {
		displays->all[i] = next[i];
		if (next[i]->hardware.panel)
			display_update(next[i]);
		else
			display_start_hardware(next[i]);
	}
	return result;
}

void displays_stop(struct displays *displays)
{
	stop_changed_hardware(displays, NULL, 0, true);
}

void displays_destroy(struct displays *displays)
{
	while (displays->count > 0)
		display_destroy(displays->all[--displays->count]);
}
