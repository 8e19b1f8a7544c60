#include "daemon/bus/shared_line.h"

#include <pthread.h>
#include <stdlib.h>

#include "daemon/host/line_spec.h"

#define LEVEL_UNKNOWN (-1)

/* It has a lock of its own, since a call to a GPIO expander can hang, and must not hold up other lines. */
struct shared_line {
	struct shared_line *next;
	struct host *host;
	struct line_spec spec;
	unsigned references;

	pthread_mutex_t lock; /* over all that follows */
	unsigned holders;
	struct host_outputs *outputs;
	int level;
};

static pthread_mutex_t list_lock = PTHREAD_MUTEX_INITIALIZER;
static struct shared_line *list;

static struct shared_line *reference(struct host *host, const struct line_spec *spec)
{
	struct shared_line *line;

	pthread_mutex_lock(&list_lock);
	for (line = list; line && (line->host != host || !line_spec_same(&line->spec, spec));)
		line = line->next;
	if (!line && (line = malloc(sizeof(*line)))) {
		*line = (struct shared_line){ .next = list, .host = host, .spec = *spec };
		pthread_mutex_init(&line->lock, NULL);
		list = line;
	}
	if (line)
		line->references++;
	pthread_mutex_unlock(&list_lock);
	return line;
}

static void unreference(struct shared_line *line)
{
	struct shared_line **link = &list;

	pthread_mutex_lock(&list_lock);
	if (--line->references == 0) {
		while (*link != line)
			link = &(*link)->next;
		*link = line->next;
		pthread_mutex_destroy(&line->lock);
		free(line);
	}
	pthread_mutex_unlock(&list_lock);
}

int shared_line_take(struct host *host, const struct line_spec *spec, bool active, struct shared_line **out,
		     struct error *error)
{
	struct shared_line *line = reference(host, spec);
	int r = 0;

	if (!line)
		return error_no_memory(error);
	shared_line_lock(line);
	if (line->holders == 0) {
		r = host->open_outputs(host, spec, 1, active, &line->outputs, error);
		line->level = active;
	}
	line->holders += r >= 0;
	shared_line_unlock(line);
	if (r < 0)
		unreference(line);
	else
		*out = line;
	return r;
}

void shared_line_release(struct shared_line *line)
{
	if (!line)
		return;
	shared_line_lock(line);
	if (--line->holders == 0)
		line->outputs->close(line->outputs);
	shared_line_unlock(line);
	unreference(line);
}

void shared_line_lock(struct shared_line *line)
{
	pthread_mutex_lock(&line->lock);
}

void shared_line_unlock(struct shared_line *line)
{
	pthread_mutex_unlock(&line->lock);
}

int shared_line_set(struct shared_line *line, bool active)
{
	const int r = line->level == active ? 0 : line->outputs->set(line->outputs, active);

	line->level = r < 0 ? LEVEL_UNKNOWN : active;
	return r;
}

bool shared_line_has_other_holders(const struct shared_line *line)
{
	return line->holders > 1;
}
