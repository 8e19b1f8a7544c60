/* The user's own sources: a file's content, or a command's output. Both run on a worker. */
#include <ctype.h>
#include <errno.h>
#include <fcntl.h>
#include <math.h>
#include <poll.h>
#include <signal.h>
#include <spawn.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "client/screen/sources/readers.h"
#include "client/ui/figure.h"
#include "common/clock.h"

/* Waits for `fd`, which may be -1, to be readable. */
static int await(struct probe *probe, int fd, uint64_t deadline)
{
	struct pollfd fds[] = { { probe->cancel_fd, POLLIN, 0 }, { fd, POLLIN, 0 } };
	int ready = poll(fds, ARRAY_LENGTH(fds), clock_poll_timeout(deadline));

	if (ready < 0 && errno == EINTR)
		return 0;
	if (ready <= 0)
		return error_set(&probe->error, -ETIMEDOUT, PROBE_TOO_LATE);
	return fds[0].revents ? error_set(&probe->error, -ECANCELED, "stopped") : 0;
}

static int read_to_end(struct probe *probe, int fd, uint64_t deadline)
{
	for (size_t length = 0; length < sizeof(probe->text);) {
		int r = await(probe, fd, deadline);

		if (r < 0)
			return r;

		ssize_t count = read(fd, probe->text + length, sizeof(probe->text) - length);

		if (count < 0 && errno != EAGAIN && errno != EINTR)
			return error_set(&probe->error, -EIO, "cannot read it: %s", strerror(errno));
		if (count == 0) {
			probe->text[length] = '\0';
			return 0;
		}
		length += (size_t)MAX(count, 0);
	}
	return error_set(&probe->error, -EFBIG, "it gives over %d bytes; use a command that ends in head or tail",
			 SCREEN_MAX_TEXT_BYTES);
}

static int tidy_text(struct probe *probe)
{
	size_t length = strlen(probe->text);
	double figure = 0;

	while (length > 0 && isspace((unsigned char)probe->text[length - 1]))
		probe->text[--length] = '\0';
	if (probe->scale == 0)
		return 0;
	if (!figure_parse(probe->text, &figure))
		return error_set(&probe->error, -EINVAL, "'%.40s' is not a number, which scale and decimals need",
				 probe->text);
	figure *= probe->scale;
	/* Never "-0". */
	return probe_print(probe, "%.*f", probe->decimals, fabs(figure) * pow(10, probe->decimals) <= 0.5 ? 0 : figure);
}

int read_user_file(struct probe *probe)
{
	int fd = open(probe->argument, O_RDONLY | O_CLOEXEC | O_NONBLOCK | O_NOCTTY);

	if (fd < 0)
		return error_set(&probe->error, -ENOENT, "cannot open %s: %s", probe->argument, strerror(errno));

	int r = read_to_end(probe, fd, time_after(clock_now(), probe->timeout));

	close(fd);
	return r < 0 ? r : tidy_text(probe);
}

/* In a process group of its own, so that a time-out ends the whole pipeline, and with our signal settings undone. */
static int spawn_shell(char *command, int output_fd, pid_t *pid)
{
	char shell[] = "/bin/sh", option[] = "-c";
	char *const arguments[] = { shell, option, command, NULL };
	posix_spawn_file_actions_t actions;
	posix_spawnattr_t attributes;
	sigset_t none, all;

	sigemptyset(&none);
	sigfillset(&all);
	posix_spawn_file_actions_init(&actions);
	posix_spawn_file_actions_adddup2(&actions, output_fd, STDOUT_FILENO);
	posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
	posix_spawnattr_init(&attributes);
	posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP | POSIX_SPAWN_SETSIGMASK | POSIX_SPAWN_SETSIGDEF);
	posix_spawnattr_setsigmask(&attributes, &none);
	posix_spawnattr_setsigdefault(&attributes, &all);

	int r = posix_spawn(pid, shell, &actions, &attributes, arguments, environ);

	posix_spawnattr_destroy(&attributes);
	posix_spawn_file_actions_destroy(&actions);
	return -r;
}

/* Its output has ended, so its exit is nearly always moments away. */
static int await_exit(struct probe *probe, pid_t pid, uint64_t deadline, int *status)
{
	for (uint64_t pause = MILLISECOND; waitpid(pid, status, WNOHANG) == 0; pause = MIN(2 * pause, SECOND)) {
		uint64_t until = MIN(deadline, clock_now() + pause);
		int r = await(probe, -1, until);

		if (r == -ECANCELED || until == deadline)
			return r < 0 ? r : -ETIMEDOUT;
	}
	return 0;
}

int read_user_command(struct probe *probe)
{
	uint64_t deadline = time_after(clock_now(), probe->timeout);
	int ends[2], status = 0;
	pid_t pid;

	if (pipe2(ends, O_CLOEXEC) < 0)
		return error_set(&probe->error, -EIO, "cannot make a pipe: %s", strerror(errno));

	int r = spawn_shell(probe->argument, ends[1], &pid);

	close(ends[1]);
	if (r < 0) {
		close(ends[0]);
		return error_set(&probe->error, -EIO, "cannot start /bin/sh: %s", strerror(-r));
	}
	r = read_to_end(probe, ends[0], deadline);
	if (r == 0)
		r = await_exit(probe, pid, deadline, &status);
	if (r < 0) {
		kill(-pid, SIGKILL);
		waitpid(pid, NULL, 0);
	}
	close(ends[0]);
	if (r < 0)
		return r;
	if (WIFSIGNALED(status))
		return error_set(&probe->error, -EIO, "the command died of signal %d", WTERMSIG(status));
	if (WEXITSTATUS(status) != 0)
		return error_set(&probe->error, -EIO, "the command exited with status %d", WEXITSTATUS(status));
	return tidy_text(probe);
}
