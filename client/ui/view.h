/* A tree of widgets on a panel: laid out, kept painted on an image, and given input. It does no I/O and is told the
 * time, so whoever owns it owns the loop.
 *
 *   struct view *view = view_create();
 *   widget_give(widget_create(&message_widget, view->root), "text", "Hello");
 *   view_set_panel(view, size, depth);
 *   if (view_advance(view, now).changed)
 *           show(view->image); */
#pragma once

#include "client/ui/widget.h"

struct view {
	struct widget *root;	/* a [screen], which stacks its children */
	cairo_surface_t *image; /* ARGB32; clear where nothing is drawn */

	/* For its owner to set, before the first view_advance(). */
	bool still;	  /* it is drawn once, so text that would scroll ends in an ellipsis */
	bool shows_focus; /* otherwise the first key only brings the focus into sight */
	/* Called for ACTION_MOVED and ACTION_DONE. It may set properties, but not destroy the view. */
	void (*on_action)(struct widget *widget, enum action action, void *data);
	void *data;

	struct size size;
	enum oled_depth depth;
	int split;
	struct box track; /* for its scroll bar */
	struct widget *focus;
	struct widget *touched;
	struct widget *leader; /* where there is no room for all, those from this one on show; NULL for the first */
	bool backwards;	       /* or those up to it */
	struct {
		struct widget *before, *after; /* the nearest to those that show, or NULL */
		int first, shown, count;       /* among those that take turns */
	} waiting;
	uint64_t turn_start;
	uint64_t epoch;
	cairo_t *cr;
	uint32_t *before; /* the picture as last reported */
};

struct view_step {
	bool changed;	   /* the picture is not what it was */
	uint64_t deadline; /* when to advance again, or NEVER */
};

struct view *view_create(void);
/* With its widgets. */
void view_destroy(struct view *view);

static inline void view_clean_up(struct view **view)
{
	view_destroy(*view);
}

/* For a variable whose view is destroyed at the end of its scope. */
#define VIEW_SCOPED __attribute__((cleanup(view_clean_up)))

/* Costs nothing if they are as they were. */
void view_set_panel(struct view *view, struct size size, enum oled_depth depth);

/* For two-colour glass, as oled_surface_get_split_row(): the layout keeps widgets off the boundary above that row. */
void view_set_split(struct view *view, int row);

/* Lays out and paints what has changed. Call it at the deadline, after input, and after setting anything. */
struct view_step view_advance(struct view *view, uint64_t now);

/* Its parts, for an owner with work between them. The first says whether there is a new layout. */
bool view_lay_out(struct view *view, uint64_t now);
bool view_paint(struct view *view, uint64_t now);
uint64_t view_deadline(const struct view *view);

/* Whether some widgets wait for their turn. With something to focus, they wait for the person to scroll. */
static inline bool view_overflows(const struct view *view)
{
	return view->waiting.shown < view->waiting.count;
}

/* Shows those that wait after or before the others, going round at the ends. */
void view_turn(struct view *view, bool forwards);

/* It has come into sight: scrolling starts afresh. */
void view_restart(struct view *view, uint64_t now);
/* How long it takes to show all that scrolls or takes turns, as of the last painting; for oled_surface_set_dwell(). */
uint64_t view_round(const struct view *view);

/* Returns whether it had a use for the input. What it leaves is the owner's, such as KEY_IS_BACK or a sideways swipe.
 */
bool view_input(struct view *view, const struct input *input);
/* The keys that it has a use for now, for input_ask_for(); 0 if it takes no input at all. */
unsigned view_keys(const struct view *view);
void view_focus(struct view *view, struct widget *widget);
/* Before a layout: moves the focus off a widget that has been hidden. */
void view_keep_focus(struct view *view);

/* For view.c: sets `placed` and the boxes of every widget that is not hidden and finds room. */
void layout_view(struct view *view);
