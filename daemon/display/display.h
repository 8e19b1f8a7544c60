/* One panel as the event loop sees it: a scene, through the screensaver, to the panel's worker, and input back.
 *
 * Change the scene or the care directly, then call display_update(). Only one frame is ever on its way, so composing
 * keeps pace with the bus and not with the clients. */
#pragma once

#include <systemd/sd-id128.h>

#include "daemon/care/care.h"
#include "daemon/care/wear.h"
#include "daemon/display/hardware.h"
#include "daemon/loop/timer.h"
#include "daemon/scene/scene.h"
#include "daemon/state/writer.h"

/* What all displays share. */
struct display_context {
	sd_event *loop;
	struct list accounts;
	struct writer *writer;
	const char *state_directory; /* NULL: wear and brightness are not kept */
	const char *socket_path;     /* staying surfaces are kept beside it */
	sd_id128_t boot;
	bool distrust_saved_surfaces;
	void (*health_changed)(void *data);	    /* a panel has gone offline or come back */
	void (*configured)(void *data, int result); /* displays_configure() has ended */
	void *data;
};

/* Waits for the scene, as it is now, to reach the glass. Starts with list_init() on its link. */
struct display_waiter {
	struct list link;
	uint64_t ticket;
	/* `problem` is NULL, or why the panel is offline. Must not call back into the display. */
	void (*done)(struct display_waiter *waiter, const char *problem);
};

/* Watches without taking. */
struct display_observer {
	struct list link;
	uint32_t user;
	void (*input)(struct display_observer *observer, const struct input_message *event, bool taken);
	void (*glass_changed)(struct display_observer *observer);
};

/* How often a file may be saved. */
struct budget {
	uint64_t paid_at; /* when its saves so far come to what is allowed */
	uint64_t free_at;
};

struct display {
	struct display_context *context;
	struct display_settings settings;
	struct scene scene;
	struct care care;
	struct wear wear;
	struct hardware hardware;
	uint32_t *scratch;

	struct panel_target sent; /* the last one, with the pixels of the last that had any */
	uint64_t sent_at;
	bool picture_is_stale, wants_cycle;
	struct panel_report report;
	uint64_t check_panel_at;
	sd_event_source *panel_news;
	struct timer timer;
	struct list waiters, observers;

	bool stopping;
	uint32_t glass_audience, sent_audience; /* of all that may be on the glass, and of the last frame */

	bool brightness_changed; /* since it was saved */
	bool saves_to_memory, scene_is_closed;
	struct care_sleep saved_sleep;
	struct budget brightness_budget, surfaces_budget, order_budget;
	uint64_t wear_saved_at;
};

/* Loads what was saved for it. The hardware is not started. */
int display_create(struct display_context *context, const struct display_settings *settings, struct display **out);
/* After display_finish_hardware(). Saves, and tells clients that their surfaces are gone. */
void display_destroy(struct display *display);

/* Surfaces stay. Other hardware settings need the hardware finished first. */
int display_configure(struct display *display, const struct display_settings *settings);

/* A display whose hardware cannot start is offline, and says why. */
void display_start_hardware(struct display *display);
/* In steps, so that panels power down side by side. Finishing waits, unless the hardware has stopped or hung. */
void display_stop_hardware(struct display *display, bool exiting);
bool display_hardware_has_stopped(struct display *display);
void display_finish_hardware(struct display *display);

static inline const char *display_name(const struct display *display)
{
	return display->settings.hardware.panel.name;
}

void display_set_brightness(struct display *display, uint16_t brightness);

/* Works out what shows now, and tells the holders. */
void display_settle(struct display *display);
/* Settles, sends what the panel can take, and sets the timer. */
void display_update(struct display *display);

/* `done` comes from a later display_update() or from the loop. list_remove() on the link cancels. */
void display_wait(struct display *display, struct display_waiter *waiter);
/* Whether it waits for a frame that has not been composed yet. */
bool display_waiter_is_unsent(const struct display *display, const struct display_waiter *waiter);

/* Takes the worker's latest news, and tells those who wait for it. */
void display_poll_panel(struct display *display);
void display_announce_glass(struct display *display);

/* Brings `wear` up to date. */
void display_sample_wear(struct display *display, uint64_t now);
