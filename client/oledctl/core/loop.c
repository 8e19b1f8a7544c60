#include "client/oledctl/core/loop.h"

#include <poll.h>
#include <stdlib.h>
#include <string.h>

#include "client/oledctl/core/signals.h"

#define LONGEST_DOZE SECOND

static struct {
	struct task *tasks;
	size_t count;
	struct pollfd *fds; /* one for each task, then the signals' */
	bool quitting;
	enum exit_status status;
} loop;

void loop_add(struct task *task, int fd, loop_callback run, void *data)
{
	*task = (struct task){ .fd = fd, .deadline = NEVER, .run = run, .data = data, .next = loop.tasks };
	loop.tasks = task;
	loop.count++;
}

void loop_quit(enum exit_status status)
{
	if (!loop.quitting)
		loop.status = status;
	loop.quitting = true;
}

bool loop_is_quitting(void)
{
	return loop.quitting || signals_caught();
}

static int wait_for_work(void)
{
	struct pollfd *fd = reallocarray(loop.fds, loop.count + 1, sizeof(*fd));
	uint64_t deadline = NEVER;

	if (!fd)
		return -ENOMEM;
	loop.fds = fd;
	for (const struct task *task = loop.tasks; task; task = task->next)
		deadline = MIN(deadline, task->deadline);

	const bool wakes_soon = deadline <= clock_now() + LONGEST_DOZE;

	for (const struct task *task = loop.tasks; task; task = task->next)
		*fd++ = (struct pollfd){ .fd = task->dozes && wakes_soon ? -1 : task->fd, .events = POLLIN };
	*fd = (struct pollfd){ .fd = signals_catch(), .events = POLLIN };
	return poll(loop.fds, loop.count + 1, clock_poll_timeout(deadline)) < 0 && errno != EINTR ? -errno : 0;
}

static void run_tasks(void)
{
	const uint64_t now = clock_now();
	const struct pollfd *fd = loop.fds;

	for (struct task *task = loop.tasks; task && !loop_is_quitting(); task = task->next, fd++) {
		const bool is_due = task->deadline <= now;

		task->is_readable = fd->revents && fd->fd == task->fd;
		if (is_due)
			task->deadline = NEVER;
		if (is_due || task->dozes || task->is_readable) {
			task->dozes = false;
			task->run(task->data);
		}
	}
}

enum exit_status loop_run(void)
{
	while (!loop_is_quitting()) {
		const int r = wait_for_work();

		if (r < 0)
			loop_quit(complain(EXIT_FAILED, "cannot wait for events: %s", strerror(-r)));
		else
			run_tasks();
	}
	loop.quitting = false;
	return signals_caught() ? EXIT_CANCELLED : loop.status;
}
