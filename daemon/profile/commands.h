/* Controller commands as profiles write them: "D5 80, A1". */
#pragma once

#include "common/ini.h"
#include "daemon/profile/profile.h"

/* Up to `capacity` hexadecimal bytes, and nothing else. Returns how many, or -EINVAL. */
int commands_parse_bytes(const struct ini_entry *entry, uint8_t *bytes, int capacity, struct error *error);

/* Commands between commas, each one of the controller's settings with the right number of arguments. */
int commands_parse(const struct ini_entry *entry, const struct controller *controller, struct command_list *out,
		   struct error *error);

/* The command in `list` that sets the same register as `opcode`, or NULL. */
struct chip_command *commands_find(struct command_list *list, const struct controller *controller, uint8_t opcode);

/* Replaces the command that sets the same register, or appends. `command` must be one of the controller's settings. */
void commands_set(struct command_list *list, const struct controller *controller, const struct chip_command *command);
