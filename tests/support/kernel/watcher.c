#include <pthread.h>
#include <signal.h>
#include <stdatomic.h>
#include <unistd.h>

#include "tests/support/kernel/descriptor.h"
#include "tests/support/kernel/lines.h"
#include "tests/support/kernel/module.h"

#define PERIOD_US 10000

static _Atomic pid_t watched_process;

static void *watch(void *unused UNUSED)
{
	for (;; usleep(PERIOD_US)) {
		const struct board *board = board_now();

		lines_notice_changes(board);
		modules_save_glass(board);
	}
	return NULL;
}

void watcher_start(void)
{
	sigset_t all, before;
	pthread_t thread;

	if (atomic_exchange(&watched_process, getpid()) != 0)
		return;
	/* The program's signals are not ours to take. */
	sigfillset(&all);
	pthread_sigmask(SIG_SETMASK, &all, &before);
	if (pthread_create(&thread, NULL, watch, NULL) == 0)
		pthread_detach(thread);
	pthread_sigmask(SIG_SETMASK, &before, NULL);
}

__attribute__((destructor)) static void save_the_last_glass(void)
{
	if (watched_process == getpid())
		modules_save_glass(board_now());
}
