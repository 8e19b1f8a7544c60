/* [rule]: a dotted line between other widgets, upright in a row. */
#include "client/screen/widgets/widget.h"

static const char *const keys[] = { NULL };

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

	if (!is_upright(widget))
		brush_dotted(brush, (struct point){ box.x, box.y + box.height / 2 }, box.width);
	for (int y = 0; is_upright(widget) && y < box.height; y += 2)
		brush_dotted(brush, (struct point){ box.x + box.width / 2, box.y + y }, 1);
}

const struct widget_type rule_widget = {
	.name = "rule",
	.keys = keys,
	.size = sizeof(struct widget),
	.draw = draw,
	.width = width,
	.height = height,
};
