#include "client/screen/sources/worker.h"

#include <fcntl.h>
#include <math.h>
#include <unistd.h>

#include "common/clock.h"
#include "common/thread.h"

struct worker {
	probe_reader *read;
	bool merges;
	bool has_thread;
	pthread_t thread;
	int doorbell; /* a duplicate, since the thread may outlive the screen */

	pthread_mutex_t lock;
	pthread_cond_t changed;
	bool requested, stopping, stopped, abandoned;
	bool has_answer;
	struct answer answer;

	struct probe probe;
};

struct worker *worker_create(probe_reader *read, const char *root, const char *argument, bool merges)
{
	struct worker *worker = g_new0(struct worker, 1);

	worker->read = read;
	worker->merges = merges;
	worker->doorbell = worker->probe.cancel_fd = worker->probe.kept_fd = -1;
	worker->probe.root = g_strdup(root);
	worker->probe.argument = g_strdup(argument);
	pthread_mutex_init(&worker->lock, NULL);
	pthread_cond_init(&worker->changed, NULL);
	return worker;
}

static void release(struct worker *worker)
{
	doorbell_close(worker->doorbell);
	doorbell_close(worker->probe.cancel_fd);
	if (worker->probe.kept_fd >= 0)
		close(worker->probe.kept_fd);
	g_clear_pointer(&worker->answer.table, g_hash_table_unref);
	g_clear_pointer(&worker->probe.counters, g_hash_table_unref);
	g_clear_pointer(&worker->probe.found, g_ptr_array_unref);
	pthread_cond_destroy(&worker->changed);
	pthread_mutex_destroy(&worker->lock);
	g_free(worker->probe.root);
	g_free(worker->probe.argument);
	g_free(worker);
}

void worker_interrupt(struct worker *worker)
{
	if (worker->has_thread)
		doorbell_ring(worker->probe.cancel_fd);
}

void worker_destroy(struct worker *worker, uint64_t deadline)
{
	const pthread_t thread = worker->thread;

	if (worker->has_thread) {
		pthread_mutex_lock(&worker->lock);
		worker->stopping = true;
		pthread_cond_broadcast(&worker->changed);

		const bool stuck = !thread_await(&worker->changed, &worker->lock, &worker->stopped, deadline);

		worker->abandoned = stuck;
		pthread_mutex_unlock(&worker->lock);
		if (stuck) {
			pthread_detach(thread);
			return;
		}
		pthread_join(thread, NULL);
	}
	release(worker);
}

struct probe *worker_probe(struct worker *worker)
{
	return &worker->probe;
}

static void post(struct worker *worker, int result, bool ended)
{
	struct answer *answer = &worker->answer;
	GHashTable *table = g_steal_pointer(&worker->probe.table);

	pthread_mutex_lock(&worker->lock);
	if (table && result < 0) {
		g_hash_table_unref(table);
	} else if (table && answer->table && worker->merges) {
		table_merge(answer->table, table);
	} else if (table) {
		g_clear_pointer(&answer->table, g_hash_table_unref);
		answer->table = table;
	}
	answer->result = result;
	answer->ended = ended;
	g_strlcpy(answer->error.message, worker->probe.error.message, sizeof(answer->error.message));
	*worker->probe.error.message = '\0';
	worker->has_answer = true;
	pthread_mutex_unlock(&worker->lock);
}

void worker_publish(struct probe *probe, int result)
{
	struct worker *worker = CONTAINER_OF(probe, struct worker, probe);

	post(worker, result, false);
	doorbell_ring(worker->doorbell);
}

static void run_reader(struct worker *worker)
{
	worker->probe.number = NAN;
	post(worker, worker->read(&worker->probe), true);
}

static void *serve(void *data)
{
	struct worker *worker = data;

	pthread_mutex_lock(&worker->lock);
	while (!worker->stopping) {
		if (!worker->requested) {
			pthread_cond_wait(&worker->changed, &worker->lock);
			continue;
		}
		worker->requested = false;
		pthread_mutex_unlock(&worker->lock);
		run_reader(worker);
		doorbell_ring(worker->doorbell);
		pthread_mutex_lock(&worker->lock);
	}

	const bool abandoned = worker->abandoned;

	worker->stopped = true;
	pthread_cond_broadcast(&worker->changed);
	pthread_mutex_unlock(&worker->lock);
	if (abandoned)
		release(worker);
	return NULL;
}

static bool start_thread(struct worker *worker, int doorbell)
{
	if (worker->doorbell < 0)
		worker->doorbell = fcntl(doorbell, F_DUPFD_CLOEXEC, 0);
	if (worker->probe.cancel_fd < 0)
		worker->probe.cancel_fd = doorbell_open();
	worker->has_thread = worker->doorbell >= 0 && worker->probe.cancel_fd >= 0 &&
			     thread_start(&worker->thread, "source", serve, worker) == 0;
	return worker->has_thread;
}

void worker_start(struct worker *worker, int doorbell)
{
	worker->probe.on_thread = doorbell >= 0;
	if (doorbell < 0) {
		run_reader(worker);
	} else if (worker->has_thread || start_thread(worker, doorbell)) {
		doorbell_clear(worker->probe.cancel_fd);
		pthread_mutex_lock(&worker->lock);
		worker->requested = true;
		pthread_mutex_unlock(&worker->lock);
		pthread_cond_broadcast(&worker->changed);
	} else {
		post(worker, probe_fail(&worker->probe, "out of threads or descriptors"), true);
	}
}

bool worker_take_answer(struct worker *worker, struct answer *answer)
{
	pthread_mutex_lock(&worker->lock);

	const bool any = worker->has_answer;

	if (any)
		*answer = worker->answer;
	worker->answer.table = NULL;
	worker->has_answer = false;
	pthread_mutex_unlock(&worker->lock);
	return any;
}
