/* Input lines and their edges: the touch interrupt, and spare lines for buttons. */
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/epoll.h>
#include <sys/eventfd.h>
#include <sys/timerfd.h>
#include <unistd.h>

#include "common/utf8.h"
#include "daemon/sim/board/board.h"

/* edge_fd is an epoll set of the two descriptors here, so that the simulator needs no thread of its own. */
struct board_input {
	struct host_input input;
	struct sim *sim;
	struct board_line *line;
	bool inverted;
	int waiting_fd; /* readable while edges are queued */
	int period_fd;	/* a timer for the touch chip's next scan */
	bool period_runs;
	struct line_edge edges[BOARD_QUEUED_EDGES];
	size_t edge_count;
};

static bool is_storming(const struct board_input *reader)
{
	return reader->sim->storm && reader->line == &reader->sim->touch_interrupt;
}

static void drop_edges(struct board_input *reader, size_t count)
{
	reader->edge_count -= count;
	memmove(reader->edges, reader->edges + count, reader->edge_count * sizeof(reader->edges[0]));
}

static void set_level(struct sim *sim, struct board_line *line, bool active)
{
	struct board_input *reader = line->reader;

	if (active == line->active)
		return;
	line->active = active;
	if (!reader || reader->input.edge_fd < 0)
		return;
	if (reader->edge_count == BOARD_QUEUED_EDGES)
		drop_edges(reader, 1);
	reader->edges[reader->edge_count++] = (struct line_edge){ (uint64_t)sim->now, active != reader->inverted };
	eventfd_write(reader->waiting_fd, 1);
}

void board_on_touch_interrupt(struct emu_touch *touch)
{
	struct sim *sim = CONTAINER_OF(touch, struct sim, touch);

	if (sim->settings.touch_interrupt_wired && !sim->unplugged)
		set_level(sim, &sim->touch_interrupt, touch->interrupt_high);
}

void board_pace_touch(struct sim *sim)
{
	struct board_input *reader = sim->touch_interrupt.reader;
	bool runs = sim->touch.model && emu_touch_is_busy(&sim->touch) && sim->time == BOARD_TIME_REAL;
	struct timespec period = { .tv_nsec = runs ? (long)EMU_REPORT_PERIOD : 0 };

	if (!reader || reader->input.edge_fd < 0 || runs == reader->period_runs)
		return;
	timerfd_settime(reader->period_fd, 0, &(struct itimerspec){ period, period }, NULL);
	reader->period_runs = runs;
}

static struct board_line *find_spare_line(struct sim *sim, const char *name)
{
	for (size_t i = 0; i < BOARD_INPUTS; i++) {
		struct board_line **line = &sim->spare_lines[i];

		if (!*line && (*line = calloc(1, sizeof(**line))))
			utf8_copy((*line)->name, sizeof((*line)->name), name);
		if (!*line || strcasecmp((*line)->name, name) == 0)
			return *line;
	}
	return NULL;
}

void sim_set_input(struct sim *sim, const char *line, bool active)
{
	board_lock(sim);
	struct board_line *spare = find_spare_line(sim, line);
	if (spare)
		set_level(sim, spare, active);
	board_unlock(sim);
}

void sim_set_interrupt_storm(struct sim *sim, bool storm)
{
	board_lock(sim);
	struct board_input *reader = sim->touch_interrupt.reader;
	sim->storm = storm;
	if (storm && reader && reader->input.edge_fd >= 0)
		eventfd_write(reader->waiting_fd, 1);
	board_unlock(sim);
}

static struct board_input *reader_of(struct host_input *input)
{
	return CONTAINER_OF(input, struct board_input, input);
}

static void scan_if_due(struct board_input *reader)
{
	uint64_t periods;

	if (reader->period_runs && read(reader->period_fd, &periods, sizeof(periods)) > 0)
		reader->sim->touch.model->scan(&reader->sim->touch);
}

static int input_get(struct host_input *input)
{
	struct board_input *reader = reader_of(input);

	board_lock(reader->sim);
	bool active = reader->line->active != reader->inverted;
	board_unlock(reader->sim);
	return active;
}

