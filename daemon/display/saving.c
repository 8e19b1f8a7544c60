#include "daemon/display/saving.h"

#include <errno.h>
#include <limits.h>
#include <stdio.h>
#include <string.h>

#include "common/log.h"
#include "daemon/state/brightness_file.h"
#include "daemon/state/surfaces_file.h"
#include "daemon/state/wear_file.h"

#define WEAR_SAVE_INTERVAL HOUR
/* A person's few changes are saved at once, but a script that follows a light sensor must not wear an SD card out. */
#define BRIGHTNESS_SAVE_INTERVAL MINUTE
#define BRIGHTNESS_SAVES_ON_CREDIT 10
#define SURFACES_SAVE_INTERVAL SECOND

/* A simulated panel has files of its own, so that trying things out does not count against the real glass. */
static bool state_path(const struct display *display, const char *kind, char path[static PATH_MAX])
{
	const char *directory = display->context->state_directory;

	return directory && snprintf(path, PATH_MAX, "%s/%s%s.%s", directory, display_name(display),
				     display->settings.hardware.simulated ? ".sim" : "", kind) < PATH_MAX;
}

/* Named by size too, so that trying another model for a while does not displace years of wear. */
static bool wear_path(const struct display *display, char path[static PATH_MAX])
{
	char kind[32];

	snprintf(kind, sizeof(kind), "%dx%d.wear", display->wear.glass.width, display->wear.glass.height);
	return state_path(display, kind, path);
}

static void surfaces_path(const struct display *display, char path[static PATH_MAX])
{
	snprintf(path, PATH_MAX, "%s.%s.surfaces", display->context->socket_path, display_name(display));
}

static void save(struct display *display, const char *path, int encoded, const struct record *record)
{
	static struct log_limit limit;

	if (encoded == 0)
		writer_save(display->context->writer, path, *record);
	else
		log_limited(&limit, LOG_LEVEL_WARNING, "cannot save %s: %s", path, strerror(-encoded));
}

void saving_load_wear(struct display *display, uint64_t now)
{
	char path[PATH_MAX];

	display->wear_saved_at = NEVER;
	if (!wear_path(display, path))
		return;
	const int r = record_load(&wear_format, path, wear_decode, &display->wear);

	/* Years of wear in a file that cannot be read today must not be overwritten with today's. */
	if (r == 0 || r == -ENOENT || r == -EBADMSG)
		display->wear_saved_at = now;
}

void saving_save_wear(struct display *display, uint64_t now)
{
	struct record record;
	char path[PATH_MAX];

	if (display->wear_saved_at == NEVER || !wear_path(display, path))
		return;
	display_sample_wear(display, now);
	display->wear_saved_at = now;
	save(display, path, wear_encode(&display->wear, &record), &record);
}

void saving_load_brightness(struct display *display)
{
	const uint16_t configured = display->settings.brightness;
	struct saved_brightness saved;
	char path[PATH_MAX];

	care_set_brightness(&display->care, configured);
	if (!state_path(display, "brightness", path) ||
	    record_load(&brightness_format, path, brightness_decode, &saved) < 0)
		return;
	if (saved.configured == configured)
		care_set_brightness(&display->care, saved.chosen);
	else
		display->brightness_changed = true;
}

void saving_save_brightness(struct display *display, uint64_t now)
{
	const struct saved_brightness brightness = { display->settings.brightness, display->care.brightness };
	struct record record;
	char path[PATH_MAX];

	if (!display->brightness_changed)
		return;
	display->brightness_changed = false;
	display->brightness_paid_at = MAX(display->brightness_paid_at, now) + BRIGHTNESS_SAVE_INTERVAL;
	if (state_path(display, "brightness", path))
		save(display, path, brightness_encode(brightness, &record), &record);
}

void saving_load_surfaces(struct display *display, uint64_t now)
{
	struct display_context *context = display->context;
	struct surfaces_destination destination = { &display->scene, &context->accounts, context->boot, now };
	char path[PATH_MAX];

	surfaces_path(display, path);
	if (context->distrust_saved_surfaces)
		record_set_aside(path, "oledd has crashed twice soon after starting");
	else
		record_load(&surfaces_format, path, surfaces_decode, &destination);
	display->scene.staying_changed = false;
}

void saving_save_surfaces(struct display *display, uint64_t now)
{
	struct record record;
	char path[PATH_MAX];

	if (!display->scene.staying_changed)
		return;
	display->scene.staying_changed = false;
	display->surfaces_saved_at = now;
	surfaces_path(display, path);
	save(display, path, surfaces_encode(&display->scene, display->context->boot, &record), &record);
}

static uint64_t brightness_due_at(const struct display *display)
{
	const uint64_t credit = (BRIGHTNESS_SAVES_ON_CREDIT - 1) * BRIGHTNESS_SAVE_INTERVAL;

	return display->brightness_changed ? MAX(display->brightness_paid_at, credit) - credit : NEVER;
}

static uint64_t surfaces_due_at(const struct display *display)
{
	return display->scene.staying_changed ? display->surfaces_saved_at + SURFACES_SAVE_INTERVAL : NEVER;
}

static uint64_t wear_due_at(const struct display *display)
{
	return time_after(display->wear_saved_at, WEAR_SAVE_INTERVAL);
}

uint64_t saving_advance(struct display *display, uint64_t now)
{
	if (now >= wear_due_at(display))
		saving_save_wear(display, now);
	if (now >= brightness_due_at(display))
		saving_save_brightness(display, now);
	if (now >= surfaces_due_at(display))
		saving_save_surfaces(display, now);
	return MIN(wear_due_at(display), MIN(brightness_due_at(display), surfaces_due_at(display)));
}
