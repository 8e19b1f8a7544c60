#include "client/ui/dialog/keypad.h"

#define FINGER_REACH 4
#define USUAL_HEADING 12
#define LARGEST_LABEL 24
#define WIDEST_ICON 9

static void forget(void *data)
{
	const struct keycap *keycap = data;

	text_destroy(keycap->lettering.text);
}

void keypad_init(struct widget *widget)
{
	struct keypad *keypad = keypad_of(widget);

	keypad->keycaps = g_array_new(FALSE, TRUE, sizeof(struct keycap));
	keypad->pressed = NO_KEYCAP;
	g_array_set_clear_func(keypad->keycaps, forget);
}

void keypad_finish(struct widget *widget)
{
	g_array_unref(keypad_of(widget)->keycaps);
}

struct span keypad_width(UNUSED struct widget *widget, UNUSED const struct look *look)
{
	return (struct span){ 1, UNBOUNDED };
}

void keypad_limit_font(const struct widget *widget, struct look *look)
{
	look->strain += widget->typeface.metrics->size > MAX(look->panel.height / 8, USUAL_HEADING);
}

void keypad_clear(struct keypad *keypad)
{
	g_array_set_size(keypad->keycaps, 0);
	keypad->pressed = NO_KEYCAP;
}

struct keycap *keypad_add(struct keypad *keypad, struct box box, int meaning, const struct icon *icon)
{
	const struct keycap keycap = { .box = box, .meaning = meaning, .icon = icon };

	g_array_append_val(keypad->keycaps, keycap);
	return keypad_at(keypad, keypad_count(keypad) - 1);
}

/* The key nearest to a point, if that is within `reach` of it; otherwise NO_KEYCAP. */
static int keypad_find(const struct keypad *keypad, struct point at, int reach)
{
	int nearest = NO_KEYCAP;

	for (int i = 0; i < keypad_count(keypad); i++) {
		const struct box box = keypad_at(keypad, i)->box;
		const int distance = abs(at.x - clamp_int(at.x, box.x, box.x + box.width - 1)) +
				     abs(at.y - clamp_int(at.y, box.y, box.y + box.height - 1));

		if (distance <= reach) {
			nearest = i;
			reach = distance;
		}
	}
	return nearest;
}

int keypad_touch(struct keypad *keypad, const struct input *input, bool (*repeats)(int meaning))
{
	const int under = keypad_find(keypad, input->at, FINGER_REACH), pressed = keypad->pressed;

	switch (input->type) {
	case OLED_EVENT_TOUCH_DOWN:
		if (!input->repeats) {
			keypad->pressed = under;
			keypad->has_repeated = false;
		} else if (pressed != NO_KEYCAP && repeats(keypad_at(keypad, pressed)->meaning)) {
			keypad->has_repeated = true;
			return pressed;
		}
		return NO_KEYCAP;
	case OLED_EVENT_TOUCH_MOVE:
		if (keypad_find(keypad, input->at, 0) != pressed && under != pressed)
			keypad->pressed = NO_KEYCAP;
		return NO_KEYCAP;
	case OLED_EVENT_TAP:
	case OLED_EVENT_LONG_PRESS:
		return keypad->has_repeated ? NO_KEYCAP : under;
	default:
		keypad->pressed = NO_KEYCAP;
		return NO_KEYCAP;
	}
}

static void draw_icon(const struct keycap *keycap, const struct brush *brush)
{
	const struct symbol symbol = { .icon = keycap->icon };
	const int width = symbol_width(&symbol);
	const int scale =
		clamp_int(MIN((keycap->box.width - 2) / WIDEST_ICON, (keycap->box.height - 2) / ICON_HEIGHT), 1, 2);
	const struct box box = box_centre(keycap->box, (struct size){ width * scale, ICON_HEIGHT * scale });

	symbol_draw(&symbol, brush, (struct point){ box.x, box.y }, scale);
}

static void draw_label(struct keycap *keycap, const struct brush *brush, int largest)
{
	const struct box box = box_inset(keycap->box, 1, 1);
	const int size = font_at_most(MIN(largest, box.width * 2 / (int)strlen(keycap->label)))->size;
	const struct text_style style = {
		.largest = size, .smallest = size, .align = ALIGN_CENTRE, .vertical = ALIGN_CENTRE
	};

	scroller_set(&keycap->lettering, keycap->label, &style, box_size(box));
	scroller_draw(&keycap->lettering, brush, (struct point){ box.x, box.y }, TONE_FULL);
}

void keypad_draw(struct keypad *keypad, const struct brush *brush)
{
	int largest = LARGEST_LABEL;

	for (int i = 0; i < keypad_count(keypad); i++) {
		const struct box box = keypad_at(keypad, i)->box;

		if (!keypad_at(keypad, i)->icon)
			largest = MIN(largest, MIN(box.height - 1, (box.width - 2) * 3 / 2));
	}
	for (int i = 0; i < keypad_count(keypad); i++) {
		struct keycap *keycap = keypad_at(keypad, i);

		if (keycap->icon)
			draw_icon(keycap, brush);
		else
			draw_label(keycap, brush, largest);
		if (i == keypad->pressed)
			brush_invert(brush, keycap->box);
	}
}
