/* What the files of this folder share. They change the scene or the care directly, and then call display_update(). */
#pragma once

#include "daemon/care/care.h"
#include "daemon/care/wear.h"
#include "daemon/display/display.h"
#include "daemon/display/hardware.h"
#include "daemon/loop/timer.h"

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

/* Takes the worker's latest news, and tells those who wait for it. */
void display_poll_panel(struct display *display);
void display_announce_glass(struct display *display);

/* Brings `wear` up to date. */
void display_sample_wear(struct display *display, uint64_t now);

/* controls.c */
struct input_listener controls_listener(struct display *display);

/* saving.c */
void saving_load_wear(struct display *display, uint64_t now);
void saving_save_wear(struct display *display, uint64_t now);

/* Sets the saved brightness if it still holds, else the configured one. */
void saving_load_brightness(struct display *display);
/* Does nothing unless it has changed. */
void saving_save_brightness(struct display *display, uint64_t now);

/* The surfaces, their order, sleep and power. */
void saving_load_scene(struct display *display, uint64_t now);
/* Saves them for the last time. Call it while the surfaces of running clients are still there. */
void saving_close_scene(struct display *display, uint64_t now);

/* Saves what is due, and returns when more will be. */
uint64_t saving_advance(struct display *display, uint64_t now);
