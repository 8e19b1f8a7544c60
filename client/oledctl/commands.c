#include "client/oledctl/commands.h"

static const struct command *const *const groups[] = {
	draw_commands, screen_commands, ask_commands, run_commands, manage_commands, doctor_commands,
};

void commands_list(const struct command *commands[static MOST_COMMANDS + 1])
{
	int count = 0;

	for (size_t i = 0; i < ARRAY_LENGTH(groups); i++)
		for (const struct command *const *command = groups[i]; *command && count < MOST_COMMANDS; command++)
			commands[count++] = *command;
	commands[count] = NULL;
}
