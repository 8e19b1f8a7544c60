#include "client/ui/dialog/keyboard.h"

#include "client/ui/parts/wrap.h"
#include "client/ui/text/passage.h"
#include "common/utf8.h"

#define GLIMPSE SECOND
#define TITLE_TIME (1500 * MILLISECOND)
#define WANTED_HEIGHT 60
#define FIRST_OF_GRID 2 /* after Delete and OK */
#define CARET_ROOM 3
#define TITLE_GAP 4
#define DOT "\u2022"

struct keyboard {
	struct keypad keypad;
	struct keymap keymap;
	const struct widget *heading;
	bool is_secret;
	char text[KEYBOARD_LIMIT_BYTES + 1];
	uint64_t glimpse_end;
	uint64_t title_end; /* until when the title comes before the text; NEVER before the first frame */

	struct box box, entry;
	bool has_seen_keys;
};

static struct keyboard *keyboard_of(const struct widget *widget)
{
	return CONTAINER_OF(widget, struct keyboard, keypad.widget);
}

int keyboard_set_entry(struct widget *widget, const struct keyboard_entry *entry, const struct widget *heading,
		       struct error *error)
{
	const char *start = entry->start ? entry->start : "", *alphabet = keymap_alphabet(entry->characters);
	struct keyboard *keyboard = keyboard_of(widget);

	if (!utf8_is_plain(start))
		return error_set(error, -EINVAL, "the default must be one line of UTF-8, with no control characters");
	if (alphabet && start[strspn(start, alphabet)])
		return error_set(error, -EINVAL, "the default may hold only the characters %s", alphabet);
	if (!utf8_copy(keyboard->text, sizeof(keyboard->text), start))
		return error_set(error, -EINVAL, "the default is longer than the limit of %d bytes",
				 KEYBOARD_LIMIT_BYTES);
	keyboard->keymap.characters = entry->characters;
	keyboard->is_secret = entry->is_secret;
	keyboard->heading = heading;
	keyboard->title_end = NEVER;
	keyboard->keypad.focus = FIRST_OF_GRID;
	return 0;
}

const char *keyboard_text(const struct widget *widget)
{
	return keyboard_of(widget)->text;
}

static void finish(struct widget *widget)
{
	explicit_bzero(keyboard_of(widget)->text, sizeof(keyboard_of(widget)->text));
	keypad_finish(widget);
}

static struct span height(struct widget *widget, struct look *look, int room)
{
	const int whole = look->panel.height - 2 * SHIFT_MARGIN;
	const int wanted = MAX(room < WANTED_HEIGHT ? whole : WANTED_HEIGHT, whole * 3 / 4);

	keypad_limit_font(widget, look);
	return (struct span){ MIN(wanted, whole), UNBOUNDED };
}

static struct keycap *focused(const struct keyboard *keyboard)
{
	return keypad_at(&keyboard->keypad, keyboard->keypad.focus);
}

static struct point middle_of(struct box box)
{
	return (struct point){ box.x + box.width / 2, box.y + box.height / 2 };
}

/* The focus stays on a control, so that it can be pressed again, and otherwise keeps its place. */
static void lay_out(struct keyboard *keyboard)
{
	struct keypad *keypad = &keyboard->keypad;
	const int meaning = keypad_count(keypad) > 0 ? focused(keyboard)->meaning : 0;

	keyboard->entry = keymap_lay_out(&keyboard->keymap, keypad, keyboard->box);
	keyboard->keypad.focus = MIN(keyboard->keypad.focus, keypad_count(keypad) - 1);
	for (int i = 0; i < keypad_count(keypad); i++)
		if (meaning < ' ' && keypad_at(keypad, i)->meaning == meaning)
			keyboard->keypad.focus = i;
}

static void place(struct widget *widget, struct look *look, struct box box)
{
	keyboard_of(widget)->keymap.split = look->split;
	keyboard_of(widget)->box = box;
	lay_out(keyboard_of(widget));
}

static GString *shown_text(const struct keyboard *keyboard, const struct brush *brush)
{
	const bool shows_last = brush->now < keyboard->glimpse_end;
	GString *shown = g_string_new(NULL);

	if (!keyboard->is_secret)
		return g_string_append(shown, keyboard->text);
	for (const char *at = keyboard->text; *at; at = g_utf8_next_char(at))
		g_string_append(shown, shows_last && !*g_utf8_next_char(at) ? at : DOT);
	if (shows_last)
		brush_again(brush, keyboard->glimpse_end);
	return shown;
}

