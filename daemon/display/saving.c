/* What a display keeps across restarts, where, and how often. No failure here stops it. */
#include <errno.h>
#include <libgen.h>
#include <limits.h>
#include <linux/magic.h>
#include <stdio.h>
#include <string.h>
#include <sys/vfs.h>

#include "common/log.h"
#include "daemon/display/private.h"
#include "daemon/state/brightness_file.h"
#include "daemon/state/scene_file.h"
#include "daemon/state/wear_file.h"

/* The interval starts short and doubles, for a machine that is never on for long. */
#define WEAR_SOONEST_SAVE MINUTE
#define WEAR_SAVE_INTERVAL HOUR
#define BRIGHTNESS_SAVE_INTERVAL MINUTE
#define MEMORY_SAVE_INTERVAL SECOND
#define SAVES_ON_CREDIT 10
/* For each file beside the socket, where that is on a disk. A save also costs its folder and the journal. */
#define DISK_BYTES_A_DAY ((uint64_t)2 * 1024 * 1024)
#define DISK_BYTES_A_SAVE ((uint64_t)8 * 1024)

/* A person's few changes are saved at once, but a script in a loop must not wear an SD card out. */
static void charge(struct budget *budget, uint64_t cost, uint64_t credit, uint64_t now)
{
	/* A save that could not wait must not hold the next one back for longer than usual. */
	budget->paid_at = MIN(MAX(budget->paid_at, now), now + credit) + cost;
	budget->free_at = budget->paid_at - MIN(credit, budget->paid_at);
}

static uint64_t due_at(const struct budget *budget, bool changed)
{
	return changed ? budget->free_at : NEVER;
}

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

static void boot_path(const struct display *display, const char *kind, char path[static PATH_MAX])
{
	snprintf(path, PATH_MAX, "%s.%s.%s", display->context->socket_path, display_name(display), kind);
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
	charge(&display->brightness_budget, BRIGHTNESS_SAVE_INTERVAL, (SAVES_ON_CREDIT - 1) * BRIGHTNESS_SAVE_INTERVAL,
	       now);
	if (state_path(display, "brightness", path))
		save(display, path, brightness_encode(brightness, &record), &record);
}

static bool is_in_memory(char *path)
{
	struct statfs filesystem;

	return statfs(dirname(path), &filesystem) == 0 &&
	       (filesystem.f_type == TMPFS_MAGIC || (uint32_t)filesystem.f_type == RAMFS_MAGIC);
}

void saving_load_scene(struct display *display, uint64_t now)
{
	struct display_context *context = display->context;
	struct scene *scene = &display->scene;
	char path[PATH_MAX];

	boot_path(display, "scene", path);
	record_load(&scene_format, path, scene_decode,
		    &(struct scene_destination){ scene, &display->care, context->boot, now });
	boot_path(display, "surfaces", path);
	if (context->distrust_saved_surfaces)
		record_set_aside(path, "oledd has crashed twice soon after starting");
	else
		record_load(&surfaces_format, path, surfaces_decode,
			    &(struct surfaces_destination){ scene, &context->accounts, context->boot, now });
	scene->staying_changed = false;
	/* When it fell asleep depends on when it started. */
	scene->order_changed = true;
	display->saves_to_memory = is_in_memory(path);
}

static void save_for_this_boot(struct display *display, const char *kind, struct budget *budget, int encoded,
			       const struct record *record, uint64_t now)
{
	const uint64_t bytes = DISK_BYTES_A_SAVE + (encoded == 0 ? record->length : 0);
	char path[PATH_MAX];

	if (display->saves_to_memory)
		charge(budget, MEMORY_SAVE_INTERVAL, (SAVES_ON_CREDIT - 1) * MEMORY_SAVE_INTERVAL, now);
	else
		charge(budget, DAY / DISK_BYTES_A_DAY * bytes, DAY, now);
	boot_path(display, kind, path);
	save(display, path, encoded, record);
}

static void save_surfaces(struct display *display, uint64_t now)
{
	struct record record;
	const int r = surfaces_encode(&display->scene, display->context->boot, &record);

	display->scene.staying_changed = false;
	save_for_this_boot(display, "surfaces", &display->surfaces_budget, r, &record, now);
}

static void save_order(struct display *display, uint64_t now)
{
	struct record record;
	const int r = scene_encode(&display->scene, &display->care, display->context->boot, now, &record);

	display->scene.order_changed = false;
	display->saved_sleep = display->care.sleep;
	save_for_this_boot(display, "scene", &display->order_budget, r, &record, now);
}

void saving_close_scene(struct display *display, uint64_t now)
{
	if (display->scene_is_closed)
		return;
	display->scene_is_closed = true;
	if (display->scene.staying_changed)
		save_surfaces(display, now);
	save_order(display, now);
}

static uint64_t order_due_at(const struct display *display)
{
	const struct care_sleep *sleep = &display->care.sleep, *saved = &display->saved_sleep;

	if (display->scene_is_closed)
		return NEVER;
	if (sleep->switched_off != saved->switched_off)
		return 0;
	return due_at(&display->order_budget, display->scene.order_changed ||
						      sleep->last_activity != saved->last_activity ||
						      sleep->kept_awake != saved->kept_awake);
}

static uint64_t surfaces_due_at(const struct display *display)
{
	return due_at(&display->surfaces_budget, display->scene.staying_changed && !display->scene_is_closed);
}

static uint64_t brightness_due_at(const struct display *display)
{
	return due_at(&display->brightness_budget, display->brightness_changed);
}

static uint64_t wear_due_at(const struct display *display)
{
	const uint64_t age = display->wear_saved_at - display->wear.started;

	return time_after(display->wear_saved_at, MIN(MAX(age, WEAR_SOONEST_SAVE), WEAR_SAVE_INTERVAL));
}

uint64_t saving_advance(struct display *display, uint64_t now)
{
	if (now >= wear_due_at(display))
		saving_save_wear(display, now);
	if (now >= brightness_due_at(display))
		saving_save_brightness(display, now);
	if (now >= order_due_at(display))
		save_order(display, now);
	if (now >= surfaces_due_at(display))
		save_surfaces(display, now);
	return MIN(MIN(wear_due_at(display), brightness_due_at(display)),
		   MIN(order_due_at(display), surfaces_due_at(display)));
}
