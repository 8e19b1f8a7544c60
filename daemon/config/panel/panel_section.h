/* The [panel] section of the configuration. */
#pragma once

#include <stdbool.h>

#include "common/ini.h"
#include "daemon/panel/settings.h"
#include "daemon/sim/sim.h"

extern const char *const panel_section_keys[];

/* Reads and checks the whole section, and loads its profile. Touches no hardware. With `bus = sim` the settings name
 * the simulator's devices and lines, and `sim` describes the module, without a touch chip; otherwise `sim` is zeroed.
 */
int panel_section_read(const struct ini_section *section, struct panel_settings *settings, bool *simulated,
		       struct sim_settings *sim, struct error *error);
