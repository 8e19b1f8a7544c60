/* The program's processes: starts them trapped, passes signals on, and waits for the last descendant. */
#pragma once

#include <pthread.h>
#include <signal.h>
#include <sys/types.h>

#include "client/oledctl/core/exit.h"

/* Starts zeroed. */
struct program {
	int listener; /* for its trapped calls */
	int ended;    /* readable once every process has gone */

	const char *name;
	pid_t pid;
	int channel, status;
	sigset_t signals;
	pthread_t waiter;
};

/* Makes the process and traps it, but holds it back. From here on the signals that it should get are blocked. */
enum exit_status program_prepare(struct program *program, const char *const *arguments);
/* Lets it begin. If it cannot, the status is a shell's: 126 or 127. */
enum exit_status program_release(struct program *program);

/* Waits for the end. */
void program_wait(struct program *program);
/* Then gives the program's status, or dies of the signal that it died of. */
enum exit_status program_pass_on_status(const struct program *program);
