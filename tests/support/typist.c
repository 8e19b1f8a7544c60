#include "tests/support/typist.h"

#include "tests/support/test.h"

#define MOST_MOVES 200
#define MOST_PAGES 8

void typist_open(struct typist *typist, struct dialog *dialog, struct size size)
{
	assert_non_null(dialog);
	dialog_destroy(typist->dialog);
	typist->dialog = dialog;
	typist->strokes = 0;
	dialog_suit(dialog, typist->controls);
	view_set_panel(dialog->view, size, OLED_DEPTH_MONO);
	dialog_advance(dialog, 0);
}

static void give(struct typist *typist, struct input input)
{
	dialog_input(typist->dialog, &input);
	if (input.type != OLED_EVENT_TAP && input.type != OLED_EVENT_KEY_PRESS)
		return;
	typist->strokes++;
	if (typist->echo)
		typist->echo(&input);
}

void typist_tap(struct typist *typist, struct box box)
{
	static const enum oled_event_type types[] = { OLED_EVENT_TOUCH_DOWN, OLED_EVENT_TOUCH_UP, OLED_EVENT_TAP };

	for (size_t i = 0; i < ARRAY_LENGTH(types); i++)
		give(typist, (struct input){ .type = types[i],
					     .at = { box.x + box.width / 2, box.y + box.height / 2 },
					     .steps = 1 });
}

void typist_press(struct typist *typist, enum key key)
{
	give(typist, (struct input){ .type = OLED_EVENT_KEY_PRESS,
				     .key = key,
				     .steps = 1,
				     .knob = typist->turns_knob && key != KEY_IS_ENTER });
}

static int find(const struct typist *typist, int meaning)
{
	const struct keypad *keypad = keypad_of(typist->dialog->control);

	for (int i = 0; i < keypad_count(keypad); i++)
		if (keypad_at(keypad, i)->meaning == meaning)
			return i;
	return NO_KEYCAP;
}

static enum key next_move(const struct keypad *keypad, int goal)
{
	const int rows = keypad_at(keypad, goal)->box.y - keypad_at(keypad, keypad->focus)->box.y;
	const int count = MAX(keypad_count(keypad), 1);

	if (keypad->controls.arrows == 1)
		return rows == 0 && !keypad->is_in_row ? KEY_IS_ENTER : KEY_IS_DOWN;
	if (keypad->controls.arrows == 2)
		return (goal - keypad->focus + count) % count <= count / 2 ? KEY_IS_DOWN : KEY_IS_UP;
	if (rows != 0)
		return rows > 0 ? KEY_IS_DOWN : KEY_IS_UP;
	return goal > keypad->focus ? KEY_IS_RIGHT : KEY_IS_LEFT;
}

void typist_strike(struct typist *typist, int meaning)
{
	const struct keypad *keypad = keypad_of(typist->dialog->control);
	const int goal = find(typist, meaning);

	assert_int_not_equal(goal, NO_KEYCAP);
	if (typist->controls.touch) {
		typist_tap(typist, keypad_at(keypad, goal)->box);
		return;
	}
	for (int moves = 0; keypad->focus != goal || (typist->controls.arrows == 1 && !keypad->is_in_row); moves++) {
		assert_true(moves < MOST_MOVES);
		typist_press(typist, next_move(keypad, goal));
	}
	typist_press(typist, KEY_IS_ENTER);
}

void typist_type(struct typist *typist, const char *text)
{
	for (; *text; text++) {
		const int other_case = g_ascii_isupper(*text) ? g_ascii_tolower(*text) : g_ascii_toupper(*text);

		for (int tries = 1; find(typist, *text) == NO_KEYCAP; tries++) {
			const bool has_pages = find(typist, KEYMAP_PAGE) != NO_KEYCAP;
			const bool has_groups = find(typist, KEYMAP_GROUP) != NO_KEYCAP;
			const bool is_in_group = g_ascii_isalpha(*text) == (find(typist, KEYMAP_SHIFT) != NO_KEYCAP);

			assert_true(tries < MOST_MOVES);
			if (find(typist, other_case) != NO_KEYCAP)
				typist_strike(typist, KEYMAP_SHIFT);
			else if (has_groups && (!has_pages || tries % MOST_PAGES == 0 || (tries == 1 && !is_in_group)))
				typist_strike(typist, KEYMAP_GROUP);
			else
				typist_strike(typist, KEYMAP_PAGE);
		}
		typist_strike(typist, *text);
	}
}
