#include "doctor/ask.h"

#include <glib.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/signalfd.h>
#include <unistd.h>

#include "common/util.h"

#define PATIENCE_MILLISECONDS (5 * 60 * 1000)

static sigset_t mask_before;
static int signal_fd = -1;

bool ask_is_possible(void)
{
	return isatty(STDOUT_FILENO) && isatty(STDERR_FILENO) && tcgetpgrp(STDIN_FILENO) == getpgrp();
}

void ask_begin(void)
{
	sigset_t endings;

	sigemptyset(&endings);
	sigaddset(&endings, SIGINT);
	sigaddset(&endings, SIGTERM);
	sigaddset(&endings, SIGHUP);
	sigprocmask(SIG_BLOCK, &endings, &mask_before);
	signal_fd = signalfd(-1, &endings, SFD_CLOEXEC);
}

void ask_end(void)
{
	close(signal_fd);
	sigprocmask(SIG_SETMASK, &mask_before, NULL);
}

char *ask_text(const char *question, const char *usual)
{
	struct pollfd fds[] = { { signal_fd, POLLIN, 0 }, { STDIN_FILENO, POLLIN, 0 } };
	g_autofree char *line = NULL;
	size_t size = 0;

	printf("%s [%s] ", question, usual);
	fflush(stdout);
	if (poll(fds, ARRAY_LENGTH(fds), PATIENCE_MILLISECONDS) <= 0 || fds[0].revents ||
	    getline(&line, &size, stdin) < 0) {
		putchar('\n');
		return NULL;
	}
	return g_strdup(*g_strstrip(line) ? line : usual);
}

int ask_choice(const char *question, const char *const *choices, int usual, char **typed)
{
	g_autofree char *usual_text = g_strdup_printf("%d", usual + 1);
	int count = 0;

	printf("\n%s\n", question);
	for (; choices[count]; count++)
		printf("  %2d  %s\n", count + 1, choices[count]);
	for (;;) {
		g_autofree char *answer = ask_text("Your answer:", usual_text);
		char *end;

		if (!answer)
			return -1;

		const long number = strtol(answer, &end, 10);

		if (*end == '\0' && number >= 1 && number <= count)
			return (int)number - 1;
		if (*end != '\0' && typed) {
			*typed = g_steal_pointer(&answer);
			return usual;
		}
		printf("Give a number from 1 to %d.\n", count);
	}
}
