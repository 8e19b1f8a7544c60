/* All of the daemon's displays, in the configuration's order. */
#pragma once

#include "daemon/display/display.h"

struct displays {
	struct display_context context;
	struct display *all[LIMIT_PANELS];
	size_t count;
};

/* Makes the displays match the settings. One that keeps its name keeps its surfaces, and its hardware restarts only if
 * that part of its settings changed; the loop then waits for the power-down, since the new may need the old's wires. */
int displays_configure(struct displays *displays, const struct display_settings *settings, size_t count);

/* For exit: powers every panel down, or leaves it lit where `on-exit` says so. */
void displays_stop(struct displays *displays);
void displays_destroy(struct displays *displays);

/* In any letter case; "" is the first. NULL if there is none. */
struct display *displays_find(const struct displays *displays, const char *name);
