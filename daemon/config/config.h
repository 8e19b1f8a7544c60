/* The configuration file, turned into each display's settings. Reading it touches no hardware. */
#pragma once

#include "common/ini.h"
#include "daemon/display/settings.h"

struct config {
	struct display_settings *displays;
	size_t count;
};

/* With a NULL path, reads the usual file; if there is none, the configuration is one simulated panel. */
int config_load(const char *path, struct config *config, struct error *error);
int config_read(const struct ini *ini, struct config *config, struct error *error);
void config_finish(struct config *config);

/* The panel of that name, in any letter case, or NULL. */
struct display_settings *config_find(const struct config *config, const char *name);
