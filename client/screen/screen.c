#include "client/screen/screen.h"

#include <errno.h>
#include <stdlib.h>

#include "client/screen/layout.h"
#include "client/screen/sheet.h"
#include "client/ui/text/scroll.h"
#include "common/clock.h"

/* How long a tick waits for the sources on other threads, so that it makes one frame and not several. */
#define GRACE (20 * MILLISECOND)

struct screen {
	struct document document;
	struct sheet sheet;
	bool hidden;
	bool needs_layout;
	uint64_t version; /* of the values, when the widgets last followed them */
	struct beat beat;
	bool has_recorders;
	bool has_ticked;
	bool still;
};

int screen_parse(const char *path, const char *text, size_t length, const struct screen_options *options,
		 struct screen **out, struct error *error)
{
	struct ini *ini = NULL;
	int r = ini_parse(path, text, length, &ini, error);

	if (r < 0)
		return r;

	struct screen *screen = calloc(1, sizeof(*screen));

	if (!screen) {
		ini_destroy(ini);
		return error_no_memory(error);
	}
	screen->document.values.root = options->root ? options->root : "";
	screen->document.values.report = options->report;
	r = document_parse(&screen->document, ini, error);
	if (r < 0) {
		screen_destroy(screen);
		return r;
	}
	screen->beat.every = screen->document.values.every;
	*out = screen;
	return 0;
}

static int check_font(const struct widget *widget, void (*warn)(const char *message), struct error *error)
{
	int r = widget->font_name ? text_check_font(widget->font_name, error) : 0;

	if (r < 0)
		ini_fail(ini_find(widget->section, "font"), error, "%s", error->message);
	if (r == -ENOENT && warn)
		warn(error->message);
	return r == -ENOENT ? 0 : r;
}

int screen_open(struct screen *screen, void (*warn)(const char *message), struct error *error)
{
	for (size_t i = 0; i < screen->document.count; i++) {
		struct widget *widget = screen->document.widgets[i];

		if (check_font(widget, warn, error) < 0 ||
		    (widget->type->open && widget->type->open(widget, error) < 0))
			return -EINVAL;
	}
	return values_open(&screen->document.values, error);
}

void screen_destroy(struct screen *screen)
{
	if (!screen)
		return;
	sheet_finish(&screen->sheet);
	document_finish(&screen->document);
	free(screen);
}

struct values *screen_values(struct screen *screen)
{
	return &screen->document.values;
}

const struct document *screen_document(const struct screen *screen)
{
	return &screen->document;
}

cairo_surface_t *screen_picture(const struct screen *screen)
{
	return screen->sheet.image;
}

int screen_set_panel(struct screen *screen, struct size size, enum oled_depth depth)
{
	screen->needs_layout = true;
	screen->version = 0;
	return sheet_resize(&screen->sheet, size, depth);
}

void screen_hold_still(struct screen *screen)
{
	screen->still = true;
	for (size_t i = 0; i < screen->document.count; i++) {
		struct widget *widget = screen->document.widgets[i];

		widget->field.still = widget->caption.label.still = widget->caption.text.still = true;
	}
}

static bool holders_are_wanted(const struct widget *widget)
{
	return !widget->parent || (widget->parent->wanted && holders_are_wanted(widget->parent));
}

static void mark_printed(const struct widget *widget)
{
	template_mark_printed(widget->field.template);
	template_mark_printed(widget->caption.label.template);
	template_mark_printed(widget->caption.text.template);
}

bool screen_expects_input(struct screen *screen)
{
	for (size_t i = 0; i < screen->document.count; i++)
		mark_printed(screen->document.widgets[i]);
	return values_await_user(&screen->document.values, true);
}

