#include "client/oledctl/draw/feed.h"

#include <errno.h>
#include <poll.h>
#include <pthread.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "common/file.h"
#include "common/thread.h"

struct feed {
	int input;
	bool repeat;
	off_t start; /* where a file's laps begin */
	char *bytes; /* or a pipe's content */
	size_t length;
	int ready, stop; /* doorbells */
	pthread_t thread;
	bool running;

	pthread_mutex_t lock; /* guards the rest */
	pthread_cond_t changed;
	struct picture_options options;
	bool full, stopping;
	int result;
	struct picture_frame frame;
	struct error error; /* the thread's until it has delivered a failure */
};

static int wait_for_input(int fd, void *data)
{
	const struct feed *feed = data;
	struct pollfd fds[] = { { .fd = feed->stop, .events = POLLIN }, { .fd = fd, .events = POLLIN } };

	if (poll(fds, ARRAY_LENGTH(fds), -1) < 0)
		return -errno;
	return fds[0].revents ? -ECANCELED : 0;
}

/* Hands over a result and waits until it has been taken. Returns false when the feed is stopping. */
static bool deliver(struct feed *feed, int result, struct picture_frame frame, struct picture_options *options)
{
	bool stopping;

	pthread_mutex_lock(&feed->lock);
	feed->result = result;
	feed->frame = frame;
	feed->full = true;
	doorbell_ring(feed->ready);
	pthread_cond_signal(&feed->changed);
	while (feed->full && !feed->stopping)
		pthread_cond_wait(&feed->changed, &feed->lock);
	*options = feed->options;
	stopping = feed->stopping;
	pthread_mutex_unlock(&feed->lock);
	return !stopping;
}

/* Returns the number of frames, up to 2. */
static int read_lap(struct feed *feed, struct picture_options *options)
{
	struct picture_reader *reader = feed->bytes ? picture_reader_from_memory(feed->bytes, feed->length)
						    : picture_reader_from_fd(feed->input, wait_for_input, feed);
	struct picture_frame frame;
	int count = 0, r;

	if (!reader)
		return error_no_memory(&feed->error);
	while ((r = picture_reader_next(reader, options, &frame, &feed->error)) > 0 && deliver(feed, r, frame, options))
		count = MIN(count + 1, 2);
	picture_reader_destroy(reader);
	return r == 0 ? count : r > 0 ? -ECANCELED : r;
}

static void *read_laps(void *data)
{
	struct feed *feed = data;
	struct picture_options options;
	int r;

	pthread_mutex_lock(&feed->lock);
	options = feed->options;
	pthread_mutex_unlock(&feed->lock);
	/* Repeating a single picture would change nothing. */
	do
		r = read_lap(feed, &options);
	while (r > 1 && feed->repeat && (feed->bytes || lseek(feed->input, feed->start, SEEK_SET) >= 0));
	if (r != -ECANCELED)
		deliver(feed, MIN(r, 0), (struct picture_frame){ 0 }, &options);
	return NULL;
}

static int prepare_to_repeat(struct feed *feed, struct error *error)
{
	int r;

	feed->start = lseek(feed->input, 0, SEEK_CUR);
	if (feed->start >= 0)
		return 0;
	r = file_read_fd(feed->input, FEED_LIMIT_REPEATED_BYTES, &feed->bytes, &feed->length);
	if (r == -EFBIG)
		return error_set(error, r, "--loop keeps at most %zu MiB of a pipe; save the stream to a file first",
				 FEED_LIMIT_REPEATED_BYTES >> 20);
	return r < 0 ? error_set(error, r, "cannot be read: %s", strerror(-r)) : 0;
}

/* Signals are for the main loop. */
static int start_thread(struct feed *feed, struct error *error)
{
	sigset_t all, before;
	int r;

	feed->ready = doorbell_open();
	feed->stop = doorbell_open();
	if (feed->ready < 0 || feed->stop < 0)
		return error_set(error, -EMFILE, "cannot be played: %s", strerror(errno));
	sigfillset(&all);
	pthread_sigmask(SIG_BLOCK, &all, &before);
	r = pthread_create(&feed->thread, NULL, read_laps, feed);
	pthread_sigmask(SIG_SETMASK, &before, NULL);
	feed->running = r == 0;
	return feed->running ? 0 : error_set(error, -EAGAIN, "cannot be played: %s", strerror(r));
}

int feed_create(int fd, const struct picture_options *options, bool repeat, struct feed **out, struct error *error)
{
	struct feed *feed = malloc(sizeof(*feed));
	int r;

	if (!feed)
		return error_no_memory(error);
	*feed = (struct feed){ .input = fd, .repeat = repeat, .ready = -1, .stop = -1, .options = *options };
	pthread_mutex_init(&feed->lock, NULL);
	pthread_cond_init(&feed->changed, NULL);
	r = repeat ? prepare_to_repeat(feed, error) : 0;
	if (r == 0)
		r = start_thread(feed, error);
	if (r < 0)
		feed_destroy(feed);
	else
		*out = feed;
	return r;
}

void feed_destroy(struct feed *feed)
{
	if (!feed)
		return;
	if (feed->running) {
		pthread_mutex_lock(&feed->lock);
		feed->stopping = true;
		pthread_cond_signal(&feed->changed);
		pthread_mutex_unlock(&feed->lock);
		doorbell_ring(feed->stop);
		pthread_join(feed->thread, NULL);
	}
	if (feed->full)
		cairo_surface_destroy(feed->frame.image);
	doorbell_close(feed->ready);
	doorbell_close(feed->stop);
	pthread_cond_destroy(&feed->changed);
	pthread_mutex_destroy(&feed->lock);
	free(feed->bytes);
	free(feed);
}

int feed_fd(const struct feed *feed)
{
	return feed->ready;
}

int feed_take(struct feed *feed, const struct picture_options *options, struct picture_frame *frame,
	      struct error *error)
{
	int result;

	pthread_mutex_lock(&feed->lock);
	while (!feed->full)
		pthread_cond_wait(&feed->changed, &feed->lock);
	doorbell_clear(feed->ready);
	result = feed->result;
	*frame = feed->frame;
	if (result < 0)
		*error = feed->error;
	feed->options = *options;
	feed->full = false;
	pthread_cond_signal(&feed->changed);
	pthread_mutex_unlock(&feed->lock);
	return result;
}
