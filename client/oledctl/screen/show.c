#include "client/oledctl/screen/show.h"

#include <errno.h>
#include <poll.h>
#include <string.h>
#include <sys/eventfd.h>
#include <time.h>
#include <unistd.h>

#include "client/lib/request.h"
#include "client/oledctl/core/lines.h"
#include "client/oledctl/core/loop.h"
#include "client/oledctl/core/signals.h"
#include "client/oledctl/draw/standby.h"
#include "client/oledctl/screen/peek.h"
#include "common/clock.h"

#define FIRST_FRAME_PATIENCE (300 * MILLISECOND) /* for sources, so that a screen does not open on a row of dashes */
#define INPUT_PATIENCE (500 * MILLISECOND)
#define NEEDED_INPUT_PATIENCE (10 * SECOND)
#define MOST_WARNINGS 10

struct show {
	struct screen *screen;
	struct canvas *canvas;
	struct loop *loop;
	struct loop_timer *timer;
	bool reads_input, is_fed;
	struct lines early; /* reads input until the loop takes over */
	unsigned warnings;
	bool has_new_lines;
};

static struct moment moment_now(void)
{
	return (struct moment){ clock_read(CLOCK_REALTIME), clock_now() };
}

static bool says_nothing(const char *text, size_t length)
{
	size_t indent = strspn(text, " \t");

	return indent == length || text[indent] == '#';
}

static void assign_line(void *data, const char *text, size_t length)
{
	struct show *show = data;
	struct error error;

	if (says_nothing(text, length))
		return;
	if (values_assign(screen_values(show->screen), text, length, &error) < 0 && show->warnings < MOST_WARNINGS)
		warn_user("%s%s", error.message,
			  ++show->warnings == MOST_WARNINGS ? " (no more will be reported)" : "");
}

static void clear_answers(struct show *show)
{
	eventfd_t count;

	eventfd_read(screen_values(show->screen)->done_fd, &count);
}

static void read_input(struct lines *lines, int *fd)
{
	char bytes[4096];
	ssize_t count = read(*fd, bytes, sizeof(bytes));

	if (count > 0) {
		lines_feed(lines, bytes, (size_t)count);
	} else if (count == 0 || (errno != EINTR && errno != EAGAIN)) {
		lines_end(lines);
		*fd = -1;
	}
}

struct census {
	struct values *values;
	unsigned assignments, others;
};

static void count_line(void *data, const char *text, size_t length)
{
	struct census *census = data;

	if (values_would_take(census->values, text, length))
		census->assignments++;
	else if (!says_nothing(text, length))
		census->others++;
}

/* In `while read name; do oledctl screen --once ...; done`, standard input holds the rest of the loop's lines. */
static bool input_is_foreign(struct values *values)
{
	struct census census = { .values = values };
	struct lines lines = { .handler = count_line, .data = &census };
	char bytes[4096];
	ssize_t count = peek(STDIN_FILENO, bytes, sizeof(bytes));

	lines_feed(&lines, bytes, (size_t)MAX(count, 0));

	bool has_other_lines = census.others > 0;

	lines_end(&lines);
	return has_other_lines && census.assignments == 0;
}

/* An open pipe may only have been inherited, so it is waited for at length only if more is likely to come from it. */
static bool input_is_expected(const struct values *values, bool has_spoken)
{
	return values_await_user(values, !has_spoken && values_any_given(values));
}

/* Runs the screen until its sources have answered or `limit` has come, and `input`, which may be NULL, has ended. */
static enum exit_status gather(struct show *show, uint64_t limit, struct lines *input)
{
	enum {
		ANSWERS,
		INPUT,
		SIGNALS
	};
	struct values *values = screen_values(show->screen);
	struct pollfd fds[] = {
		[ANSWERS] = { values->done_fd, POLLIN, 0 },
		[INPUT] = { input ? STDIN_FILENO : -1, POLLIN, 0 },
		[SIGNALS] = { signals_catch(), POLLIN, 0 },
	};
	uint64_t start = clock_now();
	bool has_spoken = false;

	if (screen_set_panel(show->screen, show->canvas->size, show->canvas->depth) < 0)
		return complain_no_memory();
	for (bool has_polled = false; !signals_caught(); has_polled = true) {
		struct screen_step step = screen_advance(show->screen, moment_now());
		bool expected = input_is_expected(values, has_spoken);
		uint64_t patience = expected ? NEEDED_INPUT_PATIENCE : INPUT_PATIENCE;
		uint64_t input_limit = fds[INPUT].fd >= 0 ? start + patience : 0;
		uint64_t until = MAX(values_await_first(values) ? limit : 0, input_limit);

		if (has_polled && clock_now() >= until && !step.pending)
			return EXIT_DONE;
		if (poll(fds, ARRAY_LENGTH(fds),
			 clock_poll_timeout(MIN(step.deadline, step.pending ? NEVER : until))) <= 0)
			continue;
		if (fds[INPUT].revents && !has_spoken && !expected && input_is_foreign(values)) {
			fds[INPUT].fd = -1;
		} else if (fds[INPUT].revents) {
			has_spoken = true;
			read_input(input, &fds[INPUT].fd);
		}
		clear_answers(show);
	}
	return EXIT_CANCELLED;
}

