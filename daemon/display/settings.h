/* All that the configuration says about one panel and what goes with it. */
#pragma once

#include "daemon/care/settings.h"
#include "daemon/input/settings.h"
#include "daemon/panel/settings.h"
#include "daemon/sim/sim.h"

/* Zero-filled, so that memcmp() tells whether a reload must restart the hardware. */
struct hardware_settings {
	struct panel_settings panel; /* with no brightness, which changes without a restart */
	struct input_settings input;
	bool simulated;
	struct sim_settings sim;
};

struct display_settings {
	struct hardware_settings hardware;
	uint16_t brightness;
	uint64_t page_interval;
	struct care_settings care;
};
