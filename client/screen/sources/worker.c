#include "client/screen/sources/worker.h"

#include <errno.h>
#include <fcntl.h>
#include <pthread.h>
#include <semaphore.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>
#include <sys/eventfd.h>
#include <time.h>
#include <unistd.h>

#include "common/clock.h"

#define STACK_BYTES ((size_t)512 * 1024)

struct worker {
	probe_reader *read;
	struct probe probe;
	int result;
	atomic_bool finished;

	bool has_thread;
	pthread_t thread;
	sem_t requested;
	int done_fd; /* a duplicate, since the thread may outlive the screen */
	atomic_bool stopping;
	atomic_int owners;
};

static void close_descriptors(struct worker *worker)
{
	if (worker->done_fd >= 0)
		close(worker->done_fd);
	if (worker->probe.cancel_fd >= 0)
		close(worker->probe.cancel_fd);
	worker->done_fd = worker->probe.cancel_fd = -1;
}

static void release(struct worker *worker)
{
	if (atomic_fetch_sub(&worker->owners, 1) > 1)
		return;
	close_descriptors(worker);
	if (worker->probe.kept_fd >= 0)
		close(worker->probe.kept_fd);
	sem_destroy(&worker->requested);
	free(worker->probe.root);
	free(worker->probe.argument);
	free(worker);
}

struct worker *worker_create(probe_reader *read, const char *root, const char *argument)
{
	struct worker *worker = calloc(1, sizeof(*worker));

	if (!worker)
		return NULL;
	worker->read = read;
	worker->done_fd = worker->probe.cancel_fd = worker->probe.kept_fd = -1;
	worker->probe.root = strdup(root);
	worker->probe.argument = strdup(argument);
	atomic_init(&worker->owners, 1);
	sem_init(&worker->requested, 0, 0);
	if (worker->probe.root && worker->probe.argument)
		return worker;
	release(worker);
	return NULL;
}

void worker_cancel(struct worker *worker)
{
	if (!worker || !worker->has_thread)
		return;
	atomic_store(&worker->stopping, true);
	eventfd_write(worker->probe.cancel_fd, 1);
	sem_post(&worker->requested);
}

/* The sanitizers know only the kind of join that goes by the wall clock. */
static void join_thread(struct worker *worker, uint64_t deadline)
{
	const uint64_t now = clock_now(), wall = clock_read(CLOCK_REALTIME) + deadline - MIN(now, deadline);
	const struct timespec limit = { .tv_sec = (time_t)(wall / SECOND), .tv_nsec = (long)(wall % SECOND) * 1000 };

	if (pthread_timedjoin_np(worker->thread, NULL, &limit) != 0)
		pthread_detach(worker->thread);
}

void worker_destroy(struct worker *worker, uint64_t deadline)
{
	if (!worker)
		return;
	if (worker->has_thread)
		join_thread(worker, deadline);
	release(worker);
}

struct probe *worker_probe(struct worker *worker)
{
	return &worker->probe;
}

static void finish(struct worker *worker, int result)
{
	worker->result = result;
	atomic_store(&worker->finished, true);
}

static void *serve(void *data)
{
	struct worker *worker = data;

	while (!atomic_load(&worker->stopping)) {
		if (sem_wait(&worker->requested) < 0 || atomic_load(&worker->stopping))
			continue;
		finish(worker, worker->read(&worker->probe));
		eventfd_write(worker->done_fd, 1);
	}
	release(worker);
	return NULL;
}

/* Signals are the main thread's to take, so the new one starts with all of them blocked. */
static bool start_thread(struct worker *worker, int done_fd)
{
	pthread_attr_t attributes;
	sigset_t all, before;

	worker->done_fd = fcntl(done_fd, F_DUPFD_CLOEXEC, 0);
	worker->probe.cancel_fd = eventfd(0, EFD_CLOEXEC);
	if (worker->done_fd >= 0 && worker->probe.cancel_fd >= 0) {
		sigfillset(&all);
		pthread_sigmask(SIG_SETMASK, &all, &before);
		pthread_attr_init(&attributes);
		pthread_attr_setstacksize(&attributes, STACK_BYTES);
		worker->has_thread = pthread_create(&worker->thread, &attributes, serve, worker) == 0;
		pthread_attr_destroy(&attributes);
		pthread_sigmask(SIG_SETMASK, &before, NULL);
	}
	if (worker->has_thread)
		atomic_fetch_add(&worker->owners, 1);
	else
		close_descriptors(worker);
	return worker->has_thread;
}

void worker_start(struct worker *worker, int done_fd)
{
	if (done_fd < 0)
		finish(worker, worker->read(&worker->probe));
	else if (worker->has_thread || start_thread(worker, done_fd))
		sem_post(&worker->requested);
	else
		finish(worker, error_set(&worker->probe.error, -ENOMEM, "out of threads or descriptors"));
}

bool worker_finished(struct worker *worker, int *result)
{
	if (!atomic_exchange(&worker->finished, false))
		return false;
	*result = worker->result;
	return true;
}