static int width_of(const char *text, const struct text_style *style)
{
	return *text ? text_measure(text, style, (struct size){ BOUNDLESS, BOUNDLESS }).block.width : 0;
}

/* The largest font in which all of it shows. */
static struct text_style entry_style(const char *text, struct size box)
{
	for (const struct font_metrics *font = font_at_most(box.height);; font = font_smaller(font)) {
		const struct text_style style = { .largest = font->size,
						  .smallest = font->size,
						  .vertical = ALIGN_CENTRE };

		if (!font_smaller(font) || width_of(text, &style) <= box.width)
			return style;
	}
}

/* An ellipsis stands for the start of one that is too long, since 2.168.1.5 would pass for an address. */
static void keep_end(GString *text, const struct text_style *style, int width)
{
	if (width_of(text->str, style) <= width)
		return;

	const char *start = text->str + text->len;

	for (width -= width_of(ELLIPSIS, style) + 1; width_of(g_utf8_prev_char(start), style) <= width;)
		start = g_utf8_prev_char(start);
	g_string_prepend(g_string_erase(text, 0, start - text->str), ELLIPSIS);
}

/* Its end stays in sight. The title gives way to it, once there has been time to read that. */
static void draw_entry(struct keyboard *keyboard, const struct brush *brush)
{
	const struct box box = keyboard->entry;
	const struct text_style small = { .largest = FONT_SMALLEST, .vertical = ALIGN_CENTRE };
	const char *title =
		keyboard->heading->placed || keyboard->heading->hidden ? "" : keyboard->heading->field.string;
	g_autoptr(GString) shown = shown_text(keyboard, brush);
	/* The caret is a letter, so that a space before it takes room. */
	g_string_append_c(shown, '_');

	const int lead = *title ? width_of(title, &small) + TITLE_GAP : 0;
	const bool shares_line = lead + width_of(shown->str, &small) <= box.width;
	const struct text_style style =
		entry_style(shown->str, (struct size){ box.width - (shares_line ? lead : 0), box.height });

	keep_end(shown, &style, box.width);

	const int length = width_of(shown->str, &style), room = box.width - length;
	const int indent = lead <= room || !*keyboard->text ? MIN(lead, room) : 0;
	struct brush within = *brush;

	within.clip = box_overlap(box, brush->clip);
	keyboard->title_end = MIN(keyboard->title_end, brush->now + TITLE_TIME);
	if (*title && lead > room && *keyboard->text && brush->now < keyboard->title_end) {
		brush_text(&within, title, &small, box);
		brush_again(brush, keyboard->title_end);
		return;
	}
	if (indent > TITLE_GAP)
		brush_text(&within, title, &small, (struct box){ box.x, box.y, indent - TITLE_GAP + 1, box.height });
	brush_text(&within, shown->str, &style, (struct box){ box.x + indent, box.y, length + CARET_ROOM, box.height });
}

static bool picks_rows(const struct keyboard *keyboard)
{
	return keyboard->keypad.controls.arrows == 1 && !keyboard->keypad.is_in_row;
}

static bool starts_row(const struct keyboard *keyboard, int index)
{
	return index == 0 || index == keypad_count(&keyboard->keypad) ||
	       keypad_at(&keyboard->keypad, index - 1)->box.y != keypad_at(&keyboard->keypad, index)->box.y;
}

/* From `index`, the first key of its own row, or the first after that row. */
static int edge_of_row(const struct keyboard *keyboard, int index, bool forwards)
{
	for (index += forwards; !starts_row(keyboard, index);)
		index += forwards ? 1 : -1;
	return index;
}

static void draw(struct widget *widget, const struct brush *brush)
{
	struct keyboard *keyboard = keyboard_of(widget);
	const struct keypad *keypad = &keyboard->keypad;
	struct box frame = focused(keyboard)->box;

	draw_entry(keyboard, brush);
	keypad_draw(&keyboard->keypad, brush);
	if (picks_rows(keyboard))
		frame = box_union(keypad_at(keypad, edge_of_row(keyboard, keyboard->keypad.focus, false))->box,
				  keypad_at(keypad, edge_of_row(keyboard, keyboard->keypad.focus, true) - 1)->box);
	if (keyboard->has_seen_keys || !keypad->controls.touch || keypad->controls.arrows > 0)
		brush_frame(brush, frame, TONE_FULL);
}

