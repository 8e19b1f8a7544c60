/* [icon]: one of the built-in pictures, enlarged by whole steps. */
#include <math.h>

#include "client/ui/widget.h"

struct icon_body {
	struct widget widget;
	struct symbol symbol;
};

static const struct property properties[] = {
	{ PROPERTY("icon", CONTENT, struct icon_body, symbol.name), .required = "wifi", .parse = symbol_check },
	{ PROPERTY("level", CONTENT, struct icon_body, symbol.level) },
	{ 0 },
};

static struct symbol *symbol_of(struct widget *widget)
{
	return &CONTAINER_OF(widget, struct icon_body, widget)->symbol;
}

static void refresh(struct widget *widget)
{
	widget_note(widget, symbol_refresh(symbol_of(widget), NAN));
}

/* Its place is kept while a value names no icon. */
static int plain_width(struct widget *widget)
{
	return symbol_of(widget)->icon ? symbol_width(symbol_of(widget)) : ICON_HEIGHT;
}

static int natural_scale(struct widget *widget)
{
	if (widget->height.amount && !widget->height.percent)
		return MAX(widget->height.amount / ICON_HEIGHT, 1);
	if (widget->width.amount && !widget->width.percent)
		return MAX(widget->width.amount / plain_width(widget), 1);
	return symbol_scale(widget->typeface.metrics);
}

static struct span width(struct widget *widget, UNUSED const struct look *look)
{
	int pixels = plain_width(widget) * natural_scale(widget);

	return (struct span){ pixels, pixels };
}

static struct span height(struct widget *widget, UNUSED struct look *look, UNUSED int room)
{
	int pixels = ICON_HEIGHT * natural_scale(widget);

	return (struct span){ pixels, pixels };
}

static void draw(struct widget *widget, const struct brush *brush)
{
	const struct symbol *symbol = symbol_of(widget);
	struct box box = widget->body;
	int scale = MAX(MIN(box.width / plain_width(widget), box.height / ICON_HEIGHT), 1);

	box = box_centre(box, (struct size){ plain_width(widget) * scale, ICON_HEIGHT * scale });
	symbol_draw(symbol, brush, (struct point){ box.x, box.y }, scale);
}

const struct widget_type icon_widget = {
	.name = "icon",
	.properties = properties,
	.size = sizeof(struct icon_body),
	.refresh = refresh,
	.draw = draw,
	.width = width,
	.height = height,
};
