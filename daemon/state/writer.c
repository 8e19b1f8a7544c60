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

#define SOONEST_RETRY SECOND
#define LATEST_RETRY (10 * MINUTE)

struct job {
	struct list link;
	struct record record;
	uint64_t due, retry_interval;
	char path[];
};

struct writer {
	pthread_mutex_t lock;
	pthread_cond_t changed;
	pthread_t thread;
	struct list jobs;
	bool started, finishing, finished, has_news;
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
	return file_replace(job->path, job->record.bytes, job->record.length, 0600, !job->record.one_boot);
}

/* These three are called with the lock held. */
static struct job *find_job(const struct writer *writer, const char *path)
{
	LIST_FOR_EACH(struct job, job, &writer->jobs, link)
		if (strcmp(job->path, path) == 0)
			return job;
	return NULL;
}

/* NULL once there will be no more. */
static struct job *take_job(struct writer *writer)
{
	for (;;) {
		struct job *first = NULL;

		LIST_FOR_EACH(struct job, job, &writer->jobs, link)
			if (!first || job->due < first->due)
				first = job;
		if (writer->finishing || (first && first->due <= clock_now())) {
			if (first)
				list_remove(&first->link);
			return first;
		}
		writer->has_news = false;
		if (first)
			thread_await(&writer->changed, &writer->lock, &writer->has_news, first->due);
		else
			pthread_cond_wait(&writer->changed, &writer->lock);
	}
}

static bool any_has_failed(const struct writer *writer)
{
	LIST_FOR_EACH(struct job, job, &writer->jobs, link)
		if (job->retry_interval > 0)
			return true;
	return false;
}

static void *work(void *data)
{
	struct writer *writer = data;
	bool warned = false;

	pthread_mutex_lock(&writer->lock);
	for (struct job *job; (job = take_job(writer));) {
		const bool last_try = writer->finishing;

		pthread_mutex_unlock(&writer->lock);
		const int r = job_run(job);

		/* A disk that stays full or read-only is worth one line. */
		if (r < 0 && !warned)
			log_warning("cannot save %s: %s; the display carries on, and will try again", job->path,
				    strerror(-r));
		pthread_mutex_lock(&writer->lock);
		warned = r < 0 || (warned && (job->retry_interval == 0 || any_has_failed(writer)));
		if (r == 0 || last_try || find_job(writer, job->path)) {
			job_destroy(job);
			continue;
		}
		job->retry_interval = MIN(MAX(2 * job->retry_interval, SOONEST_RETRY), LATEST_RETRY);
		job->due = clock_now() + job->retry_interval;
		list_insert_before(&writer->jobs, &job->link);
	}
	writer->finished = true;
	pthread_cond_broadcast(&writer->changed);
	pthread_mutex_unlock(&writer->lock);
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
	*job = (struct job){ .record = record };
	memcpy(job->path, path, path_size);
	pthread_mutex_lock(&writer->lock);
	struct job *older = find_job(writer, path);

	if (older) {
		job->retry_interval = MIN(older->retry_interval, SOONEST_RETRY);
		list_remove(&older->link);
		job_destroy(older);
	}
	list_insert_before(&writer->jobs, &job->link);
	writer->has_news = true;
	pthread_cond_broadcast(&writer->changed);
	pthread_mutex_unlock(&writer->lock);
}

static bool wait_until_finished(struct writer *writer, uint64_t deadline)
{
	pthread_mutex_lock(&writer->lock);
	writer->finishing = writer->has_news = true;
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
