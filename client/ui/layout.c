/* The font is the largest in which everything fits as written. When even the smallest is too large, this goes in turn:
 * widgets of low priority, the space between lines, the margins above and below, the lines of a long text, and then
 * other widgets, which wait for their turn. */
#include "client/ui/view.h"

#define SECOND_TYPE 12
#define LARGEST_TYPE 32
#define USUAL_GAP 2
#define TIGHT_GAP 1
#define SCROLL_BAR_ROOM 2
#define MOST_VAIN_RESTORES 16

/* Twice a priority, with steps between. */
enum weight {
	WEIGHT_ITEM = 2 * NORMAL_PRIORITY - 1, /* from here up, a widget gets its turn */
	WEIGHT_NORMAL,
	WEIGHT_WARNING,
	WEIGHT_LEADER = 19,
	WEIGHT_ALERT,
};

/* What stays or goes as a whole: something with a priority, an item of a list, or else a single widget. */
struct unit {
	struct widget *widget;
	int weight;
	int position, distance; /* in the tree, and from the leader */
};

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

static bool holds_alert(struct widget *top)
{
	WIDGET_FOR_EACH(widget, top)
		if (widget->alerting && widget_is_shown(widget))
			return true;
	return false;
}

/* `weight` is what one without a priority gets. */
static void list_units(GArray *units, struct widget *widget, int weight, bool within_unit)
{
	bool is_unit = widget->priority || widget->is_item || (!within_unit && !widget->type->holds_widgets);

	weight = widget->alerting ? WEIGHT_ALERT : MAX(weight, widget->warns ? WEIGHT_WARNING : 0);
	if (is_unit) {
		struct unit unit = { widget,
				     widget->priority  ? 2 * widget->priority
				     : widget->is_item ? WEIGHT_ITEM
						       : weight,
				     (int)units->len, 0 };

		if (weight == WEIGHT_ALERT || holds_alert(widget))
			unit.weight = WEIGHT_ALERT;
		/* What can be pressed must be reachable. */
		if (widget->type->input)
			unit.weight = MAX(unit.weight, WEIGHT_ITEM);
		g_array_append_val(units, unit);
	}
	WIDGET_FOR_MEMBERS(child, widget)
		list_units(units, child, weight, within_unit || is_unit);
}

static int by_rank(const void *first, const void *second)
{
	const struct unit *a = first, *b = second;

	return a->weight != b->weight ? b->weight - a->weight : a->distance - b->distance;
}

static int by_position(const void *first, const void *second)
{
	return ((const struct unit *)first)->position - ((const struct unit *)second)->position;
}

static struct unit *unit_at(GArray *units, int index)
{
	return &g_array_index(units, struct unit, index);
}

/* Among equals, those from the leader onwards come first, and then those behind it, nearest first. */
static void rank_units(GArray *units, const struct view *view)
{
	const int count = (int)units->len;
	int lead = view->backwards ? count - 1 : 0;

	for (int i = 0; i < count; i++) {
		struct unit *unit = unit_at(units, i);

		if (widget_holds(unit->widget, view->leader)) {
			unit->weight = unit->weight == WEIGHT_ALERT ? WEIGHT_ALERT : WEIGHT_LEADER;
			lead = i;
		}
	}
	for (int i = 0; i < count; i++) {
		int ahead = view->backwards ? lead - i : i - lead;

		unit_at(units, i)->distance = ahead >= 0 ? ahead : count - ahead;
	}
	g_array_sort(units, by_rank);
}

static bool fits_with(struct trial *trial, GArray *units, int kept)
{
	for (int i = 0; i < (int)units->len; i++)
		unit_at(units, i)->widget->dropped = i >= kept;
	return fits(trial);
}

/* Keeps the most that fit, but at least `least`, and always something. Returns how many. */
static int keep_most(struct trial *trial, GArray *units, int least, int most)
{
	while (least < most) {
		int middle = (least + most + 1) / 2;

		if (fits_with(trial, units, middle))
			least = middle;
		else
			most = middle - 1;
	}
	for (fits_with(trial, units, least); !widget_shows(trial->widget); least++)
		unit_at(units, least)->widget->dropped = false;
	return least;
}

/* A small widget may have gone in vain, before a large one that had to go anyway. */
static void restore_what_fits(struct trial *trial, GArray *units, int kept, bool in_order)
{
	for (int i = kept, vain = 0; i < (int)units->len && vain < MOST_VAIN_RESTORES; i++) {
		struct widget *widget = unit_at(units, i)->widget;

		if (in_order && vain > 0 && widget->parent->type != &row_widget)
			continue;
		widget->dropped = false;
		widget->dropped = !fits(trial);
		vain += widget->dropped;
	}
}

