#include "daemon/panel/driver.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "common/clock.h"
#include "common/log.h"
#include "daemon/panel/frame.h"
#include "daemon/panel/identify.h"
#include "daemon/panel/power.h"
#include "daemon/panel/refresh.h"

#define FIRST_RETRY (50 * MILLISECOND)
#define SLOWEST_RETRY SECOND

struct outage {
	bool offline;
	uint64_t retry_at, retry_gap;
	struct error problem;
	struct log_limit limit;
};

struct driver {
	struct panel_settings settings;
	struct wires wires;
	struct chip chip;
	int logged_identity;
	struct power power;
	struct refresh refresh;
	struct outage outage;

	bool has_target, target_pending, may_take_over;
	bool painted;		    /* lit, with registers and RAM as the chip remembers them */
	struct panel_target target; /* without its pixels */
	uint16_t sent_brightness;
	uint64_t done_ticket, glass_changes, frames, errors;

	struct damage unsent_rows, sent_rows;
	uint8_t *sent_frame;
	uint8_t frame[]; /* then sent_frame */
};

int driver_create(const struct panel_settings *settings, struct host *host, const struct driver_hooks *hooks,
		  struct driver **out)
{
	struct driver *driver;
	struct packing packing;

	packing_init(&packing, &settings->profile, settings->depth, settings->rotation);
	driver = calloc(1, sizeof(*driver) + 2 * packing_frame_bytes(&packing));
	if (!driver)
		return -ENOMEM;
	driver->settings = *settings;
	driver->sent_frame = driver->frame + packing_frame_bytes(&packing);
	driver->wires = (struct wires){ .settings = &driver->settings, .host = host };
	driver->power.chip = &driver->chip;
	driver->refresh.interval = settings->refresh;
	driver->may_take_over = settings->keep_on_exit;
	if (hooks) {
		driver->wires.watch = hooks->watch;
		driver->power.listener = hooks->supply;
	}
	if (chip_init(&driver->chip, &driver->wires, &driver->settings.profile) < 0) {
		free(driver);
		return -ENOMEM;
	}
	*out = driver;
	return 0;
}

void driver_destroy(struct driver *driver)
{
	if (!driver)
		return;
	wires_release(&driver->wires);
	chip_finish(&driver->chip);
	free(driver);
}

void driver_submit(struct driver *driver, const struct panel_target *target)
{
	bool cycle = driver->target.cycle || target->cycle;

	if (target->pixels)
		frame_reduce(&driver->chip.packing, target->pixels, target->damage, driver->frame,
			     &driver->unsent_rows);
	driver->target = *target;
	driver->target.pixels = NULL;
	driver->target.cycle = cycle;
	driver->has_target = driver->target_pending = true;
	if (target->cycle)
		driver->outage.retry_at = 0;
}

void driver_submit_frame(struct driver *driver, const uint8_t *frame, const struct damage *rows)
{
	packing_copy_rows(driver->frame, frame, packing_frame_stride(&driver->chip.packing), rows);
	damage_merge(&driver->unsent_rows, rows);
}

static void set_painted(struct driver *driver, bool painted)
{
	driver->glass_changes += painted != driver->painted;
	driver->painted = painted;
}

static int go_down(struct driver *driver, struct error *error)
{
	set_painted(driver, false);
	return power_down(&driver->power, error);
}

/* One line when the panel goes, one more for each new cause, and one when it is back. */
static void go_offline(struct driver *driver, const struct error *error)
{
	struct outage *outage = &driver->outage;
	struct error ignored;

	if (!outage->offline || strcmp(error->message, outage->problem.message) != 0)
		log_limited(&outage->limit, LOG_LEVEL_WARNING, "panel %s is offline: %s", driver->settings.name,
			    error->message);
	outage->retry_gap = outage->offline ? MIN(2 * outage->retry_gap, SLOWEST_RETRY) : FIRST_RETRY;
	outage->offline = true;
	outage->problem = *error;
	driver->errors++;
	driver->target_pending = true;
	go_down(driver, &ignored);
	outage->retry_at = wires_now(&driver->wires) + outage->retry_gap;
}

static void reach_target(struct driver *driver)
{
	if (driver->outage.offline)
		log_limited(&driver->outage.limit, LOG_LEVEL_INFO, "panel %s is back", driver->settings.name);
	driver->outage.offline = false;
	driver->target_pending = false;
	driver->done_ticket = driver->target.ticket;
}

static int start(struct driver *driver, struct error *error)
{
	bool taken_over =
		driver->may_take_over && driver->target.lit && !driver->target.cycle && power_take_over(&driver->power);
	int r = taken_over ? 0 : power_up(&driver->power, error);

	driver->may_take_over = false;
	driver->target.cycle = false;
	if (r >= 0 && driver->settings.detect)
		r = identify_chip(&driver->chip, &driver->logged_identity, error);
	return r < 0 || taken_over ? r : power_sleep(&driver->power, error);
}

