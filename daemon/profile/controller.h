/* What each display controller has and allows. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "common/rotation.h"

#define COMMAND_MAX_ARGUMENTS 3

struct chip_command {
	uint8_t length; /* with the opcode; 0 for no command */
	uint8_t bytes[1 + COMMAND_MAX_ARGUMENTS];
};

enum controller_id {
	CONTROLLER_SSD1303,
	CONTROLLER_SSD1305,
	CONTROLLER_SSD1306,
	CONTROLLER_SSD1307,
	CONTROLLER_SSD1309,
	CONTROLLER_SSD1315,
	CONTROLLER_SH1106,
	CONTROLLER_SH1107,
	CONTROLLER_SSD1322,
	CONTROLLER_SSD1327,
	CONTROLLER_SSD1331,
	CONTROLLER_SSD1351,
	CONTROLLER_SSD1357,
	CONTROLLER_COUNT,
};

enum controller_family {
	FAMILY_SSD130X, /* a byte is eight rows; page addressing, and windows in either direction */
	FAMILY_SH110X,	/* a byte is eight rows; page addressing only. The SSD1303 too */
	FAMILY_SSD132X, /* sixteen greys, row by row, in windows */
	FAMILY_SSD135X, /* three channels, row by row, in windows. The SSD1331 too */
};

/* A register that a profile may set. */
struct setting {
	struct chip_command usual; /* sent where the profile is silent, so that a refresh puts every register right */
	uint8_t other_opcodes;	   /* the bits of the opcode that carry a value */
	uint8_t lowest, highest;   /* of the first argument; both 0 for any */
	bool optional;		   /* sent only where the profile gives it */
};

/* Lists of commands and of settings end with one of length 0. */
struct controller { // NOLINT(clang-analyzer-optin.performance.Padding): a small table, ordered for its readers
	const char *name;
	enum controller_family family;
	struct size ram;   /* in pixels */
	int column_pixels; /* in one column address */
	unsigned buses;	   /* bit n is enum bus_kind n */
	unsigned depths;   /* bit n is enum depth n */
	uint32_t max_speed_hz;
	uint64_t min_reset_time, min_reset_wait;

	bool arguments_are_data; /* they go with D/C# high, and pixels follow a write command */
	bool can_scroll;	 /* its start line is known to wrap round the RAM */
	bool sideways;		 /* rows and offset act on columns, and columns wrap */
	uint8_t no_op;
	uint8_t longest_command; /* the most command bytes that it can be left waiting for */
	uint8_t multiplex_opcode, offset_opcode;
	int contrast_channels;

	const struct setting *settings;
	const struct chip_command *unlock;
	const struct chip_command *plain_picture; /* ends scrolling, inversion and every other effect */
	struct chip_command pump_on, pump_off;
	bool pump_only_while_dark; /* such a pump also stops by itself when the display is off */
};

const struct controller *controller_get(enum controller_id id);

/* NULL when `opcode` is none of its settings. */
const struct setting *controller_find_setting(const struct controller *controller, uint8_t opcode);

static inline bool controller_has_pages(const struct controller *controller)
{
	return controller->family == FAMILY_SSD130X || controller->family == FAMILY_SH110X;
}
