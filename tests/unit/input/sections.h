/* Input settings from configuration text. */
#pragma once

#include "daemon/config/input/input_sections.h"

/* Starts `settings` afresh. The file is called "test.conf". */
int read_sections(const char *text, const char *default_chip, struct sim_settings *sim, struct input_settings *settings,
		  struct error *error);
