/* [button]: a text in a frame, to press. */
#include "client/ui/parts/control.h"

#define FLASH (150 * MILLISECOND) /* so that even the quickest press is seen */

struct button {
	struct widget widget;
	struct content text;
};

static const struct property properties[] = {
	{ PROPERTY("text", CONTENT, struct button, text), .required = "Start" },
	{ 0 },
};

static void init(struct widget *widget)
{
	widget_give(widget, "text", "");
}

static void refresh(struct widget *widget)
{
	widget_note(widget, field_refresh(&widget->field, &CONTAINER_OF(widget, struct button, widget)->text));
}

static struct span width(struct widget *widget, UNUSED const struct look *look)
{
	return (struct span){ field_extent(&widget->field, &widget->typeface).width, UNBOUNDED };
}

static void place(struct widget *widget, UNUSED struct look *look, struct box box)
{
	field_place_line(&widget->field, &widget->typeface, box, widget->align_given ? widget->align : ALIGN_CENTRE);
}

/* It always has a frame, so the focus thickens that. */
static void draw(struct widget *widget, const struct brush *brush)
{
	if (widget->pressed)
		return;
	brush_frame(brush, widget->box, TONE_QUIET);
	if (widget->focused)
		brush_frame(brush, box_inset(widget->box, 1, widget->body.height > widget->field.box.height),
			    TONE_FULL);
}

static enum action input(struct widget *widget, const struct input *input)
{
	if (!input_is_press(input))
		return ACTION_IGNORED;
	if (widget->busy)
		return ACTION_TAKEN;
	widget->pressed = true;
	widget->until = input->now + FLASH;
	return ACTION_DONE;
}

const struct widget_type button_widget = {
	.name = "button",
	.properties = properties,
	.size = sizeof(struct button),
	.has_caption = true,
	.padding = CONTROL_PADDING,
	.keys = KEY_BIT(KEY_IS_ENTER),
	.init = init,
	.refresh = refresh,
	.draw = draw,
	.width = width,
	.height = control_text_height,
	.place = place,
	.input = input,
};
