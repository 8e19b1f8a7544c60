#include "client/screen/screen.h"

#include <errno.h>
#include <stdlib.h>

#include "client/screen/confirmation.h"
#include "client/screen/control.h"
#include "client/screen/document.h"
#include "client/ui/text/scroll.h"
#include "common/clock.h"
#include "protocol/limits.h"

/* How long a tick waits for the sources on other threads, so that it makes one frame and not several. */
#define GRACE (20 * MILLISECOND)

/* An alert that comes back within this time is the same one, and brings nothing forward. */
#define ALERT_REST MINUTE

/* What it asks of its surface. */
struct bearing {
	bool withdrawn; /* its own `when` does not hold */
	bool keeps_awake;
	unsigned keys;
};

struct screen {
	struct screen_options options;
	struct document document;
	bool hidden;
	uint64_t version; /* of the values, when the widgets last followed them */
	struct beat beat;
	bool has_recorders, has_controls;
	bool has_ticked;
	struct bearing bearing, reported;
	bool comes_forward; /* with the next commit */
	bool owes_frame;    /* for that, even while hidden */
	bool restarts;	    /* it has come into sight */
	bool hurries;	    /* the person is waiting to see the next frame */
	struct confirmation confirmation;
	bool has_swapped; /* a question has come or gone since the last frame */
	uint64_t now;
};

static void act(struct screen *screen, struct binding *binding, const char *value)
{
	control_accept(binding, value, &screen->document.values, &screen->options, screen->now);
}

static void on_action(struct widget *widget, enum action action, void *data)
{
	struct screen *screen = data;
	struct binding *binding = widget->owner;

	if (action != ACTION_DONE)
		return;
	if (binding->question) {
		confirmation_open(&screen->confirmation, binding, screen->now);
		screen->has_swapped = true;
	} else {
		act(screen, binding, widget->type->value ? widget->type->value(widget) : NULL);
	}
}

static void end_question(struct screen *screen)
{
	struct confirmation *confirmation = &screen->confirmation;

	if (!confirmation->dialog)
		return;
	if (confirmation->dialog->state == DIALOG_ANSWERED)
		act(screen, confirmation->binding, confirmation->value);
	else
		control_reject(confirmation->binding);
	confirmation_close(confirmation);
	screen->has_swapped = true;
}

int screen_parse(const char *path, const char *text, size_t length, const struct screen_options *options,
		 struct screen **out, struct error *error)
{
	struct ini *ini = NULL;
	int r = ini_parse(path, text, length, &ini, error);

	if (r < 0)
		return r;

	struct screen *screen = g_new0(struct screen, 1);

	screen->document.values.root = options->root ? options->root : "";
	screen->document.values.report = options->report;
	screen->document.values.fahrenheit = options->fahrenheit;
	screen->document.values.twelve_hour = options->twelve_hour;
	r = document_parse(&screen->document, ini, error);
	if (r < 0) {
		screen_destroy(screen);
		return r;
	}
	screen->options = *options;
	screen->document.view->on_action = on_action;
	screen->document.view->data = screen;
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
	confirmation_close(&screen->confirmation);
	document_finish(&screen->document);
	g_free(screen);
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
	const struct dialog *dialog = screen->confirmation.dialog;

	return dialog && dialog->view->image ? dialog->view->image : screen->document.view->image;
}

void screen_set_panel(struct screen *screen, struct size size, enum oled_depth depth)
{
	screen->version = 0;
	view_set_panel(screen->document.view, size, depth);
}

void screen_set_split(struct screen *screen, int row)
{
	view_set_split(screen->document.view, row);
}

