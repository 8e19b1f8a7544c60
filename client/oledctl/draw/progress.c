/* oledctl progress */
#include <glib.h>
#include <string.h>

#include "client/oledctl/draw/commands.h"
#include "client/oledctl/draw/gauge.h"
#include "client/oledctl/draw/lettering.h"
#include "client/oledctl/draw/line_page.h"
#include "client/oledctl/draw/popup.h"
#include "client/ui/text/clean.h"
#include "common/value.h"

struct progress {
	struct canvas canvas;
	struct lettering lettering;
	char *label;
	double percent;
	struct gauge gauge;
	bool follows, warned;
};

static bool is_popup(const struct progress *progress)
{
	return progress->canvas.layer == OLED_LAYER_NOTIFICATION;
}

static struct box room_of(const struct progress *progress)
{
	const struct canvas *canvas = &progress->canvas;
	const int margin = lettering_margin(canvas);

	return is_popup(progress) ? box_inset(popup_inside(canvas), 1, 0)
				  : box_inset(box_of(canvas->size), margin, margin);
}

/* Lines may bring a label later, so a stream always leaves room for one. */
static void place(void *data)
{
	struct progress *progress = data;
	const enum gauge_label kept = progress->follows	   ? GAUGE_ONE_LINE
				      : !*progress->label  ? GAUGE_NO_LABEL
				      : is_popup(progress) ? GAUGE_WHOLE_LABEL
							   : GAUGE_ONE_LINE;

	progress->gauge = gauge_plan(kept, progress->label, &progress->lettering.style, box_size(room_of(progress)));
	if (is_popup(progress))
		popup_place(&progress->canvas, progress->gauge.height);
}

static void draw(void *data, cairo_t *cr)
{
	struct progress *progress = data;
	const struct box room = room_of(progress);

	lettering_apply(&progress->lettering, cr, progress->canvas.depth);
	if (is_popup(progress))
		popup_draw_frame(&progress->canvas, cr);
	gauge_draw_label(&progress->gauge, cr, room, progress->label, &progress->lettering.style);
	gauge_draw(&progress->gauge, cr, room, progress->percent, progress->canvas.depth);
}

/* "42", "42%" or "42.5 % Copying". A value out of range is clamped, since `pv` passes 100 when a size was a guess. */
static bool parse_line(char *line, double *percent, const char **label)
{
	size_t length = strcspn(line, " %");
	struct error error;

	*label = line + length + strspn(line + length, " %");
	line[length] = '\0';
	if (value_number(line, percent, &error) < 0)
		return false;
	*percent = CLAMP(*percent, 0, 100);
	return true;
}

static bool on_line(void *data, const char *bytes, size_t length)
{
	struct progress *progress = data;
	g_autofree char *line = g_strstrip(text_clean(bytes, length));
	const char *label;

	if (!*line)
		return false;
	if (!parse_line(line, &progress->percent, &label)) {
		if (!progress->warned)
			warn_user("\"%.40s\" is not a percentage; lines that do not begin with one are ignored", line);
		progress->warned = true;
		return false;
	}
	if (*label) {
		g_free(progress->label);
		progress->label = g_strdup(label);
	}
	return true;
}

static enum exit_status show_once(const struct invocation *invocation, struct progress *progress)
{
	enum exit_status status = open_page(invocation, &progress->canvas);

	if (status != EXIT_DONE)
		return status;
	place(progress);
	draw(progress, canvas_begin(&progress->canvas));
	status = canvas_show(&progress->canvas);
	canvas_close(&progress->canvas);
	return status;
}

static enum exit_status run(const struct invocation *invocation)
{
	static const struct line_page_handlers handlers = {
		.line = on_line, .place = place, .draw = draw, .follows_meter = true
	};
	const char *value = invocation->arguments[0];
	struct progress progress = { .follows = strcmp(value, "-") == 0 };
	struct error error;
	enum exit_status status;

	if (!progress.follows && value_percent(value, &progress.percent, &error) < 0)
		return complain(EXIT_USAGE, "%s", error.message);
	if (!lettering_read(&progress.lettering, invocation))
		return EXIT_USAGE;
	progress.label = g_strdup(invocation->argument_count > 1 ? invocation->arguments[1] : "");
	status = progress.follows ? line_page_run(invocation, &progress.canvas, &handlers, &progress)
				  : show_once(invocation, &progress);
	g_free(progress.label);
	return status;
}

static const struct command_option options[] = { FONT_OPTION, COLOUR_OPTION, { 0 } };

static const char *const examples[] = {
	"oledctl progress 40 'Installing updates'",
	"oledctl progress --name volume --layer notification 65 Volume",
	"pv -n disk.img 2>&1 >copy.img | oledctl progress - Copying",
	NULL,
};

const struct command progress_command = {
	.name = "progress",
	.arguments = "PERCENT|- [LABEL]",
	.summary = "Show a labelled bar",
	.description = "With -, it follows standard input, where each line is a percentage and perhaps a new label. On "
		       "the notification layer it is a pop-up.",
	.traits = COMMAND_DRAWS,
	.fewest_arguments = 1,
	.most_arguments = 2,
	.options = options,
	.examples = examples,
	.run = run,
};
