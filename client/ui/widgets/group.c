/* [row], [column] and the [screen] itself: widgets that share their room out among others. */
#include "client/ui/widget.h"

#define WIDEST_GAP 128
#define WIDEST_MARGIN 64
#define LEAST_FRAMED_WIDTH 64
#define LEAST_FRAMED_HEIGHT 24

struct group {
	struct widget widget;
	int gap, margin; /* -1 leaves them to the layout */
	bool frame;
};

/* The children that show. Each has its own span and length. */
struct members {
	int count, gap;
	struct span total;
};

static const struct property group_properties[] = {
	{ PROPERTY("gap", INTEGER, struct group, gap), .highest = WIDEST_GAP },
	{ 0 },
};

static const struct property screen_properties[] = {
	{ PROPERTY("gap", INTEGER, struct group, gap), .highest = WIDEST_GAP },
	{ PROPERTY("margin", INTEGER, struct group, margin), .highest = WIDEST_MARGIN },
	{ PROPERTY("frame", SWITCH, struct group, frame) },
	{ 0 },
};

static struct group *group_of(const struct widget *widget)
{
	return CONTAINER_OF(widget, struct group, widget);
}

static void init(struct widget *widget)
{
	group_of(widget)->gap = group_of(widget)->margin = -1;
}

/* Captions of one kind share their widths: those of gauges, of aligned texts, or of texts with only an icon. */
static unsigned caption_kinds(const struct widget *widget)
{
	if (!widget->caption.lead_width || widget->floats || !widget_shows(widget))
		return 0;
	return widget->type->lines_up ? 1 : (widget->align_given ? 2U : 0) | (widget->caption.label.string ? 0 : 4U);
}

static void line_up_captions(struct widget *widget)
{
	for (unsigned kind = 1; kind <= 4; kind *= 2) {
		int lead = 0, trail = 0;

		for (struct widget *child = widget->first_child; child; child = child->next) {
			if ((caption_kinds(child) & kind) && child->caption.label_at != LABEL_TOP) {
				lead = MAX(lead, child->caption.lead_width);
				trail = MAX(trail, child->caption.trail_width);
			}
		}
		for (struct widget *child = widget->first_child; child; child = child->next) {
			if (caption_kinds(child) & kind) {
				child->caption.lead_width = MAX(lead, child->caption.lead_width);
				child->caption.trail_width =
					MAX(child->caption.trail_width ? trail : 0, child->caption.trail_width);
			}
		}
	}
}

struct cell {
	int lead, trail, width;
};

static void share_cell(struct widget *widget, struct cell *cell, const struct look *look, bool giving)
{
	if (giving) {
		widget->caption.lead_width = cell->lead;
		widget->caption.trail_width = cell->trail;
		widget->shared_width = cell->width;
		return;
	}
	cell->lead = MAX(cell->lead, widget->caption.lead_width);
	cell->trail = MAX(cell->trail, widget->caption.trail_width);
	if (widget->parent->type == &row_widget)
		cell->width = MAX(cell->width, widget_width(widget, look, 0).least);
}

/* Rows that are items of one list give their first cells one width, then their second cells, and so on. */
static void line_up_items(struct widget *list, const struct look *look)
{
	const struct widget *first = list->first_child;
	g_autoptr(GArray) cells = g_array_new(FALSE, TRUE, sizeof(struct cell));

	if (!first || !first->is_item)
		return;
	for (int giving = 0; giving <= 1; giving++) {
		for (struct widget *item = list->first_child; item; item = item->next) {
			guint index = 0;

			for (struct widget *widget = item; widget && !item->hidden;
			     widget = widget_walk(widget, item, true), index++) {
				if (index == cells->len)
					g_array_set_size(cells, index + 1);
				if (widget_is_shown(widget))
					share_cell(widget, &g_array_index(cells, struct cell, index), look, giving);
			}
		}
	}
}

static void dress_column(struct widget *widget, const struct look *look)
{
	line_up_captions(widget);
	line_up_items(widget, look);
}

static struct members gather(struct widget *widget, int gap)
{
	struct members members = { .gap = gap };

	WIDGET_FOR_MEMBERS(child, widget)
		members.count++;
	members.total.least = members.total.most = MAX(members.count - 1, 0) * gap;
	return members;
}

static void add_span(struct members *members, struct widget *child, struct span span)
{
	child->span = span;
	child->length = span.least;
	members->total.least += span.least;
	members->total.most = MAX(MIN(members->total.most + span.most, UNBOUNDED), members->total.least);
}

/* Each has what it needs. The rest goes a pixel at a time to the shortest that can use it, so equals end up equal.
 * Returns what nobody could use. */
static int share(struct widget *widget, int spare)
{
	for (; spare > 0; spare--) {
		struct widget *shortest = NULL;

		WIDGET_FOR_MEMBERS(child, widget)
			if (child->length < child->span.most && (!shortest || child->length < shortest->length))
				shortest = child;
		if (!shortest)
			break;
		shortest->length++;
	}
	return MAX(spare, 0);
}

static int width_in_column(struct widget *child, const struct look *look, int room)
{
	/* A share of a row means nothing once the row has had to stack. */
	if (child->width.percent && child->parent->type == &row_widget)
		return room;
	return MIN(widget_width(child, look, room).most, room);
}

static struct members measure_down(struct widget *widget, struct look *look, int width)
{
	int gap = group_of(widget)->gap;
	struct members members = gather(widget, gap < 0 || widget->type == &row_widget ? look->gap : gap);

