/* One panel as the event loop sees it: a scene, through the screensaver, to the panel's worker, and input back.
 *
 * Follow any change with display_update(). Only one frame is ever on its way, so composing keeps pace with the bus and
 * not with the clients. */
#pragma once

#include <systemd/sd-event.h>
#include <systemd/sd-id128.h>

#include "common/error.h"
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

struct display;

const char *display_name(const struct display *display);
struct scene *display_scene(struct display *display);
bool display_is_offline(const struct display *display);
struct panel_message display_describe(const struct display *display);

void display_set_brightness(struct display *display, uint16_t brightness);
void display_set_power(struct display *display, enum power_request power);
/* Activity that leaves a panel dark if it was switched off. */
void display_note_news(struct display *display);
/* -EOPNOTSUPP for a real panel. */
int display_simulate(struct display *display, const struct simulate_message *request, struct error *error);

/* Works out what shows now, and tells the surfaces' clients. */
void display_settle(struct display *display);
/* Settles, sends what the panel can take, and sets the timer. */
void display_update(struct display *display);
/* The same, with the worker's latest news first. */
void display_catch_up(struct display *display);

/* `done` comes from a later display_update() or from the loop. list_remove() on the link cancels either. */
void display_wait(struct display *display, struct display_waiter *waiter);
void display_observe(struct display *display, struct display_observer *observer);
/* Whether it waits for a frame that has not been composed yet. */
bool display_waiter_is_unsent(const struct display *display, const struct display_waiter *waiter);

/* A value for each pixel, to free(); NULL without memory. */
struct glass_values {
	uint32_t *values; /* as the glass is built */
	struct size glass;
	enum rotation rotation;
};

/* Black, if it holds a secret that is not that user's. */
struct glass_values display_read_glass(struct display *display, uint32_t user);
/* In seconds at full brightness. */
struct glass_values display_read_wear(struct display *display, struct wear_message *totals);
