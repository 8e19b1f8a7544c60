/* oledctl values */
#pragma once

#include "client/oledctl/core/command.h"

extern const struct command values_command;
