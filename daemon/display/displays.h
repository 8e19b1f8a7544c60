/* All of the daemon's displays, in the configuration's order. */
#pragma once

#include "daemon/display/display.h"
#include "daemon/display/settings.h"
#include "daemon/loop/timer.h"

struct displays {
	struct display_context context;
	struct display *all[LIMIT_PANELS];
	size_t count;
	struct display_settings *wanted; /* while hardware powers down for them */
	size_t wanted_count;
	struct timer timer;
};

/* Once the context is filled in, but for its accounts. */
int displays_init(struct displays *displays);

/* Makes the displays match the settings. One that keeps its name keeps its surfaces, and its hardware restarts only if
 * that part of its settings changed. The new may need the old's wires, so the change then waits for the power-down,
 * while the loop carries on. It ends with the context's `configured`; one that comes meanwhile takes its place. */
void displays_configure(struct displays *displays, const struct display_settings *settings, size_t count);

/* For exit: powers every panel down, or leaves it lit where `on-exit` says so. */
void displays_stop(struct displays *displays);
void displays_destroy(struct displays *displays);

/* In any letter case; "" is the first. NULL if there is none. */
struct display *displays_find(const struct displays *displays, const char *name);
