#include "daemon/input/touch_thread.h"

#include <errno.h>
#include <poll.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>

#include "common/thread.h"
#include "daemon/input/touch_reader.h"
#include "daemon/loop/resume_watch.h"

#define QUEUE_LENGTH 256 /* over two seconds of a finger */
#define PATIENCE (3 * SECOND)

/* What other threads want of this one. */
struct orders {
	bool supplied;
	bool park; /* the supply has been off since the thread last looked, if only for a moment */
	bool restart;
	bool stop;
};

struct touch_thread {
	pthread_t id;
	int orders_fd, samples_fd;
	atomic_bool disturbed;

	/* The thread's own. */
	char panel[NAME_SIZE];
	struct touch_settings settings;
	struct touch_reader reader;
	struct resume_watch resume;

	/* Under the lock, which is never held across a transfer. */
	pthread_mutex_t lock;
	pthread_cond_t changed;
	struct orders orders;
	bool parked, online, finished;
	uint64_t abandon_at; /* once it has been told to stop */
	struct touch_sample queue[QUEUE_LENGTH];
	size_t queue_start, queue_count;
};

static void enqueue(struct touch_thread *thread, const struct touch_sample *sample)
{
	pthread_mutex_lock(&thread->lock);
	/* Each sample is the whole state, so when the queue is full the newest can stand for those before it. */
	if (thread->queue_count < QUEUE_LENGTH)
		thread->queue_count++;
	thread->queue[(thread->queue_start + thread->queue_count - 1) % QUEUE_LENGTH] = *sample;
	pthread_mutex_unlock(&thread->lock);
	doorbell_ring(thread->samples_fd);
}

static void on_report(void *data, const struct touch_report *report)
{
	enqueue(data, &(struct touch_sample){ .time = clock_now(), .report = *report });
}

static void on_lost(void *data)
{
	enqueue(data, &(struct touch_sample){ .time = clock_now(), .lost = true });
}

static void publish(struct touch_thread *thread, bool *flag, bool value)
{
	pthread_mutex_lock(&thread->lock);
	*flag = value;
	pthread_cond_broadcast(&thread->changed);
	pthread_mutex_unlock(&thread->lock);
}

static struct orders take_orders(struct touch_thread *thread)
{
	pthread_mutex_lock(&thread->lock);

	struct orders orders = thread->orders;

	thread->orders.park = thread->orders.restart = false;
	thread->online = thread->reader.online && !orders.park && !orders.restart;
	thread->parked &= !orders.supplied;
	atomic_store(&thread->disturbed, false);
	pthread_mutex_unlock(&thread->lock);
	return orders;
}

/* Returns false if the orders may have changed meanwhile. */
static bool wait_for_work(struct touch_thread *thread, bool supplied)
{
	struct touch_reader *reader = &thread->reader;
	struct pollfd fds[] = {
		{ .fd = thread->orders_fd, .events = POLLIN },
		{ .fd = thread->resume.fd, .events = POLLIN },
		{ .fd = supplied ? touch_reader_fd(reader) : -1, .events = POLLIN },
	};

	poll(fds, ARRAY_LENGTH(fds), clock_poll_timeout(supplied ? touch_reader_deadline(reader) : NEVER));
	if (fds[2].revents)
		touch_reader_take_edges(reader, clock_now());
	if (fds[1].revents && resume_watch_check(&thread->resume))
		touch_thread_restart_chip(thread);
	if (fds[0].revents)
		doorbell_clear(thread->orders_fd);
	return !atomic_load(&thread->disturbed);
}

static void *run(void *data)
{
	struct touch_thread *thread = data;
	struct touch_reader *reader = &thread->reader;
	bool parked = false;

	for (struct orders orders = take_orders(thread); !orders.stop; orders = take_orders(thread)) {
		if (orders.park) {
			touch_reader_park(reader);
			parked = true;
			publish(thread, &thread->parked, !orders.supplied);
		} else if (orders.restart && !parked) {
			touch_reader_restart(reader);
		}
		if (parked && orders.supplied) {
			touch_reader_unpark(reader, clock_now());
			parked = false;
		}
		if (wait_for_work(thread, !parked) && !parked)
			touch_reader_run(reader, clock_now());
	}
	touch_reader_finish(reader);
	publish(thread, &thread->finished, true);
	return NULL;
}