static bool frame_is_new(const struct driver *driver)
{
	return !damage_is_empty(&driver->unsent_rows);
}

static void note_frame_sent(struct driver *driver)
{
	packing_copy_rows(driver->sent_frame, driver->frame, packing_frame_stride(&driver->chip.packing),
			  &driver->unsent_rows);
	driver->sent_rows = driver->unsent_rows;
	driver->unsent_rows = (struct damage){ 0 };
	driver->frames++;
	driver->glass_changes++;
}

static int light(struct driver *driver, struct error *error)
{
	int r;

	chip_load(&driver->chip, driver->frame, driver->target.brightness);
	r = power_light(&driver->power, error);
	if (r < 0)
		return r;
	if (frame_is_new(driver))
		note_frame_sent(driver);
	driver->sent_brightness = driver->target.brightness;
	set_painted(driver, true);
	refresh_restart(&driver->refresh, wires_now(&driver->wires));
	return 0;
}

static int update(struct driver *driver, struct error *error)
{
	int r = 0;

	if (frame_is_new(driver)) {
		r = chip_update_frame(&driver->chip, driver->sent_frame, driver->frame, &driver->unsent_rows, error);
		if (r >= 0)
			note_frame_sent(driver);
	}
	if (r >= 0 && driver->sent_brightness != driver->target.brightness) {
		driver->sent_brightness = driver->target.brightness;
		r = chip_update_brightness(&driver->chip, driver->target.brightness, error);
	}
	refresh_note_update(&driver->refresh, wires_now(&driver->wires));
	return r;
}

/* Starting is a step of its own, so that the picture that then lights is the newest. */
static int approach_target(struct driver *driver, struct error *error)
{
	int r = 0;

	if (driver->power.state == POWER_UNKNOWN)
		return start(driver, error);
	if (driver->target.cycle)
		return go_down(driver, error);
	if (driver->target.lit) {
		r = driver->painted ? update(driver, error) : light(driver, error);
	} else if (driver->power.state != POWER_ASLEEP) {
		set_painted(driver, false);
		r = power_sleep(&driver->power, error);
	}
	if (r >= 0)
		reach_target(driver);
	return r;
}

static uint64_t next_due(const struct driver *driver)
{
	if (driver->target_pending)
		return driver->power.state == POWER_UNKNOWN && driver->outage.offline ? driver->outage.retry_at : 0;
	return driver->painted ? refresh_due_at(&driver->refresh) : NEVER;
}

uint64_t driver_step(struct driver *driver)
{
	/* An owed slice goes before the next frame, or a busy animation would put the refresh off for ever. */
	bool refreshing = !driver->target_pending || (driver->painted && driver->refresh.slice_owed);
	uint64_t due = next_due(driver);
	struct error error;

	if (due > wires_now(&driver->wires))
		return due;
	if ((refreshing ? refresh_send_slice(&driver->refresh, &driver->chip, &error)
			: approach_target(driver, &error)) < 0)
		go_offline(driver, &error);
	due = next_due(driver);
	return due <= wires_now(&driver->wires) ? 0 : due;
}

void driver_restart(struct driver *driver)
{
	driver->target.cycle = driver->target_pending = driver->has_target;
	driver->outage.retry_at = 0;
}

struct driver_status driver_get_status(const struct driver *driver)
{
	return (struct driver_status){
		.offline = driver->outage.offline,
		.lit = driver->painted,
		.done_ticket = driver->done_ticket,
		.glass_changes = driver->glass_changes,
		.frames = driver->frames,
		.bytes = wires_bytes_sent(&driver->wires),
		.errors = driver->errors,
		.refreshes = driver->refresh.rounds,
		.frame = driver->sent_frame,
		.frame_rows = &driver->sent_rows,
		.model = driver->chip.profile->name,
		.problem = &driver->outage.problem,
	};
}

void driver_stop(struct driver *driver, bool keep_lit)
{
	uint64_t errors = driver->errors;
	struct error error;

	/* An offline panel gets one last try. */
	driver->outage.retry_at = 0;
	while (keep_lit && driver->target_pending && driver->errors == errors)
		driver_step(driver);
	if (keep_lit && driver->painted)
		power_let_go(&driver->power);
	else if (driver->power.state != POWER_UNKNOWN && go_down(driver, &error) < 0)
		log_warning("panel %s may not have powered down: %s", driver->settings.name, error.message);
	driver->has_target = driver->target_pending = driver->painted = false;
}

int driver_force_down(struct driver *driver, struct error *error)
{
	struct error later;
	int r, down;

	driver->may_take_over = false;
	r = start(driver, error);
	down = go_down(driver, r < 0 ? &later : error);
	return r < 0 ? r : down;
}