/* Those that wait before and after the run round the leader. */
static void note_waiting(struct view *view, GArray *units)
{
	bool passed = !view->leader && !view->backwards;

	g_array_sort(units, by_position);
	for (int i = 0; i < (int)units->len; i++) {
		struct widget *widget = unit_at(units, i)->widget;
		bool waits = widget->dropped;

		for (const struct widget *holder = widget->parent; holder; holder = holder->parent)
			if (holder->dropped)
				unit_at(units, i)->weight = 0;
		if (unit_at(units, i)->weight < WEIGHT_ITEM)
			continue;
		view->waiting.count++;
		view->waiting.shown += !waits;
		if (widget == view->leader || (!waits && widget_holds(widget, view->leader))) {
			passed = true;
		} else if (waits && !passed) {
			view->waiting.before = widget;
			view->waiting.first++;
		} else if (waits && !view->waiting.after) {
			view->waiting.after = widget;
		}
	}
}

static void make_room(struct trial *trial, struct view *view, int spare_margin)
{
	g_autoptr(GArray) units = g_array_new(FALSE, FALSE, sizeof(struct unit));
	struct box within_margin = trial->room;
	int needed = 0, kept;

	list_units(units, trial->widget, WEIGHT_NORMAL, false);
	rank_units(units, view);
	while (needed < (int)units->len && unit_at(units, needed)->weight >= WEIGHT_ITEM)
		needed++;
	if (fits_with(trial, units, needed) && widget_shows(trial->widget)) {
		kept = keep_most(trial, units, needed, (int)units->len);
	} else {
		trial->look.gap = TIGHT_GAP;
		trial->room = box_inset(within_margin, 0, -spare_margin);
		trial->look.squeezed = !view->still && !fits(trial);
		if (view->focus && !fits(trial) && needed > 1)
			trial->room.width = within_margin.width -= SCROLL_BAR_ROOM;
		kept = keep_most(trial, units, 0, needed > 0 ? needed : (int)units->len);

		int excess = clamp_int(measure(trial).least - within_margin.height, 0, 2 * spare_margin);

		trial->room = box_inset(within_margin, 0, -(excess + 1) / 2);
	}
	restore_what_fits(trial, units, kept, view->focus);
	note_waiting(view, units);
}

/* In one size, the dots of i and j stand a row above the capitals. An accent always does, and may be off the panel. */
static bool rises_at_top(const struct widget *widget, bool at_edge)
{
	if (widget_member(widget->first_child))
		return rises_at_top(widget_member(widget->first_child), at_edge);
	if (at_edge && !widget->field.fills &&
	    ((widget->field.string && !g_str_is_ascii(widget->field.string)) ||
	     (widget->caption.label.string && !g_str_is_ascii(widget->caption.label.string))))
		return true;
	return widget->type == &text_widget && widget->typeface.metrics->size == SECOND_TYPE;
}

static void keep_dots_out_of_margin(struct trial *trial)
{
	struct trial lower = *trial;

	lower.room.y++;
	lower.room.height--;
	if (!fits(&lower))
		lower.look.gap = TIGHT_GAP;
	if (fits(&lower) && rises_at_top(trial->widget, trial->room.y == 0))
		*trial = lower;
}

/* Returns whether it fits. */
static bool arrange(struct trial *trial, struct view *view, int spare_margin)
{
	WIDGET_FOR_EACH(widget, view->root)
		widget->dropped = false;
	memset(&view->waiting, 0, sizeof(view->waiting));
	view->track = (struct box){ view->size.width - SHIFT_MARGIN - 1, trial->room.y, 1, trial->room.height };
	if (fits(trial))
		choose_type(trial);
	else
		make_room(trial, view, spare_margin);
	keep_dots_out_of_margin(trial);
	return fits(trial);
}

/* The first or last in the stack, if it is a line or so that takes no input, and is not the only one. */
static struct widget *find_banner(struct trial *trial, bool last, int band)
{
	struct widget *found = trial->widget;
	bool has_company = false;

	while (found == trial->widget || (found->type == &column_widget && !found->height.amount)) {
		struct widget *parent = found;

		found = widget_member(parent->first_child);
		has_company |= widget_member(found->next) != NULL;
		while (last && widget_member(found->next))
			found = widget_member(found->next);
	}
	WIDGET_FOR_EACH(widget, found)
		if (widget->type->input || widget->field.fills)
			return NULL;

	const struct span height = widget_height(found, &trial->look, trial->room.width);

	const bool is_low = found->type == &text_widget || height.most <= band * 3 / 2;

