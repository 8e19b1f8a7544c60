#include "client/oledctl/manage/keys.h"

#include <ctype.h>
#include <errno.h>
#include <libevdev/libevdev.h>
#include <stdbool.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

#include "common/suggest.h"

void key_name(uint16_t key, char name[static KEY_NAME_SIZE])
{
	const char *known = libevdev_event_code_get_name(EV_KEY, key);

	if (known)
		snprintf(name, KEY_NAME_SIZE, "%s", known);
	else
		snprintf(name, KEY_NAME_SIZE, "%u", key);
}

void key_list_names(const char *names[static KEY_CNT + 1])
{
	size_t count = 0;

	for (unsigned key = 1; key < KEY_MAX; key++)
		if ((names[count] = libevdev_event_code_get_name(EV_KEY, key)))
			count++;
	names[count] = NULL;
}

int key_by_name(const char *text, uint16_t *key, struct error *error)
{
	const bool has_prefix = strncasecmp(text, "KEY_", 4) == 0 || strncasecmp(text, "BTN_", 4) == 0;
	char name[KEY_NAME_SIZE];

	snprintf(name, sizeof(name), "%s%s", has_prefix ? "" : "KEY_", text);
	for (char *letter = name; *letter; letter++)
		*letter = (char)toupper((unsigned char)*letter);

	const int code = libevdev_event_code_from_name(EV_KEY, name);

	if (code > 0) {
		*key = (uint16_t)code;
		return 0;
	}

	const char *names[KEY_CNT + 1];

	key_list_names(names);

	const char *nearest = suggest_nearest(name, names);

	if (nearest)
		return error_set(error, -EINVAL, "there is no key '%s'; did you mean '%s'?", text, nearest);
	return error_set(error, -EINVAL, "there is no key '%s'; use a name such as KEY_UP or KEY_ENTER", text);
}
