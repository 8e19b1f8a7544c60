/* What a menu offers: its arguments, or the lines of standard input. */
#pragma once

#include <glib.h>

#include "client/oledctl/core/command.h"

#define MENU_LIMIT_INPUT_BYTES ((size_t)4 * 1024 * 1024)

/* Adds at least one, byte for byte as it was given, for g_free(). */
enum exit_status menu_items_read(const struct invocation *invocation, GPtrArray *items);
