#include "daemon/display/displays.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "daemon/display/private.h"

#define STOP_CHECK_INTERVAL (10 * MILLISECOND)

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

static int apply(struct displays *displays, const struct display_settings *settings, size_t count)
{
	struct display *next[LIMIT_PANELS];
	size_t next_count = 0;
	int result = 0;

	for (size_t i = 0; i < displays->count; i++)
		if (displays->all[i]->stopping)
			display_finish_hardware(displays->all[i]);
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

static void apply_once_stopped(void *data)
{
	struct displays *displays = data;
	bool stopped = true;

	for (size_t i = 0; i < displays->count; i++)
		stopped &= !displays->all[i]->stopping || display_hardware_has_stopped(displays->all[i]);
	timer_set(&displays->timer, stopped ? NEVER : clock_now() + STOP_CHECK_INTERVAL);
	if (!stopped)
		return;
	const int r = apply(displays, displays->wanted, displays->wanted_count);

	free(displays->wanted);
	displays->wanted = NULL;
	displays->context.configured(displays->context.data, r);
}

int displays_init(struct displays *displays)
{
	list_init(&displays->context.accounts);
	return timer_init(&displays->timer, displays->context.loop, apply_once_stopped, displays);
}

void displays_configure(struct displays *displays, const struct display_settings *settings, size_t count)
{
	struct display_settings *copy = malloc(count * sizeof(*copy));

	if (!copy) {
		displays->context.configured(displays->context.data, -ENOMEM);
		return;
	}
	free(displays->wanted);
	displays->wanted = memcpy(copy, settings, count * sizeof(*copy));
	displays->wanted_count = count;
	for (size_t i = 0; i < displays->count; i++)
		if (hardware_changes(displays->all[i], settings_for(displays->all[i], settings, count)))
			display_stop_hardware(displays->all[i], false);
	apply_once_stopped(displays);
}

void displays_stop(struct displays *displays)
{
	timer_finish(&displays->timer);
	free(displays->wanted);
	for (size_t i = 0; i < displays->count; i++)
		display_stop_hardware(displays->all[i], true);
	for (size_t i = 0; i < displays->count; i++)
		display_finish_hardware(displays->all[i]);
}

void displays_destroy(struct displays *displays)
{
	while (displays->count > 0)
		display_destroy(displays->all[--displays->count]);
}
