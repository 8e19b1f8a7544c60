#include "client/oledctl/core/signals.h"

#include <errno.h>
#include <signal.h>
#include <stdatomic.h>
#include <sys/eventfd.h>

static atomic_int caught;
static int wake_fd = -1;

static void note_signal(int number)
{
	const int saved_errno = errno;

	caught = number;
	eventfd_write(wake_fd, 1);
	errno = saved_errno;
}

int signals_catch(void)
{
	/* Without SA_RESTART, so that a command stuck on a full pipe gets out. */
	const struct sigaction action = { .sa_handler = note_signal };
	struct sigaction on_hang_up;

	if (wake_fd >= 0)
		return wake_fd;
	wake_fd = eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK);
	if (wake_fd < 0)
		return -errno;
	sigaction(SIGINT, &action, NULL);
	sigaction(SIGTERM, &action, NULL);
	/* nohup has asked for it to be ignored. */
	if (sigaction(SIGHUP, NULL, &on_hang_up) == 0 && on_hang_up.sa_handler != SIG_IGN)
		sigaction(SIGHUP, &action, NULL);
	return wake_fd;
}

bool signals_caught(void)
{
	return caught != 0;
}

void signals_pass_on(void)
{
	if (caught == 0)
		return;
	signal(caught, SIG_DFL);
	raise(caught);
}