	WIDGET_FOR_MEMBERS(child, widget)
		add_span(&members, child, widget_height(child, look, width_in_column(child, look, width)));
	return members;
}

static struct span column_width(struct widget *widget, const struct look *look)
{
	struct span widest = { 0, 0 };

	WIDGET_FOR_MEMBERS(child, widget) {
		struct span width = widget_width(child, look, 0);

		widest.least = MAX(widest.least, width.least);
		widest.most = child->width.percent ? UNBOUNDED : MAX(widest.most, width.most);
	}
	return widest;
}

static struct span column_height(struct widget *widget, struct look *look, int width)
{
	return measure_down(widget, look, width).total;
}

static void column_place(struct widget *widget, struct look *look, struct box box)
{
	struct members members = measure_down(widget, look, box.width);
	int y = box.y + align_offset(widget->valign, 0, share(widget, box.height - members.total.least));

	WIDGET_FOR_MEMBERS(child, widget) {
		int width = width_in_column(child, look, box.width);
		enum align align = child->align_given || child->type != &image_widget ? child->align : ALIGN_CENTRE;

		child->leaning = ALIGN_START;
		widget_place(child, look,
			     (struct box){ box.x + align_offset(align, width, box.width), y, width,
					   clamp_int(box.y + box.height - y, 0, child->length) });
		y += child->length + members.gap;
	}
}

static struct members measure_across(struct widget *widget, const struct look *look, int width)
{
	int gap = group_of(widget)->gap;
	struct members members = gather(widget, gap < 0 ? widget->typeface.metrics->digit_width + 1 : gap);

	width = MAX(width - members.total.least, 0);
	WIDGET_FOR_MEMBERS(child, widget)
		add_span(&members, child, widget_width(child, look, width));
	return members;
}

static struct span row_width(struct widget *widget, const struct look *look)
{
	return (struct span){ measure_across(widget, look, 0).total.least, UNBOUNDED };
}

static struct span row_height(struct widget *widget, struct look *look, int width)
{
	int spare = width - measure_across(widget, look, width).total.least;
	struct span tallest = { 0, 0 };

	if (spare < 0) {
		look->strain++;
		return column_height(widget, look, width);
	}
	share(widget, spare);
	WIDGET_FOR_MEMBERS(child, widget) {
		struct span height = widget_height(child, look, child->length);

		tallest = (struct span){ MAX(tallest.least, height.least), MAX(tallest.most, height.most) };
	}
	return tallest;
}

static void row_place(struct widget *widget, struct look *look, struct box box)
{
	struct members members = measure_across(widget, look, box.width);

	if (members.total.least > box.width) {
		column_place(widget, look, box);
		return;
	}

	int x = box.x + align_offset(widget->align, 0, share(widget, box.width - members.total.least)), i = 0;

	WIDGET_FOR_MEMBERS(child, widget) {
		bool spans = child->type == &rule_widget && !child->height.amount;
		int most = widget_height(child, look, child->length).most;
		int height = spans ? box.height : MIN(most, box.height);
		enum align valign = child->valign_given	   ? child->valign
				    : widget->valign_given ? widget->valign
							   : ALIGN_CENTRE;

		child->leaning = i == 0 ? ALIGN_START : i == members.count - 1 ? ALIGN_END : ALIGN_CENTRE;
		widget_place(
			child, look,
			(struct box){ x, box.y + align_offset(valign, height, box.height), child->length, height });
		x += child->length + members.gap;
		i++;
	}
}

/* A narrow panel gets only the top and bottom of a frame, a low one only its sides, and a strip no margin. */
struct box screen_widget_room(const struct widget *widget, struct size panel, int *spare)
{
	const struct group *group = group_of(widget);
	int usual = MIN(panel.width, panel.height) < 16 ? 0 : SHIFT_MARGIN;
	int margin = group->margin < 0 ? usual : group->margin;

	*spare = group->margin < 0 && !group->frame ? usual : 0;
	if (!group->frame)
		return box_inset(box_of(panel), margin, margin);
	return box_inset(box_of(panel), panel.width < LEAST_FRAMED_WIDTH ? 0 : SHIFT_MARGIN + 3 + MAX(group->margin, 0),
			 panel.height < LEAST_FRAMED_HEIGHT ? 1 : SHIFT_MARGIN + 2);
}

bool screen_widget_is_framed(const struct widget *widget)
{
	return group_of(widget)->frame;
}

static void draw_frame(struct widget *widget, const struct brush *brush)
{
	cairo_surface_t *image = cairo_get_target(brush->cr);
	struct size panel = { cairo_image_surface_get_width(image), cairo_image_surface_get_height(image) };

	if (group_of(widget)->frame)
		brush_frame(brush,
			    box_inset(box_of(panel), panel.width < LEAST_FRAMED_WIDTH ? -1 : SHIFT_MARGIN,
				      panel.height < LEAST_FRAMED_HEIGHT ? -1 : SHIFT_MARGIN),
			    TONE_FULL);
}

#define GROUP_TYPE(direction)                                                                                          \
	.size = sizeof(struct group), .holds_widgets = true, .init = init, .width = direction##_width,                 \
	.height = direction##_height, .place = direction##_place

const struct widget_type row_widget = { "row", group_properties, GROUP_TYPE(row) };
const struct widget_type column_widget = { "column", group_properties, GROUP_TYPE(column), .dress = dress_column };
const struct widget_type screen_widget = { "screen", screen_properties, GROUP_TYPE(column), .dress = dress_column,
					   .draw = draw_frame };
