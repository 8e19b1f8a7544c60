/* How a controller and its glasses are described. chips.c has the descriptions; no other file names a chip. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "emulator/settings.h"

#define EMU_MAX_ARGUMENTS 63

#define EMU_BUS(wire) (1U << (wire))
#define EMU_I2C EMU_BUS(SIM_WIRE_I2C)
#define EMU_SPI EMU_BUS(SIM_WIRE_SPI)
#define EMU_SPI3 EMU_BUS(SIM_WIRE_SPI3)
#define EMU_PARALLEL (EMU_BUS(SIM_WIRE_8080) | EMU_BUS(SIM_WIRE_6800))

/* What a command does with its value: its first argument, or with none, its place in its run of opcodes.
 * commands.c tells the groups apart by their first members. */
enum emu_action {
	EMU_ABSENT,  /* takes an earlier row out of the table */
	EMU_SETTING, /* analogue, so it changes no pixel */
	EMU_LOCK,
	/* Light. */
	EMU_DISPLAY,
	EMU_DISPLAY_DIMMED,
	EMU_PUMP,      /* bit 1 or 2; it has to be off before the supply goes */
	EMU_CONVERTER, /* bit 0 */
	EMU_CONTRAST,
	EMU_CHANNEL_CONTRAST,
	EMU_MASTER_CURRENT,
	EMU_GREY_TABLE, /* with no arguments, the linear one */
	/* The RAM pointer. */
	EMU_COLUMN_LOW,
	EMU_COLUMN_HIGH,
	EMU_PAGE,
	EMU_MODE,	  /* horizontal, vertical or page */
	EMU_PAGE_OR_DOWN, /* page mode, or down the pages of one column */
	EMU_COLUMNS,
	EMU_ROWS,
	EMU_WRITE,
	EMU_MODIFY, /* begins or ends read-modify-write */
	/* From RAM to the glass. */
	EMU_START_LINE,
	EMU_SCROLL_AREA,
	EMU_OFFSET,
	EMU_MULTIPLEX,
	EMU_RESOLUTION, /* the middle 64, 96, 128 or 160 lines */
	EMU_PARTIAL,	/* with no arguments, ends it */
	EMU_MIRROR,
	EMU_REVERSE,
	EMU_PINS,
	EMU_SWAP_HALVES,
	EMU_REMAP,
	EMU_LIGHT_ALL,
	EMU_INVERT,
	EMU_DISPLAY_MODE, /* RAM, all on, all off or inverted */
	EMU_FADE,
	EMU_ZOOM,
	/* RAM that moves without a write. */
	EMU_SCROLL_SETUP,
	EMU_SCROLL,
	EMU_DRAW,
};

struct emu_command {
	uint8_t first, last, arguments;
	enum emu_action action;
	/* What the datasheet lists, such as "00 20-3F 0001x010". A comma leads on to the next argument. NULL allows
	 * anything; addresses are checked against the size of the RAM. */
	const char *values;
};

/* Settings of the registers. A glass names those of the first five that give it an upright, whole picture. */
enum emu_flag {
	EMU_MIRRORED = 1 << 0,
	EMU_REVERSED = 1 << 1,
	EMU_ALTERNATING = 1 << 2,
	EMU_DUAL_COM = 1 << 3,
	EMU_SWAPPED_HALVES = 1 << 4,
	EMU_ALL_ON = 1 << 5,
	EMU_ALL_OFF = 1 << 6,
	EMU_INVERTED = 1 << 7,
	EMU_FADING = 1 << 8,
	EMU_ZOOMED = 1 << 9,
	EMU_SCROLLING = 1 << 10,
	/* These describe only a glass. */
	EMU_BLUE_FIRST = 1 << 16,
	EMU_WHITE_GLASS = 1 << 17,  /* on a colour controller */
	EMU_NEEDS_PUMP = 1 << 18,   /* the chip's own converter makes the panel supply */
	EMU_EXTERNAL_VCC = 1 << 19, /* that converter must be off */
	EMU_VCC_AFTER_RAM = 1 << 20,
	EMU_TWO_SEGMENTS = 1 << 21, /* to each pixel */
};

struct emu_module {
	const char *name;
	struct size glass;
	int first_column; /* in pixels */
	int first_line;	  /* the lowest COM line that it is wired to */
	unsigned wiring;
	unsigned buses;	     /* 0: the chip's */
	uint32_t max_spi_hz; /* 0: the chip's */
	uint8_t status_id;   /* 0: the chip's */
};

/* What one RAM address holds. */
enum emu_format {
	EMU_PAGES, /* eight rows of one column */
	EMU_TWO_GREYS,
	EMU_FOUR_GREYS,
	EMU_COLOUR,
};

/* The bit of EMU_REMAP's first argument that does each thing. */
struct emu_remap {
	uint8_t mirror, reverse, vertical, nibbles, blue_first, alternate, swap_halves;
};

struct emu_chip {
	const char *name;
	int segments, lines; /* RAM, in pixels */
	enum emu_format format;
	unsigned buses;
	uint32_t max_spi_hz;
	int64_t before_reset, reset_low, after_reset;

	const struct emu_command *commands; /* a later row replaces an earlier one */
	size_t command_count;
	const struct emu_module *modules; /* the first is the pattern for glasses that are not listed */
	size_t module_count;

	uint8_t contrast, offset;	   /* after reset */
	bool converter, high_nibble_first; /* likewise */
	uint8_t status_id;
	struct emu_remap remap;
	int reversed_from;   /* a reversed scan counts down from below this line; 0: from the multiplex ratio */
	const char *guarded; /* opcodes that are ignored until FD B1 */

	bool data_arguments;	  /* arguments go with D/C high, pixels follow EMU_WRITE, and A4 and A6 trade places */
	bool sideways;		  /* COM lines run across the glass, and pages along the segments */
	bool alternates_segments; /* EMU_ALTERNATING and EMU_SWAPPED_HALVES act on them, not on COM lines */
	bool sequential_strips;	  /* a long, low glass takes all its rows from one side of the chip */
	bool mirrors_later;	  /* from the next write on. The others do not say, and are shown as doing it at once */
	bool wrap_unknown;	  /* so any start line but 0 is a guess */
	bool no_op_after_pixels;  /* on 4-wire SPI, or the last byte is not stored */
	bool dual_com_counts_pins; /* the multiplex counts two to a row, and no line but 0 is documented */
	bool five_bit_ends;	   /* a three-byte pixel's first and last channel lose their lowest bit */
	bool converter_only_dark;  /* EMU_CONVERTER is allowed only while the display is off */
	bool converter_settles;	   /* for 100 ms before AF */
	bool gives_ram;		   /* to a read over I2C */
	bool drops_partial_word;   /* at the end of a 3-wire transfer */
};

extern const struct emu_chip emu_chips[];
extern const size_t emu_chip_count;
/* For lenient.h: takes what is meant for an SSD1306 or an SH1106. */
extern const struct emu_chip emu_either_chip;
