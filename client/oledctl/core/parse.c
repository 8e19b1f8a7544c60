#include "client/oledctl/core/parse.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "common/clock.h"
#include "common/suggest.h"

#define DEFAULT_WAIT (2 * SECOND)
#define LONGEST_WAIT DAY
#define MOST_OPTIONS 64
#define OPTION_NAME_SIZE 64

static const struct command_option no_options[] = { { 0 } };

static const struct command_option drawing_options[] = {
	{ "name", "NAME", "The surface's name; drawing under it again replaces the picture" },
	{ "layer", "background|page|overlay|notification|alert", "The layer to draw on" },
	{ "at", "X,Y", "The top left corner, in pixels" },
	{ "size", "WxH", "The size, in pixels" },
	{ "transparent", NULL, "Show what lies beneath wherever nothing is drawn" },
	{ "ttl", "TIME",
	  "Remove the picture this long after it was last drawn (default: never; 3s for a notification)" },
	{ "wake", NULL, "Wake the panel, and bring a page to the front" },
	{ "keep-awake", NULL, "Hold off the screensaver while the picture shows" },
	{ 0 },
};

static const struct command_option reporting_options[] = {
	{ "json", NULL, "Print JSON" },
	{ 0 },
};

static const struct command_option common_options[] = {
	{ "panel", "NAME", "The panel to use (default: $OLED_PANEL, or else the first)" },
	{ "wait", "TIME", "How long to wait for a daemon that is not running (default: 2s)" },
	{ "help", NULL, "Show this help" },
	{ "version", NULL, "Show the version" },
	{ 0 },
};

const struct command_option *parse_option_table(const struct command *command, enum option_group group)
{
	const unsigned traits = command ? command->traits : 0;

	switch (group) {
	case OPTIONS_OWN:
		return command && command->options ? command->options : no_options;
	case OPTIONS_DRAWING:
		return traits & COMMAND_DRAWS ? drawing_options : no_options;
	case OPTIONS_REPORTING:
		return traits & COMMAND_REPORTS ? reporting_options : no_options;
	case OPTIONS_COMMON:
		return common_options;
	case OPTION_GROUP_COUNT:
		break;
	}
	return no_options;
}

/* "-", "-5" and "--- News ---" are arguments. */
static bool looks_like_option(const char *word)
{
	return word[0] == '-' && isalpha((unsigned char)word[word[1] == '-' ? 2 : 1]);
}

static void option_name(const char *word, char name[static OPTION_NAME_SIZE])
{
	if (strcmp(word, "-h") == 0)
		word = "--help";
	word += strspn(word, "-");
	snprintf(name, OPTION_NAME_SIZE, "%.*s", (int)MIN(strcspn(word, "="), OPTION_NAME_SIZE - 1), word);
	if (strcmp(name, "color") == 0)
		snprintf(name, OPTION_NAME_SIZE, "colour");
}

static const struct command_option *find_option(const struct command *command, const char *word)
{
	char name[OPTION_NAME_SIZE];

	if (word[1] != '-' && strcmp(word, "-h") != 0)
		return NULL;
	option_name(word, name);
	for (enum option_group group = 0; group < OPTION_GROUP_COUNT; group++)
		for (const struct command_option *option = parse_option_table(command, group); option->name; option++)
			if (strcmp(option->name, name) == 0)
				return option;
	return NULL;
}

int parse_find_command(char *const *words, int count)
{
	/* The shared options may come before the command. */
	static const struct command any = { .traits = COMMAND_DRAWS | COMMAND_REPORTS };
	int index = 0;

	while (index < count && looks_like_option(words[index])) {
		const struct command_option *option = find_option(&any, words[index]);

		index += option && option->value && !strchr(words[index], '=') ? 2 : 1;
	}
	if (index < count && strcmp(words[index], "--") == 0)
		index++;
	return MIN(index, count);
}

static enum exit_status refuse_option(const struct command *command, const char *word)
{
	const char *names[MOST_OPTIONS + 1] = { 0 };
	char name[OPTION_NAME_SIZE];
	int count = 0;

	option_name(word, name);
	for (enum option_group group = 0; group < OPTION_GROUP_COUNT; group++)
		for (const struct command_option *option = parse_option_table(command, group); option->name; option++)
			if (count < MOST_OPTIONS)
				names[count++] = option->name;

	const char *nearest = suggest_nearest(name, names);
	const int length = (int)MIN(strcspn(word, "="), OPTION_NAME_SIZE);

