#include "client/oledctl/core/help.h"

#include <stdio.h>
#include <string.h>

#include "client/oledctl/core/parse.h"

#define PAGE_WIDTH 79
#define COMMAND_COLUMN 14
#define OPTION_COLUMN 22

/* Prints words from `column`, where the cursor is. Later lines start there too. */
static void print_wrapped(const char *text, int column)
{
	int position = column;

	while (*text) {
		const int spaces = (int)strspn(text, " ");
		const int length = (int)strcspn(text + spaces, " \n");

		if (position > column && position + spaces + length > PAGE_WIDTH) {
			printf("\n%*s%.*s", column, "", length, text + spaces);
			position = column + length;
		} else {
			printf("%.*s", spaces + length, text);
			position += spaces + length;
		}
		text += spaces + length;
		if (*text == '\n' && *++text) {
			printf("\n%*s", column, "");
			position = column;
		}
	}
	putchar('\n');
}

/* Follows a label that is `used` columns wide. */
static void print_beside(int used, int column, const char *text)
{
	if (used + 2 > column)
		printf("\n%*s", column, "");
	else
		printf("%*s", column - used, "");
	print_wrapped(text, column);
}

static void print_options(const struct command *command)
{
	static const char *const headings[OPTION_GROUP_COUNT] = {
		[OPTIONS_OWN] = "Options",
		[OPTIONS_DRAWING] = "Drawing options",
		[OPTIONS_REPORTING] = "Output options",
		[OPTIONS_COMMON] = "Common options",
	};

	for (enum option_group group = 0; group < OPTION_GROUP_COUNT; group++) {
		const struct command_option *option = parse_option_table(command, group);

		if (option->name)
			printf("\n%s:\n", headings[group]);
		for (; option->name; option++) {
			const int used = option->value ? printf("  --%s %s", option->name, option->value)
						       : printf("  --%s", option->name);

			print_beside(used, OPTION_COLUMN, option->help);
		}
	}
}

static void print_examples(const char *const *examples)
{
	printf("\nExamples:\n");
	for (; *examples; examples++)
		printf("  %s\n", *examples);
}

void help_overview(const struct command *const *commands)
{
	static const char *const examples[] = {
		"oledctl text Hello", "oledctl screen system", "oledctl notify 'Backup done'", "oledctl watch", NULL,
	};

	printf("Usage: oledctl COMMAND [OPTION...] [ARGUMENT...]\n\n"
	       "Draw on the OLED panels that oledd drives, and manage them.\n\nCommands:\n");
	for (; *commands; commands++)
		print_beside(printf("  %s", (*commands)->name), COMMAND_COLUMN, (*commands)->summary);
	print_options(NULL);
	print_examples(examples);
	putchar('\n');
	print_wrapped(
		"'oledctl COMMAND --help' tells more of each. -- ends the options. The exit status is 0 when done, "
		"1 on failure, 2 for wrong usage, 3 if the daemon cannot be reached, 4 if the panel is offline, "
		"5 if cancelled and 6 if timed out.",
		0);
}

void help_command(const struct command *command)
{
	printf("Usage: oledctl %s [OPTION...]%s%s\n\n%s.\n", command->name, command->arguments ? " " : "",
	       command->arguments ? command->arguments : "", command->summary);
	if (command->description) {
		putchar('\n');
		print_wrapped(command->description, 0);
	}
	print_options(command);
	if (command->examples)
		print_examples(command->examples);
}
