#include "tests/unit/input/transcript.h"

#include <libevdev/libevdev.h>
#include <stdio.h>

#include "tests/support/test.h"

void transcript_add(struct transcript *transcript, const char *format, ...)
{
	size_t length = strlen(transcript->text);
	char entry[128];
	va_list arguments;

	va_start(arguments, format);
	vsnprintf(entry, sizeof(entry), format, arguments);
	va_end(arguments);
	assert_true(length + sizeof(entry) + 2 < sizeof(transcript->text));
	snprintf(&transcript->text[length], sizeof(transcript->text) - length, "%s%s", length > 0 ? "; " : "", entry);
}

void transcript_add_event(struct transcript *transcript, const struct input_message *event)
{
	static const char *const kinds[] = { "down", "move",  "up",    "cancel",  "tap",
					     "long", "swipe", "press", "release", "repeat" };
	static const char *const directions[] = { "left", "right", "up", "down" };
	const char *kind = kinds[event->kind];

	if (event->kind >= INPUT_KEY_PRESS)
		transcript_add(transcript, "%s %s", kind, libevdev_event_code_get_name(EV_KEY, event->key));
	if (event->extra_steps > 0)
		transcript_add(transcript, "+%d", event->extra_steps);
	if (event->kind >= INPUT_KEY_PRESS)
		return;
	if (event->kind == INPUT_SWIPE)
		transcript_add(transcript, "%s %s %d,%d", kind, directions[event->direction], event->x, event->y);
	else if (event->kind >= INPUT_TAP)
		transcript_add(transcript, "%s %d,%d", kind, event->x, event->y);
	else
		transcript_add(transcript, "%s%d %d,%d", kind, event->finger, event->x, event->y);
}
