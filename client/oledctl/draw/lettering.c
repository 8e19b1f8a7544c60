#include "client/oledctl/draw/lettering.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

#include "client/ui/text/clean.h"
#include "common/clock.h"
#include "common/file.h"

#define LEAST_FRAMED_HEIGHT 24
#define COMFORT 3	 /* more room above and below the content, where there is any */
#define LEAST_SHOWING 10 /* a thinner strip of the page beneath would look like litter */

bool lettering_read(struct widget *widget, const struct invocation *invocation)
{
	const char *const given[][2] = { { "font", option_text(invocation, "font") },
					 { "colour", option_text(invocation, "colour") },
					 { "align", option_text(invocation, "align") },
					 { "valign", option_text(invocation, "valign") },
					 { "speed", option_text(invocation, "speed") } };
	const char *blamed = NULL;
	struct error error;
	int r = 0;

	for (size_t i = 0; i < ARRAY_LENGTH(given) && r == 0; i++) {
		blamed = given[i][0];
		if (given[i][1])
			r = widget_set(widget, blamed, given[i][1], &error);
	}
	if (r == 0)
		r = widget_open(widget, &blamed, &error);
	if (r == -ENOENT)
		warn_user("%s", error.message);
	else if (r < 0)
		complain(EXIT_USAGE, "--%s: %s", blamed, error.message);
	return r == 0 || r == -ENOENT;
}

uint64_t lettering_paint(struct view *view, const struct canvas *canvas, cairo_t *cr)
{
	view_set_panel(view, canvas->size, canvas->depth);

	uint64_t deadline = view_advance(view, clock_now()).deadline;

	cairo_set_source_surface(cr, view->image, 0, 0);
	cairo_paint(cr);
	return deadline;
}

static enum exit_status too_long(void)
{
	return complain(EXIT_FAILED, "the text is longer than the limit of %zu KiB; shorten it, or use `oledctl log`",
			TEXT_LIMIT_BYTES / 1024);
}

enum exit_status lettering_read_input(char **bytes, size_t *length)
{
	int r = file_read_fd(STDIN_FILENO, TEXT_LIMIT_BYTES, bytes, length);

	if (r == -EFBIG)
		return too_long();
	return r < 0 ? complain(EXIT_FAILED, "cannot read standard input: %s", strerror(-r)) : EXIT_DONE;
}

/* Each line ends in a newline, so that a blank last one still counts. */
static void add_lines(GString *text, const char *bytes, size_t length)
{
	g_autofree char *clean = text_clean(bytes, length);

	g_string_append(text, clean);
	g_string_append_c(text, '\n');
}

/* Blanks at the end of a line or a file are unseen by their writer, but would shift and shrink the text. */
static void add_input(GString *text, char *bytes, size_t length)
{
	/* With no LF at all, CRs are the ends of lines rather than a meter's. */
	if (!memchr(bytes, '\n', length))
		for (size_t i = 0; i < length; i++)
			if (bytes[i] == '\r')
				bytes[i] = '\n';

	g_autofree char *clean = g_strchomp(text_clean(bytes, length));

	for (char *rest = clean; rest;)
		g_string_append_printf(text, "%s\n", g_strchomp(strsep(&rest, "\n")));
}

enum exit_status lettering_gather(const struct invocation *invocation, char **out)
{
	g_autoptr(GString) text = g_string_new(NULL);
	size_t length = 0;

	if (invocation->argument_count == 0 || option_names_input(invocation)) {
		g_autofree char *bytes = NULL;
		enum exit_status status = lettering_read_input(&bytes, &length);

		if (status != EXIT_DONE)
			return status;
		add_input(text, bytes, length);
	} else {
		for (const char **line = invocation->arguments; *line; line++) {
			length += strlen(*line) + (line > invocation->arguments);
			if (length > TEXT_LIMIT_BYTES)
				return too_long();
			add_lines(text, *line, strlen(*line));
		}
	}
	*out = g_strdup(text->str);
	return EXIT_DONE;
}

int lettering_margin(const struct canvas *canvas)
{
	return canvas->at_given || canvas->size_given ? 0 : SHIFT_MARGIN;
}

void lettering_place_popup(struct canvas *canvas, int height)
{
	struct size size = { canvas->size.width, MAX(height + 2 * (SHIFT_MARGIN + 2 + COMFORT), LEAST_FRAMED_HEIGHT) };
	struct box band = box_centre(box_of(canvas->size), size);

	if (canvas->size_given || (band.y < LEAST_SHOWING && !canvas->at_given) || band.y < 0)
		return;
	canvas_place(canvas, (struct point){ band.x, band.y }, size);
}
