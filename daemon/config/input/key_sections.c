#include <ctype.h>
#include <libevdev/libevdev.h>
#include <stdio.h>
#include <string.h>

#include "common/clock.h"
#include "common/suggest.h"
#include "common/utf8.h"
#include "daemon/config/input/input_sections.h"
#include "daemon/config/page_keyword.h"

#define DEFAULT_DEBOUNCE (20 * MILLISECOND)
#define LONGEST_DEBOUNCE SECOND
#define DEFAULT_HOLD_TIME SECOND
#define DEFAULT_ENCODER_STEPS 4

static const char *nearest_key_name(const char *name)
{
	const char *names[KEY_MAX];
	size_t count = 0;

	for (unsigned code = KEY_ESC; code < KEY_MAX; code++) {
		names[count] = libevdev_event_code_get_name(EV_KEY, code);
		count += names[count] != NULL;
	}
	names[count] = NULL;
	return suggest_nearest(name, names);
}

/* KEY_DOWN, key_down or down; or none. */
static int read_key(const struct ini_section *section, const char *key, uint16_t *out, struct error *error)
{
	const struct ini_entry *entry = ini_find(section, key);
	char name[64];

	if (!entry)
		return 0;

	bool has_prefix = strncasecmp(entry->value, "KEY_", 4) == 0 || strncasecmp(entry->value, "BTN_", 4) == 0;

	snprintf(name, sizeof(name), "%s%s", has_prefix ? "" : "KEY_", entry->value);
	for (char *letter = name; *letter != '\0'; letter++)
		*letter = (char)toupper((unsigned char)*letter);

	int code = libevdev_event_code_from_name(EV_KEY, name);

	if ((code > KEY_RESERVED && code < KEY_MAX) || strcasecmp(entry->value, "none") == 0) {
		*out = (uint16_t)MAX(code, 0);
		return 0;
	}

	const char *nearest = nearest_key_name(name);

	if (nearest)
		return ini_fail(entry, error, "there is no key '%s'; did you mean '%s'?", entry->value, nearest);
	return ini_fail(entry, error,
			"there is no key '%s'; use a name from linux/input-event-codes.h, such as KEY_ENTER",
			entry->value);
}

/* `binding` holds the defaults. A default action is dropped when a key is written, which says what was meant. */
static int read_binding(const struct ini_section *section, const char *key_key, const char *action_key,
			struct key_binding *binding, struct error *error)
{
	static const char *const actions[] = {
		[INPUT_ACTION_NONE] = "none",
		[INPUT_ACTION_NEXT_PAGE] = "next-page",
		[INPUT_ACTION_PREVIOUS_PAGE] = "previous-page",
		[INPUT_ACTION_TOGGLE_PANEL] = "toggle-panel",
		[INPUT_ACTION_BRIGHTER] = "brighter",
		[INPUT_ACTION_DIMMER] = "dimmer",
		[INPUT_ACTION_SHOW_PAGE] = PAGE_KEYWORD,
		NULL,
	};
	int action = ini_find(section, key_key) ? INPUT_ACTION_NONE : (int)binding->action;

	if (read_key(section, key_key, &binding->key, error) < 0 ||
	    page_keyword_read(section, action_key, actions, &action, binding->page, error) < 0)
		return -EINVAL;
	binding->action = (enum input_action)action;
	return 0;
}

static int read_bias(const struct ini_section *section, enum line_bias *out, struct error *error)
{
	static const char *const biases[] = {
		[LINE_BIAS_NONE] = "none",
		[LINE_BIAS_PULL_UP] = "pull-up",
		[LINE_BIAS_PULL_DOWN] = "pull-down",
		NULL,
	};
	int bias = LINE_BIAS_PULL_UP;
	int r = ini_keyword(section, "bias", biases, &bias, error);

	*out = (enum line_bias)bias;
	return r;
}

/* One without a name goes by its line's. */
static void copy_name(char *name, size_t size, const struct ini_section *section, const struct line_spec *line)
{
	utf8_copy(name, size, section->name[0] != '\0' ? section->name : line->name);
}

