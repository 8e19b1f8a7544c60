/* All that a panel's worker does, without the thread. It blocks in the host's calls and keeps the host's time, so on a
 * simulator with virtual time a day passes in moments:
 *
 *   driver_submit(driver, &target);
 *   while ((next = driver_step(driver)) <= now)
 *           continue;
 *   then sleep on the host until `next`, and step again. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "daemon/panel/panel.h"
#include "daemon/panel/wires.h"

struct driver_hooks {
	struct panel_supply_listener supply;
	struct wires_watch watch;
};

struct driver_status {
	bool offline;
	bool lit;
	uint64_t done_ticket, glass_changes, frames, bytes, errors; /* as in struct panel_report */
	uint64_t refreshes;					    /* whole rounds; they are not in glass_changes */
	/* These last until the next step. */
	const uint8_t *frame;		 /* the one last sent */
	const struct damage *frame_rows; /* where that differs from the one before */
	const char *model;
	const struct error *problem; /* while offline */
};

struct driver;

/* Copies the settings. Touches nothing until it has a target. `hooks` may be NULL. */
int driver_create(const struct panel_settings *settings, struct host *host, const struct driver_hooks *hooks,
		  struct driver **out);
/* Leaves the panel as it is, like a crash, unless driver_stop() came first. */
void driver_destroy(struct driver *driver);

void driver_submit(struct driver *driver, const struct panel_target *target);
/* The same as a target's pixels, for a caller that has already used frame_reduce(). */
void driver_submit_frame(struct driver *driver, const uint8_t *frame, const struct damage *rows);

/* Does one piece of work, if any is due. Returns the host's time, in microseconds, at which there is more: 0 for at
 * once, NEVER for not before another target. */
uint64_t driver_step(struct driver *driver);

/* The panel may have lost its power, as in a suspend: takes it down and starts again. */
void driver_restart(struct driver *driver);

struct driver_status driver_get_status(const struct driver *driver);

/* Powers down; with `keep_lit`, reaches the newest target and leaves it. */
void driver_stop(struct driver *driver, bool keep_lit);

/* Powers down a panel in any state, whoever left it so. */
int driver_force_down(struct driver *driver, struct error *error);
