/* Replaces the configuration file, and loses nothing. */
#pragma once

#include "doctor/setup.h"

/* Whether the file is absent, or one whose lines can be edited. */
int save_check_file(const struct setup *setup, struct error *error);

/* Whether writing is sure to fail, so that no questions are asked in vain. */
bool save_is_forbidden(const struct setup *setup);

/* Refuses a text that the daemon would. The old file is copied first; `backup` gets that name, for g_free(), or NULL
 * if there was no file. */
int save_configuration(const struct setup *setup, const char *text, char **backup, struct error *error);
