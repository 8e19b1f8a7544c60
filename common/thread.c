#include "common/thread.h"

#include <signal.h>
#include <sys/eventfd.h>
#include <time.h>
#include <unistd.h>

#include "common/clock.h"
#include "common/util.h"

/* The default of 8 MiB would let a few hundred threads fill a 32-bit address space. */
#define STACK_BYTES ((size_t)2 << 20)

int thread_start(pthread_t *thread, const char *name, void *(*run)(void *data), void *data)
{
	pthread_attr_t attributes;
	sigset_t all, before;

	pthread_attr_init(&attributes);
	pthread_attr_setstacksize(&attributes, STACK_BYTES);
	sigfillset(&all);
	pthread_sigmask(SIG_SETMASK, &all, &before);
	const int r = -pthread_create(thread, &attributes, run, data);

	pthread_sigmask(SIG_SETMASK, &before, NULL);
	pthread_attr_destroy(&attributes);
	if (r == 0)
		pthread_setname_np(*thread, name);
	return r;
}

bool thread_await(pthread_cond_t *changed, pthread_mutex_t *lock, const bool *flag, uint64_t deadline)
{
	const struct timespec until = { (time_t)(deadline / SECOND), (long)(deadline % SECOND * 1000) };

	while (!*flag && pthread_cond_clockwait(changed, lock, CLOCK_MONOTONIC, &until) == 0)
		continue;
	return *flag;
}

int doorbell_open(void)
{
	const int fd = eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK);

	return fd < 0 ? negative_errno() : fd;
}

void doorbell_ring(int doorbell)
{
	eventfd_write(doorbell, 1);
}

void doorbell_clear(int doorbell)
{
	eventfd_t count;

	eventfd_read(doorbell, &count);
}

void doorbell_close(int doorbell)
{
	if (doorbell >= 0)
		close(doorbell);
}
