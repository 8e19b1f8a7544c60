/* [number]: a figure as large as its box allows, with its unit in the screen's type. */
#include <math.h>
#include <string.h>

#include "client/ui/widget.h"

struct number {
	struct widget widget;
	struct content value, unit_text;
	struct field unit;
};

static const struct property properties[] = {
	{ PROPERTY("value", CONTENT, struct number, value), .required = "{cpu}" },
	{ PROPERTY("unit", CONTENT, struct number, unit_text) },
	{ 0 },
};

static struct number *number_of(struct widget *widget)
{
	return CONTAINER_OF(widget, struct number, widget);
}

static void init(struct widget *widget)
{
	number_of(widget)->unit = (struct field){ .overflow = OVERFLOW_CUT, .dim = true };
	widget->align = ALIGN_CENTRE;
	widget_give(widget, "value", "");
}

static void finish(struct widget *widget)
{
	field_finish(&number_of(widget)->unit);
}

static void refresh(struct widget *widget)
{
	struct number *number = number_of(widget);
	struct content implied = { .text = (char *)number->value.unit, .sample = (char *)number->value.unit };

	widget->fraction = fmax(number->value.number / 100, 0);
	widget_note(widget, field_refresh(&widget->field, &number->value));
	widget_note(widget, field_refresh(&number->unit,
					  content_if_any(number->unit_text.text ? &number->unit_text : &implied)));
}

static int unit_room(struct widget *widget)
{
	struct field *unit = &number_of(widget)->unit;
	int width = unit->string && *unit->string ? field_extent(unit, &widget->typeface).width : 0;

	return width ? width + 2 : 0;
}

/* Digits have no descenders, so only as much is kept below them as the small type beside them needs. */
static struct extent figure_extent(struct widget *widget, const struct typeface *typeface)
{
	struct extent extent = field_extent(&widget->field, typeface);

	if (!strpbrk(widget->field.sample, "gjpqyQ,;()[]_$/") && extent.ascent <= typeface->metrics->cap_height)
		extent.descent = MIN(extent.descent, widget->typeface.metrics->descent);
	return extent;
}

static bool has_own_size(const struct widget *widget)
{
	return widget->font_size || widget->font_step;
}

/* The largest type that fits `room`, or else the smallest. */
static struct typeface typeface_within(struct widget *widget, struct size room)
{
	struct typeface typeface = widget_typeface(widget, widget->typeface);
	int characters = (int)g_utf8_strlen(widget->field.sample, -1);

	if (!has_own_size(widget))
		typeface.metrics = font_at_most(FONT_LARGEST);
	room.width -= unit_room(widget);
	for (; font_smaller(typeface.metrics); typeface.metrics = font_smaller(typeface.metrics)) {
		/* Arithmetic rules out most sizes without loading them. */
		if (!typeface.name && (typeface.metrics->cap_height > room.height ||
				       (characters - 1) * typeface.metrics->digit_width > room.width))
			continue;

		struct extent extent = figure_extent(widget, &typeface);

		if (extent.width <= room.width && extent_height(extent) <= room.height)
			break;
	}
	return typeface;
}

/* The screen's type grows only while the figure can stay well ahead of it. */
static struct typeface least_typeface(struct widget *widget)
{
	struct typeface typeface = widget_typeface(widget, widget->typeface);
	int size = typeface.metrics->size;

	if (!has_own_size(widget))
		typeface.metrics = font_at_most(size == FONT_SMALLEST ? size * 3 / 2 : size * 3);
	return typeface;
}

static struct span width(struct widget *widget, UNUSED const struct look *look)
{
	struct typeface least = least_typeface(widget);

	return (struct span){ figure_extent(widget, &least).width + unit_room(widget), UNBOUNDED };
}

static struct span height(struct widget *widget, struct look *look, int room)
{
	struct typeface least = least_typeface(widget),
			most = typeface_within(widget, (struct size){ room, UNBOUNDED });
	int lowest = extent_height(figure_extent(widget, &least)),
	    highest = extent_height(figure_extent(widget, &most));

	look->strain += highest < lowest;
	return (struct span){ MIN(lowest, highest), highest };
}

static void place(struct widget *widget, UNUSED struct look *look, struct box box)
{
	struct field *unit = &number_of(widget)->unit;
	struct typeface typeface = typeface_within(widget, box_size(box));
	struct extent figure = figure_extent(widget, &typeface), small = field_extent(unit, &widget->typeface);
	bool beside = box.x > widget->box.x, above = box.y > widget->box.y;
	enum align align = beside && !widget->align_given ? ALIGN_END : widget->align;
	int whole = MIN(figure.width + unit_room(widget), box.width);

	box.x += align_offset(align, whole, box.width);
	box.y += align_offset(above ? ALIGN_START : ALIGN_CENTRE, MIN(extent_height(figure), box.height), box.height);
	/* The room is that of the longest figure, and each ends at its right edge, so the last digit stays put. */
	field_place(&widget->field, &typeface,
		    (struct box){ box.x, box.y, whole - unit_room(widget), extent_height(figure) }, ALIGN_END);
	field_place(unit, &widget->typeface,
		    (struct box){ box.x + whole - small.width, box.y + figure.ascent - small.ascent, small.width,
				  extent_height(small) },
		    ALIGN_START);
}

static void draw(struct widget *widget, const struct brush *brush)
{
	field_draw(&number_of(widget)->unit, brush);
}

const struct widget_type number_widget = {
	.name = "number",
	.properties = properties,
	.size = sizeof(struct number),
	.sets_font = true,
	.roomy_lines = 1,
	.has_caption = true,
	.init = init,
	.finish = finish,
	.refresh = refresh,
	.draw = draw,
	.width = width,
	.height = height,
	.place = place,
};