static enum exit_status show_once(struct show *show)
{
	screen_hold_still(show->screen);

	enum exit_status status = gather(show, NEVER, show->reads_input ? &show->early : NULL);

	if (status != EXIT_DONE)
		return status;
	request_use_image(show->canvas->surface, screen_picture(show->screen));
	return canvas_show(show->canvas);
}

/* Returns whether the picture changed. */
static bool catch_up(struct show *show)
{
	struct screen_step step = screen_advance(show->screen, moment_now());

	show->has_new_lines = false;
	loop_timer_set(show->timer, step.deadline);
	return step.changed;
}

static void advance(void *data)
{
	struct show *show = data;

	if (catch_up(show))
		loop_redraw(show->loop);
}

static cairo_surface_t *on_picture(void *data)
{
	struct show *show = data;

	if (show->has_new_lines)
		catch_up(show);
	return screen_picture(show->screen);
}

static void on_answers(void *data)
{
	clear_answers(data);
	advance(data);
}

/* The timer fires once all the lines that came together have been taken. */
static void on_line(void *data, const char *text, size_t length)
{
	struct show *show = data;
	uint64_t version = screen_values(show->screen)->version;

	/* It may be the rest of a line that began before the daemon was there. */
	lines_feed(&show->early, text, length);
	lines_feed(&show->early, "\n", 1);
	show->has_new_lines = true;
	loop_keep_alive(show->loop, false);
	loop_timer_set(show->timer, 0);
	/* News wakes the panel, and any line shows that the writer is alive, even if the picture stays the same. */
	if ((show->canvas->wake && version != screen_values(show->screen)->version) || show->canvas->ttl != NEVER)
		loop_redraw(show->loop);
}

static void on_end_of_input(void *data)
{
	if (((struct show *)data)->early.length > 0)
		on_line(data, "", 0);
}

static void on_event(void *data, const struct oled_event *event)
{
	struct show *show = data;

	if (oled_event_get_type(event) != OLED_EVENT_PANEL_CHANGED)
		return;
	if (screen_set_panel(show->screen, show->canvas->size, show->canvas->depth) < 0)
		loop_quit(show->loop, complain_no_memory());
	else
		advance(show);
}

static void on_visibility(void *data, bool visible)
{
	struct show *show = data;

	screen_set_visible(show->screen, visible);
	advance(show);
}

static enum exit_status show_live(struct show *show)
{
	static const struct loop_handlers handlers = { .picture = on_picture,
						       .event = on_event,
						       .visibility = on_visibility };
	enum exit_status status = gather(show, clock_now() + FIRST_FRAME_PATIENCE, NULL);

	if (status != EXIT_DONE)
		return status;
	show->loop = loop_create(show->canvas, &handlers, show);
	if (!show->loop)
		return complain_no_memory();
	show->timer = loop_add_timer(show->loop, advance, show);
	if (!show->timer || loop_add_fd(show->loop, screen_values(show->screen)->done_fd, on_answers, show) < 0 ||
	    (show->reads_input && loop_read_lines(show->loop, false, on_line, on_end_of_input, show) < 0)) {
		status = complain_no_memory();
	} else {
		loop_keep_alive(show->loop, !show->is_fed);
		loop_timer_set(show->timer, 0);
		status = loop_run(show->loop);
	}
	loop_destroy(show->loop);
	return status;
}

static void stand_by(struct show *show, const struct invocation *invocation)
{
	struct standby standby;
	int input = STDIN_FILENO;

	if (!standby_begin(&standby, invocation))
		return;
	while (input >= 0 && standby_await_input(&standby, input))
		read_input(&show->early, &input);
	standby_end(&standby);
}

enum exit_status screen_show(struct screen *screen, const struct invocation *invocation, const char *name)
{
	struct canvas canvas;
	struct show show = {
		.screen = screen,
		.canvas = &canvas,
		/* Reading the terminal would stop a screen that was started with &. */
		.reads_input = strcmp(invocation->arguments[0], "-") != 0 && !isatty(STDIN_FILENO),
		.early = { .handler = assign_line, .data = &show },
	};
	bool once = option_given(invocation, "once");

	/* Other screens have only inherited their pipe, and give up on an absent daemon as any command does. */
	show.is_fed = !once && show.reads_input && screen_expects_input(screen);
	if (show.is_fed)
		stand_by(&show, invocation);

	enum exit_status status =
		canvas_open(invocation, &(struct canvas_defaults){ .name = name, .layer = OLED_LAYER_PAGE }, &canvas);

	if (status != EXIT_DONE)
		return status;
	status = once ? show_once(&show) : show_live(&show);
	canvas_close(&canvas);
	return status;
}
