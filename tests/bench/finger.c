/* Adds a finger to the fake kernel, for a touch at a known moment. The board file cannot do that, since a change to it
 * is only noticed at the next transfer.
 *
 * BENCH_FINGER_FD is a socket. The byte 1 puts the finger on the first module and 0 lifts it. The answer is the
 * monotonic time of that, in nanoseconds. */
#include <pthread.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "tests/support/kernel/descriptor.h"

static int orders;

static void *obey(void *unused UNUSED)
{
	for (uint8_t down; read(orders, &down, 1) == 1;) {
		struct sim *sim = board_now()->modules[0].sim;
		uint64_t now = kernel_now_ns();

		if (down)
			sim_touch(sim, 0, (struct point){ 20, 20 });
		else
			sim_lift(sim, 0);
		dprintf(orders, "%llu\n", (unsigned long long)now);
	}
	return NULL;
}

__attribute__((constructor)) static void start_finger(void)
{
	const char *fd = getenv("BENCH_FINGER_FD");
	sigset_t all, before;
	pthread_t thread;

	if (!fd)
		return;
	orders = (int)strtol(fd, NULL, 10);
	/* The program's signals are not ours to take. */
	sigfillset(&all);
	pthread_sigmask(SIG_SETMASK, &all, &before);
	if (pthread_create(&thread, NULL, obey, NULL) != 0)
		abort();
	pthread_sigmask(SIG_SETMASK, &before, NULL);
}
