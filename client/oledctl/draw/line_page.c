#include "client/oledctl/draw/line_page.h"

struct line_page {
	struct presenter presenter;
	struct reader reader;
	line_page_handler line;
	loop_callback last;
};

static void on_line(void *data, const char *text, size_t length)
{
	struct line_page *page = data;

	if (!page->presenter.ended && page->line(page->presenter.data, text, length, page->reader.lines.end)) {
		presenter_renew(&page->presenter);
		presenter_announce(&page->presenter);
	}
}

static void on_end(void *data)
{
	struct line_page *page = data;

	if (page->last)
		page->last(page->presenter.data);
	presenter_redraw(&page->presenter);
	presenter_finish(&page->presenter);
}

enum exit_status line_page_run(const struct invocation *invocation, struct canvas *canvas,
			       const struct presenter_handlers *handlers, line_page_handler line, loop_callback last,
			       void *data)
{
	const struct canvas_defaults defaults = { .name = "main",
						  .layer = OLED_LAYER_PAGE,
						  .early = reader_has_writer() };
	struct line_page page = {
		.reader = { .lines = { .handler = on_line, .data = &page, .cuts_at_return = true }, .end = on_end },
		.line = line,
		.last = last,
	};
	enum exit_status status = canvas_open(invocation, &defaults, canvas);

	if (status != EXIT_DONE)
		return status;
	presenter_start(&page.presenter, canvas, handlers, data);
	presenter_redraw(&page.presenter);
	reader_start(&page.reader, true);
	status = loop_run();
	presenter_stop(&page.presenter);
	return status;
}
