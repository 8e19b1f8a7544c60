/* Keeps the picture up to date, repainting only where widgets have changed. focus.c has the input. */
#include "client/ui/view.h"

#include "common/clock.h"

#define SHORTEST_TURN (4 * SECOND)
#define LONGEST_TURN (20 * SECOND) /* however long its text takes to scroll by */

struct view *view_create(void)
{
	struct view *view = g_new0(struct view, 1);

	view->turn_start = NEVER;
	view->root = widget_create(&screen_widget, NULL);
	return view;
}

static void free_picture(struct view *view)
{
	cairo_destroy(view->cr);
	cairo_surface_destroy(view->image);
	g_free(view->before);
}

void view_destroy(struct view *view)
{
	if (!view)
		return;
	widget_destroy(view->root);
	free_picture(view);
	g_free(view);
}

void view_set_panel(struct view *view, struct size size, enum oled_depth depth)
{
	if (view->image && view->size.width == size.width && view->size.height == size.height && view->depth == depth)
		return;
	free_picture(view);
	view->size = size;
	view->depth = depth;
	view->before = g_new0(uint32_t, (size_t)size.width * (size_t)size.height);
	view->image = cairo_image_surface_create(CAIRO_FORMAT_ARGB32, size.width, size.height);
	view->cr = cairo_create(view->image);
	if (cairo_status(view->cr) != CAIRO_STATUS_SUCCESS)
		g_error("no memory for a picture of %dx%d", size.width, size.height);
	view->root->moved = true;
}

void view_set_split(struct view *view, int row)
{
	view->root->moved |= view->split != row;
	view->split = row;
}

/* Returns whether anything has moved. */
static bool refresh(struct widget *widget, uint64_t now)
{
	if (now >= widget->until) {
		widget->pressed = widget->editing = widget->failed = false;
		widget->unread = widget->stale = true;
		widget->until = NEVER;
	}
	if (widget->unread && !widget->hidden)
		widget_refresh(widget);

	bool moved = widget->moved;

	widget->moved = false;
	for (struct widget *child = widget->first_child; child && !widget->hidden; child = child->next)
		moved |= refresh(child, now);
	return moved;
}

static uint64_t longest_scroll(const struct view *view)
{
	uint64_t round = 0;

	WIDGET_FOR_SHOWN(widget, view->root)
		if (widget->placed)
			round = MAX(round, widget->motion.round);
	return round;
}

/* 0 if it does not turn by itself. A target must not move from under a finger. */
static uint64_t turn_length(const struct view *view)
{
	if (!view_overflows(view) || view->still || view->focus)
		return 0;

	uint64_t scroll = longest_scroll(view);

	return CLAMP(scroll, SHORTEST_TURN, LONGEST_TURN);
}

static uint64_t turn_end(const struct view *view)
{
	uint64_t length = turn_length(view);

	return length ? time_after(view->turn_start, length) : NEVER;
}

void view_turn(struct view *view, bool forwards)
{
	view->leader = forwards ? view->waiting.after : view->waiting.before;
	view->backwards = !forwards;
	view->turn_start = NEVER;
	view->root->moved = true;
}

bool view_lay_out(struct view *view, uint64_t now)
{
	if (now >= turn_end(view))
		view_turn(view, true);
	if (!refresh(view->root, now))
		return false;
	view_keep_focus(view);
	layout_view(view);
	view->turn_start = view_overflows(view) ? MIN(view->turn_start, now) : NEVER;
	view->root->stale = true;
	return true;
}

static void draw_scroll_bar(const struct view *view, const struct brush *brush)
{
	const struct box track = view->track;
	int top = track.height * view->waiting.first / view->waiting.count;
	int end = track.height * (view->waiting.first + view->waiting.shown) / view->waiting.count;

	brush_dotted(brush, track);
	brush_fill(brush, (struct box){ track.x, track.y + top, 1, MAX(end - top, 2) }, TONE_FULL);
}

static bool repaint(struct view *view, struct box area)
{
	struct brush brush = brush_on(view->cr, view->depth);
	bool changed = false;

	area = brush.clip = box_overlap(area, brush.clip);
	brush.epoch = view->epoch;
	if (box_is_empty(area))
		return false;

	size_t bytes = (size_t)area.width * sizeof(uint32_t);

	cairo_surface_flush(view->image);
	for (int y = area.y; y < area.y + area.height; y++)
		memset(brush.pixels + y * brush.stride + area.x, 0, bytes);
	widget_draw(view->root, &brush);
	if (view_overflows(view) && view->focus)
		draw_scroll_bar(view, &brush);
	cairo_surface_mark_dirty(view->image);
	for (int y = area.y; y < area.y + area.height; y++) {
		const uint32_t *row = brush.pixels + y * brush.stride + area.x;
		uint32_t *before = view->before + y * view->size.width + area.x;

		if (memcmp(before, row, bytes) != 0) {
			memcpy(before, row, bytes);
			changed = true;
		}
	}
	return changed;
}

bool view_paint(struct view *view, uint64_t now)
{
	bool whole = view->root->stale, changed = false;

	for (struct widget *widget = view->root; widget;
	     widget = widget_walk(widget, view->root, whole || widget->placed)) {
		if (!widget->placed)
			widget->field.scroller.since = NEVER;
		widget->stale = widget->placed && (widget->stale || whole || now >= widget->motion.next);
		if (widget->stale || !widget->placed) {
			widget->drawn_at = now;
			widget->motion = (struct motion){ .next = NEVER };
		}
	}
	WIDGET_FOR_SHOWN(widget, view->root) {
		if (widget->stale && widget->placed && !whole)
			changed |= repaint(view, widget_reach(widget));
		widget->stale = false;
	}
	return whole ? repaint(view, box_of(view->size)) : changed;
}

uint64_t view_deadline(const struct view *view)
{
	uint64_t next = turn_end(view);

	WIDGET_FOR_SHOWN(widget, view->root)
		if (widget->placed)
			next = MIN(next, MIN(widget->motion.next, widget->until));
	return next;
}

struct view_step view_advance(struct view *view, uint64_t now)
{
	view_lay_out(view, now);

	bool changed = view_paint(view, now);

	return (struct view_step){ changed, view_deadline(view) };
}

void view_restart(struct view *view, uint64_t now)
{
	view->epoch = now;
	view->turn_start = view_overflows(view) ? now : NEVER;
	view->root->stale = true;
}

uint64_t view_round(const struct view *view)
{
	int shown = MAX(view->waiting.shown, 1), turns = (view->waiting.count + shown - 1) / shown;

	return turn_length(view) ? turn_length(view) * (uint64_t)turns : longest_scroll(view);
}
