/* A user's command, run by /bin/sh in a session of its own. */
#pragma once

#include <sys/types.h>

#include "client/screen/sources/probe.h"

struct shell {
	pid_t pid;
	int output_fd, errors_fd;
	char complaint[200]; /* the last line of its standard error */
	bool complaint_ended;
};

/* Starts the probe's argument. */
int shell_start(struct shell *shell, struct probe *probe);

/* As read(), of its output. -ETIMEDOUT at the deadline, or -ECANCELED. */
ssize_t shell_read(struct shell *shell, struct probe *probe, char *bytes, size_t size, uint64_t deadline);

/* After the end of its output: waits for it to exit. It fails as shell_read() does. */
int shell_await_exit(struct shell *shell, struct probe *probe, uint64_t deadline, int *status);

/* Unless it has exited, kills it and all that it has started. */
void shell_finish(struct shell *shell);

/* Fails with a sentence about how it exited. */
int shell_blame(const struct shell *shell, struct probe *probe, int status);
