/* The devices and lines of a [panel] section, for settings whose profile and kind of bus are known. */
#pragma once

#include "common/ini.h"
#include "daemon/panel/settings.h"
#include "daemon/sim/sim.h"

#define WIRING_KEYS                                                                                                    \
	"device", "address", "max-message", "dc", "data", "strobe", "cs", "rd", "reset", "vdd", "vcc", "wire",         \
		"sim-model"

int wiring_read(const struct ini_section *section, struct panel_settings *settings, struct error *error);

/* Connects the panel to the simulator instead. The section's own devices and lines are ignored. */
int wiring_simulate(const struct ini_section *section, struct panel_settings *settings, struct sim_settings *sim,
		    struct error *error);
