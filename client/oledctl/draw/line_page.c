#include "client/oledctl/draw/line_page.h"

#include <unistd.h>

#include "client/oledctl/core/lines.h"
#include "client/oledctl/core/loop.h"
#include "client/oledctl/draw/commands.h"
#include "client/oledctl/draw/standby.h"

struct line_page {
	const struct line_page_handlers *handlers;
	void *data;
	struct loop *loop;  /* NULL while the daemon is awaited */
	struct lines early; /* reads until then, and may be left with the start of a line */
};

static void deliver(void *data, const char *text, size_t length)
{
	const struct line_page *page = data;

	if (page->handlers->line(page->data, text, length) && page->loop)
		loop_redraw(page->loop);
}

static void stand_by(const struct invocation *invocation, struct line_page *page)
{
	struct standby standby;
	char bytes[LINES_MAX_BYTES];
	ssize_t count;

	if (!standby_begin(&standby, invocation))
		return;
	while (standby_await_input(&standby, STDIN_FILENO) && (count = read(STDIN_FILENO, bytes, sizeof(bytes))) > 0)
		lines_feed(&page->early, bytes, (size_t)count);
	standby_end(&standby);
}

static void on_line(void *data, const char *text, size_t length)
{
	struct line_page *page = data;

	if (page->early.length == 0) {
		deliver(page, text, length);
		return;
	}
	lines_feed(&page->early, text, length);
	lines_feed(&page->early, "\n", 1);
}

static void on_end(void *data)
{
	struct line_page *page = data;

	lines_end(&page->early);
	loop_finish(page->loop);
}

static void on_draw(void *data, cairo_t *cr)
{
	const struct line_page *page = data;

	page->handlers->draw(page->data, cr);
}

static void place(const struct line_page *page)
{
	if (page->handlers->place)
		page->handlers->place(page->data);
}

static void on_event(void *data, const struct oled_event *event)
{
	if (oled_event_get_type(event) == OLED_EVENT_PANEL_CHANGED)
		place(data);
}

enum exit_status line_page_run(const struct invocation *invocation, struct canvas *canvas,
			       const struct line_page_handlers *handlers, void *data)
{
	static const struct loop_handlers loop_handlers = { .draw = on_draw, .event = on_event };
	struct line_page page = {
		.handlers = handlers,
		.data = data,
		.early = { .handler = deliver, .data = &page, .cuts_at_return = handlers->follows_meter },
	};
	enum exit_status status;

	stand_by(invocation, &page);
	status = open_page(invocation, canvas);
	if (status != EXIT_DONE)
		return status;
	place(&page);
	page.loop = loop_create(canvas, &loop_handlers, &page);
	if (page.loop && loop_read_lines(page.loop, handlers->follows_meter, on_line, on_end, &page) == 0)
		status = loop_run(page.loop);
	else
		status = complain_no_memory();
	loop_destroy(page.loop);
	canvas_close(canvas);
	return status;
}
