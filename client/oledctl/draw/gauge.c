#include "client/oledctl/draw/gauge.h"

#include <stdio.h>

#include "client/oledctl/render/shape.h"

#define LEAST_WIDE 64 /* narrower than this, the figure goes under the bar */
#define FIGURE_COLUMNS 4

struct plan {
	const struct font_metrics *font;
	int gap;
	int label_height; /* with its gap */
	int bar_height;
	bool stacked;
	int height;
};

static struct plan make_plan(const struct gauge *gauge, struct size room)
{
	int size = room.width >= 120 && room.height >= 56  ? 16
		   : room.width >= 56 && room.height >= 22 ? 12
							   : FONT_SMALLEST;
	struct plan plan = { .font = font_at_most(size), .stacked = room.width < LEAST_WIDE && room.height >= 36 };

	plan.gap = room.height < 16 ? 1 : plan.font->cap_height / 2;
	plan.label_height = *gauge->label ? plan.font->cap_height + plan.font->descent + plan.gap : 0;
	plan.bar_height = plan.font->cap_height;
	plan.height = plan.label_height + plan.bar_height + (plan.stacked ? plan.gap + plan.font->cap_height : 0);
	return plan;
}

int gauge_height(const struct gauge *gauge, struct size room)
{
	return make_plan(gauge, room).height;
}

/* A label of several lines grows upwards, and the bar stays where it is. */
static void draw_label(const struct gauge *gauge, const struct plan *plan, cairo_t *cr, struct box box)
{
	struct text_style style = gauge->style;

	style.largest = plan->font->size;
	style.align = ALIGN_NATURAL;
	style.vertical = ALIGN_END;
	style.overflow = TEXT_WRAP;
	if (!text_measure(gauge->label, &style, box_size(box)).crisp) {
		/* Scripts that the default font lacks need 16 pixels: borrow the gap. */
		style.largest = 16;
		box.height += plan->gap - 1;
	}
	text_show(cr, gauge->label, &style, box);
}

/* Rounded down, so that 100% means finished. */
static void draw_figure(const struct gauge *gauge, const struct plan *plan, cairo_t *cr, struct box box)
{
	struct text_style style = { .largest = plan->font->size, .smallest = plan->font->size, .align = ALIGN_END };
	char figure[16];

	snprintf(figure, sizeof(figure), "%d%%", (int)gauge->percent);
	box.height = plan->font->cap_height + plan->font->descent;
	text_show(cr, figure, &style, box);
}

void gauge_draw(const struct gauge *gauge, cairo_t *cr, struct box room)
{
	struct plan plan = make_plan(gauge, box_size(room));
	int top = room.y + align_offset(ALIGN_CENTRE, plan.height, room.height);
	struct box bar = { room.x, top + plan.label_height, room.width, plan.bar_height };
	struct box figure = bar;
	int label_top = MIN(room.y, top);

	if (plan.stacked)
		figure.y += bar.height + plan.gap;
	else
		bar.width -= FIGURE_COLUMNS * plan.font->digit_width + 3;
	if (*gauge->label)
		draw_label(gauge, &plan, cr,
			   (struct box){ room.x, label_top, room.width, bar.y - plan.gap - label_top });
	shape_bar(cr, bar, gauge->percent / 100, gauge->depth);
	draw_figure(gauge, &plan, cr, figure);
}
