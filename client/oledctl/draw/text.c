/* oledctl text */
#include "client/oledctl/core/presenter.h"
#include "client/oledctl/draw/commands.h"
#include "client/oledctl/draw/lettering.h"
#include "common/clock.h"

#define LARGEST_SCROLLING 24 /* at a pixel a step, larger type takes too long to go by */

struct page {
	struct canvas canvas;
	struct view *view;
	struct presenter presenter;
};

static void on_draw(void *data, cairo_t *cr)
{
	struct page *page = data;

	presenter_step_at(&page->presenter, lettering_paint(page->view, &page->canvas, cr));
	oled_surface_set_dwell(page->canvas.surface, view_round(page->view) / MILLISECOND);
}

static void on_visibility(void *data)
{
	struct page *page = data;

	view_restart(page->view, clock_now());
	presenter_redraw(&page->presenter);
}

/* No new text can come to bring it back. */
static void on_lapse(void *data, UNUSED bool dismissed)
{
	struct page *page = data;

	presenter_quit(&page->presenter, EXIT_DONE);
}

static enum exit_status scroll(struct page *page)
{
	static const struct presenter_handlers handlers = { .draw = on_draw,
							    .visibility = on_visibility,
							    .lapse = on_lapse };

	presenter_start(&page->presenter, &page->canvas, &handlers, page);
	presenter_redraw(&page->presenter);

	const enum exit_status status = loop_run();

	presenter_stop(&page->presenter);
	return status;
}

static enum exit_status show(struct page *page, const struct invocation *invocation, const char *string)
{
	struct widget *message = page->view->root->first_child;
	const struct canvas *canvas = &page->canvas;

	widget_give(page->view->root, "margin", "0");
	widget_give(message, "text", string);
	widget_give_int(message, "margin", lettering_margin(canvas));
	widget_give_int(message, "monospace", option_given(invocation, "monospace"));
	if (!message->valign_given && canvas->at_given && !canvas->size_given)
		widget_give(message, "valign", "top");
	if (!message->align_given && lettering_margin(canvas) == 0)
		widget_give(message, "align", "start");
	if (option_given(invocation, "scroll") || option_given(invocation, "speed")) {
		widget_give(message, "overflow", "scroll");
		widget_give_int(message, "largest", LARGEST_SCROLLING);
		return scroll(page);
	}
	widget_give(message, "overflow", option_given(invocation, "no-wrap") ? "cut" : "wrap");
	lettering_paint(page->view, canvas, canvas_begin(&page->canvas));
	return canvas_show(&page->canvas);
}

static enum exit_status run(const struct invocation *invocation)
{
	VIEW_SCOPED struct view *view = view_create();
	g_autofree char *string = NULL;
	struct page page = { .view = view };

	if (!lettering_read(widget_create(&message_widget, view->root), invocation))
		return EXIT_USAGE;

	enum exit_status status = lettering_gather(invocation, &string);

	if (status == EXIT_DONE)
		status = open_page(invocation, &page.canvas);
	if (status == EXIT_DONE) {
		status = show(&page, invocation, string);
		canvas_close(&page.canvas);
	}
	return status;
}

static const struct command_option options[] = {
	FONT_OPTION,
	ALIGN_OPTION,
	{ "valign", "top|middle|bottom", "Where the block of lines sits" },
	COLOUR_OPTION,
	{ "no-wrap", NULL, "End a line that is too long with an ellipsis" },
	{ "monospace", NULL, "Give every letter the same width; lines with runs of spaces get that anyway" },
	{ "scroll", NULL, "Scroll what does not fit, and stay in the foreground until stopped or --ttl has passed" },
	{ "speed", "N", "Scroll at this many pixels a second, rather than 25; implies --scroll" },
	{ 0 },
};

static const char *const examples[] = {
	"oledctl text Hello",
	"oledctl text --font 12 --valign top 'Backup done' '3 warnings'",
	"date +%H:%M | oledctl text --name clock",
	"oledctl text --scroll 'A title that is far too long for one line'",
	NULL,
};

const struct command text_command = {
	.name = "text",
	.arguments = "[LINE...]",
	.summary = "Show lines of text",
	.description =
		"Each argument is a line; with none or -, the lines come from standard input. Unless --font gives a "
		"size, the text is as large as fits. One line is centred, and several start at the left.",
	.traits = COMMAND_DRAWS,
	.most_arguments = ANY_NUMBER,
	.options = options,
	.examples = examples,
	.run = run,
};
