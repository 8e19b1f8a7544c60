/* All of oledctl's commands. Those that need a large library are in modules, which are loaded to look for one.
 * If a module is missing, the program says so and exits. */
#pragma once

#include "client/oledctl/core/command.h"

/* In the order of --help, with a NULL after the last; for free(). */
const struct command **commands_list(void);

/* NULL if there is none, which has been reported. */
const struct command *commands_look_up(const char *name);

/* Dies of a signal that the command has caught. */
void commands_pass_signal_on(void);
