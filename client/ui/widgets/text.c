/* [text]: one line or several, in the screen's type. */
#include "client/ui/widget.h"

#define MOST_LINES 256
#define RULE_GAP 3
#define LOWEST_ROOMY_PANEL 40 /* for a heading in FONT_FOR_ANY_SCRIPT, and a row beneath it */

struct text_body {
	struct widget widget;
	struct content text;
	int overflow; /* -1 if none was given */
	int lines;    /* 0 likewise */
	bool heading;
};

static const struct property properties[] = {
	{ PROPERTY("text", CONTENT, struct text_body, text), .required = "{hostname}" },
	{ PROPERTY("overflow", WORD, struct text_body, overflow), .words = overflow_words },
	{ PROPERTY("lines", INTEGER, struct text_body, lines), .lowest = 1, .highest = MOST_LINES },
	SPEED_PROPERTY,
	{ PROPERTY("dim", SWITCH, struct widget, field.dim) },
	{ PROPERTY("heading", SWITCH, struct text_body, heading) },
	{ 0 },
};

static struct text_body *text_of(struct widget *widget)
{
	return CONTAINER_OF(widget, struct text_body, widget);
}

static void init(struct widget *widget)
{
	text_of(widget)->overflow = -1;
	widget_give(widget, "text", "");
}

static void refresh(struct widget *widget)
{
	const struct text_body *text = text_of(widget);

	widget->field.overflow = text->overflow >= 0 ? (enum overflow)text->overflow
				 : text->lines > 1   ? OVERFLOW_WRAP
						     : OVERFLOW_FIT;
	widget->field.many_lines = text->lines != 1;
	widget_note(widget, field_refresh(&widget->field, &text->text));
}

static void dress(struct widget *widget, const struct look *look)
{
	widget->typeface.bold = text_of(widget)->heading;
	widget->typeface.cramped = text_of(widget)->heading && look->panel.height < LOWEST_ROOMY_PANEL;
}

static struct span width(struct widget *widget, UNUSED const struct look *look)
{
	int whole = field_extent(&widget->field, &widget->typeface).width;
	int shortest = SHORTEST_CHARACTERS * widget->typeface.metrics->digit_width;
	bool gives_way = widget->field.overflow == OVERFLOW_SCROLL || widget->field.overflow == OVERFLOW_CUT;

	return (struct span){ gives_way ? MIN(whole, shortest) : whole, UNBOUNDED };
}

static struct span height(struct widget *widget, struct look *look, int room)
{
	const struct text_body *text = text_of(widget);
	struct extent line = field_extent(&widget->field, &widget->typeface);
	int allowed = text->lines ? text->lines : look->panel.height / extent_pitch(line);
	int needed = field_count_lines(&widget->field, &widget->typeface, room, allowed);

	widget->field.squeezed = look->squeezed && !strchr(widget->field.string, '\n') &&
				 MIN(needed, allowed) * extent_pitch(line) > look->panel.height / 3;
	if (widget->field.squeezed)
		return (struct span){ extent_height(line), extent_height(line) };

	int most = MIN(needed, text->lines ? text->lines : MOST_LINES);
	int least = text->lines || look->wraps_freely ? most : 1;
	bool too_wide = widget->field.overflow != OVERFLOW_SCROLL && line.width > room;

	look->strain += needed > least || (too_wide && !(look->wraps_freely && needed > 1));
	return (struct span){ extent_height(line) + (least - 1) * extent_pitch(line),
			      extent_height(line) + (most - 1) * extent_pitch(line) };
}

static void place(struct widget *widget, struct look *look, struct box box)
{
	/* A figure that ends at the right edge stays put as it grows. */
	enum align usual = widget->caption.label.string ? ALIGN_END : widget->leaning;

	if (usual == ALIGN_START || (widget->caption.symbol.icon && !widget->caption.label.string))
		usual = ALIGN_NATURAL;

	int used = MIN(height(widget, look, box.width).most, box.height);

	if (widget->valign_given && !widget->caption.lead_width)
		box.y += align_offset(widget->valign, used, box.height);
	box.height = used;
	field_place(&widget->field, &widget->typeface, box, widget->align_given ? widget->align : usual);
}

/* A rule runs on from a heading, which sets it apart and costs no height. */
static void draw(struct widget *widget, const struct brush *brush)
{
	const struct field *field = &widget->field;

	if (!text_of(widget)->heading || !field->stamp || !field->one_line)
		return;

	int start = field->stamp->box.x + field->stamp->box.width + RULE_GAP, end = widget->body.x + widget->body.width;

	if (end - start >= RULE_GAP)
		brush_dotted(brush, (struct box){ start, field->box.y + field->baseline / 2, end - start, 1 });
}

const struct widget_type text_widget = {
	.name = "text",
	.properties = properties,
	.size = sizeof(struct text_body),
	.has_caption = true,
	.init = init,
	.refresh = refresh,
	.draw = draw,
	.dress = dress,
	.width = width,
	.height = height,
	.place = place,
};
