#include "daemon/server/closer.h"

#include <fcntl.h>
#include <stdlib.h>
#include <sys/socket.h>
#include <unistd.h>

#include "common/thread.h"
#include "common/util.h"

#define MOST_THREADS 16

struct job {
	struct job *next;
	int fd;
};

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static struct job *jobs;
static unsigned thread_count;

static void *work(UNUSED void *data)
{
	pthread_mutex_lock(&lock);
	while (jobs) {
		struct job *job = jobs;
		const int fd = job->fd;

		jobs = job->next;
		free(job);
		pthread_mutex_unlock(&lock);
		/* Anything but a socket refuses this, which is harmless. */
		setsockopt(fd, SOL_SOCKET, SO_LINGER, &(struct linger){ 0 }, sizeof(struct linger));
		close(fd);
		pthread_mutex_lock(&lock);
	}
	thread_count--;
	pthread_mutex_unlock(&lock);
	return NULL;
}

void closer_close(int fd)
{
	/* Only shared memory has seals, and it closes at once. */
	struct job *job = fcntl(fd, F_GET_SEALS) < 0 ? malloc(sizeof(*job)) : NULL;
	pthread_t thread;

	if (!job) {
		close(fd);
		return;
	}
	pthread_mutex_lock(&lock);
	*job = (struct job){ jobs, fd };
	jobs = job;
	if (thread_count < MOST_THREADS && thread_start(&thread, "oledd-closer", work, NULL) == 0) {
		pthread_detach(thread);
		thread_count++;
	}
	pthread_mutex_unlock(&lock);
}
