/* oledctl progress */
#include <glib.h>
#include <string.h>

#include "client/oledctl/draw/commands.h"
#include "client/oledctl/draw/lettering.h"
#include "client/oledctl/draw/line_page.h"
#include "client/ui/text/clean.h"
#include "common/value.h"

#define FIGURE_SPACE "\u2007" /* as wide as a digit */
#define HIGHEST_GUESS 999

struct progress {
	struct canvas canvas;
	struct view *view;
	struct widget *label, *bar;
	bool follows, warned;
};

/* Rounded down, so that 100% means finished. */
static void set_percent(struct progress *progress, double percent)
{
	char value[G_ASCII_DTOSTR_BUF_SIZE];
	g_autofree char *text = g_strdup_printf("%s%s%d%%", percent < 10 ? FIGURE_SPACE : "",
						percent < 100 ? FIGURE_SPACE : "", (int)percent);

	widget_give(progress->bar, "value", g_ascii_formatd(value, sizeof(value), "%.9f", percent));
	widget_give(progress->bar, "text", text);
}

/* The bar's place is settled once, with room for a line above it, and a longer label grows upwards. */
static void place(void *data)
{
	struct progress *progress = data;
	struct canvas *canvas = &progress->canvas;
	struct widget *root = progress->view->root, *label = progress->label, *bar = progress->bar;
	const bool is_popup = canvas->layer == OLED_LAYER_NOTIFICATION;
	const int height = canvas->size.height - 2 * (is_popup ? 2 * SHIFT_MARGIN : lettering_margin(canvas));
	const int width = canvas->size.width - (is_popup ? 6 : 2) * SHIFT_MARGIN;
	const struct font_metrics *font = font_at_most(width >= 120 && height >= 56  ? 16
						       : width >= 56 && height >= 22 ? 12
										     : 8);
	const int line = font->cap_height + font->descent,
		  gap = clamp_int(height - 2 * line - 2 * is_popup, 1, font->cap_height / 2);

	widget_give_int(root, "frame", is_popup);
	widget_give_int(root, "margin", is_popup ? 1 : lettering_margin(canvas));
	widget_give_int(root, "gap", gap);
	widget_give_int(label, "largest", font->size);
	widget_give_int(bar, "font", font->size);
	label->height.amount = 0;
	view_set_panel(progress->view, canvas->size, canvas->depth);
	view_lay_out(progress->view, 0);

	const int room = label->placed ? label->box.height : 0;
	const int kept = !label->placed			  ? 0
			 : is_popup && !progress->follows ? text_metrics(label->field.scroller.text)->block.height
							  : line;

	label->height.amount = is_popup ? MIN(kept, room) : MAX((room + kept + 1) / 2, MIN(room, FONT_FOR_ANY_SCRIPT));
	widget_give(root, "valign", is_popup || !label->placed ? "middle" : "top");
	if (is_popup)
		lettering_place_popup(canvas, (kept ? kept + gap : 0) + bar->box.height);
}

static void draw(void *data, cairo_t *cr)
{
	struct progress *progress = data;

	lettering_paint(progress->view, &progress->canvas, cr);
}

/* "42", "42%" or "42.5 % Copying". One that is a little out of range is clamped, since `pv` passes 100 when a size
 * was a guess. Without its sign, a number that has words after it may be a count, such as dd's. */
static bool parse_line(const char *line, double *percent, const char **label)
{
	const size_t length = strcspn(line, " %"), gap = strspn(line + length, " %");
	const bool has_sign = memchr(line + length, '%', gap) != NULL;
	g_autofree char *word = g_strndup(line, length);
	struct error error;
	double number;

	*label = line + length + gap;
	if (value_number(word, &number, &error) < 0)
		return false;
	/* rsync puts a count of bytes before its percentage. */
	if (!has_sign && g_ascii_isdigit(**label) && (*label)[strspn(*label, "0123456789")] == '%')
		return false;
	if (!has_sign && (number > (**label ? 100 : HIGHEST_GUESS) || g_str_has_prefix(*label, "byte")))
		return false;
	*percent = CLAMP(number, 0, 100);
	return true;
}

