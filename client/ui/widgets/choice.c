/* [choice]: one of a few items. They stand side by side if they fit, and otherwise show one at a time. */
#include "client/ui/parts/control.h"

#define MOST_SEGMENTS 6
#define SEGMENT_PADDING 2
#define ARROW_WIDTH 3
#define ARROW_ROOM (ARROW_WIDTH + 3)

struct choice {
	struct control control;
	struct content list;
	char **items;
	bool segmented;
	struct field segments[MOST_SEGMENTS];
	int edges[MOST_SEGMENTS + 1];
};

static const struct property properties[] = {
	{ PROPERTY("items", CONTENT, struct choice, list), .required = "Auto, Eco, Boost" },
	{ PROPERTY("value", CONTENT, struct control, value) },
	{ 0 },
};

static struct choice *choice_of(const struct widget *widget)
{
	return CONTAINER_OF(widget, struct choice, control.widget);
}

static char *spell(const struct control *control, int index)
{
	return g_strdup(index < control->count ? choice_of(&control->widget)->items[index] : "");
}

static void init(struct widget *widget)
{
	control_of(widget)->spell = spell;
}

static void finish(struct widget *widget)
{
	g_strfreev(choice_of(widget)->items);
	for (int i = 0; i < MOST_SEGMENTS; i++)
		field_finish(&choice_of(widget)->segments[i]);
}

/* A value that is no item shows as it is. */
static void refresh(struct widget *widget)
{
	struct choice *choice = choice_of(widget);
	struct control *control = &choice->control;
	struct content shown = { 0 };
	int index = -1;

	g_strfreev(choice->items);
	choice->items = content_items(&choice->list);
	control->count = (int)g_strv_length(choice->items);
	for (int i = control->count - 1; i >= 0; i--) {
		if (control->value.text && g_ascii_strcasecmp(choice->items[i], control->value.text) == 0)
			index = i;
		if (!shown.sample || g_utf8_strlen(choice->items[i], -1) > g_utf8_strlen(shown.sample, -1))
			shown.sample = choice->items[i];
	}
	control_settle(control, index);
	for (int i = 0; i < MOST_SEGMENTS; i++) {
		struct content item = { .text = i < control->count ? choice->items[i] : NULL };

		item.sample = item.text;
		widget_note(widget, field_refresh(&choice->segments[i], content_if_any(&item)));
	}
	shown.text = control->index < 0 ? control->value.text : choice->items[control->index];
	shown.sample = shown.sample ? shown.sample : shown.text;
	widget_note(widget, field_refresh(&widget->field, &shown));
}

static struct span width(struct widget *widget, UNUSED const struct look *look)
{
	return (struct span){ field_extent(&widget->field, &widget->typeface).width + 2 * ARROW_ROOM, UNBOUNDED };
}

static void place(struct widget *widget, UNUSED struct look *look, struct box box)
{
	struct choice *choice = choice_of(widget);
	int count = choice->control.count, spare = box.width;

	for (int i = 0; i < MIN(count, MOST_SEGMENTS); i++)
		spare -= field_extent(&choice->segments[i], &widget->typeface).width + 2 * SEGMENT_PADDING;
	choice->segmented = count > 0 && count <= MOST_SEGMENTS && spare >= 0;
	choice->edges[0] = box.x;
	for (int i = 0; choice->segmented && i < count; i++) {
		int room = field_extent(&choice->segments[i], &widget->typeface).width + 2 * SEGMENT_PADDING +
			   spare / count;

		field_place_line(&choice->segments[i], &widget->typeface,
				 (struct box){ choice->edges[i], box.y, room, box.height }, ALIGN_CENTRE);
		choice->edges[i + 1] = choice->edges[i] + room;
	}
	widget->field.unseen = choice->segmented;
	field_place_line(&widget->field, &widget->typeface, box_inset(box, ARROW_ROOM, 0), ALIGN_CENTRE);
}

static void draw(struct widget *widget, const struct brush *brush)
{
	struct choice *choice = choice_of(widget);
	struct box box = widget->body, line = widget->field.box;
	int index = choice->control.index;

	for (int i = 0; choice->segmented && i < MIN(choice->control.count, MOST_SEGMENTS); i++)
		field_draw(&choice->segments[i], brush);
	if (choice->segmented && index >= 0 && index < MOST_SEGMENTS)
		brush_invert(brush, (struct box){ choice->edges[index], line.y - 1,
						  choice->edges[index + 1] - choice->edges[index], line.height + 1 });
	for (int i = 0; !choice->segmented && i < ARROW_WIDTH; i++) {
		int top = line.y + widget->field.baseline / 2 - i;

		brush_fill(brush, (struct box){ box.x + i, top, 1, 2 * i + 1 }, TONE_QUIET);
		brush_fill(brush, (struct box){ box.x + box.width - 1 - i, top, 1, 2 * i + 1 }, TONE_QUIET);
	}
}

static enum action input(struct widget *widget, const struct input *input)
{
	struct choice *choice = choice_of(widget);
	struct control *control = &choice->control;
	int from_left = input->at.x - widget->body.x, index = 0;

	if (control->count == 0)
		return ACTION_IGNORED;
	if (input->type == OLED_EVENT_KEY_PRESS)
		return control_key(control, input, input_advance(input));
	if (!input_is_tap(input) || (choice->segmented && from_left < -ARROW_ROOM))
		return ACTION_IGNORED;
	if (!choice->segmented)
		index = (control->index +
			 (abs(from_left) < widget->body.width / 3 && control->index >= 0 ? control->count - 1 : 1)) %
			control->count;
	while (choice->segmented && index + 1 < control->count && input->at.x >= choice->edges[index + 1])
		index++;
	return control_commit(control, index);
}

const struct widget_type choice_widget = {
	.name = "choice",
	.properties = properties,
	.size = sizeof(struct choice),
	.has_caption = true,
	.padding = CONTROL_PADDING,
	.keys = CONTROL_KEYS,
	.init = init,
	.finish = finish,
	.refresh = refresh,
	.draw = draw,
	.width = width,
	.height = control_text_height,
	.place = place,
	.input = input,
	.value = control_value,
};
