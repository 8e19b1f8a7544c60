/* [bar]: a level, as a row of strokes on a dotted track. A solid block would burn in however it was shifted. */
#include "client/ui/parts/gauge.h"

enum bar_style {
	BAR_STROKES,
	BAR_LINE,
	BAR_SOLID,
};

struct bar {
	struct gauge gauge;
	enum bar_style style;
	struct box box;
};

static const char *const styles[] = { "strokes", "line", "solid", NULL };

static const struct property properties[] = {
	GAUGE_PROPERTIES,
	{ PROPERTY("style", WORD, struct bar, style), .words = styles },
	{ 0 },
};

static struct bar *bar_of(struct widget *widget)
{
	return CONTAINER_OF(widget, struct bar, gauge.widget);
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

static void draw_strokes(const struct bar *bar, const struct brush *brush)
{
	/* No 5 by 5 patch, which is what the pixel shift spreads wear over, is more than half lit. */
	int pitch = bar->box.height <= 4 ? 2 : 3;
	int count = (bar->box.width + pitch - 1) / pitch, lit = gauge_steps_lit(bar->gauge.widget.fraction, count);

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
	int lit = gauge_steps_lit(bar->gauge.widget.fraction, box.width), middle = box.y + box.height / 2;

	brush_dotted(brush, (struct box){ box.x, middle, box.width, 1 });
	brush_fill(brush, (struct box){ box.x, middle, lit, 1 }, TONE_FULL);
	if (lit > 0)
		brush_fill(brush, (struct box){ box.x + lit - 1, box.y, 1, box.height }, TONE_FULL);
}

/* From five pixels high it is a frame round a stripe; below that, a line on a dotted track. */
static void draw_solid(const struct bar *bar, const struct brush *brush)
{
	struct box stripe = bar->box.height >= 5 ? box_inset(bar->box, 2, 2) : bar->box;

	if (bar->box.height >= 5)
		brush_frame(brush, bar->box, TONE_FULL);
	else
		brush_dotted(brush, (struct box){ stripe.x, stripe.y + stripe.height / 2, stripe.width, 1 });
	stripe.width = gauge_steps_lit(bar->gauge.widget.fraction, stripe.width);
	brush_fill(brush, stripe, TONE_FULL);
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
		draw_solid(bar, brush);
		break;
	}
}

const struct widget_type bar_widget = {
	.name = "bar",
	.properties = properties,
	.size = sizeof(struct bar),
	.lines_up = true,
	.has_caption = true,
	.init = gauge_assume_percent,
	.check = gauge_check,
	.refresh = gauge_refresh,
	.draw = draw,
	.width = widget_any_width,
	.height = height,
	.place = place,
};
