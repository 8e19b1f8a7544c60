/* All that the configuration says about one panel. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "common/rotation.h"
#include "daemon/bus/bus.h"
#include "daemon/profile/profile.h"
#include "protocol/message.h"

#define PANEL_DEFAULT_NAME "main"

/* A plain value, zero-filled, so that memcmp() tells whether a reload changed it. */
struct panel_settings {
	char name[NAME_SIZE]; /* PANEL_DEFAULT_NAME for an unnamed section */
	/* Gives the model's name, the glass, the touch chip and the rated life. With `detect`, an SSD1306's. */
	struct profile profile;
	bool detect;		  /* model = auto */
	struct profile if_sh1106; /* with `detect`: the same glass on the other controller */

	struct bus_settings bus;
	/* Active means electrically high: out of reset, and each supply on. */
	struct line_spec reset, vdd, vcc;
	enum supply supply;

	enum depth depth;
	enum rotation rotation;
	int split_row;	     /* of the glass: the first of its second colour, or 0 */
	uint16_t brightness; /* 0 to BRIGHTNESS_FULL; the panel itself heeds only its targets */
	uint64_t refresh;    /* or NEVER */
	bool keep_on_exit;
};