static int input_read_edges(struct host_input *input, struct line_edge *edges, size_t capacity)
{
	struct board_input *reader = reader_of(input);
	struct sim *sim = reader->sim;
	eventfd_t ignored;

	if (input->edge_fd < 0)
		return 0;

	board_lock(sim);
	scan_if_due(reader);
	while (is_storming(reader) && reader->edge_count + 2 <= BOARD_QUEUED_EDGES) {
		set_level(sim, reader->line, !reader->line->active);
		set_level(sim, reader->line, !reader->line->active);
	}

	size_t count = MIN(capacity, reader->edge_count);

	memcpy(edges, reader->edges, count * sizeof(*edges));
	drop_edges(reader, count);
	if (!reader->edge_count && !is_storming(reader))
		eventfd_read(reader->waiting_fd, &ignored);
	board_unlock(sim);
	return (int)count;
}

static void close_descriptors(struct board_input *reader)
{
	const int fds[] = { reader->input.edge_fd, reader->waiting_fd, reader->period_fd };

	for (size_t i = 0; i < ARRAY_LENGTH(fds); i++)
		if (fds[i] >= 0)
			close(fds[i]);
}

static void input_close(struct host_input *input)
{
	struct board_input *reader = reader_of(input);
	struct sim *sim = reader->sim;

	board_lock(sim);
	reader->line->reader = NULL;
	if (reader->line == &sim->touch_interrupt)
		sim->pins.held &= ~PIN_BIT(PIN_TOUCH_INTERRUPT);
	board_unlock(sim);
	close_descriptors(reader);
	board_close(sim, reader);
}

static bool watch(struct board_input *reader, int fd)
{
	return fd >= 0 &&
	       epoll_ctl(reader->input.edge_fd, EPOLL_CTL_ADD, fd, &(struct epoll_event){ .events = EPOLLIN }) == 0;
}

static bool open_descriptors(struct board_input *reader, bool is_touch)
{
	reader->input.edge_fd = epoll_create1(EPOLL_CLOEXEC);
	if (reader->input.edge_fd < 0)
		return false;
	reader->waiting_fd = eventfd(is_storming(reader), EFD_CLOEXEC | EFD_NONBLOCK);
	if (!watch(reader, reader->waiting_fd))
		return false;
	if (!is_touch)
		return true;
	reader->period_fd = timerfd_create(CLOCK_MONOTONIC, TFD_CLOEXEC | TFD_NONBLOCK);
	return watch(reader, reader->period_fd);
}

static int claim_line(struct board_input *reader, const struct line_spec *spec, struct error *error)
{
	struct sim *sim = reader->sim;
	enum board_pin pin = board_find_pin(spec->name);
	bool is_touch = pin == PIN_TOUCH_INTERRUPT;

	reader->line = is_touch ? &sim->touch_interrupt : find_spare_line(sim, spec->name);
	if (!reader->line)
		return error_set(error, -ENOENT, "the simulated board has only %d spare lines; use fewer",
				 BOARD_INPUTS);
	if (reader->line->reader || sim->pins.held & PIN_BIT(pin))
		return error_set(error, -EBUSY, "%s is in use; give each line one job", spec->name);
	if (!sim->adapter.no_edges && !open_descriptors(reader, is_touch))
		return error_set(error, -errno, "cannot watch %s: %s", spec->name, strerror(errno));

	/* A spare line is pressed or not, however its button is wired. */
	reader->inverted = is_touch && spec->active_low;
	reader->line->reader = reader;
	if (is_touch)
		sim->pins.held |= PIN_BIT(pin);
	board_pace_touch(sim);
	return board_count_open(sim, spec->name, false, error);
}

int board_open_input(struct host *host, const struct line_spec *line, enum line_bias bias UNUSED,
		     struct host_input **out, struct error *error)
{
	struct board_input *reader = malloc(sizeof(*reader));

	if (!reader)
		return error_no_memory(error);
	*reader = (struct board_input){
		.input = { .edge_fd = -1, .get = input_get, .read_edges = input_read_edges, .close = input_close },
		.sim = board_of(host),
		.waiting_fd = -1,
		.period_fd = -1,
	};

	board_lock(reader->sim);
	int r = claim_line(reader, line, error);
	board_unlock(reader->sim);
	if (r < 0) {
		close_descriptors(reader);
		free(reader);
		return r;
	}
	*out = &reader->input;
	return 0;
}