static int read_button_times(const struct ini_section *section, struct button_settings *button, struct error *error)
{
	const struct ini_entry *debounce = ini_find(section, "debounce");
	const struct ini_entry *hold_time = ini_find(section, "hold-time");
	bool has_hold = key_binding_is_set(&button->hold);

	button->debounce = DEFAULT_DEBOUNCE;
	button->hold_time = has_hold ? DEFAULT_HOLD_TIME : NEVER;
	if (ini_duration(section, "debounce", &button->debounce, error) < 0 ||
	    ini_duration(section, "hold-time", &button->hold_time, error) < 0)
		return -EINVAL;
	if (button->debounce == NEVER)
		button->debounce = 0;
	if (debounce && button->debounce >= LONGEST_DEBOUNCE)
		return ini_fail(debounce, error, "'%s' is a second or more, and would lose presses; write it like 20ms",
				debounce->value);
	if (hold_time && !has_hold && button->hold_time != NEVER)
		return ini_fail(hold_time, error, "this button does nothing when held; add hold-key or hold-action");
	if (hold_time && button->hold_time <= button->debounce)
		return ini_fail(hold_time, error,
				"'%s' is no longer than debounce, so every press would be a hold; try 1s",
				hold_time->value);
	return 0;
}

static bool is_worth_repeating(const struct key_binding *binding)
{
	static const uint16_t keys[] = { KEY_UP,     KEY_DOWN,	   KEY_LEFT,	 KEY_RIGHT,
					 KEY_PAGEUP, KEY_PAGEDOWN, KEY_VOLUMEUP, KEY_VOLUMEDOWN };

	for (size_t i = 0; i < ARRAY_LENGTH(keys); i++)
		if (binding->key == keys[i])
			return true;
	return binding->action == INPUT_ACTION_BRIGHTER || binding->action == INPUT_ACTION_DIMMER;
}

static int read_repeat(const struct ini_section *section, struct button_settings *button, struct error *error)
{
	const bool waits = button->hold_time != NEVER || key_binding_is_set(&button->twice);

	button->repeats = !waits && is_worth_repeating(&button->press);
	if (ini_bool(section, "repeat", &button->repeats, error) < 0)
		return -EINVAL;
	if (button->repeats && waits)
		return ini_fail(ini_find(section, "repeat"), error,
				"a button with a hold or a double press cannot also repeat; remove one of them");
	return 0;
}

static int read_sharing(const struct ini_section *section, bool simulated, enum key_sharing *out, struct error *error)
{
	const struct ini_entry *entry = ini_find(section, "uinput");
	bool all = false;

	if (!entry || strcasecmp(entry->value, "auto") == 0) {
		*out = entry || !simulated ? SHARE_SAFE_KEYS : SHARE_NO_KEYS;
		return 0;
	}
	if (ini_bool(section, "uinput", &all, error) < 0)
		return ini_fail(entry, error, "'%.60s' is not known; use auto, yes or no", entry->value);
	*out = all ? SHARE_ALL_KEYS : SHARE_NO_KEYS;
	return 0;
}

const char *const button_section_keys[] = {
	"line",	      "bias",	       "key",	 "action",   "hold-key", "hold-action", "hold-time",
	"double-key", "double-action", "repeat", "debounce", "uinput",	 "panel",	NULL,
};

int button_section_read(const struct ini_section *section, const struct sim_settings *sim,
			struct input_settings *settings, struct error *error)
{
	struct button_settings button;

	if (settings->button_count == INPUT_MAX_BUTTONS)
		return ini_section_fail(section, error, "a panel can have %d buttons at most; remove one",
					INPUT_MAX_BUTTONS);