	if (nearest)
		return complain(EXIT_USAGE, "there is no option '%.*s'; did you mean '--%s'?", length, word, nearest);
	if (!command)
		return complain(EXIT_USAGE, "there is no option '%.*s'; see 'oledctl --help'", length, word);
	return complain(EXIT_USAGE, "%s has no option '%.*s'; see 'oledctl %s --help'%s", command->name, length, word,
			command->name,
			command->most_arguments > 0 ? ", or put -- before an argument that starts with -" : "");
}

static void give(struct invocation *invocation, const struct command_option *option, const char *value)
{
	invocation->given[invocation->given_count++] = (struct given_option){ option, value };
}

static enum exit_status take_option(struct invocation *invocation, const char *word, struct parse_ending *ending)
{
	const char *equals = strchr(word, '=');
	const struct command_option *option = find_option(invocation->command, word);

	if (!option)
		return refuse_option(invocation->command, word);
	if (!option->value && equals)
		return complain(EXIT_USAGE, "--%s takes no value; leave out '%s'", option->name, equals);
	if (option->value && !equals)
		ending->lacks_value = option;
	else
		give(invocation, option, equals ? equals + 1 : "");
	return EXIT_DONE;
}

static enum exit_status count_arguments(const struct invocation *invocation)
{
	const struct command *command = invocation->command;

	if (invocation->argument_count < command->fewest_arguments)
		return complain(EXIT_USAGE, "an argument is missing; use 'oledctl %s %s'", command->name,
				command->arguments);
	if (invocation->argument_count <= command->most_arguments)
		return EXIT_DONE;
	if (command->most_arguments == 0)
		return complain(EXIT_USAGE, "%s takes no arguments; leave out '%s'", command->name,
				invocation->arguments[0]);
	return complain(EXIT_USAGE, "'%s' is one argument too many; use 'oledctl %s %s', and quote any that has spaces",
			invocation->arguments[command->most_arguments], command->name, command->arguments);
}

/* "--12-hour" is one only where the command has it. */
static bool is_option(const struct command *command, const char *word)
{
	return looks_like_option(word) || (strncmp(word, "--", 2) == 0 && command && find_option(command, word));
}

static enum exit_status read_common_options(struct invocation *invocation)
{
	const char *panel = option_given(invocation, "panel") ? option_text(invocation, "panel") : getenv("OLED_PANEL");

	invocation->panel = panel && panel[0] ? panel : NULL;
	invocation->json = option_given(invocation, "json");
	invocation->wait = DEFAULT_WAIT;
	if (!option_duration(invocation, "wait", &invocation->wait))
		return EXIT_USAGE;
	if (invocation->wait > LONGEST_WAIT)
		return complain(EXIT_USAGE, "--wait must end within a day; use a time such as 30s, or 0 not to wait");
	return EXIT_DONE;
}

enum exit_status parse_words(const struct command *command, char *const *words, int count,
			     struct invocation *invocation, struct parse_ending *ending)
{
	enum exit_status status = EXIT_DONE;

	*ending = (struct parse_ending){ 0 };
	*invocation = (struct invocation){ .command = command,
					   .arguments = calloc((size_t)count + 1, sizeof(*invocation->arguments)),
					   .given = calloc((size_t)count + 1, sizeof(*invocation->given)) };
	if (!invocation->arguments || !invocation->given)
		return complain_no_memory();
	for (int i = 0; i < count && status == EXIT_DONE; i++) {
		if (ending->lacks_value) {
			give(invocation, ending->lacks_value, words[i]);
			ending->lacks_value = NULL;
		} else if (!ending->past_options && strcmp(words[i], "--") == 0) {
			ending->past_options = true;
		} else if (!ending->past_options && is_option(invocation->command, words[i])) {
			status = take_option(invocation, words[i], ending);
		} else {
			invocation->arguments[invocation->argument_count++] = words[i];
			invocation->is_quoted = ending->past_options;
		}
	}
	return status;
}

enum exit_status parse_invocation(const struct command *command, char *const *words, int count,
				  struct invocation *invocation)
{
	struct parse_ending ending;
	enum exit_status status = parse_words(command, words, count, invocation, &ending);
	const struct command_option *last = ending.lacks_value;

	if (last)
		return complain(EXIT_USAGE, "--%s needs a value: --%s %s", last->name, last->name, last->value);
	if (status != EXIT_DONE || !command || option_given(invocation, "help") || option_given(invocation, "version"))
		return status;
	status = count_arguments(invocation);
	return status == EXIT_DONE ? read_common_options(invocation) : status;
}

void parse_release(struct invocation *invocation)
{
	free(invocation->arguments);
	free(invocation->given);
}