	return has_company && is_low && height.least <= band ? found : NULL;
}

/* It stays as the stack has dressed it, in line with the others, unless it is too high for that or is a title. */
static void place_banner(const struct trial *stack, struct widget *banner, struct typeface inherited, struct box band)
{
	struct trial trial = { banner, box_inset(band, 0, SHIFT_MARGIN), stack->look, inherited };

	trial.look.gap = TIGHT_GAP;
	trial.look.wraps_freely = trial.look.squeezed = false;
	if (banner->typeface.bold || widget_height(banner, &trial.look, band.width).least > band.height - 2) {
		if (!inherited.fixed)
			enlarge_type(&trial, LARGEST_TYPE);
		measure(&trial);
	}

	const struct span height = widget_height(banner, &trial.look, band.width);
	const int used = height.most <= (banner->type == &text_widget ? band.height : trial.room.height)
				 ? height.most
				 : MAX(height.least, trial.room.height);

	widget_place(banner, &trial.look, box_centre(band, (struct size){ band.width, used }));
	for (struct widget *holder = banner->parent; holder->parent; holder = holder->parent) {
		holder->box = holder->placed ? box_union(holder->box, banner->box) : banner->box;
		holder->placed = true;
	}
}

/* Before the band costs a widget, it costs the gaps and a row of the margin beside it. */
static void close_up(struct trial *trial, bool band_is_on_top)
{
	struct trial closer = *trial;

	closer.look.gap = TIGHT_GAP;
	if (!fits(&closer)) {
		closer.room.y -= band_is_on_top;
		closer.room.height++;
	}
	if (!fits(trial) && fits(&closer))
		*trial = closer;
}

/* On two-colour glass the stack keeps to the larger part, and the band takes a line from one of its ends. Returns
 * false if the stack is better off with the whole panel. */
static bool place_split_stack(struct trial *whole, struct view *view, int spare_margin)
{
	const bool band_is_on_top = view->split <= view->size.height / 2;
	const struct box upper = { whole->room.x, 0, whole->room.width, view->split };
	const struct box lower = { whole->room.x, view->split, whole->room.width, view->size.height - view->split };
	const struct box band = band_is_on_top ? upper : lower;
	struct trial undivided = *whole, trial = *whole;
	const bool shows_all = arrange(&undivided, view, spare_margin) && !view_overflows(view);

	WIDGET_FOR_EACH(widget, view->root)
		widget->dropped = false;
	trial.room = box_inset(band_is_on_top ? lower : upper, 0, MIN(whole->room.y, SHIFT_MARGIN));
	measure(&trial);

	struct widget *banner = find_banner(&trial, !band_is_on_top, band.height);

	/* A title may change ends, but a list keeps its order. */
	if (!banner && (banner = find_banner(&trial, band_is_on_top, band.height)) && banner->is_item)
		banner = NULL;

	const struct typeface inherited = banner ? banner->parent->typeface : trial.typeface;

	if (banner)
		banner->in_band = true;
	close_up(&trial, band_is_on_top);
	if (!arrange(&trial, view, spare_margin) || (shows_all && view_overflows(view))) {
		if (banner)
			banner->in_band = false;
		return false;
	}
	place(&trial);
	if (banner)
		place_banner(&trial, banner, inherited, band);
	*whole = trial;
	return true;
}

static void place_stack(struct trial *trial, struct view *view)
{
	int spare_margin;

	trial->room = screen_widget_room(trial->widget, trial->look.panel, &spare_margin);
	if (view->split && !screen_widget_is_framed(trial->widget) && place_split_stack(trial, view, spare_margin))
		return;
	arrange(trial, view, spare_margin);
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
		.look = { .panel = view->size, .depth = view->depth, .split = view->split, .gap = USUAL_GAP },
		.typeface = { .metrics = font_at_most(FONT_SMALLEST),
			      .smooth = view->depth != OLED_DEPTH_MONO,
			      .still = view->still },
	};

	WIDGET_FOR_EACH(widget, view->root)
		widget->dropped = widget->placed = widget->in_band = false;
	memset(&view->waiting, 0, sizeof(view->waiting));
	if (view->leader && !widget_is_shown(view->leader))
		view->leader = NULL;
	if (widget_shows(view->root))
		place_stack(&trial, view);
	else
		measure(&trial);
	if (!view_overflows(view)) {
		view->leader = NULL;
		view->backwards = false;
	}
	view->root->placed = true;
	view->root->box = view->root->body = box_of(view->size);
	for (struct widget *child = view->root->first_child; child; child = child->next)
		if (child->floats && widget_shows(child))
			place_floating(&trial, child);
}
