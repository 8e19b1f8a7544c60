#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "client/oledctl/commands.h"
#include "client/oledctl/core/complete.h"
#include "client/oledctl/core/help.h"
#include "client/oledctl/core/parse.h"

static void with_every_command(void (*use)(const struct command *const *commands))
{
	const struct command **commands = commands_list();

	use(commands);
	free(commands);
}

/* Takes the command's name out of the words. NULL if there is none. */
static const char *take_command_name(char **words, int *count)
{
	const int index = parse_find_command(words, *count);

	if (index == *count)
		return NULL;

	const char *name = words[index];

	--*count;
	memmove(&words[index], &words[index + 1], (size_t)(*count - index) * sizeof(*words));
	return name;
}

static enum exit_status act(const struct invocation *invocation, bool wants_help)
{
	const struct command *command = invocation->command;

	if (option_given(invocation, "version"))
		puts("oledctl " OLEDD_VERSION);
	else if (wants_help && command)
		help_command(command);
	else if (wants_help)
		with_every_command(help_overview);
	else if (command)
		return command->run(invocation);
	else
		return complain(EXIT_USAGE, "name a command, as in 'oledctl text Hello'; 'oledctl --help' lists them");
	return EXIT_DONE;
}

static enum exit_status run(char **words, int count)
{
	struct invocation invocation = { 0 };
	const char *name = take_command_name(words, &count);
	const bool is_help = name && strcmp(name, "help") == 0;

	if (is_help)
		name = take_command_name(words, &count);
	if (name && !(invocation.command = commands_look_up(name)))
		return EXIT_USAGE;

	enum exit_status status = is_help ? EXIT_DONE : parse_invocation(invocation.command, words, count, &invocation);

	if (status == EXIT_DONE)
		status = act(&invocation, is_help || option_given(&invocation, "help"));
	parse_release(&invocation);
	return status;
}

static enum exit_status complete(char **words, int count)
{
	const struct command **commands = commands_list(), *command = NULL;
	const char *typed = count > 0 ? words[--count] : "";
	const char *name = take_command_name(words, &count);

	if (name && strcmp(name, "help") == 0 && count == 0)
		complete_commands(commands);
	else if (!name || (command = commands_look_up(name)))
		complete_word(commands, command, words, count, typed);
	free(commands);
	return EXIT_DONE;
}

/* Otherwise the daemon's socket could become standard input or output. */
static void fill_standard_descriptors(void)
{
	for (int fd = STDIN_FILENO; fd <= STDERR_FILENO; fd++)
		if (fcntl(fd, F_GETFD) < 0 && open("/dev/null", O_RDWR) < 0)
			return;
}

int main(int argc, char **argv)
{
	fill_standard_descriptors();

	const bool is_completing = argc > 1 && strcmp(argv[1], "--complete") == 0;
	enum exit_status status = is_completing ? complete(argv + 2, argc - 2) : run(argv + 1, MAX(argc - 1, 0));

	commands_pass_signal_on();
	if ((fflush(stdout) != 0 || ferror(stdout)) && status == EXIT_DONE)
		status = complain(EXIT_FAILED, "cannot write to standard output: %s", strerror(errno));
	return (int)status;
}
