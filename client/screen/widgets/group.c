/* [row], [column] and the [screen] itself: widgets that share their room out among others. */
#include <errno.h>

#include "client/screen/widgets/widget.h"

#define WIDEST_GAP 128

struct group {
	struct widget widget;
	int gap; /* -1 leaves it to the layout */
};

/* The children that show, and what each needs along the group. */
struct members {
	int count;
	struct widget *widgets[SCREEN_MAX_WIDGETS];
	struct span spans[SCREEN_MAX_WIDGETS];
	int lengths[SCREEN_MAX_WIDGETS];
	int gap;
};

static const char *const group_keys[] = { "widgets", "gap", NULL };
static const char *const screen_keys[] = { "every", "margin", "gap", "font", "valign", NULL };

static int parse(struct widget *widget, const struct parser *parser)
{
	struct group *group = CONTAINER_OF(widget, struct group, widget);

	group->gap = -1;
	return ini_int(widget->section, "gap", 0, WIDEST_GAP, &group->gap, parser->error);
}

static void gather(struct members *members, struct widget *widget, int usual_gap)
{
	int gap = CONTAINER_OF(widget, struct group, widget)->gap;

	members->count = 0;
	members->gap = gap < 0 ? usual_gap : gap;
	for (struct widget *child = widget->first_child; child; child = child->next)
		if (widget_shows(child))
			members->widgets[members->count++] = child;
}

static struct span total(const struct members *members)
{
	int gaps = MAX(members->count - 1, 0) * members->gap;
	struct span sum = { gaps, gaps };

	for (int i = 0; i < members->count; i++) {
		sum.least += members->spans[i].least;
		sum.most = MIN(sum.most + members->spans[i].most, UNBOUNDED);
	}
	sum.most = MAX(sum.least, sum.most);
	return sum;
}

/* Each gets what it needs. The rest goes a pixel at a time to the shortest that can use it, so equals end up equal.
 * Returns what nobody could use. */
static int share(struct members *members, int room)
{
	int spare = room - total(members).least;

	for (int i = 0; i < members->count; i++)
		members->lengths[i] = members->spans[i].least;
	for (; spare > 0; spare--) {
		int shortest = -1;

		for (int i = 0; i < members->count; i++)
			if (members->lengths[i] < members->spans[i].most &&
			    (shortest < 0 || members->lengths[i] < members->lengths[shortest]))
				shortest = i;
		if (shortest < 0)
			break;
		members->lengths[shortest]++;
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

static void measure_down(struct members *members, struct widget *widget, struct look *look, int width)
{
	gather(members, widget, look->gap);
	if (widget->type == &row_widget)
		members->gap = look->gap;
	for (int i = 0; i < members->count; i++) {
		struct widget *child = members->widgets[i];

		members->spans[i] = widget_height(child, look, width_in_column(child, look, width));
	}
}

static struct span column_width(struct widget *widget, const struct look *look)
{
	struct span widest = { 0, 0 };

	for (struct widget *child = widget->first_child; child; child = child->next) {
		if (!widget_shows(child))
			continue;

		struct span width = widget_width(child, look, 0);

		widest.least = MAX(widest.least, width.least);
		widest.most = child->width.percent ? UNBOUNDED : MAX(widest.most, width.most);
	}
	return widest;
}

static struct span column_height(struct widget *widget, struct look *look, int width)
{
	struct members members;

	measure_down(&members, widget, look, width);
	return total(&members);
}

static void column_place(struct widget *widget, struct look *look, struct box box)
{
	struct members members;

	measure_down(&members, widget, look, box.width);

	int y = box.y + align_offset(widget->valign, 0, share(&members, box.height));

	for (int i = 0; i < members.count; i++) {
		struct widget *child = members.widgets[i];
		int width = width_in_column(child, look, box.width);
		enum align align = child->align_given || child->type != &image_widget ? child->align : ALIGN_CENTRE;

		child->leaning = ALIGN_START;
		widget_place(child, look,
			     (struct box){ box.x + align_offset(align, width, box.width), y, width,
					   clamp_int(box.y + box.height - y, 0, members.lengths[i]) });
		y += members.lengths[i] + members.gap;
	}
}

static void measure_across(struct members *members, struct widget *widget, const struct look *look, int width)
{
	gather(members, widget, widget->typeface.metrics->digit_width + 1);
	width = MAX(width - (members->count - 1) * members->gap, 0);
	for (int i = 0; i < members->count; i++)
		members->spans[i] = widget_width(members->widgets[i], look, width);
}

static struct span row_width(struct widget *widget, const struct look *look)
{
	struct members members;

	measure_across(&members, widget, look, 0);
	return (struct span){ total(&members).least, UNBOUNDED };
}

static struct span row_height(struct widget *widget, struct look *look, int width)
{
	struct members members;
	struct span tallest = { 0, 0 };

	measure_across(&members, widget, look, width);
	if (total(&members).least > width) {
		look->strain++;
		return column_height(widget, look, width);
	}
	share(&members, width);
	for (int i = 0; i < members.count; i++) {
		struct span height = widget_height(members.widgets[i], look, members.lengths[i]);

		tallest = (struct span){ MAX(tallest.least, height.least), MAX(tallest.most, height.most) };
	}
	return tallest;
}

static void row_place(struct widget *widget, struct look *look, struct box box)
{
	struct members members;

	measure_across(&members, widget, look, box.width);
	if (total(&members).least > box.width) {
		column_place(widget, look, box);
		return;
	}

	int x = box.x + align_offset(widget->align, 0, share(&members, box.width));

	for (int i = 0; i < members.count; i++) {
		struct widget *child = members.widgets[i];
		bool spans = child->type == &rule_widget && !child->height.amount;
		int most = widget_height(child, look, members.lengths[i]).most;
		int height = spans ? box.height : MIN(most, box.height);
		enum align valign = child->valign_given	   ? child->valign
				    : widget->valign_given ? widget->valign
							   : ALIGN_CENTRE;

		child->leaning = i == 0 ? ALIGN_START : i == members.count - 1 ? ALIGN_END : ALIGN_CENTRE;
		widget_place(child, look,
			     (struct box){ x, box.y + align_offset(valign, height, box.height), members.lengths[i],
					   height });
		x += members.lengths[i] + members.gap;
	}
}

#define GROUP_TYPE(type_name, type_keys, direction)                                                                    \
	{                                                                                                              \
		.name = (type_name), .keys = (type_keys), .size = sizeof(struct group), .holds_widgets = true,         \
		.parse = parse, .width = direction##_width, .height = direction##_height, .place = direction##_place,  \
	}

const struct widget_type row_widget = GROUP_TYPE("row", group_keys, row);
const struct widget_type column_widget = GROUP_TYPE("column", group_keys, column);
const struct widget_type screen_widget = GROUP_TYPE("screen", screen_keys, column);
