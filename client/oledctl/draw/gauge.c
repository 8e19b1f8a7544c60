#include "client/oledctl/draw/gauge.h"

#include <stdio.h>

#include "client/ui/text/shape.h"

#define LEAST_WIDE 64 /* narrower than this, the figure goes under the bar */
#define FIGURE_COLUMNS 4

static struct text_style label_style(const struct gauge *gauge, const char *label, struct text_style style,
				     struct size room)
{
	style.largest = gauge->font->size;
	style.align = ALIGN_NATURAL;
	style.vertical = ALIGN_END;
	style.overflow = TEXT_WRAP;
	if (!text_measure(label, &style, room).crisp)
		style.largest = FONT_FOR_ANY_SCRIPT;
	return style;
}

static int height_kept(const struct gauge *gauge, enum gauge_label kept, const char *label,
		       const struct text_style *given, struct size room)
{
	const struct text_style style = label_style(gauge, label, *given, room);
	const struct text_metrics metrics = text_measure(label, &style, room);
	const int more_lines = kept == GAUGE_ONE_LINE ? metrics.lines - 1 : 0;

	return MAX(metrics.block.height - more_lines * metrics.pitch, gauge->font->cap_height + gauge->font->descent);
}

static struct gauge plan_at(int size, enum gauge_label kept, const char *label, const struct text_style *style,
			    struct size room)
{
	struct gauge gauge = { .font = font_at_most(size), .stacked = room.width < LEAST_WIDE && room.height >= 36 };
	const int bar = gauge.font->cap_height;
	const int below = gauge.stacked ? 2 * bar + bar / 2 : bar;
	const struct size above = { room.width, MAX(room.height - below - 1, 1) };
	const int text = kept == GAUGE_NO_LABEL ? 0 : height_kept(&gauge, kept, label, style, above);

	gauge.gap = clamp_int(room.height - below - text, 1, bar / 2);
	gauge.label_height = text > 0 ? text + gauge.gap : 0;
	gauge.height = gauge.label_height + below;
	return gauge;
}

struct gauge gauge_plan(enum gauge_label kept, const char *label, const struct text_style *style, struct size room)
{
	int size = room.width >= 120 && room.height >= 56 ? 16 : 12;

	/* A label that only Unifont can show needs the height more than the bar does. */
	if (room.width < 56 || room.height < 22 ||
	    (room.height < 25 && !text_measure(label, &(struct text_style){ .largest = size }, room).crisp))
		size = FONT_SMALLEST;
	return plan_at(size, kept, label, style, room);
}

/* When it does not all fit, the label suffers and the bar does not. */
static int bar_top(const struct gauge *gauge, struct box room)
{
	const int spare = room.height - gauge->height;

	return room.y + MAX(gauge->label_height + (spare > 0 ? spare / 2 : spare), 0);
}

void gauge_draw_label(const struct gauge *gauge, cairo_t *cr, struct box room, const char *label,
		      const struct text_style *style)
{
	const struct box box = { room.x, room.y, room.width, bar_top(gauge, room) - gauge->gap - room.y };

	if (box.height >= FONT_SMALLEST - 1) {
		const struct text_style suited = label_style(gauge, label, *style, box_size(box));

		text_show(cr, label, &suited, box);
	}
}

void gauge_draw(const struct gauge *gauge, cairo_t *cr, struct box room, double percent, enum oled_depth depth)
{
	const struct font_metrics *font = gauge->font;
	const struct text_style style = { .largest = font->size, .smallest = font->size, .align = ALIGN_END };
	const int figure_width = FIGURE_COLUMNS * font->digit_width + 3;
	struct box bar = { room.x, bar_top(gauge, room), room.width, MIN(font->cap_height, room.height) };
	struct box figure = { bar.x, bar.y, bar.width, font->cap_height + font->descent };
	char digits[16];

	if (gauge->stacked)
		figure.y += bar.height + bar.height / 2;
	else if (room.width >= 2 * figure_width && room.height >= font->cap_height)
		bar.width -= figure_width;
	else
		figure.width = 0;
	shape_bar(cr, bar, percent / 100, depth);
	/* Rounded down, so that 100% means finished. */
	snprintf(digits, sizeof(digits), "%d%%", (int)percent);
	if (figure.width > 0)
		text_show(cr, digits, &style, figure);
}
