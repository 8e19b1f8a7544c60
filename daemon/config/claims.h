/* The lines, SPI devices and I2C addresses that sections have taken, so that no two take the same one. */
#pragma once

#include "common/ini.h"
#include "daemon/input/settings.h"
#include "daemon/panel/settings.h"

struct claims;

/* Release it with free(). NULL without memory. */
struct claims *claims_create(size_t panel_count);

/* The settings must stay where they are. Input may be added again after each section: what is new is that section's. */
int claims_add_panel(struct claims *claims, const struct ini_section *section, const struct panel_settings *panel,
		     struct error *error);
int claims_add_input(struct claims *claims, const struct ini_section *section, const struct input_settings *input,
		     struct error *error);
