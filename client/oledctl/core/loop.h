/* oledctl's one loop: whatever a command waits for is a task in it.
 *
 * SIGINT, SIGTERM and SIGHUP make loop_run() return, and oledctl dies of that signal once the command has tidied up. No
 * signal is blocked, so children inherit nothing odd. */
#pragma once

#include <stdbool.h>

#include "client/oledctl/core/exit.h"
#include "common/clock.h"

typedef void (*loop_callback)(void *data);

/* Its owner changes the first three at any time, and keeps it for as long as the loop may run. */
struct task {
	int fd;		   /* it runs whenever a read would not block, at the end of input too; or -1 */
	uint64_t deadline; /* and once at this time, on clock_now()'s scale; or NEVER */
	bool dozes;	   /* once, `fd` can wait for whatever next wakes the loop, if that is within a second */

	bool is_readable; /* that is why it is running */
	loop_callback run;
	void *data;
	struct task *next;
};

/* It starts with no deadline. Within a turn, newer tasks run before older ones. */
void loop_add(struct task *task, int fd, loop_callback run, void *data);

/* Returns the status of the first loop_quit(), or EXIT_CANCELLED after a signal. It can then be run again. */
enum exit_status loop_run(void);
void loop_quit(enum exit_status status);
bool loop_is_quitting(void);
