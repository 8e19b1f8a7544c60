/* [bar]: a level, as a row of strokes on a dotted track. A solid block would burn in however it was shifted. */
#include <errno.h>
#include <math.h>

#include "client/screen/widgets/gauge.h"
#include "client/ui/text/shape.h"

#define SHORTEST_CHARACTERS 5

enum bar_style {
	BAR_STROKES,
	BAR_LINE,
	BAR_SOLID,
};

struct bar {
	struct widget widget;
	struct gauge gauge;
	enum bar_style style;
	double fraction;
	struct box box;
};

static const char *const keys[] = {
	"value", "min", "max", "text", "style", "label", "icon", "level", "label-at", NULL
};

static struct bar *bar_of(struct widget *widget)
{
	return CONTAINER_OF(widget, struct bar, widget);
}

static int parse(struct widget *widget, const struct parser *parser)
{
	static const char *const styles[] = { "strokes", "line", "solid", NULL };
	int style = BAR_STROKES;

	if (ini_keyword(widget->section, "style", styles, &style, parser->error) < 0)
		return -EINVAL;
	bar_of(widget)->style = (enum bar_style)style;
	return gauge_parse(&bar_of(widget)->gauge, widget, parser, true);
}

static enum change refresh(struct widget *widget)
{
	struct bar *bar = bar_of(widget);
	double before = bar->fraction;
	double fraction = gauge_fraction(gauge_read(bar->gauge.value, NAN), gauge_read(bar->gauge.lowest, 0),
					 gauge_read(bar->gauge.highest, 100));

	bar->fraction = isnan(fraction) ? 0 : fraction;
	return bar->fraction != before ? CHANGE_PICTURE : CHANGE_NONE;
}

static int thickness(struct widget *widget)
{
	int capitals = widget->typeface.metrics->cap_height;

	switch (bar_of(widget)->style) {
	case BAR_STROKES:
		return capitals - 2;
	case BAR_LINE:
		return 3;
	case BAR_SOLID:
		break;
	}
	return capitals;
}

static struct span width(struct widget *widget, UNUSED const struct look *look)
{
	return (struct span){ SHORTEST_CHARACTERS * widget->typeface.metrics->digit_width, UNBOUNDED };
}

static struct span height(struct widget *widget, UNUSED struct look *look, UNUSED int room)
{
	return (struct span){ thickness(widget), thickness(widget) };
}

static void place(struct widget *widget, UNUSED struct look *look, struct box box)
{
	struct bar *bar = bar_of(widget);
	bool fills_box = widget->height.amount && bar->style != BAR_LINE;
	int used = fills_box ? box.height : MIN(thickness(widget), box.height);
	int descent = caption_height_beside(&widget->caption, &widget->typeface) && box.y == widget->box.y
			      ? widget->typeface.metrics->descent
			      : 0;

	/* Level with the capitals beside it. */
	bar->box = (struct box){ box.x, box.y + MAX(box.height - descent - used + 1, 0) / 2, box.width, used };
}

/* Only nothing looks empty, and only everything looks full. */
static int steps_lit(double fraction, int steps)
{
	if (fraction <= 0 || fraction >= 1 || steps < 2)
		return fraction > 0 ? steps : 0;
	return clamp_int((int)lround(fraction * steps), 1, steps - 1);
}

static void draw_strokes(const struct bar *bar, const struct brush *brush)
{
	/* No 5 by 5 patch, which is what the pixel shift spreads wear over, is more than half lit. */
	int pitch = bar->box.height <= 4 ? 2 : 3;
	int count = (bar->box.width + pitch - 1) / pitch, lit = steps_lit(bar->fraction, count);

	for (int i = 0; i < count; i++) {
		struct box stroke = { bar->box.x + i * pitch, bar->box.y, 1, bar->box.height };

		if (i >= lit && brush->depth == OLED_DEPTH_MONO) {
			stroke.y += stroke.height - 1;
			stroke.height = 1;
		}
		brush_fill(brush, stroke, i < lit ? TONE_FULL : TONE_FAINT);
	}
}

static void draw_line(const struct bar *bar, const struct brush *brush)
{
	struct box box = bar->box;
	int lit = steps_lit(bar->fraction, box.width), middle = box.y + box.height / 2;

	brush_dotted(brush, (struct point){ box.x, middle }, box.width);
	brush_fill(brush, (struct box){ box.x, middle, lit, 1 }, TONE_FULL);
	if (lit > 0)
		brush_fill(brush, (struct box){ box.x + lit - 1, box.y, 1, box.height }, TONE_FULL);
}

static void draw(struct widget *widget, const struct brush *brush)
{
	const struct bar *bar = bar_of(widget);

	switch (bar->style) {
	case BAR_STROKES:
		draw_strokes(bar, brush);
		break;
	case BAR_LINE:
		draw_line(bar, brush);
		break;
	case BAR_SOLID:
		shape_bar(brush_open_cairo(brush, TONE_FULL), bar->box, bar->fraction, brush->depth);
		brush_close_cairo(brush);
		break;
	}
}

const struct widget_type bar_widget = {
	.name = "bar",
	.keys = keys,
	.size = sizeof(struct bar),
	.lines_up = true,
	.parse = parse,
	.refresh = refresh,
	.draw = draw,
	.width = width,
	.height = height,
	.place = place,
};
