/* One panel and the thread that drives it. The event loop says what it wants shown; the worker gets there through
 * power-up, sleep, refresh, bus errors and retries. Nothing here blocks, except panel_finish(). */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "common/damage.h"
#include "common/rotation.h"
#include "daemon/host/host.h"
#include "daemon/panel/settings.h"
#include "protocol/message.h"

/* A transfer that takes longer than this has hung. */
#define PANEL_STUCK_AFTER (3 * SECOND)

struct panel_target {
	const uint32_t *pixels;	     /* as clients see them, unpadded; copied. NULL keeps the picture */
	const struct damage *damage; /* where they differ from the last that were given; NULL for anywhere */
	uint16_t brightness;	     /* 0 to BRIGHTNESS_FULL */
	bool lit;		     /* false: the controller asleep and the panel supply down */
	bool cycle;		     /* first power down, reset and start again */
	bool unwatched;		     /* reaching it is no news, unless a report is taken first */
	uint64_t ticket;	     /* grows with each target */
};

struct panel_report {
	bool offline;
	uint64_t done_ticket;	/* the newest target that is on the glass */
	uint64_t glass_changes; /* grows whenever a screenshot may have gone stale */
	uint64_t frames, bytes, errors;
	/* The clock_now() at which to take another report, since work that is stuck cannot tell of it; NEVER with none
	 * in hand or planned, once the worker has ended, and once it is reported as stuck. */
	uint64_t stuck_at;
	char model[NAME_SIZE]; /* what `auto` found */
	struct error problem;  /* while offline */
};

/* Called on the worker's thread, after the logic supply has come up and before it goes down, so that a touch chip on
 * the same supply is never driven without it. May block briefly. Only called when that supply is switched. */
struct panel_supply_listener {
	void (*changed)(void *data, bool on);
	void *data;
};

struct panel_hooks {
	struct panel_supply_listener supply;
	/* Optional. Called on the worker's thread before and after each piece of work, such as sending a frame. Its
	 * data must live as long as the host. */
	void (*working)(void *data, bool working);
	void *data;
};

struct panel;

/* Copies the settings and starts the worker, which waits for its first target. A missing device is no failure here:
 * the panel is offline until it appears. */
int panel_start(const struct panel_settings *settings, struct host *host, struct panel_hooks hooks, struct panel **out);

/* Replaces a target that the worker has not taken yet, keeping that one's picture and `cycle` where this has none.
 * An offline panel keeps the newest for its return. */
void panel_submit(struct panel *panel, const struct panel_target *target);

/* Readable when there is news; panel_get_report() clears it. */
int panel_get_fd(const struct panel *panel);
void panel_get_report(struct panel *panel, struct panel_report *report);

/* The picture last sent, at the panel's depth, as the glass is built (unrotated); black while dark. */
void panel_read_glass(struct panel *panel, uint32_t *pixels);

/* The light that a lit pixel gives at `brightness`, from 0 to 1 of that at full brightness. */
double panel_relative_light(const struct panel_settings *settings, uint16_t brightness);

/* Asks the worker to power down and end; with `keep_lit`, to send the newest target and leave it showing. The
 * descriptor becomes readable once panel_has_stopped(). */
void panel_stop(struct panel *panel, bool keep_lit);
bool panel_has_stopped(struct panel *panel);

/* After panel_stop(): waits for the worker and frees the panel. A stuck worker is abandoned with -ETIMEDOUT; it will
 * not call the supply listener again, but its host must be left alive. */
int panel_finish(struct panel *panel);

/* For a panel that no worker has: powers it down in order from whatever state it is in, even with on-exit = keep.
 * Blocks for the module's delays. */
int panel_power_down(const struct panel_settings *settings, struct host *host, struct error *error);