/* Where the meters of curl, wget, rsync, git and apt have it: amid their own text, which makes no label. */
static bool find_percentage(const char *line, double *percent)
{
	static GRegex *pattern;
	g_autoptr(GMatchInfo) match = NULL;
	struct error error;

	if (!pattern)
		pattern = g_regex_new("(?<![\\w.,-])\\d{1,3}([.,]\\d{1,2})?(?= ?%(?!\\w))", G_REGEX_RAW, 0, NULL);
	if (!strchr(line, '%') || !g_regex_match(pattern, line, 0, &match))
		return false;

	g_autofree char *number = g_match_info_fetch(match, 0);

	return value_number(number, percent, &error) == 0 && *percent <= 100;
}

static bool on_line(void *data, const char *bytes, size_t length, UNUSED enum line_end end)
{
	struct progress *progress = data;
	g_autofree char *line = g_strstrip(text_clean(bytes, length));
	const char *label;
	double percent;

	if (!*line)
		return false;
	if (parse_line(line, &percent, &label)) {
		widget_give(progress->label, "text", *label ? label : NULL);
	} else if (!find_percentage(line, &percent)) {
		if (!progress->warned)
			warn_user("\"%.40s\" is not a percentage; lines that have none are ignored", line);
		progress->warned = true;
		return false;
	}
	set_percent(progress, percent);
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
	static const struct presenter_handlers handlers = { .resize = place, .draw = draw };
	const char *value = invocation->arguments[0];
	VIEW_SCOPED struct view *view = view_create();
	struct progress progress = { .view = view, .follows = strcmp(value, "-") == 0 };
	struct error error;
	double percent = 0;

	if (!progress.follows && value_percent(value, &percent, &error) < 0)
		return complain(EXIT_USAGE, "%s", error.message);
	view->still = true;
	progress.label = widget_create(&message_widget, view->root);
	progress.bar = widget_create(&bar_widget, view->root);
	if (!lettering_read(progress.label, invocation))
		return EXIT_USAGE;
	widget_give(view->root, "colour", option_text(invocation, "colour"));
	widget_give(view->root, "font", "8");
	widget_give(progress.label, "text", invocation->arguments[1]);
	widget_give(progress.label, "align", "start");
	widget_give(progress.label, "valign", "bottom");
	widget_give(progress.bar, "style", "solid");
	widget_give(progress.bar, "priority", "9");
	/* Lines may bring a label later. */
	widget_show(progress.label, progress.follows || (invocation->arguments[1] && *invocation->arguments[1]));
	set_percent(&progress, percent);
	return progress.follows ? line_page_run(invocation, &progress.canvas, &handlers, on_line, NULL, &progress)
				: show_once(invocation, &progress);
}

static const struct command_option options[] = { FONT_OPTION, COLOUR_OPTION, { 0 } };

static const char *const examples[] = {
	"oledctl progress 40 'Installing updates'",
	"oledctl progress --name volume --layer notification 65 Volume",
	"pv -n disk.img 2>&1 >copy.img | oledctl progress - Copying",
	"rsync -a --info=progress2 photos/ backup/ | oledctl progress - Backup",
	NULL,
};

const struct command progress_command = {
	.name = "progress",
	.arguments = "PERCENT|- [LABEL]",
	.summary = "Show a labelled bar",
	.description = "With -, it follows standard input, where each line is a percentage and perhaps a new label, or "
		       "has one anywhere with its % sign. On "
		       "the notification layer it is a pop-up.",
	.traits = COMMAND_DRAWS,
	.fewest_arguments = 1,
	.most_arguments = 2,
	.options = options,
	.examples = examples,
	.run = run,
};
