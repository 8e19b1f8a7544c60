/* A module, as its profile describes it. oledd-profile(5) gives the format. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "common/ini.h"
#include "daemon/bus/bus.h"
#include "daemon/profile/controller.h"
#include "daemon/profile/lookup.h"
#include "protocol/message.h"

#define PROFILE_MAX_COMMANDS 24
#define PROFILE_MAX_CHANNELS 3

/* The keys that the configuration may override. */
#define PROFILE_KEYS                                                                                                   \
	"controller", "size", "buses", "supplies", "depths", "speed", "max-speed", "column-offset", "row-offset",      \
		"com-pins", "pixel-order", "pixel-width", "mirror-x", "mirror-y", "scroll", "contrast", "dim", "pump", \
		"init", "life", "touch", "logic-wait", "reset-time", "reset-wait", "supply-wait", "discharge-wait"

enum supply {
	SUPPLY_PUMP, /* the module makes its own panel voltage */
	SUPPLY_EXTERNAL,
};

/* Indexed by their enums; each ends with NULL. */
extern const char *const profile_supply_names[];
extern const char *const profile_depth_names[];

/* Some values of an enum, in the order written. The first is the default. */
struct choices {
	int count;
	int values[5];
};

struct command_list {
	size_t count;
	struct chip_command commands[PROFILE_MAX_COMMANDS];
};

struct profile_delays {
	uint64_t logic_wait;	 /* logic supply on, to reset */
	uint64_t reset_time;	 /* RES# low */
	uint64_t reset_wait;	 /* RES# high, to the first command */
	uint64_t supply_wait;	 /* panel supply on, to display on */
	uint64_t discharge_wait; /* panel supply off, to logic supply off */
};

/* A plain value, zero-filled. */
struct profile {
	char name[NAME_SIZE];
	bool shipped; /* loaded by name from the data directory, and still of that controller and size */
	const struct controller *controller;
	struct size glass;
	int column_offset;    /* in pixels */
	int pixel_width;      /* in pixels of RAM */
	bool pixels_reversed; /* within one address of RAM */
	bool mirror_x, mirror_y;
	bool scroll; /* the start line may be moved */
	struct choices buses, supplies, depths;
	uint32_t speed_hz, max_speed_hz;
	struct profile_delays delays;

	struct command_list registers;		/* every setting that is sent, in order */
	uint8_t contrast[PROFILE_MAX_CHANNELS]; /* at full brightness */
	struct command_list dim;		/* applied one after another at the low end of the scale */
	struct chip_command pump_on;

	char touch[NAME_SIZE]; /* the chip on the module, or "" */
	int life_hours;	       /* to half the light, at full brightness; 0 if the maker does not say */
};

/* `model` is as for lookup_load(). The PROFILE_KEYS of `overrides`, which may be NULL, win over the file's. A fault in
 * either names its file and line. */
int profile_load(const char *model, const struct ini_section *overrides, struct profile *out, struct error *error);

/* The same from memory. `path` labels messages and gives the name. */
int profile_parse(const char *path, const char *text, size_t length, const struct ini_section *overrides,
		  struct profile *out, struct error *error);

bool choices_include(const struct choices *choices, int value);

/* Writes "a, b or c". */
void choices_describe(const struct choices *choices, const char *const *names, char *text, size_t size);