static void choose_sources(struct screen *screen)
{
	struct document *document = &screen->document;

	for (size_t i = 0; i < document->values.count; i++)
		document->values.items[i].wanted = document->values.items[i].printed = false;
	screen->has_recorders = false;
	for (size_t i = 0; i < document->count; i++) {
		const struct widget *widget = document->widgets[i];

		if (!screen->hidden && holders_are_wanted(widget))
			condition_want(&widget->when, screen->sheet.size);
		for (size_t t = 0; widget->placed && !screen->hidden && t < widget->template_count; t++)
			template_want(widget->templates[t]);
		if (widget->placed)
			mark_printed(widget);
		if (widget->placed && widget->recorded) {
			template_want(widget->recorded);
			screen->has_recorders = true;
		}
	}
}

void screen_set_visible(struct screen *screen, bool visible)
{
	screen->hidden = !visible;
	choose_sources(screen);
}

static void follow_widget(struct screen *screen, struct widget *widget)
{
	bool wanted = condition_holds(&widget->when, screen->sheet.size);
	enum change change = wanted ? widget_refresh(widget, screen->version) : CHANGE_NONE;

	screen->needs_layout |= wanted != widget->wanted || change == CHANGE_LAYOUT;
	widget->wanted = wanted;
	widget->stale |= change != CHANGE_NONE;
	for (struct widget *child = widget->first_child; wanted && child; child = child->next)
		follow_widget(screen, child);
}

static void follow_values(struct screen *screen)
{
	if (screen->version == screen->document.values.version)
		return;
	screen->version = screen->document.values.version;
	for (size_t i = 0; i < screen->document.count; i++)
		if (!screen->document.widgets[i]->parent)
			follow_widget(screen, screen->document.widgets[i]);
}

/* A new layout may show widgets whose sources have not been read, and their values may change the layout again. Each
 * round needs a source that was not due before, so it ends. */
static void settle_layout(struct screen *screen, struct moment now)
{
	for (follow_values(screen); screen->needs_layout; follow_values(screen)) {
		screen->needs_layout = false;
		layout_screen(&screen->document, screen->sheet.size, screen->sheet.depth);
		sheet_spoil(&screen->sheet);
		choose_sources(screen);
		values_poll(&screen->document.values, now);
	}
}

static void tick(struct screen *screen, struct moment now)
{
	if (!screen->has_recorders || !beat_take(&screen->beat, now.wall))
		return;
	for (size_t i = 0; i < screen->document.count; i++) {
		struct widget *widget = screen->document.widgets[i];

		if (widget->placed && widget->type->tick && widget->type->tick(widget, now) != CHANGE_NONE)
			widget->stale = true;
	}
}

static bool graphs_await_first(const struct screen *screen)
{
	for (size_t i = 0; i < screen->document.count; i++) {
		const struct widget *widget = screen->document.widgets[i];

		if (widget->placed && template_awaits_source(widget->recorded))
			return true;
	}
	return false;
}

struct screen_step screen_advance(struct screen *screen, struct moment now)
{
	struct values *values = &screen->document.values;
	struct screen_step step = { .deadline = NEVER };

	values_poll(values, now);
	if (!screen->hidden)
		settle_layout(screen, now);

	uint64_t newest = values_newest_start(values);
	uint64_t scroll = screen->hidden ? NEVER : sheet_next_step(&screen->document);
	bool waiting = newest && now.monotonic < newest + GRACE;

	if (waiting) {
		step.deadline = newest + GRACE;
	} else if (screen->has_ticked ? !screen->still : !graphs_await_first(screen)) {
		screen->has_ticked = true;
		tick(screen, now);
		step.deadline = screen->has_recorders ? beat_deadline(&screen->beat, now) : NEVER;
	}
	/* While text scrolls, everything else rides on its frames, which keeps them even on a slow bus. */
	step.pending = !screen->hidden && now.monotonic < scroll && (waiting || scroll - now.monotonic <= SCROLL_STEP);
	if (!screen->hidden && !step.pending) {
		step.changed = sheet_paint(&screen->sheet, &screen->document, now.monotonic);
		scroll = sheet_next_step(&screen->document);
	}

	uint64_t sources = values_deadline(values, now);

	step.deadline = MIN(step.deadline, MIN(sources, scroll));
	return step;
}
