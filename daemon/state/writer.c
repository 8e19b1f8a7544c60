#include "daemon/state/writer.h"

#include <errno.h>
#include <pthread.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "common/clock.h"
#include "common/file.h"
#include "common/list.h"
#include "common/log.h"
#include "common/thread.h"

struct job {
	struct list link;
	struct record record;
	char path[];
};

struct writer {
	pthread_mutex_t lock;
	pthread_cond_t changed;
	pthread_t thread;
	struct list jobs;
	bool started, finishing, finished;
};

static void job_destroy(struct job *job)
{
	free(job->record.bytes);
	free(job);
}

static int job_run(struct job *job)
{
	if (!job->record.bytes)
		return unlink(job->path) < 0 && errno != ENOENT ? negative_errno() : 0;
	record_seal(&job->record);
	return file_replace(job->path, job->record.bytes, job->record.length, 0600);
}

/* NULL once there will be no more. */
static struct job *take_job(struct writer *writer)
{
	struct job *job = NULL;

	pthread_mutex_lock(&writer->lock);
	while (list_is_empty(&writer->jobs) && !writer->finishing)
		pthread_cond_wait(&writer->changed, &writer->lock);
	if (list_is_empty(&writer->jobs)) {
		writer->finished = true;
		pthread_cond_broadcast(&writer->changed);
	} else {
		job = CONTAINER_OF(writer->jobs.next, struct job, link);
		list_remove(&job->link);
	}
	pthread_mutex_unlock(&writer->lock);
	return job;
}

static void *work(void *data)
{
	struct log_limit limit = { 0 };
	int last_result = 0;

	for (struct job *job; (job = take_job(data)); job_destroy(job)) {
		const int r = job_run(job);

		/* A disk that stays full or read-only is worth one line. */
		if (r < 0 && r != last_result)
			log_limited(&limit, LOG_LEVEL_WARNING, "cannot save %s: %s; the display carries on", job->path,
				    strerror(-r));
		last_result = r;
	}
	return NULL;
}

struct writer *writer_create(void)
{
	struct writer *writer = calloc(1, sizeof(*writer));

	if (!writer)
		return NULL;
	pthread_mutex_init(&writer->lock, NULL);
	pthread_cond_init(&writer->changed, NULL);
	list_init(&writer->jobs);
	return writer;
}

void writer_save(struct writer *writer, const char *path, struct record record)
{
	const size_t path_size = strlen(path) + 1;
	struct job *job = malloc(sizeof(*job) + path_size);

	if (job && !writer->started)
		writer->started = thread_start(&writer->thread, "oledd-writer", work, writer) == 0;
	if (!job || !writer->started) {
		log_warning("cannot save %s: out of memory", path);
		free(record.bytes);
		free(job);
		return;
	}
	job->record = record;
	memcpy(job->path, path, path_size);
	pthread_mutex_lock(&writer->lock);
	LIST_FOR_EACH(struct job, older, &writer->jobs, link) {
		if (strcmp(older->path, path) == 0) {
			list_remove(&older->link);
			job_destroy(older);
			break;
		}
	}
	list_insert_before(&writer->jobs, &job->link);
	pthread_cond_broadcast(&writer->changed);
	pthread_mutex_unlock(&writer->lock);
}

static bool wait_until_finished(struct writer *writer, uint64_t deadline)
{
	pthread_mutex_lock(&writer->lock);
	writer->finishing = true;
	pthread_cond_broadcast(&writer->changed);
	const bool finished = thread_await(&writer->changed, &writer->lock, &writer->finished, deadline);

	pthread_mutex_unlock(&writer->lock);
	return finished;
}

int writer_finish(struct writer *writer, uint64_t patience)
{
	if (writer->started) {
		if (!wait_until_finished(writer, clock_now() + patience)) {
			pthread_detach(writer->thread);
			return -ETIMEDOUT;
		}
		pthread_join(writer->thread, NULL);
	}
	pthread_cond_destroy(&writer->changed);
	pthread_mutex_destroy(&writer->lock);
	free(writer);
	return 0;
}
