#include "client/oledctl/screen/show.h"

#include <string.h>
#include <unistd.h>

#include "client/oledctl/core/reader.h"
#include "client/oledctl/screen/peek.h"
#include "common/thread.h"

#define FIRST_FRAME_PATIENCE (300 * MILLISECOND) /* for sources, so that a screen does not open on a row of dashes */
#define INPUT_PATIENCE (500 * MILLISECOND)
#define NEEDED_INPUT_PATIENCE (10 * SECOND)
#define MOST_WARNINGS 10

/* What the screens of one command share. */
struct showing {
	struct show *shows;
	size_t count;
	bool once;
	struct reader reader;
	struct task doorman; /* with --once, looks at the first input before the reader takes it */
	unsigned warnings;
};

#define FOR_EACH_SHOW(show, showing)                                                                                   \
	for (struct show * (show) = (showing)->shows; (show) < (showing)->shows + (showing)->count; (show)++)          \
		if ((show)->screen)

static bool says_nothing(const char *text, size_t length)
{
	size_t indent = strspn(text, " \t");

	return indent == length || text[indent] == '#';
}

/* An open pipe may only have been inherited, so it is waited for at length only if more is likely to come from it. */
static bool input_is_expected(const struct show *show)
{
	const struct values *values = screen_values(show->screen);

	return values_await_user(values, !show->showing->reader.has_read && values_any_given(values));
}

/* Until then it has nothing worth showing: its sources have not answered or, with --once, its input has not ended. */
static uint64_t opening_time(const struct show *show)
{
	const struct showing *showing = show->showing;
	const bool awaits_sources = values_await_first(screen_values(show->screen));

	if (!showing->once)
		return awaits_sources ? show->sized_at + FIRST_FRAME_PATIENCE : 0;
	if (awaits_sources)
		return NEVER;
	if (showing->reader.task.fd < 0 && showing->doorman.fd < 0)
		return 0;
	return show->sized_at + (input_is_expected(show) ? NEEDED_INPUT_PATIENCE : INPUT_PATIENCE);
}

static struct screen_step catch_up(struct show *show)
{
	const struct moment now = { clock_read(CLOCK_REALTIME), clock_now() };
	const struct screen_step step = screen_advance(show->screen, now);

	show->has_new_lines = false;
	show->task.deadline = step.deadline;
	if (step.urgent && show->has_opened)
		presenter_insist(&show->presenter);
	return step;
}

static void open_when_ready(struct show *show)
{
	const uint64_t when = opening_time(show);

	if (clock_now() < when) {
		show->task.deadline = MIN(show->task.deadline, when);
		return;
	}
	show->has_opened = true;
	presenter_redraw(&show->presenter);
	if (show->showing->once)
		presenter_finish(&show->presenter);
}

static void advance(struct show *show, bool is_timed)
{
	if (!show->sized_at)
		return;

	const struct screen_step step = catch_up(show);

	if (!show->has_opened && !step.pending)
		open_when_ready(show);
	else if (show->has_opened && step.changed && is_timed)
		presenter_step_at(&show->presenter, 0);
	else if (show->has_opened && step.changed)
		presenter_redraw(&show->presenter);
}

static void on_task(void *data)
{
	struct show *show = data;

	if (show->task.is_readable)
		doorbell_clear(show->task.fd);
	advance(show, !show->task.is_readable && !show->has_new_lines);
}

static cairo_surface_t *on_picture(void *data)
{
	struct show *show = data;

	if (show->has_new_lines)
		catch_up(show);
	screen_dress_surface(show->screen, show->canvas.surface);
	return screen_picture(show->screen);
}

static void on_resize(void *data)
{
	struct show *show = data;

	screen_set_panel(show->screen, show->canvas.size, show->canvas.depth);
	screen_set_split(show->screen, oled_surface_get_split_row(show->canvas.surface));
	if (!show->sized_at)
		show->sized_at = clock_now();
	show->task.deadline = 0;
	if (show->has_opened)
		catch_up(show);
}

static void on_visibility(void *data)
{
	struct show *show = data;

	screen_set_visible(show->screen, show->presenter.visible);
	if (show->has_opened)
		advance(show, false);
}

static void on_event(void *data, const struct oled_event *event)
{
	struct show *show = data;
	struct input input;

	if (!show->has_opened || !input_from_event(event, clock_now(), &input))
		return;
	if (!screen_input(show->screen, &input))
		input_pass_on(&input, show->canvas.surface);
	advance(show, false);
}

/* Only a line can bring it back. */
static void on_lapse(void *data, UNUSED bool dismissed)
{
	struct show *show = data;

	if (!show->presenter.keeps_alive && show->showing->reader.task.fd < 0)
		presenter_quit(&show->presenter, EXIT_DONE);
}

static void on_end(void *data)
{
	struct show *show = data;

	show->task.fd = -1;
	show->task.deadline = NEVER;
	screen_destroy(show->screen);
	show->screen = NULL;
}