void screen_hold_still(struct screen *screen)
{
	screen->document.view->still = true;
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

/* One that waits for its turn keeps up with the rest. */
static bool is_live(const struct screen *screen, const struct widget *widget)
{
	return widget->placed || (view_overflows(screen->document.view) && widget_is_shown(widget));
}

/* What a widget needs even while the screen is hidden. */
static const struct template *recorded_by(const struct screen *screen, const struct widget *widget)
{
	return widget->type->tick && is_live(screen, widget) ? binding_template(widget->owner, "value") : NULL;
}

static bool keeps_up(const struct screen *screen)
{
	return !screen->hidden || screen->bearing.withdrawn || screen->owes_frame;
}

/* Returns whether it holds an alert, which needs the conditions and lists on the way to it even while hidden. */
static bool want_conditions(struct screen *screen, const struct widget *widget)
{
	const struct binding *binding = widget->owner;
	const struct size panel = screen->document.view->size;
	bool alerts = ini_find(binding->section, "alert");

	for (const struct widget *child = widget->first_child; child; child = child->next)
		alerts |= want_conditions(screen, child);
	if (!widget->parent || ((alerts || keeps_up(screen)) && widget_is_shown(widget->parent))) {
		condition_want(&binding->when, panel);
		template_want(binding->length);
		template_mark_printed(binding->length);
	}
	if (widget_is_shown(widget))
		condition_want(&binding->alert, panel);
	return alerts;
}

static void choose_sources(struct screen *screen)
{
	struct document *document = &screen->document;

	values_unwant(&document->values);
	screen->has_recorders = false;
	screen->has_controls = screen_takes_input(screen);
	want_conditions(screen, document->view->root);
	condition_want(&document->come_forward, document->view->size);
	if (keeps_up(screen))
		condition_want(&document->keep_awake, document->view->size);
	WIDGET_FOR_EACH(widget, document->view->root) {
		const struct binding *binding = widget->owner;

		if (!is_live(screen, widget))
			continue;
		BINDING_FOR_LINKS(link, binding)
			if (keeps_up(screen))
				template_want(link->template);
		if (keeps_up(screen))
			template_want(binding->question);
		if (widget->placed)
			mark_printed(binding);
		template_want(recorded_by(screen, widget));
		screen->has_recorders |= widget->type->tick != NULL;
	}
}

void screen_set_visible(struct screen *screen, bool visible)
{
	screen->restarts |= visible && screen->hidden;
	screen->hidden = !visible;
	if (!visible)
		end_question(screen);
	choose_sources(screen);
}

/* Returns how many of its items show. */
static int follow_list(struct screen *screen, struct binding *list)
{
	struct document *document = &screen->document;
	double length = 0;
	struct error error;

	template_figure(list->length, &length);
	while (list->item_count < length && !list->has_complained) {
		size_t first = document->bindings->len;
		int r = list->item_count < SCREEN_MAX_ITEMS
				? document_add_item(document, list, &error)
				: ini_fail(ini_find(list->section, "each"), &error, "only the first %d items are shown",
					   SCREEN_MAX_ITEMS);

		for (size_t i = first; r == 0 && i < document->bindings->len; i++)
			r = binding_open(document_binding(document, i), NULL, &error);
		list->has_complained = r < 0;
		if (r < 0 && screen->options.warn)
			screen->options.warn(error.message);
	}
	return (int)MIN(MAX(length, 0), list->item_count);
}

static void follow_alert(struct screen *screen, struct binding *binding)
{
	struct widget *widget = binding->widget;
	bool holds = binding->alert.count > 0 && condition_holds(&binding->alert, screen->document.view->size);

	if (holds && !widget->alerting && (!binding->alerted || screen->now > binding->alerted + ALERT_REST))
		screen->comes_forward = screen->owes_frame = true;
	if (holds || widget->alerting)
		binding->alerted = screen->now;
	widget_alert(widget, holds);
}

/* Returns whether any widget has come or gone. */
static bool follow_widget(struct screen *screen, struct widget *widget, bool listed)
{
	struct binding *binding = widget->owner;
	bool shown = !widget->parent || (listed && condition_holds(&binding->when, screen->document.view->size));
	bool changed = shown == widget->hidden || !binding->version;

	widget_show(widget, shown);
	if (!shown && !changed)
		return false;
	if (!shown) {
		WIDGET_FOR_EACH(inner, widget)
			widget_alert(inner, false);
		binding->version = MAX(binding->version, 1);
		return true;
	}
	binding_follow(binding, screen->version);
	follow_alert(screen, binding);

	int count = binding->repeated ? follow_list(screen, binding) : INT_MAX;

	for (struct widget *child = widget->first_child; child; child = child->next)
		changed |= follow_widget(screen, child, count-- > 0);
	return changed;
}

/* Returns whether other sources may be needed. */
static bool follow_values(struct screen *screen)
{
	const struct document *document = &screen->document;
	const struct size panel = document->view->size;
	bool kept_up = keeps_up(screen), was_withdrawn = screen->bearing.withdrawn;

	if (screen->version == document->values.version)
		return false;
	if (screen->version && condition_changed_since(&document->come_forward, screen->version) &&
	    condition_holds(&document->come_forward, panel))
		screen->comes_forward = screen->owes_frame = true;
	screen->version = document->values.version;
	screen->bearing.withdrawn = !condition_holds(&document_binding(document, 0)->when, panel);
	screen->bearing.keeps_awake = document->may_keep_awake && condition_holds(&document->keep_awake, panel);
	screen->owes_frame |= was_withdrawn != screen->bearing.withdrawn;

	bool changed = follow_widget(screen, document->view->root, true);

	return changed || kept_up != keeps_up(screen);
}

/* A new layout may show widgets whose sources have not been read, and their values may change the layout again. Each
 * round needs a source that was not due before, so it ends. */
static void settle_layout(struct screen *screen, struct moment now)
{
	for (;;) {
		bool changed = follow_values(screen);

		if (keeps_up(screen))
			changed |= view_lay_out(screen->document.view, now.monotonic);
		if (!changed)
			return;
		choose_sources(screen);
		values_poll(&screen->document.values, now);
	}
}

static uint64_t advance_controls(struct screen *screen)
{
	uint64_t deadline = NEVER;

	if (!screen->has_controls)
		return NEVER;
	WIDGET_FOR_EACH(widget, screen->document.view->root) {
		uint64_t own = widget->type->input ? control_advance(widget->owner, &screen->document.values,
								     &screen->options, screen->now)
						   : NEVER;

		deadline = MIN(deadline, own);
	}
	return deadline;
}

static void tick(struct screen *screen, struct moment now)
{
	if (!screen->has_recorders || !beat_take(&screen->beat, now.wall))
		return;
	WIDGET_FOR_SHOWN(widget, screen->document.view->root)
		if (widget->type->tick && is_live(screen, widget))
			widget->type->tick(widget, now.wall);
}

static bool graphs_await_first(const struct screen *screen)
{
	WIDGET_FOR_EACH(widget, screen->document.view->root)
		if (template_awaits_source(recorded_by(screen, widget)))
			return true;
	return false;
}

/* A question gives way to an alert. */
static struct view_step advance_question(struct screen *screen)
{
	struct confirmation *confirmation = &screen->confirmation;
	const struct view_step none = { .deadline = NEVER };

	if (!confirmation->dialog)
		return none;

	const struct view_step step = confirmation_advance(confirmation, screen->document.view, screen->now);

	if (confirmation->dialog->state == DIALOG_OPEN && !screen->owes_frame)
		return step;
	end_question(screen);
	view_lay_out(screen->document.view, screen->now);
	return none;
}

static struct screen_step paint(struct screen *screen, bool question_changed)
{
	const bool asks = screen->confirmation.dialog;
	struct bearing *bearing = &screen->bearing, *reported = &screen->reported;
	struct screen_step step = { .changed = view_paint(screen->document.view, screen->now),
				    .urgent = screen->owes_frame };

	step.changed = screen->has_swapped || (asks ? question_changed : step.changed);
	bearing->keys = asks ? CONFIRMATION_KEYS : screen->document.view->still ? 0 : view_keys(screen->document.view);
	step.changed |= step.urgent || bearing->keeps_awake != reported->keeps_awake || bearing->keys != reported->keys;
	*reported = *bearing;
	screen->hurries = screen->owes_frame = screen->has_swapped = false;
	if (step.urgent)
		choose_sources(screen);
	return step;
}

struct screen_step screen_advance(struct screen *screen, struct moment now)
{
	struct values *values = &screen->document.values;
	struct view *view = screen->document.view;
	struct screen_step step = { 0 };

	screen->now = now.monotonic;

	uint64_t deadline = advance_controls(screen);

	if (screen->restarts)
		view_restart(view, now.monotonic);
	screen->restarts = false;
	values_poll(values, now);
	settle_layout(screen, now);
	values_report(values, now);

	const struct view_step question = advance_question(screen);

	screen->hurries |= question.changed || screen->has_swapped;
	deadline = MIN(deadline, question.deadline);

	bool paints = screen->owes_frame || (!screen->hidden && !screen->bearing.withdrawn);
	uint64_t newest = values_newest_start(values), scroll = paints ? view_deadline(view) : NEVER, next = NEVER;
	bool waiting = newest && now.monotonic < newest + GRACE;

	if (waiting) {
		next = newest + GRACE;
	} else if (screen->has_ticked ? !view->still : !graphs_await_first(screen)) {
		screen->has_ticked = true;
		tick(screen, now);
		next = screen->has_recorders ? beat_deadline(&screen->beat, now) : NEVER;
	}
	/* While text scrolls, everything else rides on its frames, which keeps them even on a slow bus. */
	step.pending = paints && !screen->hurries && now.monotonic < scroll &&
		       (waiting || scroll - now.monotonic <= SCROLL_STEP);
	if (paints && !step.pending) {
		step = paint(screen, question.changed);
		scroll = screen->hidden || screen->bearing.withdrawn ? NEVER : view_deadline(view);
	}

	uint64_t sources = values_deadline(values, now);

	step.deadline = MIN(MIN(deadline, next), MIN(sources, scroll));
	return step;
}

bool screen_takes_input(const struct screen *screen)
{
	WIDGET_FOR_EACH(widget, screen->document.view->root)
		if (widget->type->input)
			return true;
	return false;
}

enum oled_layer screen_layer(const struct screen *screen)
{
	return (enum oled_layer)screen->document.layer;
}

void screen_dress_surface(struct screen *screen, struct oled_surface *surface)
{
	input_ask_for(surface, screen->reported.keys);
	oled_surface_set_hidden(surface, screen->reported.withdrawn);
	oled_surface_set_dwell(surface, (screen->confirmation.dialog ? LIMIT_DWELL_SECONDS * SECOND
								     : view_round(screen->document.view)) /
						MILLISECOND);
	if (screen->document.may_keep_awake)
		oled_surface_set_keep_awake(surface, screen->reported.keeps_awake);
	if (screen->comes_forward && !screen->owes_frame) {
		oled_surface_come_forward(surface);
		screen->comes_forward = false;
	}
}

bool screen_input(struct screen *screen, const struct input *input)
{
	screen->now = input->now;
	screen->hurries = true;
	if (!screen->confirmation.dialog)
		return view_input(screen->document.view, input);
	confirmation_input(&screen->confirmation, input);
	if (screen->confirmation.dialog->state != DIALOG_OPEN)
		end_question(screen);
	return true;
}
