#include "daemon/input/line_watch.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/epoll.h>

#include "common/clock.h"
#include "daemon/loop/timer.h"

#define RETRY_PERIOD SECOND
#define EDGE_BATCH 64

/* The kernel queues 16 edges a line and drops the rest, so the level is read once the edges have stopped. */
#define KERNEL_QUEUE_LENGTH 16
#define VERIFY_DELAY (10 * MILLISECOND)

/* More than any contact bounces, or any hand turns. */
#define STORM_WINDOW (250 * MILLISECOND)
#define STORM_EDGES_PER_LINE 400

/* An edge older than this was stamped by another clock than ours. */
#define OLDEST_EDGE (60 * SECOND)

enum watch_state {
	WATCH_CLOSED,
	WATCH_FOLLOWING,
	WATCH_STORM,
};

struct edge_batch {
	struct line_edge edges[EDGE_BATCH];
	size_t count, next;
};

struct line_watch {
	struct line_watch_settings settings;
	struct host *host;
	struct line_listener listener;
	sd_event *loop;
	struct timer timer;

	enum watch_state state;
	struct host_input *inputs[LINE_WATCH_MAX_LINES];
	sd_event_source *sources[LINE_WATCH_MAX_LINES];
	bool polled;
	unsigned levels;
	uint64_t told_until;
	uint64_t next_look; /* to open the lines, read their levels, or see whether a storm is over */
	uint64_t window_start;
	size_t window_edges;

	struct error last_complaint;
	struct log_limit log_limit;
};

static void complain(struct line_watch *watch, const struct error *error)
{
	if (strcmp(error->message, watch->last_complaint.message) == 0)
		return;
	watch->last_complaint = *error;
	log_limited(&watch->log_limit, LOG_LEVEL_WARNING, "%s: %s %s is offline: %s", watch->settings.panel,
		    watch->settings.kind, watch->settings.name, error->message);
}

static void close_lines(struct line_watch *watch)
{
	for (size_t i = 0; i < LINE_WATCH_MAX_LINES; i++) {
		watch->sources[i] = sd_event_source_disable_unref(watch->sources[i]);
		if (watch->inputs[i])
			watch->inputs[i]->close(watch->inputs[i]);
		watch->inputs[i] = NULL;
	}
}

static void enter_state(struct line_watch *watch, enum watch_state state)
{
	if (watch->state == WATCH_FOLLOWING && watch->listener.lost)
		watch->listener.lost(watch->listener.data);
	watch->state = state;
	for (size_t i = 0; i < LINE_WATCH_MAX_LINES; i++) {
		if (watch->sources[i])
			sd_event_source_set_enabled(watch->sources[i],
						    state == WATCH_FOLLOWING ? SD_EVENT_ON : SD_EVENT_OFF);
	}
}

static int line_failed(const struct line_watch *watch, size_t line, int code, struct error *error)
{
	return error_set(error, code, "the line %s failed: %s; check its adapter", watch->settings.lines[line].name,
			 strerror(-code));
}

static int read_levels(const struct line_watch *watch, struct error *error)
{
	int levels = 0;

	for (size_t i = 0; i < watch->settings.line_count; i++) {
		int level = watch->inputs[i]->get(watch->inputs[i]);

		if (level < 0)
			return line_failed(watch, i, level, error);
		levels |= level << i;
	}
	return levels;
}

/* Returns how many there were in all. */
static int read_edges(const struct line_watch *watch, struct edge_batch *batches, struct error *error)
{
	int total = 0;

	for (size_t i = 0; i < watch->settings.line_count && !watch->polled; i++) {
		int count = watch->inputs[i]->read_edges(watch->inputs[i], batches[i].edges, EDGE_BATCH);

		if (count < 0)
			return line_failed(watch, i, count, error);
		batches[i].count = (size_t)count;
		total += count;
	}
	return total;
}

static void tell(struct line_watch *watch, uint64_t time, unsigned levels)
{
	watch->told_until = MAX(watch->told_until, time);
	watch->levels = levels;
	watch->listener.changed(watch->listener.data, watch->told_until, levels);
}

/* What to add to an edge's time. Before Linux 5.7 edges bear the date; the newest is then taken to be now. */
static uint64_t clock_offset(const struct edge_batch *batches)
{
	uint64_t newest = 0, now = clock_now();

	for (size_t i = 0; i < LINE_WATCH_MAX_LINES; i++) {
		if (batches[i].count > 0)
			newest = MAX(newest, batches[i].edges[batches[i].count - 1].time_ns / 1000);
	}
	return newest <= now && now - newest < OLDEST_EDGE ? 0 : now - newest;
}

static uint64_t next_edge_time(const struct edge_batch *batch)
{
	return batch->next < batch->count ? batch->edges[batch->next].time_ns : NEVER;
}

/* An encoder's direction lies in the order of its two lines' edges, so they are merged by time. */
static void tell_edges(struct line_watch *watch, struct edge_batch *batches, int total)
{
	uint64_t offset = clock_offset(batches);

	for (int i = 0; i < total; i++) {
		unsigned line = next_edge_time(&batches[1]) < next_edge_time(&batches[0]);
		const struct line_edge *edge = &batches[line].edges[batches[line].next++];
		unsigned others = watch->levels & ~(1u << line);

		tell(watch, edge->time_ns / 1000 + offset, others | (unsigned)edge->active << line);
	}
}

