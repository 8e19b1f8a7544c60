/* Painting a whole widget: its colour, its caption and body, its children, and the states that it can be in. */
#include <math.h>

#include "client/ui/widget.h"

/* A pixel costs a byte on some controllers, and 400 kHz I2C carries this many in 20 ms. */
#define MOST_PIXELS_TO_FLASH 800

static bool flashes(const struct widget *widget)
{
	return widget->pressed && widget->box.width * widget->box.height <= MOST_PIXELS_TO_FLASH;
}

/* A picture inverts itself, and keeps its clear parts clear. */
static bool has_plate(const struct widget *widget)
{
	return widget->alerting || widget->failed || (widget->invert && widget->type != &image_widget) ||
	       (widget->type->padding.width && (flashes(widget) || widget->editing));
}

static struct box plate_of(const struct widget *widget)
{
	/* In the larger fonts, a degree sign stands well above the capitals. */
	int rise = widget->typeface.metrics->size / 12 * (widget->typeface.metrics->size > 12);
	struct box plate = box_inset(widget->box, -1, -1);

	/* Or it would merge with the tops of the next line's letters. */
	plate.height -= widget->crowded;
	return widget->type->padding.width ? widget->box
					   : (struct box){ plate.x, plate.y - rise, plate.width, plate.height + rise };
}

struct box widget_reach(const struct widget *widget)
{
	struct box box = widget->box;
	int accents = widget->typeface.metrics->descent;

	return box_union((struct box){ box.x, box.y - accents, box.width, box.height + accents },
			 widget->alerting || widget->invert || widget->type->input ? plate_of(widget) : box);
}

/* For what is too large to flash: heavier than any frame of the focus. */
static void draw_heavy_frame(const struct widget *widget, const struct brush *brush)
{
	const struct font_metrics *font = widget->typeface.metrics;
	const int rows = widget->body.height > font->cap_height + font->descent ? 3 : 2;

	for (int y = 0; y < rows; y++)
		for (int x = 0; x < widget->type->padding.width - 1; x++)
			brush_frame(brush, box_inset(widget->box, x, y), TONE_FULL);
}

static void draw_parts(struct widget *widget, const struct brush *brush, bool by_level)
{
	struct brush for_label = *brush;
	struct box box = widget->box;

	/* The colour tells of the level, and not of the name. */
	if (by_level)
		for_label.colour = COLOUR_WHITE;
	caption_draw(&widget->caption, brush, &for_label);
	field_draw(&widget->field, brush);
	if (widget->type->draw && !box_is_empty(widget->body))
		widget->type->draw(widget, brush);
	if (widget->focused && widget->type->padding.width && !has_plate(widget))
		brush_frame(brush, box, TONE_FULL);
	if (widget->pressed && !has_plate(widget))
		draw_heavy_frame(widget, brush);
	for (int i = 0; widget->busy && i < 3; i++)
		brush_fill(brush, (struct box){ box.x + box.width - 2, box.y + box.height / 2 - 2 + 2 * i, 1, 1 },
			   TONE_FULL);
}

static void draw_failure(const struct widget *widget, const struct brush *brush)
{
	const struct text_style style = { .largest = widget->typeface.metrics->size,
					  .align = ALIGN_CENTRE,
					  .vertical = ALIGN_CENTRE };

	brush_text(brush, "Failed", &style, box_inset(widget->box, 1, 1));
}

/* On a plate everything is drawn in white, and the plate takes the colour. */
void widget_draw(struct widget *widget, const struct brush *brush)
{
	struct brush own = *brush;

	if (!widget->placed || box_is_empty(widget->box))
		return;
	if (!widget->type->holds_widgets)
		own.clip = box_overlap(widget_reach(widget), brush->clip);
	if (box_is_empty(own.clip))
		return;
	widget->shade = widget->rgb == NO_COLOUR ? brush->colour : widget->rgb;

	double level = content_number(&widget->caption.symbol.level, 100 * widget->fraction) / 100;
	uint32_t colour = colour_for_level(widget->shade, level);

	/* A neighbour that is repainted in part must match the rest of itself. */
	own.now = widget->drawn_at;
	own.motion = &widget->motion;
	own.colour = has_plate(widget) ? COLOUR_WHITE : colour;
	if (widget->failed)
		draw_failure(widget, &own);
	else
		draw_parts(widget, &own, widget->shade > COLOUR_WHITE);
	own.colour = has_plate(widget) ? COLOUR_WHITE : widget->shade;
	for (int floating = 0; floating <= 1; floating++)
		for (struct widget *child = widget->first_child; child; child = child->next)
			if (child->floats == floating)
				widget_draw(child, &own);
	own.colour = widget->alerting || widget->failed ? COLOUR_BAD : colour;
	if (has_plate(widget))
		brush_invert(&own, plate_of(widget));
}
