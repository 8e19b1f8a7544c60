/* All of oledctl's commands. */
#pragma once

#include "client/oledctl/core/command.h"

#define MOST_COMMANDS 64

/* In the order of --help, with a NULL after the last. */
void commands_list(const struct command *commands[static MOST_COMMANDS + 1]);
