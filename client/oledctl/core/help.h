/* --help. Programs read it too, so its shape is fixed:
 *
 *   Usage: oledctl NAME [OPTION...] ARGUMENTS
 *   ...
 *   Heading:
 *     WORD [VALUE]        help, which goes on at the same column
 *
 * An entry starts with exactly two spaces; two or more spaces, or the end of the line, close its WORD and VALUE. */
#pragma once

#include "client/oledctl/core/command.h"

/* `commands` ends with NULL. */
void help_overview(const struct command *const *commands);
void help_command(const struct command *command);
