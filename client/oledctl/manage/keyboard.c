#include "client/oledctl/manage/keyboard.h"

#include <linux/input-event-codes.h>
#include <stdbool.h>
#include <stdlib.h>

#include "common/util.h"

#define ESCAPE '\033'
#define DELETE '\177'
#define END_OF_INPUT '\004'

/* In a mouse report's first number. */
#define MOUSE_MODIFIERS (4 | 8 | 16)
#define MOUSE_LEFT 0
#define MOUSE_DRAG 32
#define MOUSE_WHEEL_UP 64
#define MOUSE_WHEEL_DOWN 65

static const struct keystroke nothing = { .kind = KEYSTROKE_NOTHING };

static struct keystroke key(uint16_t code)
{
	return (struct keystroke){ .kind = KEYSTROKE_KEY, .key = code };
}

/* "BUTTON;COLUMN;ROW", counted from 1. */
static struct keystroke decode_mouse(const char *text, bool released)
{
	int numbers[3];

	for (size_t i = 0; i < ARRAY_LENGTH(numbers); i++) {
		char *end;
		const long number = strtol(text, &end, 10);

		if (end == text || number < 0 || number > INT16_MAX || (i < 2 && *end != ';'))
			return nothing;
		numbers[i] = (int)number;
		text = end + 1;
	}

	const int button = numbers[0] & ~MOUSE_MODIFIERS;
	const struct point cell = { numbers[1] - 1, numbers[2] - 1 };

	if (button == MOUSE_WHEEL_UP || button == MOUSE_WHEEL_DOWN)
		return key(button == MOUSE_WHEEL_UP ? KEY_UP : KEY_DOWN);
	if (button == MOUSE_DRAG)
		return (struct keystroke){ .kind = KEYSTROKE_MOUSE_DRAG, .cell = cell };
	if (button == MOUSE_LEFT)
		return (struct keystroke){ .kind = released ? KEYSTROKE_MOUSE_UP : KEYSTROKE_MOUSE_DOWN, .cell = cell };
	return nothing;
}

static struct keystroke decode_sequence(const char *sequence, char last)
{
	static const uint16_t arrows[] = { KEY_UP, KEY_DOWN, KEY_RIGHT, KEY_LEFT };

	if (sequence[2] == '<' && (last == 'M' || last == 'm'))
		return decode_mouse(sequence + 3, last == 'm');
	return last >= 'A' && last <= 'D' ? key(arrows[last - 'A']) : nothing;
}

static struct keystroke decode_byte(char byte)
{
	if (byte == 'q' || byte == 'Q' || byte == END_OF_INPUT)
		return (struct keystroke){ .kind = KEYSTROKE_QUIT };
	if (byte == '\n' || byte == '\r' || byte == ' ')
		return key(KEY_ENTER);
	return byte == DELETE || byte == '\b' ? key(KEY_ESC) : nothing;
}

struct keystroke keyboard_feed(struct keyboard *keyboard, char byte)
{
	if (byte == ESCAPE) {
		const struct keystroke earlier = keyboard_pause(keyboard);

		keyboard->length = 1;
		return earlier;
	}
	if (keyboard->length == 0 || (keyboard->length == 1 && byte != '[' && byte != 'O')) {
		keyboard->length = 0;
		return decode_byte(byte);
	}

	const bool is_last = keyboard->length >= 2 && byte >= '@' && byte <= '~';

	if (keyboard->length < sizeof(keyboard->sequence) - 1)
		keyboard->sequence[keyboard->length++] = byte;
	keyboard->sequence[keyboard->length] = '\0';
	if (!is_last)
		return nothing;
	keyboard->length = 0;
	return decode_sequence(keyboard->sequence, byte);
}

struct keystroke keyboard_pause(struct keyboard *keyboard)
{
	if (keyboard->length != 1)
		return nothing;
	keyboard->length = 0;
	return key(KEY_ESC);
}
