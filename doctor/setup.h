/* The configuration file as it stands, read by the daemon's own code. */
#pragma once

#include "daemon/config/config.h"

struct setup {
	char *path;
	bool is_usual; /* the file that the service reads */
	int failure;   /* -ENOENT if there is no file. After any failure there are no panels */
	struct error why;
	char *text;
	size_t length;
	struct ini *ini;
	struct config config;
};

/* A NULL path is the usual file. */
void setup_load(struct setup *setup, const char *path);
/* As if the file held that text. */
void setup_parse(struct setup *setup, const char *path, const char *text);
void setup_finish(struct setup *setup);

bool setup_drives_hardware(const struct setup *setup);

/* The real panel whose display or touch chip is at that I2C address, or NULL. */
const struct hardware_settings *setup_find(const struct setup *setup, const char *device, uint8_t address);

/* The [panel] section that it was read from. */
const struct ini_section *setup_section(const struct setup *setup, const struct hardware_settings *hardware);

/* Whether two paths lead to one file or device. */
bool same_file(const char *a, const char *b);