static enum action strike(struct keyboard *keyboard, int meaning, uint64_t now)
{
	char *end = strchr(keyboard->text, '\0');

	keyboard->glimpse_end = keyboard->title_end = 0;
	if (meaning == KEYMAP_OK)
		return ACTION_DONE;
	if (meaning == KEYMAP_DELETE && end > keyboard->text) {
		char *last = g_utf8_prev_char(end);

		memset(last, 0, (size_t)(end - last));
	} else if (meaning >= ' ' && end < keyboard->text + KEYBOARD_LIMIT_BYTES) {
		*end = (char)meaning;
		keyboard->glimpse_end = now + GLIMPSE;
	}
	if (keymap_follow(&keyboard->keymap, meaning))
		lay_out(keyboard);
	return ACTION_TAKEN;
}

/* To the nearest key of the row above or below, going round. */
static void change_row(struct keyboard *keyboard, bool forwards)
{
	const struct keypad *keypad = &keyboard->keypad;
	const int count = keypad_count(keypad), x = middle_of(focused(keyboard)->box).x;
	const int some = (edge_of_row(keyboard, keyboard->keypad.focus, forwards) - !forwards + count) % count;

	keyboard->keypad.focus = edge_of_row(keyboard, some, false);
	for (int i = keyboard->keypad.focus + 1; !starts_row(keyboard, i); i++)
		if (abs(middle_of(keypad_at(keypad, i)->box).x - x) < abs(middle_of(focused(keyboard)->box).x - x))
			keyboard->keypad.focus = i;
}

/* Going past the end of a row leaves it, and so does typing. */
static void step_lone_button(struct keyboard *keyboard)
{
	if (!keyboard->keypad.is_in_row)
		change_row(keyboard, true);
	else if (starts_row(keyboard, keyboard->keypad.focus + 1))
		keyboard->keypad.is_in_row = false;
	else
		keyboard->keypad.focus++;
}

static enum action on_key(struct keyboard *keyboard, const struct input *input)
{
	const int arrows = keyboard->keypad.controls.arrows, count = keypad_count(&keyboard->keypad);
	const bool forwards = input_advance(input) > 0;
	const int meaning = focused(keyboard)->meaning;

	keyboard->has_seen_keys = true;
	if (input->key == KEY_IS_ENTER && picks_rows(keyboard)) {
		keyboard->keypad.is_in_row = true;
		keyboard->keypad.focus = edge_of_row(keyboard, keyboard->keypad.focus, false);
	} else if (input->key == KEY_IS_ENTER) {
		keyboard->keypad.is_in_row = meaning < ' ';
		return input->repeats && meaning != KEYMAP_DELETE ? ACTION_TAKEN
								  : strike(keyboard, meaning, input->now);
	} else if (arrows == 1) {
		step_lone_button(keyboard);
	} else if (arrows != 2 && !input->knob && (input->key == KEY_IS_UP || input->key == KEY_IS_DOWN)) {
		change_row(keyboard, forwards);
	} else {
		keyboard->keypad.focus = input_move(input, keyboard->keypad.focus, forwards ? 1 : -1, count, true);
	}
	return ACTION_TAKEN;
}

static bool repeats(int meaning)
{
	return meaning == KEYMAP_DELETE;
}

static enum action input(struct widget *widget, const struct input *input)
{
	struct keyboard *keyboard = keyboard_of(widget);

	if (input->type == OLED_EVENT_KEY_PRESS)
		return on_key(keyboard, input);

	const int struck = keypad_touch(&keyboard->keypad, input, repeats);

	if (struck == NO_KEYCAP)
		return input->repeats ? ACTION_IGNORED : ACTION_TAKEN;
	return strike(keyboard, keypad_at(&keyboard->keypad, struck)->meaning, input->now);
}

const struct widget_type keyboard_widget = {
	.name = "keyboard",
	.size = sizeof(struct keyboard),
	.keys = KEYS_ARROWS | KEY_BIT(KEY_IS_ENTER),
	.init = keypad_init,
	.finish = finish,
	.draw = draw,
	.width = keypad_width,
	.height = height,
	.place = place,
	.input = input,
};