/* Its task runs once all the lines that came together have been taken. Any line shows that the writer is alive. */
static void take_news(struct show *show, bool has_changed)
{
	show->has_new_lines = true;
	show->task.deadline = 0;
	if (show->showing->once)
		return;
	show->presenter.keeps_alive = false;
	presenter_renew(&show->presenter);
	if (has_changed && show->has_opened && show->canvas.wake)
		presenter_announce(&show->presenter);
}

static void on_line(void *data, const char *text, size_t length)
{
	struct showing *showing = data;
	const bool is_blank = says_nothing(text, length);
	struct error error = { "" };
	bool is_taken = false;

	FOR_EACH_SHOW(show, showing) {
		struct values *values = screen_values(show->screen);
		const uint64_t version = values->version;
		const bool takes = !is_blank && values_assign(values, text, length, &error) == 0;

		is_taken |= takes;
		if (takes || showing->count == 1 || !show->presenter.keeps_alive)
			take_news(show, version != values->version);
	}
	if (!is_taken && error.message[0] && showing->warnings < MOST_WARNINGS)
		warn_user("%s%s", error.message,
			  ++showing->warnings == MOST_WARNINGS ? " (no more will be reported)" : "");
}

static void on_end_of_input(void *data)
{
	const struct showing *showing = data;

	FOR_EACH_SHOW(show, showing) {
		show->task.deadline = 0;
		if (show->presenter.lapsed)
			on_lapse(show, false);
	}
}

struct census {
	const struct showing *showing;
	unsigned assignments, others;
};

static void count_line(void *data, const char *text, size_t length)
{
	struct census *census = data;

	FOR_EACH_SHOW(show, census->showing)
		census->assignments += values_would_take(screen_values(show->screen), text, length);
	census->others += !says_nothing(text, length);
}

/* In `while read name; do oledctl screen --once ...; done`, standard input holds the rest of the loop's lines. */
static void admit_input(void *data)
{
	struct showing *showing = data;
	struct census census = { .showing = showing };
	struct lines lines = { .handler = count_line, .data = &census };
	char bytes[4096];
	const ssize_t count = peek(STDIN_FILENO, bytes, sizeof(bytes));

	lines_feed(&lines, bytes, (size_t)MAX(count, 0));

	bool is_foreign = census.others > 0;

	lines_end(&lines);
	FOR_EACH_SHOW(show, showing) {
		is_foreign &= census.assignments == 0 && !input_is_expected(show);
		show->task.deadline = 0;
	}
	showing->doorman.fd = -1;
	showing->reader.task.fd = is_foreign ? -1 : STDIN_FILENO;
}

static enum exit_status start(struct show *show, const struct invocation *invocation, bool reads_input, bool *is_fed)
{
	show->handlers = (struct presenter_handlers){ .picture = on_picture,
						      .resize = on_resize,
						      .event = screen_takes_input(show->screen) ? on_event : NULL,
						      .visibility = on_visibility,
						      .lapse = on_lapse,
						      .end = on_end };

	const bool listens = reads_input && !show->showing->once;
	const bool expects_input = listens && screen_expects_input(show->screen);
	const struct canvas_defaults defaults = { .name = show->file.name,
						  .layer = screen_layer(show->screen),
						  .early = listens && reader_has_writer() };
	const enum exit_status status = canvas_open(invocation, &defaults, &show->canvas);

	if (status != EXIT_DONE)
		return status;
	*is_fed |= expects_input || (listens && values_any_given(screen_values(show->screen)));
	if (show->showing->once)
		screen_hold_still(show->screen);
	presenter_start(&show->presenter, &show->canvas, &show->handlers, show);
	show->presenter.keeps_alive = !expects_input;
	loop_add(&show->task, screen_values(show->screen)->done_fd, on_task, show);
	show->task.deadline = 0;
	return EXIT_DONE;
}

enum exit_status screen_show(struct show *shows, size_t count, const struct invocation *invocation, bool reads_input)
{
	struct showing showing = {
		.shows = shows,
		.once = option_given(invocation, "once"),
		.reader = { .lines = { .handler = on_line, .data = &showing }, .end = on_end_of_input, .task.fd = -1 },
		.doorman.fd = -1,
	};
	enum exit_status status = EXIT_DONE;
	bool is_fed = false;

	/* Reading the terminal would stop a screen that was started with &. */
	reads_input &= !isatty(STDIN_FILENO);
	while (status == EXIT_DONE && showing.count < count) {
		shows[showing.count].showing = &showing;
		status = start(&shows[showing.count], invocation, reads_input, &is_fed);
		showing.count += status == EXIT_DONE;
	}
	if (reads_input)
		reader_start(&showing.reader, is_fed);
	if (reads_input && showing.once) {
		showing.reader.task.fd = -1;
		showing.reader.may_leave = true;
		loop_add(&showing.doorman, STDIN_FILENO, admit_input, &showing);
	}
	if (status == EXIT_DONE)
		status = loop_run();
	FOR_EACH_SHOW(show, &showing)
		presenter_stop(&show->presenter);
	return status;
}