static void destroy(struct touch_thread *thread)
{
	doorbell_close(thread->orders_fd);
	doorbell_close(thread->samples_fd);
	resume_watch_close(&thread->resume);
	pthread_cond_destroy(&thread->changed);
	pthread_mutex_destroy(&thread->lock);
	free(thread);
}

int touch_thread_start(const struct touch_settings *settings, const struct input_panel *panel, struct host *host,
		       struct touch_thread **out)
{
	struct touch_thread *thread = calloc(1, sizeof(*thread));

	if (!thread)
		return -ENOMEM;
	thread->orders_fd = doorbell_open();
	thread->samples_fd = doorbell_open();
	thread->settings = *settings;
	thread->orders = (struct orders){ .supplied = !panel->supply_switched, .park = panel->supply_switched };
	snprintf(thread->panel, sizeof(thread->panel), "%s", panel->name);
	pthread_mutex_init(&thread->lock, NULL);
	pthread_cond_init(&thread->changed, NULL);
	touch_reader_init(
		&thread->reader, thread->panel, panel->glass,
		(struct touch_port){ .host = host, .settings = &thread->settings, .disturbed = &thread->disturbed },
		(struct touch_sink){ .report = on_report, .lost = on_lost, .data = thread });

	int r = resume_watch_open(&thread->resume);

	r = MIN(r, MIN(thread->orders_fd, thread->samples_fd));
	if (r >= 0)
		r = thread_start(&thread->id, "oledd-touch", run, thread);
	if (r < 0) {
		destroy(thread);
		return r;
	}
	*out = thread;
	return 0;
}

/* Called with the lock held. */
static void disturb(struct touch_thread *thread)
{
	atomic_store(&thread->disturbed, true);
	doorbell_ring(thread->orders_fd);
}

bool touch_thread_wind_down(struct touch_thread *thread)
{
	pthread_mutex_lock(&thread->lock);
	if (thread->abandon_at == 0) {
		thread->abandon_at = clock_now() + PATIENCE;
		thread->orders.stop = true;
		disturb(thread);
	}
	const bool over = thread->finished || clock_now() >= thread->abandon_at;

	pthread_mutex_unlock(&thread->lock);
	return over;
}

int touch_thread_stop(struct touch_thread *thread)
{
	touch_thread_wind_down(thread);
	pthread_mutex_lock(&thread->lock);

	bool finished = thread_await(&thread->changed, &thread->lock, &thread->finished, thread->abandon_at);

	pthread_mutex_unlock(&thread->lock);
	if (!finished) {
		pthread_detach(thread->id);
		return -ETIMEDOUT;
	}
	pthread_join(thread->id, NULL);
	destroy(thread);
	return 0;
}

int touch_thread_fd(const struct touch_thread *thread)
{
	return thread->samples_fd;
}

bool touch_thread_take(struct touch_thread *thread, struct touch_sample *sample)
{
	pthread_mutex_lock(&thread->lock);

	bool found = thread->queue_count > 0;

	if (found) {
		*sample = thread->queue[thread->queue_start];
		thread->queue_start = (thread->queue_start + 1) % QUEUE_LENGTH;
		thread->queue_count--;
	} else {
		doorbell_clear(thread->samples_fd);
	}
	pthread_mutex_unlock(&thread->lock);
	return found;
}

void touch_thread_set_supply(struct touch_thread *thread, bool on)
{
	pthread_mutex_lock(&thread->lock);
	if (on != thread->orders.supplied) {
		thread->orders.supplied = on;
		thread->orders.park |= !on;
		disturb(thread);
	}
	if (!on)
		thread_await(&thread->changed, &thread->lock, &thread->parked, clock_now() + PATIENCE);
	pthread_mutex_unlock(&thread->lock);
}

void touch_thread_restart_chip(struct touch_thread *thread)
{
	pthread_mutex_lock(&thread->lock);
	thread->orders.restart = true;
	thread->online = false;
	disturb(thread);
	pthread_mutex_unlock(&thread->lock);
}

bool touch_thread_is_offline(struct touch_thread *thread)
{
	pthread_mutex_lock(&thread->lock);

	bool offline = !thread->online;

	pthread_mutex_unlock(&thread->lock);
	return offline;
}
