#include "client/ui/parts/control.h"

#define FINGER_HEIGHT 18 /* with the padding, about 5 mm on a small panel */
#define LARGEST_FONT 16	 /* that a screen grows to by itself */
#define EDITING_PATIENCE (15 * SECOND)

const char *control_value(const struct widget *widget)
{
	return control_of(widget)->value.text;
}

struct span control_height(struct widget *widget, struct look *look, UNUSED int width)
{
	const struct font_metrics *font = widget->typeface.metrics;
	int line =
		MAX(font->cap_height + font->descent, extent_height(field_extent(&widget->field, &widget->typeface)));

	look->strain += font->size > LARGEST_FONT;
	return (struct span){ line, MAX(line, FINGER_HEIGHT) };
}

/* What a control spells comes from values that nobody has checked, so it need not be fit for a screen file: a slider
 * whose range is unknown spells "--". */
static void take_value(struct control *control, int index)
{
	struct widget *widget = &control->widget;
	g_autofree char *value = control->spell(control, index);

	property_set_constant(widget_property(widget->type, "value"), widget, value);
	widget->unread = true;
}

struct span control_text_height(struct widget *widget, struct look *look, int width)
{
	look->strain += widget->type->width(widget, look).least > width;
	return control_height(widget, look, width);
}

void control_settle(struct control *control, int index)
{
	if (!control->value.text)
		take_value(control, index = 0);
	control->settled = index;
	control->index = MIN(control->widget.editing ? control->index : index, control->count - 1);
	control->widget.stale = true;
}

enum action control_edit(struct control *control, int index, uint64_t now)
{
	bool moved = index != control->index;

	control->index = index;
	control->widget.editing = true;
	control->widget.until = now + EDITING_PATIENCE;
	return moved ? ACTION_MOVED : ACTION_TAKEN;
}

enum action control_commit(struct control *control, int index)
{
	control->widget.editing = false;
	if (index == control->settled)
		return ACTION_TAKEN;
	take_value(control, index);
	control->index = control->settled = index;
	return ACTION_DONE;
}

enum action control_key(struct control *control, const struct input *input, int distance)
{
	bool editing = control->widget.editing, sideways = input->key == KEY_IS_LEFT || input->key == KEY_IS_RIGHT;
	/* One button can only go round. A knob or a stick has no need to, and would overshoot. */
	int index = input_move(input, MAX(control->index, 0), distance, control->count, !input->knob && !sideways);

	if (input_is_press(input))
		return editing ? control_commit(control, index) : control_edit(control, index, input->now);
	if (editing && input->key == KEY_IS_BACK)
		return control_commit(control, control->settled);
	if (editing)
		return control_edit(control, index, input->now);
	return sideways ? control_commit(control, index) : ACTION_IGNORED;
}
