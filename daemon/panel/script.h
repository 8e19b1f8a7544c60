/* One transfer in the making: commands with their arguments at the right D/C level, then perhaps pixels. */
#pragma once

#include <stddef.h>
#include <stdint.h>

#include "daemon/bus/bus.h"
#include "daemon/panel/packing.h"

/* Enough for every register of any controller. */
#define SCRIPT_MAX_RUNS 64
#define SCRIPT_MAX_BYTES 160

/* Points into itself, so it must not be copied. */
struct script {
	const struct controller *controller;
	size_t run_count, byte_count;
	struct bus_run runs[SCRIPT_MAX_RUNS];
	uint8_t bytes[SCRIPT_MAX_BYTES];
};

void script_begin(struct script *script, const struct controller *controller);

/* An opcode and its arguments. A length of 0 adds nothing. */
void script_add(struct script *script, const uint8_t *bytes, size_t length);
#define SCRIPT_ADD(script, ...)                                                                                        \
	script_add(script, (const uint8_t[]){ __VA_ARGS__ }, sizeof((const uint8_t[]){ __VA_ARGS__ }))

void script_add_command(struct script *script, const struct chip_command *command);
void script_add_commands(struct script *script, const struct chip_command *until_empty);

/* All that must go before the pixels of an area. Where the transfer before has left its columns or its rows in place,
 * they need not be set. */
void script_add_address(struct script *script, struct area area, bool set_columns, bool set_rows);
void script_add_start_line(struct script *script, int line);
void script_add_contrast(struct script *script, const uint8_t *channels);

/* `pixels` is not copied, and may be NULL in a script that is only priced. */
void script_add_pixels(struct script *script, const uint8_t *pixels, size_t length);
