/* [rule]: a dotted line between other widgets. */
#include "client/oledctl/screen/widgets/widget.h"

static const char *const keys[] = { NULL };

static struct span width(UNUSED struct widget *widget, UNUSED const struct look *look)
{
	return (struct span){ 1, UNBOUNDED };
}

static struct span height(UNUSED struct widget *widget, UNUSED struct look *look, UNUSED int room)
{
	return (struct span){ 1, 1 };
}

static void draw(struct widget *widget, const struct brush *brush)
{
	struct box box = widget->body;

	brush_dotted(brush, (struct point){ box.x, box.y + box.height / 2 }, box.width);
}

const struct widget_type rule_widget = {
	.name = "rule",
	.keys = keys,
	.size = sizeof(struct widget),
	.draw = draw,
	.width = width,
	.height = height,
};
