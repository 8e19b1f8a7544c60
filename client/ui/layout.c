/* The type is the largest in which everything fits as written. When even the smallest is too large, this goes in turn:
 * widgets of low priority, the space between lines, the margins above and below, and widgets from the bottom up. */
#include "client/ui/layout.h"

#define SECOND_TYPE 12
#define LARGEST_TYPE 32
#define USUAL_GAP 2
#define TIGHT_GAP 1

struct trial {
	struct widget *widget;
	struct box room;
	struct look look;
	struct typeface typeface;
};

static struct span measure(struct trial *trial)
{
	widget_dress(trial->widget, trial->typeface, &trial->look);
	trial->look.strain = 0;
	return widget_height(trial->widget, &trial->look, trial->room.width);
}

static bool fits(struct trial *trial)
{
	return measure(trial).least <= trial->room.height;
}

static void enlarge_type(struct trial *trial, int largest)
{
	for (int size = FONT_SMALLEST + 1; size <= largest && !trial->widget->font_size; size++) {
		struct trial larger = *trial;

		larger.typeface.metrics = font_at_most(size);
		if (larger.typeface.metrics == trial->typeface.metrics)
			continue;
		if (!fits(&larger) || larger.look.strain > 0)
			return;
		*trial = larger;
	}
}

/* Wrapping a line is worth it only to get out of the smallest type, on a panel that would be half empty. */
static void choose_type(struct trial *trial)
{
	enlarge_type(trial, LARGEST_TYPE);
	if (trial->typeface.metrics->size > FONT_SMALLEST || measure(trial).most > trial->room.height * 2 / 3)
		return;
	trial->look.wraps_freely = true;
	enlarge_type(trial, SECOND_TYPE);
	trial->look.wraps_freely = trial->typeface.metrics->size > FONT_SMALLEST;
}

/* Gaps grow to a comfortable size first, and beyond it only into room that no widget can use. */
static void widen_gaps(struct trial *trial)
{
	int capitals = widget_typeface(trial->widget, trial->typeface).metrics->cap_height;
	int comfortable = MAX(capitals / 2, trial->room.height / 24), widest = MAX(capitals, comfortable * 2);

	for (struct trial wider = *trial; ++wider.look.gap <= widest; *trial = wider) {
		struct span height = measure(&wider);

		if ((wider.look.gap <= comfortable ? height.least : height.most) > wider.room.height)
			return;
	}
}

static void place(struct trial *trial)
{
	widen_gaps(trial);
	measure(trial);
	widget_place(trial->widget, &trial->look, trial->room);
}

/* What a priority is given to goes as a whole. Elsewhere widgets go one at a time. */
static void find_least_needed(struct widget *widget, int inherited, struct widget **least, int *lowest)
{
	int priority = widget->priority ? widget->priority : inherited ? inherited : NORMAL_PRIORITY;

	if (!widget_shows(widget))
		return;
	if ((widget->priority || (!inherited && !widget->first_child)) && priority <= *lowest) {
		*least = widget;
		*lowest = priority;
	}
	WIDGET_FOR_MEMBERS(child, widget)
		find_least_needed(child, widget->priority ? widget->priority : inherited, least, lowest);
}

/* Drops widgets up to a priority, but never the last one. Returns whether the rest fit. */
static bool drop_until_it_fits(struct trial *trial, int highest_priority, GPtrArray *dropped)
{
	while (!fits(trial)) {
		struct widget *least = NULL;
		int lowest = highest_priority;

		find_least_needed(trial->widget, 0, &least, &lowest);
		if (!least)
			return false;
		least->dropped = true;
		if (!widget_shows(trial->widget)) {
			least->dropped = false;
			return false;
		}
		g_ptr_array_add(dropped, least);
	}
	return true;
}

/* A small widget may have gone in vain, before a large one that had to go anyway. */
static void restore_what_fits(struct trial *trial, GPtrArray *dropped)
{
	for (guint i = dropped->len; i > 0; i--) {
		struct widget *widget = dropped->pdata[i - 1];

		widget->dropped = false;
		widget->dropped = !fits(trial);
	}
}

static void make_room(struct trial *trial, int spare_margin)
{
	g_autoptr(GPtrArray) dropped = g_ptr_array_new();
	struct box within_margin = trial->room;

	if (!drop_until_it_fits(trial, NORMAL_PRIORITY - 1, dropped)) {
		trial->look.gap = TIGHT_GAP;
		trial->room = box_inset(within_margin, 0, -spare_margin);
		drop_until_it_fits(trial, 9, dropped);

		int excess = clamp_int(measure(trial).least - within_margin.height, 0, 2 * spare_margin);

		trial->room = box_inset(within_margin, 0, -(excess + 1) / 2);
	}
	restore_what_fits(trial, dropped);
}

/* In this one size, the dots of i and j stand a row above the capitals. */
static bool rises_at_top(const struct widget *widget)
{
	if (widget_member(widget->first_child))
		return rises_at_top(widget_member(widget->first_child));
	return widget->type == &text_widget && widget->typeface.metrics->size == SECOND_TYPE;
}

static void keep_dots_out_of_margin(struct trial *trial)
{
	struct trial lower = *trial;

	lower.room.y++;
	lower.room.height--;
	if (!fits(&lower))
		lower.look.gap = TIGHT_GAP;
	if (fits(&lower) && rises_at_top(trial->widget))
		*trial = lower;
}

static void place_stack(struct trial *trial)
{
	int spare_margin;

	trial->room = screen_widget_room(trial->widget, trial->look.panel, &spare_margin);
	if (fits(trial))
		choose_type(trial);
	else
		make_room(trial, spare_margin);
	keep_dots_out_of_margin(trial);
	place(trial);
}

static void place_floating(const struct trial *stack, struct widget *widget)
{
	struct size panel = stack->look.panel;
	struct trial trial = { widget, { 0 }, stack->look, stack->widget->typeface };
	struct point at = { widget->at.x + (widget->at.x < 0 ? panel.width : 0),
			    widget->at.y + (widget->at.y < 0 ? panel.height : 0) };

	trial.look.gap = USUAL_GAP;
	widget_dress(widget, stack->widget->typeface, &trial.look);

	struct span width = widget_width(widget, &trial.look, panel.width);
	int rest = panel.width - at.x - (width.least <= panel.width - at.x - SHIFT_MARGIN ? SHIFT_MARGIN : 0);

	trial.room = (struct box){ at.x, at.y, widget->width.amount ? width.least : clamp_int(rest, 1, width.most), 0 };

	struct span height = measure(&trial);

	trial.room.height = MAX(height.least, MIN(height.most, panel.height - at.y - SHIFT_MARGIN));
	if (widget->height.amount && !stack->widget->font_size) {
		trial.typeface.metrics = font_at_most(FONT_SMALLEST);
		enlarge_type(&trial, LARGEST_TYPE);
	}
	place(&trial);
}

void layout_view(struct view *view)
{
	struct trial trial = {
		.widget = view->root,
		.look = { .panel = view->size, .depth = view->depth, .gap = USUAL_GAP },
		.typeface = { .metrics = font_at_most(FONT_SMALLEST),
			      .smooth = view->depth != OLED_DEPTH_MONO,
			      .still = view->still },
	};

	WIDGET_FOR_EACH(widget, view->root)
		widget->dropped = widget->placed = false;
	if (widget_shows(view->root))
		place_stack(&trial);
	else
		measure(&trial);
	view->root->placed = true;
	view->root->box = view->root->body = box_of(view->size);
	for (struct widget *child = view->root->first_child; child; child = child->next)
		if (child->floats && widget_shows(child))
			place_floating(&trial, child);
}
