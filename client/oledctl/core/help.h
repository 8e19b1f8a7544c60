/* --help. */
#pragma once

#include "client/oledctl/core/command.h"

/* `commands` ends with NULL. */
void help_overview(const struct command *const *commands);
void help_command(const struct command *command);
