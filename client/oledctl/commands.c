#include "client/oledctl/commands.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "client/oledctl/core/signals.h"
#include "common/module.h"
#include "common/suggest.h"

#define BUILT_IN "manage"

static const char *const groups[] = { "draw", "ask", "qr", "screen", "run", BUILT_IN, "doctor" };

/* Each module has its own copy. */
static void (*pass_signal_on)(void) = signals_pass_on;

static const struct command *const *load(const char *group)
{
	const struct command *const *commands;
	struct error error;
	char symbol[32];

	if (strcmp(group, BUILT_IN) == 0)
		return manage_commands;
	snprintf(symbol, sizeof(symbol), "%s_commands", group);
	commands = module_find(group, symbol, &error);
	if (!commands)
		exit((int)complain(EXIT_FAILED, "%s", error.message));
	return commands;
}

const struct command **commands_list(void)
{
	const struct command **list = NULL;
	size_t count = 0;

	for (size_t i = 0; i < ARRAY_LENGTH(groups); i++) {
		for (const struct command *const *command = load(groups[i]); *command; command++) {
			const struct command **longer = reallocarray(list, count + 2, sizeof(const struct command *));

			if (!longer)
				exit((int)complain(EXIT_FAILED, "there is not enough memory"));
			list = longer;
			list[count++] = *command;
			list[count] = NULL;
		}
	}
	return list;
}

static const struct command *find_in(const char *group, const char *name)
{
	const struct command *const *command = load(group);
	struct error ignored;

	while (*command && strcmp((*command)->name, name) != 0)
		command++;
	if (*command && strcmp(group, BUILT_IN) != 0)
		pass_signal_on = (void (*)(void))module_find(group, "signals_pass_on", &ignored);
	return *command;
}

static void refuse(const char *name)
{
	const struct command **commands = commands_list();
	const char *nearest = NULL;

	for (const struct command **command = commands; command && *command; command++)
		nearest = suggest_nearest(
			name, (const char *const[]){ nearest ? nearest : (*command)->name, (*command)->name, NULL });
	if (nearest)
		complain(EXIT_USAGE, "there is no command '%s'; did you mean '%s'?", name, nearest);
	else
		complain(EXIT_USAGE, "there is no command '%s'; 'oledctl --help' lists them", name);
	free(commands);
}

const struct command *commands_look_up(const char *name)
{
	const struct command *command = find_in(BUILT_IN, name);

	/* A group is named after its main command, so that one needs no search. */
	for (size_t i = 0; !command && i < ARRAY_LENGTH(groups); i++)
		if (strcmp(groups[i], name) == 0)
			command = find_in(groups[i], name);
	for (size_t i = 0; !command && i < ARRAY_LENGTH(groups); i++)
		command = find_in(groups[i], name);
	if (!command)
		refuse(name);
	return command;
}

void commands_pass_signal_on(void)
{
	pass_signal_on();
}
