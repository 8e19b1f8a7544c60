/* Which widget of a view gets a touch or a key. */
#include "client/ui/view.h"

#define FINGER_REACH 8 /* pixels by which a finger may miss */

static bool is_shown(const struct widget *widget)
{
	return !widget || (!widget->hidden && is_shown(widget->parent));
}

static bool takes_focus(const struct widget *widget)
{
	return widget->type->input && is_shown(widget);
}

/* The next that takes the focus, going round at the ends. */
static struct widget *neighbour(const struct view *view, bool forwards)
{
	struct widget *first = NULL, *last = NULL, *before = NULL, *after = NULL;

	WIDGET_FOR_EACH(widget, view->root) {
		if (!takes_focus(widget))
			continue;
		first = first ? first : widget;
		before = widget == view->focus ? last : before;
		after = last && last == view->focus ? widget : after;
		last = widget;
	}
	return forwards ? (after ? after : first) : (before ? before : last);
}

void view_focus(struct view *view, struct widget *widget)
{
	if (view->focus) {
		view->focus->focused = false;
		view->focus->unread = view->focus->stale = true;
	}
	view->focus = widget;
	if (widget) {
		widget->focused = view->shows_focus;
		widget->unread = widget->stale = true;
	}
}

void view_keep_focus(struct view *view)
{
	if (!view->focus || !takes_focus(view->focus))
		view_focus(view, neighbour(view, true));
}

unsigned view_keys(const struct view *view)
{
	if (!view->focus)
		return 0;
	return view->focus->type->keys | (neighbour(view, true) == view->focus ? 0 : KEYS_ARROWS);
}

static bool deliver(struct view *view, struct widget *widget, const struct input *input)
{
	struct input own = *input;

	own.alone = neighbour(view, true) == view->focus;

	enum action action = widget->type->input(widget, &own);

	if (action != ACTION_IGNORED)
		widget->unread = widget->stale = true;
	if (action >= ACTION_MOVED && view->on_action)
		view->on_action(widget, action, view->data);
	return action != ACTION_IGNORED;
}

static bool on_key(struct view *view, const struct input *input)
{
	if (!(view_keys(view) & KEY_BIT(input->key)))
		return false;
	if (!view->shows_focus) {
		view->shows_focus = true;
		view_focus(view, view->focus);
		return true;
	}
	if (deliver(view, view->focus, input))
		return true;
	if (!(KEY_BIT(input->key) & KEYS_ARROWS) || neighbour(view, true) == view->focus)
		return false;
	view_focus(view, neighbour(view, input->key == KEY_IS_DOWN || input->key == KEY_IS_RIGHT));
	return true;
}

static struct widget *widget_under(const struct view *view, struct point at)
{
	struct widget *nearest = NULL;
	int least = FINGER_REACH;

	WIDGET_FOR_EACH(widget, view->root) {
		struct box box = widget->box;
		int distance = abs(at.x - clamp_int(at.x, box.x, box.x + box.width - 1)) +
			       abs(at.y - clamp_int(at.y, box.y, box.y + box.height - 1));

		if (widget->type->input && widget->placed && distance <= least) {
			nearest = widget;
			least = distance;
		}
	}
	return nearest;
}

/* A gesture comes after the finger has lifted, and belongs to the widget that it landed on. */
bool view_input(struct view *view, const struct input *input)
{
	view_lay_out(view, input->now);
	if (input->type == OLED_EVENT_KEY_PRESS)
		return on_key(view, input);
	if (input->type == OLED_EVENT_TOUCH_DOWN) {
		view->touched = widget_under(view, input->at);
		if (view->touched)
			view_focus(view, view->touched);
	}
	if (view->touched && view->touched->placed)
		return deliver(view, view->touched, input);
	return input->type == OLED_EVENT_SWIPE && view->focus && deliver(view, view->focus, input);
}