static bool is_a_storm(struct line_watch *watch, uint64_t now, int edges)
{
	if (now >= watch->window_start + STORM_WINDOW) {
		watch->window_start = now;
		watch->window_edges = 0;
	}
	watch->window_edges += (size_t)edges;
	return watch->window_edges > STORM_EDGES_PER_LINE * watch->settings.line_count;
}

static void begin_storm(struct line_watch *watch, uint64_t now)
{
	struct error error;

	error_set(&error, -EIO, "its line changes without pause; check the wire and the bias");
	complain(watch, &error);
	enter_state(watch, WATCH_STORM);
	watch->next_look = now + STORM_WINDOW;
}

static int follow(struct line_watch *watch, uint64_t now, struct error *error)
{
	struct edge_batch batches[LINE_WATCH_MAX_LINES] = { 0 };

	/* Levels are read before edges, so that a change between the two is seen as an edge, and in its place. */
	bool looks = now >= watch->next_look;
	int levels = looks ? read_levels(watch, error) : 0;
	int edges = levels < 0 ? levels : read_edges(watch, batches, error);

	if (edges < 0)
		return edges;
	if (is_a_storm(watch, now, edges)) {
		begin_storm(watch, now);
	} else if (edges > 0) {
		tell_edges(watch, batches, edges);
		watch->next_look = now + VERIFY_DELAY;
	} else if (looks) {
		if ((unsigned)levels != watch->levels)
			tell(watch, now, (unsigned)levels);
		watch->next_look = watch->polled ? now + watch->settings.poll_period : NEVER;
	}
	return 0;
}

static int begin_following(struct line_watch *watch, uint64_t now, struct error *error)
{
	int levels = read_levels(watch, error);

	if (levels < 0)
		return levels;
	if (watch->last_complaint.message[0] != '\0')
		log_limited(&watch->log_limit, LOG_LEVEL_INFO, "%s: %s %s is back", watch->settings.panel,
			    watch->settings.kind, watch->settings.name);
	watch->last_complaint.message[0] = '\0';
	enter_state(watch, WATCH_FOLLOWING);
	watch->levels = (unsigned)levels;
	watch->window_edges = 0;
	watch->next_look = watch->polled ? now + watch->settings.poll_period : NEVER;
	watch->listener.found(watch->listener.data, watch->levels);
	return 0;
}

static int look_at_storm(struct line_watch *watch, uint64_t now, struct error *error)
{
	struct edge_batch batches[LINE_WATCH_MAX_LINES] = { 0 };
	int edges = read_edges(watch, batches, error);

	if (edges < 0)
		return edges;
	watch->next_look = now + STORM_WINDOW;
	return edges < KERNEL_QUEUE_LENGTH ? begin_following(watch, now, error) : 0;
}

static int on_edge(sd_event_source *source UNUSED, int fd UNUSED, uint32_t events UNUSED, void *data)
{
	line_watch_update(data);
	return 0;
}

static int open_lines(struct line_watch *watch, uint64_t now, struct error *error)
{
	const struct line_watch_settings *settings = &watch->settings;

	watch->polled = false;
	for (size_t i = 0; i < settings->line_count; i++) {
		int r = watch->host->open_input(watch->host, &settings->lines[i], settings->bias, &watch->inputs[i],
						error);

		if (r < 0)
			return r;
		watch->polled |= watch->inputs[i]->edge_fd < 0;
	}
	for (size_t i = 0; i < settings->line_count && !watch->polled; i++) {
		int r = sd_event_add_io(watch->loop, &watch->sources[i], watch->inputs[i]->edge_fd, EPOLLIN, on_edge,
					watch);

		if (r < 0)
			return line_failed(watch, i, r, error);
	}
	return begin_following(watch, now, error);
}

static int advance(struct line_watch *watch, uint64_t now, struct error *error)
{
	switch (watch->state) {
	case WATCH_CLOSED:
		return now < watch->next_look ? 0 : open_lines(watch, now, error);
	case WATCH_FOLLOWING:
		return follow(watch, now, error);
	case WATCH_STORM:
		return now < watch->next_look ? 0 : look_at_storm(watch, now, error);
	}
	return -EINVAL;
}

void line_watch_update(struct line_watch *watch)
{
	uint64_t now = clock_now(), wanted = NEVER;
	struct error error;

	if (advance(watch, now, &error) < 0) {
		complain(watch, &error);
		close_lines(watch);
		enter_state(watch, WATCH_CLOSED);
		watch->next_look = now + RETRY_PERIOD;
	}
	watch->told_until = MAX(watch->told_until, now);
	if (watch->listener.caught_up)
		wanted = watch->listener.caught_up(watch->listener.data, watch->told_until);
	timer_set(&watch->timer, MIN(wanted, watch->next_look));
}

static void on_timer(void *data)
{
	line_watch_update(data);
}

int line_watch_start(const struct line_watch_settings *settings, struct host *host, sd_event *loop,
		     struct line_listener listener, struct line_watch **out)
{
	struct line_watch *watch = malloc(sizeof(*watch));

	if (!watch)
		return -ENOMEM;
	*watch = (struct line_watch){ .settings = *settings, .host = host, .loop = loop, .listener = listener };

	int r = timer_init(&watch->timer, loop, on_timer, watch);

	if (r < 0) {
		free(watch);
		return r;
	}
	line_watch_update(watch);
	*out = watch;
	return 0;
}

void line_watch_stop(struct line_watch *watch)
{
	if (!watch)
		return;
	close_lines(watch);
	enter_state(watch, WATCH_CLOSED);
	timer_finish(&watch->timer);
	free(watch);
}
