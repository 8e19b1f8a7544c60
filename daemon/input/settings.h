/* What one panel has for input. A plain value with no pointers: start from all zero bytes, and memcmp tells whether two
 * differ. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "common/rotation.h"
#include "daemon/host/host.h"
#include "protocol/limits.h"

#define INPUT_MAX_BUTTONS 16
#define INPUT_MAX_ENCODERS 4
#define INPUT_MAX_LINES (2 + INPUT_MAX_BUTTONS + 2 * INPUT_MAX_ENCODERS)
#define TOUCH_MAX_ADDRESSES 2

/* The level of its INT pin at the end of a reset gives a GT911 its address. */
#define GT911_ADDRESS_INT_LOW 0x5d
#define GT911_ADDRESS_INT_HIGH 0x14
#define FT6336U_ADDRESS 0x38

enum input_action {
	INPUT_ACTION_NONE,
	INPUT_ACTION_NEXT_PAGE,
	INPUT_ACTION_PREVIOUS_PAGE,
	INPUT_ACTION_TOGGLE_PANEL,
	INPUT_ACTION_BRIGHTER,
	INPUT_ACTION_DIMMER,
	INPUT_ACTION_SHOW_PAGE,
};

enum touch_chip {
	TOUCH_CHIP_NONE,
	TOUCH_CHIP_GT911,
	TOUCH_CHIP_FT6336U,
};

struct touch_settings {
	enum touch_chip chip;
	char device[HOST_PATH_SIZE];
	uint8_t address;		   /* 0: whichever of the chip's own it answers at */
	struct line_spec interrupt, reset; /* never active-low: the drivers deal in the pins' levels */
	struct size range;		   /* along the chip's own axes; 0x0: ask the chip, else the glass's size */
	bool swap_xy;			   /* first */
	bool invert_x, invert_y;	   /* then these, along the glass's axes */
	bool uinput;
};

/* Which of the keys that no surface takes go to uinput. */
enum key_sharing {
	SHARE_NO_KEYS,
	SHARE_SAFE_KEYS, /* those that have no action, and cannot type at a console */
	SHARE_ALL_KEYS,
};

/* What one press, hold or detent does. */
struct key_binding {
	uint16_t key; /* 0: none */
	enum input_action action;
	char page[LIMIT_NAME_BYTES + 1];
};

struct button_settings {
	char name[LIMIT_NAME_BYTES + 1];
	struct line_spec line;
	enum line_bias bias;
	uint64_t debounce;
	uint64_t hold_time; /* NEVER for a button without a hold */
	struct key_binding press, hold, twice;
	bool repeats;
	enum key_sharing uinput;
};

struct encoder_settings {
	char name[LIMIT_NAME_BYTES + 1];
	struct line_spec a, b; /* clockwise, a changes first */
	enum line_bias bias;
	int steps; /* changes of a and b from one detent to the next: 1, 2 or 4 */
	struct key_binding clockwise, anticlockwise;
	enum key_sharing uinput;
};

struct input_settings {
	struct touch_settings touch;
	struct button_settings buttons[INPUT_MAX_BUTTONS];
	size_t button_count;
	struct encoder_settings encoders[INPUT_MAX_ENCODERS];
	size_t encoder_count;
};

static inline bool key_binding_is_set(const struct key_binding *binding)
{
	return binding->key != 0 || binding->action != INPUT_ACTION_NONE;
}

static inline bool input_settings_have_touch(const struct input_settings *settings)
{
	return settings->touch.chip != TOUCH_CHIP_NONE;
}

static inline bool input_settings_have_keys(const struct input_settings *settings)
{
	return settings->button_count > 0 || settings->encoder_count > 0;
}

/* How many of the four arrow keys its buttons and encoders send. */
uint8_t input_settings_count_arrows(const struct input_settings *settings);

/* The addresses on `touch->device` at which the chip is sought, in order. Returns how many. */
size_t touch_settings_addresses(const struct touch_settings *touch, uint8_t addresses[TOUCH_MAX_ADDRESSES]);

/* Every wired line, as pointers into `settings`. Returns how many. */
size_t input_settings_lines(const struct input_settings *settings, const struct line_spec *lines[INPUT_MAX_LINES]);
