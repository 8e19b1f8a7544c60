/* Every board that is known by name. */
#pragma once

#include <glib.h>

#include "common/ini.h"

/* Of struct ini, the user's first. One that cannot be read is left out. For g_ptr_array_unref(). */
GPtrArray *catalogue_load(void);

/* For g_free(). */
char *catalogue_name(const struct ini *board);

/* A key of its first section of that type, or "". */
const char *catalogue_value(const struct ini *board, const char *type, const char *key);

/* Adds advice for each vendor's service that runs, and may draw on the panel. */
void catalogue_diagnose_vendors(GArray *findings);
