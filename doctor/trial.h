/* The test pattern on a panel that the daemon is not driving, by the daemon's own driver. */
#pragma once

#include "daemon/panel/driver.h"

/* Leaves it lit. `driven` gets the profile in use, which under model = auto may be either. */
int trial_begin(const struct panel_settings *settings, struct driver **out, const struct profile **driven,
		struct error *error);
/* Powers it down. */
void trial_end(struct driver *driver);
