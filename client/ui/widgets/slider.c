/* [slider]: a number in a range, as a knob on a track. */
#include <math.h>

#include "client/ui/parts/control.h"

#define MOST_STEPS 1000000
#define MOST_DECIMALS 6
#define DRAG_START 4 /* pixels */
#define KNOB_WIDTH 3

struct slider {
	struct control control;
	struct content lowest, highest, step, unit;
	struct point landing;
	bool dragged; /* by this touch */
};

static const struct property properties[] = {
	{ PROPERTY("value", CONTENT, struct control, value), .parse = property_check_number },
	{ PROPERTY("min", CONTENT, struct slider, lowest), .parse = property_check_number },
	{ PROPERTY("max", CONTENT, struct slider, highest), .parse = property_check_number },
	{ PROPERTY("step", CONTENT, struct slider, step), .parse = property_check_number },
	{ PROPERTY("unit", CONTENT, struct slider, unit) },
	{ 0 },
};

static struct slider *slider_of(const struct widget *widget)
{
	return CONTAINER_OF(widget, struct slider, control.widget);
}

/* How many steps `number` is from the bottom. */
static double steps_to(const struct slider *slider, double number)
{
	return (number - content_number(&slider->lowest, 0)) / content_number(&slider->step, 1);
}

static bool is_whole(double number)
{
	return fabs(number - round(number)) < 1e-6;
}

/* With as many decimals as the step and the bottom need, and a point in any locale. */
static char *spell(const struct control *control, int index)
{
	const struct slider *slider = slider_of(&control->widget);
	double lowest = content_number(&slider->lowest, 0), step = content_number(&slider->step, 1);
	char format[] = "%.0f", text[G_ASCII_DTOSTR_BUF_SIZE];
	double scale = 1;

	for (; format[2] < '0' + MOST_DECIMALS && !(is_whole(step * scale) && is_whole(lowest * scale)); format[2]++)
		scale *= 10;
	/* Adding 0 takes the sign off a zero. */
	double number = round((lowest + index * step) * scale) / scale + 0.0;

	return g_strdup(isfinite(number) ? g_ascii_formatd(text, sizeof(text), format, number) : "--");
}

static void init(struct widget *widget)
{
	control_of(widget)->spell = spell;
}

static int check(struct widget *widget, const char **blamed, struct error *error)
{
	const struct slider *slider = slider_of(widget);
	double steps = steps_to(slider, content_number(&slider->highest, 100));

	*blamed = "step";
	if (content_number(&slider->step, 1) <= 0)
		return error_set(error, -EINVAL, "a step must be more than 0");
	if (steps > MOST_STEPS || (steps > 0 && steps < 1 - 1e-6))
		return error_set(error, -EINVAL, "from min to max must be 1 to %d steps", MOST_STEPS);
	*blamed = content_if_any(&slider->highest) ? "max" : "min";
	return steps <= 0 ? error_set(error, -EINVAL, "max must be more than min") : 0;
}

/* A value that was given shows as it is, even between steps or out of range. */
static void refresh(struct widget *widget)
{
	struct slider *slider = slider_of(widget);
	struct control *control = &slider->control;
	double last = floor(steps_to(slider, content_number(&slider->highest, 100)) + 1e-6);
	double index = steps_to(slider, content_number(&control->value, NAN));

	control->count = last >= 1 ? (int)fmin(last, MOST_STEPS) + 1 : 0;
	control_settle(control, isnan(index) ? -1 : (int)lround(fmax(0, fmin(index, control->count - 1))));
	widget->fraction = control->index < 0 ? NAN : (double)control->index / (control->count - 1);

	g_autofree char *edited = spell(control, control->index);
	g_autofree char *bottom = spell(control, 0), *top = spell(control, control->count - 1);
	struct content text = { .text = widget->editing ? edited : control->value.text };

	text.sample = strlen(bottom) > strlen(top) ? bottom : top;
	if (strlen(text.text) > strlen(text.sample))
		text.sample = text.text;
	widget->caption.text.unit = slider->unit.text;
	widget_note(widget, field_refresh(&widget->caption.text, &text));
}

static void draw(struct widget *widget, const struct brush *brush)
{
	struct box box = widget->body;
	struct box knob = box_centre(
		box, (struct size){ KNOB_WIDTH, MIN(box.height, (widget->typeface.metrics->cap_height + 1) | 1) });
	struct box track = { box.x, knob.y + knob.height / 2, box.width, 1 };

	brush_dotted(brush, track);
	if (isnan(widget->fraction))
		return;
	track.width = (int)lround(widget->fraction * (box.width - KNOB_WIDTH));
	knob.x = box.x + track.width;
	brush_fill(brush, track, TONE_FULL);
	brush_fill(brush, knob, TONE_FULL);
}

/* How many steps from the bottom a finger is; perhaps off either end. */
static double steps_under(const struct control *control, int x)
{
	struct box box = control->widget.body;

	return (x - box.x - (KNOB_WIDTH - 1) / 2.0) * (control->count - 1) / MAX(box.width - KNOB_WIDTH, 1);
}

/* A drag takes the knob along, and a tap moves it one step towards the finger, which a drag is too coarse for. */
static enum action input(struct widget *widget, const struct input *input)
{
	struct slider *slider = slider_of(widget);
	struct control *control = &slider->control;
	int across = abs(input->at.x - slider->landing.x), last = control->count - 1;
	double under = steps_under(control, input->at.x);

	if (control->count == 0)
		return ACTION_IGNORED;
	switch (input->type) {
	case OLED_EVENT_KEY_PRESS:
		return control_key(control, input, input_rise(input));
	case OLED_EVENT_TOUCH_DOWN:
		slider->landing = input->at;
		slider->dragged = false;
		return ACTION_TAKEN;
	case OLED_EVENT_TOUCH_MOVE:
		slider->dragged |= across >= DRAG_START && across > abs(input->at.y - slider->landing.y);
		return slider->dragged ? control_edit(control, clamp_int((int)lround(under), 0, last), input->now)
				       : ACTION_IGNORED;
	case OLED_EVENT_TOUCH_UP:
		return control_commit(control, slider->dragged ? control->index : control->settled);
	case OLED_EVENT_TOUCH_CANCEL:
		return control_commit(control, control->settled);
	default:
		if (slider->dragged || !input_is_tap(input))
			return slider->dragged ? ACTION_TAKEN : ACTION_IGNORED;
		return control_commit(control, clamp_int(control->index + (under > control->index ? 1 : -1), 0, last));
	}
}

const struct widget_type slider_widget = {
	.name = "slider",
	.properties = properties,
	.size = sizeof(struct slider),
	.has_caption = true,
	.lines_up = true,
	.roomy_lines = 1,
	.padding = CONTROL_PADDING,
	.keys = CONTROL_KEYS,
	.init = init,
	.check = check,
	.refresh = refresh,
	.draw = draw,
	.width = widget_any_width,
	.height = control_height,
	.input = input,
	.value = control_value,
};
