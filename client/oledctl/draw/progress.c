/* oledctl progress */
#include <glib.h>
#include <string.h>

#include "client/oledctl/core/loop.h"
#include "client/oledctl/draw/commands.h"
#include "client/oledctl/draw/gauge.h"
#include "client/oledctl/draw/lettering.h"
#include "client/oledctl/draw/popup.h"
#include "client/oledctl/render/clean.h"
#include "common/value.h"

struct progress {
	struct canvas canvas;
	struct lettering lettering;
	char *label;
	double percent;
	struct loop *loop;
	bool warned;
};

static struct gauge gauge_of(const struct progress *progress)
{
	return (struct gauge){ .label = progress->label,
			       .percent = progress->percent,
			       .style = progress->lettering.style,
			       .depth = progress->canvas.depth };
}

static bool is_popup(const struct progress *progress)
{
	return progress->canvas.layer == OLED_LAYER_NOTIFICATION;
}

static void on_draw(void *data, cairo_t *cr)
{
	struct progress *progress = data;
	const struct canvas *canvas = &progress->canvas;
	int margin = lettering_margin(canvas);
	struct gauge gauge;

	lettering_apply(&progress->lettering, cr, canvas->depth);
	gauge = gauge_of(progress);
	gauge_draw(&gauge, cr,
		   is_popup(progress) ? box_inset(popup_frame(canvas, cr), canvas->size.width >= 64, 0)
				      : box_inset(box_of(canvas->size), margin, margin));
}

/* Lines may bring a label later, so a stream always leaves room for one. */
static void place(struct progress *progress)
{
	struct gauge gauge = gauge_of(progress);

	if (progress->loop)
		gauge.label = " ";
	if (is_popup(progress))
		popup_place(&progress->canvas, gauge_height(&gauge, popup_room(&progress->canvas)));
}

static void on_event(void *data, const struct oled_event *event)
{
	if (oled_event_get_type(event) == OLED_EVENT_PANEL_CHANGED)
		place(data);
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

static void on_line(void *data, const char *bytes, size_t length)
{
	struct progress *progress = data;
	g_autofree char *line = g_strstrip(text_clean(bytes, length));
	const char *label;

	if (!*line)
		return;
	if (!parse_line(line, &progress->percent, &label)) {
		if (!progress->warned)
			warn_user("\"%.40s\" is not a percentage; lines that do not begin with one are ignored", line);
		progress->warned = true;
		return;
	}
	if (*label) {
		g_free(progress->label);
		progress->label = g_strdup(label);
	}
	loop_redraw(progress->loop);
}

static void on_end(void *data)
{
	const struct progress *progress = data;

	loop_finish(progress->loop);
}

static enum exit_status follow_input(struct progress *progress)
{
	static const struct loop_handlers handlers = { .draw = on_draw, .event = on_event };
	enum exit_status status;

	progress->loop = loop_create(&progress->canvas, &handlers, progress);
	if (!progress->loop)
		return complain_no_memory();
	place(progress);
	status = loop_read_lines(progress->loop, on_line, on_end, progress) < 0 ? complain_no_memory()
										: loop_run(progress->loop);
	loop_destroy(progress->loop);
	return status;
}

static enum exit_status show_once(struct progress *progress)
{
	place(progress);
	on_draw(progress, canvas_begin(&progress->canvas));
	return canvas_show(&progress->canvas);
}

static enum exit_status run(const struct invocation *invocation)
{
	const char *value = invocation->arguments[0];
	bool follows = strcmp(value, "-") == 0;
	struct progress progress = { 0 };
	struct error error;
	enum exit_status status;

	if (!follows && value_percent(value, &progress.percent, &error) < 0)
		return complain(EXIT_USAGE, "%s", error.message);
	if (!lettering_read(&progress.lettering, invocation))
		return EXIT_USAGE;
	status = open_page(invocation, &progress.canvas);
	if (status != EXIT_DONE)
		return status;
	progress.label = g_strdup(invocation->argument_count > 1 ? invocation->arguments[1] : "");
	status = follows ? follow_input(&progress) : show_once(&progress);
	g_free(progress.label);
	canvas_close(&progress.canvas);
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
