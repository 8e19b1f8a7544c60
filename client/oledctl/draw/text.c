/* oledctl text */
#include <stdlib.h>
#include <string.h>

#include "client/oledctl/core/loop.h"
#include "client/oledctl/draw/commands.h"
#include "client/oledctl/draw/lettering.h"
#include "common/clock.h"

#define LARGEST_SCROLLING 24 /* at a pixel a step, larger type takes too long to go by */

struct page {
	struct canvas canvas;
	struct lettering lettering;
	char *string;
	struct text *text;
	struct loop *loop;
	struct loop_timer *step;
	uint64_t start;
};

static void paint(struct page *page, cairo_t *cr, uint64_t elapsed)
{
	lettering_apply(&page->lettering, cr, page->canvas.depth);
	text_set(page->text, page->string, &page->lettering.style, page->canvas.size);
	text_draw(page->text, cr, (struct point){ 0, 0 }, elapsed);
}

static void on_draw(void *data, cairo_t *cr)
{
	struct page *page = data;
	uint64_t now = clock_now();

	if (page->start == NEVER)
		page->start = now;
	paint(page, cr, now - page->start);
	loop_timer_set(page->step, time_after(page->start, text_next_step(page->text, now - page->start)));
}

static void on_step(void *data)
{
	const struct page *page = data;

	loop_redraw(page->loop);
}

static void on_expiry(void *data)
{
	const struct page *page = data;

	loop_quit(page->loop, EXIT_DONE);
}

/* No new text can come, so a picture that was dismissed must not return with the next step. */
static void on_event(void *data, const struct oled_event *event)
{
	if (oled_event_get_type(event) == OLED_EVENT_REMOVED && oled_event_get_removal(event) == OLED_REMOVAL_DISMISSED)
		on_expiry(data);
}

/* The steps would renew the time to live without end, so it is counted here. */
static enum exit_status scroll(struct page *page)
{
	static const struct loop_handlers handlers = { .draw = on_draw, .event = on_event };
	struct loop_timer *expiry;
	enum exit_status status;

	page->loop = loop_create(&page->canvas, &handlers, page);
	if (!page->loop)
		return complain_no_memory();
	page->step = loop_add_timer(page->loop, on_step, page);
	expiry = loop_add_timer(page->loop, on_expiry, page);
	if (expiry)
		loop_timer_set(expiry, time_after(clock_now(), page->canvas.ttl));
	status = page->step && expiry ? loop_run(page->loop) : complain_no_memory();
	loop_destroy(page->loop);
	return status;
}

static bool read_style(struct lettering *lettering, const struct invocation *invocation)
{
	static const char *const heights[] = { "top", "middle", "bottom", NULL };
	struct text_style *style = &lettering->style;
	int vertical = option_given(invocation, "at") && !option_given(invocation, "size") ? ALIGN_START : ALIGN_CENTRE;

	if (!option_keyword(invocation, "valign", heights, &vertical))
		return false;
	*style = (struct text_style){ .align = ALIGN_NATURAL,
				      .vertical = (enum align)vertical,
				      .overflow = option_given(invocation, "no-wrap") ? TEXT_ELLIPSIS : TEXT_WRAP };
	if (option_given(invocation, "scroll")) {
		style->overflow = TEXT_SCROLL;
		style->largest = LARGEST_SCROLLING;
	}
	return lettering_read(lettering, invocation) && lettering_read_align(lettering, invocation);
}

static enum exit_status show(struct page *page, const struct invocation *invocation)
{
	struct text_style *style = &page->lettering.style;
	bool one_line = strchr(page->string, '\n')[1] == '\0';

	style->margin = lettering_margin(&page->canvas);
	if (one_line && style->margin > 0 && !option_given(invocation, "align"))
		style->align = ALIGN_CENTRE;
	/* Runs of spaces mean that the writer has lined up columns. */
	style->monospace = option_given(invocation, "monospace") || (!one_line && strstr(page->string, "  "));
	if (style->overflow == TEXT_SCROLL)
		return scroll(page);
	paint(page, canvas_begin(&page->canvas), 0);
	return canvas_show(&page->canvas);
}

static enum exit_status run(const struct invocation *invocation)
{
	struct page page = { .start = NEVER };
	enum exit_status status;

	if (!read_style(&page.lettering, invocation))
		return EXIT_USAGE;
	status = lettering_gather(invocation, &page.string);
	if (status == EXIT_DONE)
		status = open_page(invocation, &page.canvas);
	if (status == EXIT_DONE) {
		page.text = text_create();
		status = show(&page, invocation);
		text_destroy(page.text);
		canvas_close(&page.canvas);
	}
	free(page.string);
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
	.description = "Each argument is a line; with none, the lines come from standard input. Unless --font gives a "
		       "size, the text is as large as fits. One line is centred, and several start at the left.",
	.traits = COMMAND_DRAWS,
	.most_arguments = ANY_NUMBER,
	.options = options,
	.examples = examples,
	.run = run,
};
