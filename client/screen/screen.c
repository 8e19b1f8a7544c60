#include "client/screen/screen.h"

#include <errno.h>
#include <stdlib.h>

#include "client/screen/document.h"
#include "client/ui/text/scroll.h"
#include "common/clock.h"

/* How long a tick waits for the sources on other threads, so that it makes one frame and not several. */
#define GRACE (20 * MILLISECOND)

struct screen {
	struct document document;
	bool hidden;
	uint64_t version; /* of the values, when the widgets last followed them */
	struct beat beat;
	bool has_recorders;
	bool has_ticked;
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

int screen_open(struct screen *screen, void (*warn)(const char *message), struct error *error)
{
	for (size_t i = 0; i < screen->document.bindings->len; i++)
		if (binding_open(document_binding(&screen->document, i), warn, error) < 0)
			return -EINVAL;
	return values_open(&screen->document.values, error);
}

void screen_destroy(struct screen *screen)
{
	if (!screen)
		return;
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
	return screen->document.view->image;
}

int screen_set_panel(struct screen *screen, struct size size, enum oled_depth depth)
{
	screen->version = 0;
	view_set_panel(screen->document.view, size, depth);
	return 0;
}

void screen_hold_still(struct screen *screen)
{
	screen->document.view->still = true;
}

static bool holders_are_shown(const struct widget *widget)
{
	return !widget->parent || (!widget->parent->hidden && holders_are_shown(widget->parent));
}

static void mark_printed(const struct binding *binding)
{
	BINDING_FOR_LINKS(link, binding)
		if (link->printed)
			template_mark_printed(link->template);
}

bool screen_expects_input(struct screen *screen)
{
	WIDGET_FOR_EACH(widget, screen->document.view->root)
		mark_printed(widget->owner);
	return values_await_user(&screen->document.values, true);
}

/* What a widget needs even while the screen is hidden. */
static const struct template *recorded_by(const struct widget *widget)
{
	return widget->placed && widget->type->tick ? binding_template(widget->owner, "value") : NULL;
}

static void choose_sources(struct screen *screen)
{
	struct document *document = &screen->document;

	for (size_t i = 0; i < document->values.count; i++)
		document->values.items[i].wanted = document->values.items[i].printed = false;
	screen->has_recorders = false;
	WIDGET_FOR_EACH(widget, document->view->root) {
		const struct binding *binding = widget->owner;

		if (!screen->hidden && holders_are_shown(widget))
			condition_want(&binding->when, document->view->size);
		BINDING_FOR_LINKS(link, binding)
			if (widget->placed && !screen->hidden)
				template_want(link->template);
		if (widget->placed)
			mark_printed(binding);
		template_want(recorded_by(widget));
		screen->has_recorders |= widget->placed && widget->type->tick;
	}
}

void screen_set_visible(struct screen *screen, bool visible)
{
	screen->hidden = !visible;
	choose_sources(screen);
}

static void follow_widget(struct screen *screen, struct widget *widget)
{
	struct binding *binding = widget->owner;

	widget_show(widget, condition_holds(&binding->when, screen->document.view->size));
	if (widget->hidden)
		return;
	binding_follow(binding, screen->version);
	for (struct widget *child = widget->first_child; child; child = child->next)
		follow_widget(screen, child);
}

static void follow_values(struct screen *screen)
{
	if (screen->version == screen->document.values.version)
		return;
	screen->version = screen->document.values.version;
	follow_widget(screen, screen->document.view->root);
}

/* A new layout may show widgets whose sources have not been read, and their values may change the layout again. Each
 * round needs a source that was not due before, so it ends. */
static void settle_layout(struct screen *screen, struct moment now)
{
	for (follow_values(screen); !screen->hidden && view_lay_out(screen->document.view, now.monotonic);
	     follow_values(screen)) {
		choose_sources(screen);
		values_poll(&screen->document.values, now);
	}
}

static void tick(struct screen *screen, struct moment now)
{
	if (!screen->has_recorders || !beat_take(&screen->beat, now.wall))
		return;
	WIDGET_FOR_EACH(widget, screen->document.view->root)
		if (widget->placed && widget->type->tick)
			widget->type->tick(widget, now.wall);
}

static bool graphs_await_first(const struct screen *screen)
{
	WIDGET_FOR_EACH(widget, screen->document.view->root)
		if (template_awaits_source(recorded_by(widget)))
			return true;
	return false;
}

struct screen_step screen_advance(struct screen *screen, struct moment now)
{
	struct values *values = &screen->document.values;
	struct view *view = screen->document.view;
	struct screen_step step = { .deadline = NEVER };

	values_poll(values, now);
	settle_layout(screen, now);

	uint64_t newest = values_newest_start(values);
	uint64_t scroll = screen->hidden ? NEVER : view_deadline(view);
	bool waiting = newest && now.monotonic < newest + GRACE;

	if (waiting) {
		step.deadline = newest + GRACE;
	} else if (screen->has_ticked ? !view->still : !graphs_await_first(screen)) {
		screen->has_ticked = true;
		tick(screen, now);
		step.deadline = screen->has_recorders ? beat_deadline(&screen->beat, now) : NEVER;
	}
	/* While text scrolls, everything else rides on its frames, which keeps them even on a slow bus. */
	step.pending = !screen->hidden && now.monotonic < scroll && (waiting || scroll - now.monotonic <= SCROLL_STEP);
	if (!screen->hidden && !step.pending) {
		step.changed = view_paint(view, now.monotonic);
		scroll = view_deadline(view);
	}

	uint64_t sources = values_deadline(values, now);

	step.deadline = MIN(step.deadline, MIN(sources, scroll));
	return step;
}
