/* What each display controller has and allows. No other code knows one controller from another. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "common/geometry.h"

#define COMMAND_MAX_ARGUMENTS 8

struct chip_command {
	uint8_t length; /* with the opcode; 0 for no command */
	uint8_t bytes[1 + COMMAND_MAX_ARGUMENTS];
};

/* What one address of RAM holds. */
enum controller_memory {
	MEMORY_PAGES,	 /* one bit for each of eight rows */
	MEMORY_GREYS,	 /* four bits for each of `column_pixels` pixels */
	MEMORY_CHANNELS, /* the three channels of one pixel, whether or not the glass has colours */
};

/* A command that carries one number. An opcode of 0 means that the controller lacks it. */
struct number_command {
	uint8_t opcode;
	bool has_argument; /* if not, the number is added to the opcode */
};

/* A register that a profile may set. */
struct setting {
	struct chip_command usual; /* sent where the profile is silent, so that a refresh puts every register right */
	uint8_t other_opcodes;	   /* the bits of the opcode that carry a value */
	uint8_t lowest, highest;   /* of the first argument; both 0 for any */
	bool optional;		   /* sent only where the profile gives it */
};

/* The bits of the remap register, A0, that must agree with how frames are packed, whatever a profile says. */
struct remap_bits {
	uint8_t cleared;
	uint8_t set[3];		 /* by enum depth */
	uint8_t unless_mirrored; /* set only while bit 0 is clear */
};

/* Lists of commands and of settings end with one of length 0. */
struct controller { // NOLINT(clang-analyzer-optin.performance.Padding): a small table, ordered for its readers
	const char *name;
	enum controller_memory memory;
	struct size ram;   /* in pixels */
	int column_pixels; /* in one column address */
	unsigned buses;	   /* bit n is enum bus_kind n */
	unsigned depths;   /* bit n is enum depth n */
	uint32_t max_speed_hz;
	uint64_t min_reset_time, min_reset_wait;

	bool arguments_are_data; /* they go with D/C# high, and pixels follow a write command */
	uint8_t no_op;
	uint8_t longest_command; /* the most command bytes that it can be left waiting for */
	bool spi_needs_no_op;	 /* on SPI it takes a byte of pixels only when another byte follows it */

	uint8_t column_window, row_window; /* 0 where it has only a pointer, whose column goes in two halves */
	struct number_command pointer_row;
	struct number_command start_line;
	bool can_scroll; /* its start line is known to wrap round the RAM */
	bool sideways;	 /* multiplex and offset act on columns, and columns wrap */
	uint8_t multiplex_opcode, offset_opcode;
	uint8_t com_opcode, com_alternates; /* the register, and its bit, for the wiring of the rows */
	bool strips_are_sequential;	    /* a long, low glass usually takes all its rows from one side of the chip */
	struct remap_bits remap;

	uint8_t contrast_opcode;
	int contrast_channels;
	bool contrast_by_channel; /* each has its own opcode, counting up */
	bool contrast_is_7_bits;

	const struct setting *settings;
	const struct chip_command *unlock;
	const struct chip_command *plain_picture; /* ends scrolling, inversion and every other effect */
	struct chip_command pump_on, pump_off;
	bool pump_only_while_dark; /* it may not be switched while the display is on */
	bool pump_sleeps_on;	   /* reset leaves it on, and so does sleep */
	bool blinks_if_lit_again;  /* as owners of such chips report; no datasheet says so */
};

/* Ends with NULL. */
const char *const *controller_names(void);
/* By its place among the names. */
const struct controller *controller_get(int index);

/* NULL when `opcode` is none of its settings. */
const struct setting *controller_find_setting(const struct controller *controller, uint8_t opcode);