	memset(&button, 0, sizeof(button));
	if (ini_check_keys(section, button_section_keys, error) < 0 ||
	    (!sim && ini_require(section, "line", "GPIO4 active-low", error) < 0) ||
	    input_line_read(section, "line", settings, NULL, &button.line, error) < 0 ||
	    read_bias(section, &button.bias, error) < 0 ||
	    read_binding(section, "key", "action", &button.press, error) < 0 ||
	    read_binding(section, "hold-key", "hold-action", &button.hold, error) < 0 ||
	    read_binding(section, "double-key", "double-action", &button.twice, error) < 0 ||
	    read_button_times(section, &button, error) < 0 || read_repeat(section, &button, error) < 0 ||
	    read_sharing(section, sim, &button.uinput, error) < 0)
		return -EINVAL;
	if (!line_is_wired(&button.line))
		snprintf(button.line.name, sizeof(button.line.name), "sim-button-%zu", settings->button_count);
	copy_name(button.name, sizeof(button.name), section, &button.line);
	memcpy(&settings->buttons[settings->button_count++], &button, sizeof(button));
	return 0;
}

static int read_encoder_lines(const struct ini_section *section, bool simulated, const struct input_settings *settings,
			      struct encoder_settings *encoder, struct error *error)
{
	if (!simulated &&
	    (ini_require(section, "a", "GPIO5", error) < 0 || ini_require(section, "b", "GPIO6", error) < 0))
		return -EINVAL;
	if (input_line_read(section, "a", settings, NULL, &encoder->a, error) < 0 ||
	    input_line_read(section, "b", settings, &encoder->a, &encoder->b, error) < 0)
		return -EINVAL;
	if (!line_is_wired(&encoder->a))
		snprintf(encoder->a.name, sizeof(encoder->a.name), "sim-encoder-%zu-a", settings->encoder_count);
	if (!line_is_wired(&encoder->b))
		snprintf(encoder->b.name, sizeof(encoder->b.name), "sim-encoder-%zu-b", settings->encoder_count);
	return 0;
}

static int read_steps(const struct ini_section *section, int *out, struct error *error)
{
	static const char *const powers_of_two[] = { "1", "2", "4", NULL };
	int power = -1;
	int r = ini_keyword(section, "steps", powers_of_two, &power, error);

	*out = power < 0 ? DEFAULT_ENCODER_STEPS : 1 << power;
	return r;
}

const char *const encoder_section_keys[] = {
	"a",
	"b",
	"bias",
	"steps",
	"clockwise-key",
	"clockwise-action",
	"anticlockwise-key",
	"anticlockwise-action",
	"uinput",
	"panel",
	NULL,
};

int encoder_section_read(const struct ini_section *section, const struct sim_settings *sim,
			 struct input_settings *settings, struct error *error)
{
	struct encoder_settings encoder;

	if (settings->encoder_count == INPUT_MAX_ENCODERS)
		return ini_section_fail(section, error, "a panel can have %d encoders at most; remove one",
					INPUT_MAX_ENCODERS);

	memset(&encoder, 0, sizeof(encoder));
	encoder.clockwise.key = KEY_DOWN;
	encoder.clockwise.action = INPUT_ACTION_NEXT_PAGE;
	encoder.anticlockwise.key = KEY_UP;
	encoder.anticlockwise.action = INPUT_ACTION_PREVIOUS_PAGE;
	if (ini_check_keys(section, encoder_section_keys, error) < 0 ||
	    read_encoder_lines(section, sim, settings, &encoder, error) < 0 ||
	    read_bias(section, &encoder.bias, error) < 0 || read_steps(section, &encoder.steps, error) < 0 ||
	    read_binding(section, "clockwise-key", "clockwise-action", &encoder.clockwise, error) < 0 ||
	    read_binding(section, "anticlockwise-key", "anticlockwise-action", &encoder.anticlockwise, error) < 0 ||
	    read_sharing(section, sim, &encoder.uinput, error) < 0)
		return -EINVAL;
	copy_name(encoder.name, sizeof(encoder.name), section, &encoder.a);
	memcpy(&settings->encoders[settings->encoder_count++], &encoder, sizeof(encoder));
	return 0;
}
