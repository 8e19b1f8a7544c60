/* From a command line to an invocation. */
#pragma once

#include "client/oledctl/core/command.h"

enum option_group {
	OPTIONS_OWN,
	OPTIONS_DRAWING,
	OPTIONS_REPORTING,
	OPTIONS_COMMON,
	OPTION_GROUP_COUNT,
};

/* The command's options of that group; the table may be empty. A NULL command has those that may precede one. */
const struct command_option *parse_option_table(const struct command *command, enum option_group group);

/* The index of the first word that is not an option, its value or --, or `count` if there is none. */
int parse_find_command(char *const *words, int count);

/* `words` are the command line without the program's and the command's names; `command` may be NULL. With --help or
 * --version among them, the arguments are not counted. Call parse_release() whatever this returns. */
enum exit_status parse_invocation(const struct command *command, char *const *words, int count,
				  struct invocation *invocation);
void parse_release(struct invocation *invocation);

struct parse_ending {
	bool past_options;			  /* there was a -- */
	const struct command_option *lacks_value; /* the last word was this option */
};

/* The first half of that, for a command line that is still being typed: it only sorts the words. */
enum exit_status parse_words(const struct command *command, char *const *words, int count,
			     struct invocation *invocation, struct parse_ending *ending);
