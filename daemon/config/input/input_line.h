/* A line for touch, a button or an encoder. */
#pragma once

#include "common/ini.h"
#include "daemon/input/settings.h"

/* As ini_line(), but also refuses a line that `settings` already uses, or that is `sibling`, which may be NULL. */
int input_line_read(const struct ini_section *section, const char *key, const struct input_settings *settings,
		    const struct line_spec *sibling, struct line_spec *out, struct error *error);
