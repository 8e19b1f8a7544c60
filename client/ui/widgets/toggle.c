/* [toggle]: a switch that is on or off. */
#include "client/ui/parts/control.h"
#include "common/value.h"

static const struct property properties[] = {
	{ PROPERTY("value", CONTENT, struct control, value) },
	{ 0 },
};

static char *spell(UNUSED const struct control *control, int index)
{
	return g_strdup(index ? "on" : "off");
}

static void init(struct widget *widget)
{
	control_of(widget)->count = 2;
	control_of(widget)->spell = spell;
}

bool toggle_reads_as_on(const char *text, double number)
{
	static const char *const words[] = { "on", "yes", "true", "active", "enabled", "running", "up", "open", NULL };
	struct error error;
	int word;

	return number > 0 || value_keyword(text, words, &word, &error) == 0;
}

static int index_of(const struct content *value)
{
	return !value->text || value->partial ? -1 : toggle_reads_as_on(value->text, value->number);
}

static void refresh(struct widget *widget)
{
	control_settle(control_of(widget), index_of(&control_of(widget)->value));
}

static struct size switch_size(const struct widget *widget)
{
	int height = (widget->typeface.metrics->cap_height + 1) | 1;

	return (struct size){ 2 * height, height };
}

static struct span width(struct widget *widget, UNUSED const struct look *look)
{
	return (struct span){ switch_size(widget).width, UNBOUNDED };
}

/* Off is a hollow track with its knob at the left, on a lit one with its knob at the right, and unknown has a dash. */
static void draw(struct widget *widget, const struct brush *brush)
{
	struct box track = box_centre(widget->body, switch_size(widget));
	int index = control_of(widget)->index;

	if (widget->caption.lead_width)
		track.x = widget->body.x + widget->body.width - track.width;

	struct box knob = box_inset(track, 2, 2);

	if (index < 0)
		knob = box_inset(knob, 2, knob.height / 2);
	else
		knob = (struct box){ knob.x + index * (knob.width - knob.height - 1), knob.y, knob.height + 1,
				     knob.height };
	brush_frame(brush, track, index > 0 ? TONE_FULL : TONE_QUIET);
	if (index > 0)
		brush_fill(brush, box_inset(track, 1, 1), TONE_FULL);
	brush_fill(brush, knob, index > 0 ? TONE_BLACK : TONE_QUIET);
}

static enum action input(struct widget *widget, const struct input *input)
{
	return input_is_press(input) ? control_commit(control_of(widget), control_of(widget)->index <= 0)
				     : ACTION_IGNORED;
}

const struct widget_type toggle_widget = {
	.name = "toggle",
	.properties = properties,
	.size = sizeof(struct control),
	.has_caption = true,
	.padding = CONTROL_PADDING,
	.keys = KEY_BIT(KEY_IS_ENTER),
	.init = init,
	.refresh = refresh,
	.draw = draw,
	.width = width,
	.height = control_height,
	.input = input,
	.value = control_value,
};
