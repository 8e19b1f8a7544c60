/* The devices and lines of a [panel] section, for settings whose profile and kind of bus are known. */
#pragma once

#include "common/ini.h"
#include "daemon/panel/settings.h"
#include "daemon/sim/sim.h"

#define WIRING_KEYS                                                                                                    \
	"device", "address", "max-message", "dc", "data", "strobe", "cs", "rd", "reset", "vdd", "vcc", "wire",         \
		"sim-model"

#define WIRING_MAX_LINES (7 + BUS_PARALLEL_WIDTH)

int wiring_read(const struct ini_section *section, struct panel_settings *settings, struct error *error);

/* Connects the panel to the simulator instead. The section's own devices and lines are ignored. */
int wiring_simulate(const struct ini_section *section, struct panel_settings *settings, struct sim_settings *sim,
		    struct error *error);

/* Every wired line, as pointers into `settings`. Returns how many. */
size_t wiring_lines(const struct panel_settings *settings, const struct line_spec *lines[WIRING_MAX_LINES]);
