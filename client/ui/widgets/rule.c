/* [rule]: a dotted line between other widgets, upright in a row. */
#include "client/ui/widget.h"

static bool is_upright(const struct widget *widget)
{
	return widget->parent && widget->parent->type == &row_widget;
}

static struct span width(struct widget *widget, UNUSED const struct look *look)
{
	return (struct span){ 1, is_upright(widget) ? 1 : UNBOUNDED };
}

static struct span height(UNUSED struct widget *widget, UNUSED struct look *look, UNUSED int room)
{
	return (struct span){ 1, 1 };
}

static void draw(struct widget *widget, const struct brush *brush)
{
	struct box box = widget->body;

	brush_dotted(brush, is_upright(widget) ? (struct box){ box.x + box.width / 2, box.y, 1, box.height }
					       : (struct box){ box.x, box.y + box.height / 2, box.width, 1 });
}

const struct widget_type rule_widget = {
	.name = "rule",
	.size = sizeof(struct widget),
	.draw = draw,
	.width = width,
	.height = height,
};
