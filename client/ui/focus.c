/* Which widget of a view gets a touch or a key. */
#include "client/ui/view.h"

#define FINGER_REACH 8 /* pixels by which a finger may miss */

static bool takes_focus(const struct widget *widget)
{
	return widget->type->input && widget_is_shown(widget);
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
		view->focus->editing &= view->focus == widget;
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

static bool stands_in_row(const struct widget *widget)
{
	int count = 0;

	for (const struct widget *other = widget->parent->first_child; other; other = other->next)
		count += takes_focus(other);
	return widget->parent->type == &row_widget && count > 1;
}

unsigned view_keys(const struct view *view)
{
	if (!view->focus)
		return 0;
	if (view->focus->editing)
		return view->focus->type->keys | KEYS_ARROWS | KEY_BIT(KEY_IS_BACK);
	return view->focus->type->keys |
	       (neighbour(view, true) != view->focus || view_overflows(view) ? KEY_BIT(KEY_IS_UP) | KEY_BIT(KEY_IS_DOWN)
									     : 0) |
	       (stands_in_row(view->focus) ? KEYS_ARROWS : 0);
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

static void reveal(struct view *view, bool backwards)
{
	if (view->focus->placed)
		return;
	view->leader = view->focus;
	view->backwards = backwards;
	view->root->moved = true;
}

static bool comes_before(const struct widget *widget, const struct widget *other, const struct widget *top)
{
	while (widget && widget != other)
		widget = widget_walk(widget, top, true);
	return widget;
}

/* Before it goes round, it shows what lies beyond the last that can take it. */
static void move_focus(struct view *view, bool forwards)
{
	struct widget *next = neighbour(view, forwards);
	bool goes_round =
		forwards ? comes_before(next, view->focus, view->root) : comes_before(view->focus, next, view->root);

	if (goes_round && (forwards ? view->waiting.after : view->waiting.before)) {
		view_turn(view, forwards);
		return;
	}
	view_focus(view, next);
	reveal(view, forwards != goes_round);
}

/* Only a widget that the person can see to have the focus acts on a key. */
static bool on_key(struct view *view, const struct input *input)
{
	if (!(view_keys(view) & KEY_BIT(input->key)))
		return false;
	if (!view->shows_focus || (!view->focus->placed && input->key == KEY_IS_ENTER)) {
		view->shows_focus = true;
		view_focus(view, view->focus);
		reveal(view, true);
	} else if (!view->focus->placed || !deliver(view, view->focus, input)) {
		if (input_advance(input))
			move_focus(view, input_advance(input) > 0);
	}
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

static void press(struct widget *widget, bool pressed)
{
	widget->stale |= widget->pressed != pressed;
	widget->pressed = pressed;
}

static bool on_swipe(struct view *view, const struct input *input)
{
	bool forwards = input->direction == OLED_DIRECTION_UP;

	if (view->focus && !view->touched && view->focus->type == &menu_widget && view->focus->placed)
		return deliver(view, view->focus, input);
	if (input->direction < OLED_DIRECTION_UP || !view_overflows(view))
		return false;
	if (forwards ? view->waiting.after : view->waiting.before)
		view_turn(view, forwards);
	return true;
}

/* A gesture comes after the finger has lifted, and belongs to the widget that it landed on. */
bool view_input(struct view *view, const struct input *input)
{
	view_lay_out(view, input->now);
	if (input->type == OLED_EVENT_KEY_PRESS)
		return on_key(view, input);
	if (input->type == OLED_EVENT_TOUCH_DOWN) {
		view->touched = widget_under(view, input->at);
		if (view->touched) {
			view_focus(view, view->touched);
			view->touched->failed = false;
			view->touched->until = NEVER;
		}
	}

	struct widget *touched = view->touched;

	if (touched && input->type != OLED_EVENT_TOUCH_MOVE)
		press(touched, input->type == OLED_EVENT_TOUCH_DOWN);
	if (touched && touched->placed && deliver(view, touched, input))
		return true;
	return input->type == OLED_EVENT_SWIPE ? on_swipe(view, input) : touched != NULL;
}
