/* Puts a screen on the panel, and feeds it the KEY=VALUE lines of standard input. */
#pragma once

#include "client/oledctl/core/command.h"
#include "client/screen/screen.h"

/* `name` is the surface's, unless an option gives another. */
enum exit_status screen_show(struct screen *screen, const struct invocation *invocation, const char *name);
