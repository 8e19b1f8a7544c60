/* [message]: text as large as its room allows, as `oledctl text` shows it. */
#include "client/ui/parts/wrap.h"
#include "client/ui/widget.h"

struct message_body {
	struct widget widget;
	struct content text;
	bool monospace;
	int largest, margin;
	int measured_size, measured_width, least;
};

static const struct property properties[] = {
	{ PROPERTY("text", CONTENT, struct message_body, text), .required = "Hello" },
	{ PROPERTY("overflow", WORD, struct widget, field.overflow), .words = overflow_words },
	SPEED_PROPERTY,
	{ PROPERTY("monospace", SWITCH, struct message_body, monospace) },
	{ PROPERTY("largest", INTEGER, struct message_body, largest), .lowest = FONT_SMALLEST,
	  .highest = FONT_LARGEST },
	{ PROPERTY("margin", INTEGER, struct message_body, margin), .highest = FONT_LARGEST },
	{ 0 },
};

static struct message_body *message_of(struct widget *widget)
{
	return CONTAINER_OF(widget, struct message_body, widget);
}

static void init(struct widget *widget)
{
	widget->field.fills = widget->field.many_lines = true;
	widget_give(widget, "text", "");
}

static void refresh(struct widget *widget)
{
	message_of(widget)->measured_size = 0;
	widget_note(widget, field_refresh(&widget->field, &message_of(widget)->text));
}

/* The font of its neighbours grows only while it can keep up. With none, nothing need be measured. */
static struct span height(struct widget *widget, struct look *look, int room)
{
	struct message_body *message = message_of(widget);
	const struct font_metrics *font = widget->typeface.metrics;
	struct text_style style = {
		.font = widget->typeface.name, .largest = font->size, .smallest = font->size, .overflow = TEXT_WRAP
	};

	if (widget->height.amount ||
	    (!widget->parent->parent && widget->parent->first_child == widget->parent->last_child))
		return (struct span){ 1, UNBOUNDED };
	if (message->measured_size != font->size || message->measured_width != room) {
		struct text_metrics text = text_measure(widget->field.string, &style,
							(struct size){ room, look->panel.height + font->pitch });

		message->measured_size = font->size;
		message->measured_width = room;
		/* The smallest font can close up, and beyond that the text gives way. */
		message->least = font->size == FONT_SMALLEST
					 ? MIN(text.block.height - text.lines + 1, look->panel.height / 2)
					 : text.block.height;
	}
	return (struct span){ message->least, UNBOUNDED };
}

static void place(struct widget *widget, UNUSED struct look *look, struct box box)
{
	const struct message_body *message = message_of(widget);
	bool one_line = !strchr(widget->field.string, '\n');
	struct text_style style = {
		.font = widget->font ? widget->font : widget->typeface.name,
		.largest = message->largest,
		/* Runs of spaces mean that the writer has lined up columns. */
		.monospace = message->monospace || (!one_line && strstr(widget->field.string, "  ")),
		.smooth = widget->typeface.smooth,
		.align = widget->align_given ? widget->align
			 : one_line	     ? ALIGN_CENTRE
					     : ALIGN_NATURAL,
		.vertical = widget->valign_given ? widget->valign : ALIGN_CENTRE,
		.margin = message->margin,
	};

	if (style.largest && style.largest < FONT_FOR_ANY_SCRIPT && !g_str_is_ascii(widget->field.string) &&
	    !text_measure(widget->field.string, &style, box_size(box)).crisp)
		style.largest = FONT_FOR_ANY_SCRIPT;
	field_fill(&widget->field, &style, box, widget->typeface.still);
}

const struct widget_type message_widget = {
	.name = "message",
	.properties = properties,
	.size = sizeof(struct message_body),
	.sets_font = true,
	.init = init,
	.refresh = refresh,
	.width = widget_any_width,
	.height = height,
	.place = place,
};
