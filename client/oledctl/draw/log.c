/* oledctl log */
#include <glib.h>
#include <string.h>

#include "client/oledctl/draw/commands.h"
#include "client/oledctl/draw/lettering.h"
#include "client/oledctl/draw/line_page.h"
#include "client/ui/text/clean.h"

#define KEPT_LINES 64 /* more than any panel has rows */

/* A line is laid out only when it is first drawn, so a flood costs little more than reading it. */
struct entry {
	char *string;
	struct text *text;
	bool enlarged; /* its script is not crisp at the smallest size */
};

struct tail {
	struct canvas canvas;
	struct widget *looks; /* holds the font and the colour */
	struct text_style style;
	struct entry entries[KEPT_LINES];
	size_t next, count;
	bool has_newline; /* until then, only the last state shows */
	bool is_meter;	  /* the newest entry ended in a CR, so the next takes its place */
};

static struct entry *entry_at(struct tail *tail, size_t age)
{
	return &tail->entries[(tail->next + KEPT_LINES - 1 - age) % KEPT_LINES];
}

static void forget(struct entry *entry)
{
	g_free(entry->string);
	text_destroy(entry->text);
}

/* A log moves by itself, so it gives up the screensaver's margin for a fourth row on a low panel, and to have the
 * boundary of two-colour glass fall between its rows. */
static struct box room_of(const struct canvas *canvas)
{
	const int margin = lettering_margin(canvas), split = oled_surface_get_split_row(canvas->surface);

	if (split)
		return (struct box){ margin, split % FONT_SMALLEST, canvas->size.width - 2 * margin,
				     canvas->size.height - split % FONT_SMALLEST };
	return box_inset(box_of(canvas->size), margin, canvas->size.height <= 4 * FONT_SMALLEST ? 0 : margin);
}

static const struct text_metrics *lay_out(const struct tail *tail, struct entry *entry, struct size room)
{
	struct text_style style = tail->style;

	if (!entry->text)
		entry->text = text_create();
	style.largest = entry->enlarged ? FONT_FOR_ANY_SCRIPT : style.font ? 12 : FONT_SMALLEST;
	style.pitch = entry->enlarged || style.font ? 0 : FONT_SMALLEST;
	text_set(entry->text, entry->string, &style, room);
	return text_metrics(entry->text);
}

/* Returns how many entries show. Only whole rows count: `hidden` is the height of
 * those that the oldest entry has lost. */
static size_t measure(struct tail *tail, struct size room, int *hidden)
{
	const size_t count = tail->has_newline ? tail->count : MIN(tail->count, 1);
	int used = 0;

	*hidden = 0;
	for (size_t age = 0; age < count; age++) {
		struct entry *entry = entry_at(tail, age);
		const struct text_metrics *metrics = lay_out(tail, entry, room);
		int excess;

		if (!metrics->crisp && !entry->enlarged) {
			entry->enlarged = true;
			metrics = lay_out(tail, entry, room);
		}
		excess = used + metrics->block.height - room.height;
		if (excess > 0 && age > 0) {
			*hidden = (excess + metrics->pitch - 1) / metrics->pitch * metrics->pitch;
			return age + 1;
		}
		used += metrics->lines * metrics->pitch;
	}
	return count;
}

static void on_draw(void *data, cairo_t *cr)
{
	struct tail *tail = data;
	const struct box room = room_of(&tail->canvas);
	struct brush brush = brush_on(cr, tail->canvas.depth);
	struct point at = { room.x, room.y };
	size_t shown;
	int hidden;

	tail->style.smooth = brush.depth != OLED_DEPTH_MONO;
	brush.colour = tail->looks->rgb == NO_COLOUR ? COLOUR_WHITE : tail->looks->rgb;
	brush.clip = room;
	shown = measure(tail, box_size(room), &hidden);
	brush_open_cairo(&brush, TONE_FULL);
	at.y -= hidden;
	while (shown-- > 0) {
		const struct text *text = entry_at(tail, shown)->text;

		text_draw(text, cr, at, 0);
		at.y += text_metrics(text)->lines * text_metrics(text)->pitch;
	}
	brush_close_cairo(&brush);
}

static bool on_line(void *data, const char *bytes, size_t length, enum line_end end)
{
	struct tail *tail = data;
	const bool follows_meter = tail->is_meter;

	if (end == LINE_ENDS_IN_NEWLINE && !tail->has_newline) {
		tail->has_newline = true;
		tail->count = MIN(tail->count, 1);
	}
	if (length > 0 || end != LINE_ENDS_IN_RETURN)
		tail->is_meter = end == LINE_ENDS_IN_RETURN;
	if (length == 0 && (follows_meter || end == LINE_ENDS_IN_RETURN))
		return false;
	if (!follows_meter || !tail->has_newline) {
		tail->next = (tail->next + 1) % KEPT_LINES;
		tail->count = MIN(tail->count + 1, KEPT_LINES);
	}
	forget(entry_at(tail, 0));
	*entry_at(tail, 0) = (struct entry){ .string = text_clean(bytes, length) };
	return true;
}

/* With no LF in the whole stream, its CRs were the ends of its lines. */
static void on_last(void *data)
{
	struct tail *tail = data;

	tail->has_newline = true;
}

static enum exit_status run(const struct invocation *invocation)
{
	static const struct presenter_handlers handlers = { .draw = on_draw };
	VIEW_SCOPED struct view *view = view_create();
	struct tail tail = { .looks = view->root,
			     .style = {
				     .align = ALIGN_NATURAL,
				     .monospace = option_given(invocation, "monospace"),
				     .overflow = option_given(invocation, "no-wrap") ? TEXT_ELLIPSIS : TEXT_WRAP,
			     } };
	enum exit_status status;

	if (!lettering_read(tail.looks, invocation))
		return EXIT_USAGE;
	widget_refresh(tail.looks);
	tail.style.font = tail.looks->font;
	status = line_page_run(invocation, &tail.canvas, &handlers, on_line, on_last, &tail);
	for (size_t i = 0; i < KEPT_LINES; i++)
		forget(&tail.entries[i]);
	return status;
}

static const struct command_option options[] = {
	FONT_OPTION,
	COLOUR_OPTION,
	{ "no-wrap", NULL, "End a line that is too long with an ellipsis" },
	{ "monospace", NULL, "Give every letter the same width, so that columns line up" },
	{ 0 },
};

static const char *const examples[] = {
	"journalctl --follow --output cat | oledctl log",
	"dmesg | oledctl log --no-wrap",
	NULL,
};

const struct command log_command = {
	.name = "log",
	.summary = "Show the last lines of standard input as they come",
	.description = "Colour codes are dropped, and a progress meter shows its last state. The last lines stay.",
	.traits = COMMAND_DRAWS,
	.options = options,
	.examples = examples,
	.run = run,
};
