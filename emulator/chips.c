/* Each controller as its datasheet describes it, with the glasses that are known to be wired to it. */
#include "common/util.h"
#include "emulator/basics.h"
#include "emulator/chip.h"

/* clang-format off */
#define LIST(type, items, count, ...) \
	.items = (const type[]){ __VA_ARGS__ }, .count = sizeof((const type[]){ __VA_ARGS__ }) / sizeof(type)
#define COMMANDS(...) LIST(struct emu_command, commands, command_count, __VA_ARGS__)
#define MODULES(...) LIST(struct emu_module, modules, module_count, __VA_ARGS__)

/* Opcodes, their number of arguments, their action, and perhaps their values. */
#define RUN(from, to, count, ...) { .first = (from), .last = (to), .arguments = (count), .action = EMU_##__VA_ARGS__ }
#define OP(opcode, ...) RUN(opcode, opcode, __VA_ARGS__)
#define SET(opcode, values) OP(opcode, 1, SETTING, values)
#define ANY NULL
/* Name, size, first column, first COM line and wiring. */
#define GLASS(label, width, height, ...) { .name = (label), .glass = { width, height }, .first_column = __VA_ARGS__ }
#define RAM(width, height, kind) .segments = (width), .lines = (height), .format = EMU_##kind
#define BUSES(mask, spi_hz) .buses = (mask), .max_spi_hz = (spi_hz)
#define RESET(before, low, after) .before_reset = (before), .reset_low = (low), .after_reset = (after)

#define ALL (EMU_I2C | EMU_SPI | EMU_SPI3 | EMU_PARALLEL)
#define QUICK_RESET RESET(0, 3 * SIM_US, 3 * SIM_US)
/* Where no datasheet was to be had, figures come from public drivers, or else from what suits every other chip. */
#define SAFE_RESET RESET(20 * SIM_MS, 10 * SIM_MS, 100 * SIM_MS)
#define TURNED (EMU_MIRRORED | EMU_REVERSED)
#define USUAL (TURNED | EMU_ALTERNATING)
#define MIRRORED_ONLY (EMU_MIRRORED | EMU_ALTERNATING)
#define REVERSED_ONLY (EMU_REVERSED | EMU_ALTERNATING)

/* Neither pre-charge phase may last no time. */
#define PHASES "11-1F 21-2F 31-3F 41-4F 51-5F 61-6F 71-7F 81-8F 91-9F A1-AF B1-BF C1-CF D1-DF E1-EF F1-FF"
#define LOCK_COMMAND OP(0xfd, 1, LOCK, "12 16")
#define SCROLL_COMMANDS RUN(0x2e, 0x2f, 0, SCROLL)

/* All that the SSD1306's style of opcodes always has. */
#define BASIC_COMMANDS \
	OP(0x81, 1, CONTRAST), RUN(0xa0, 0xa1, 0, MIRROR), RUN(0xa4, 0xa5, 0, LIGHT_ALL), RUN(0xa6, 0xa7, 0, INVERT), \
	RUN(0xae, 0xaf, 0, DISPLAY), OP(0xc0, 0, REVERSE), OP(0xc8, 0, REVERSE), SET(0xd5, ANY), SET(0xd9, PHASES), \
	SET(0xdb, ANY)
#define PAGE_COMMANDS \
	BASIC_COMMANDS, RUN(0x00, 0x0f, 0, COLUMN_LOW), RUN(0x10, 0x1f, 0, COLUMN_HIGH), RUN(0xb0, 0xb7, 0, PAGE), \
	RUN(0x40, 0x7f, 0, START_LINE), OP(0xa8, 1, MULTIPLEX, "0F-3F"), OP(0xd3, 1, OFFSET), \
	OP(0xda, 1, PINS, "02 12"), OP(0xe3, 0, SETTING)
#define MODIFY_COMMANDS OP(0xe0, 0, MODIFY), OP(0xee, 0, MODIFY)
#define AREA_COLOUR_COMMANDS SET(0x82, ANY), RUN(0x91, 0x93, 4, SETTING), SET(0xd8, "00xx0000 00xx0101")
#define SSD130X_COMMANDS \
	PAGE_COMMANDS, SCROLL_COMMANDS, OP(0x20, 1, MODE, "00-02"), OP(0x21, 2, COLUMNS), OP(0x22, 2, ROWS), \
	OP(0xa3, 2, SCROLL_AREA), OP(0xda, 1, PINS, "00xx0010")
/* Later revisions have AD, and the 72x40 glass needs it. */
#define SSD1306_COMMANDS \
	SSD130X_COMMANDS, OP(0x23, 1, FADE, "00-0F 20-3F"), RUN(0x26, 0x27, 6, SCROLL_SETUP), \
	RUN(0x29, 0x2a, 5, SCROLL_SETUP), OP(0x8d, 1, PUMP, "10 14"), SET(0xad, "00 10 30"), OP(0xd6, 1, ZOOM, "00 01")
#define SSD1309_COMMANDS \
	SSD130X_COMMANDS, LOCK_COMMAND, RUN(0x26, 0x27, 7, SCROLL_SETUP), RUN(0x29, 0x2a, 7, SCROLL_SETUP), \
	RUN(0x2c, 0x2d, 7, DRAW)
#define SH1106_COMMANDS \
	PAGE_COMMANDS, MODIFY_COMMANDS, RUN(0x30, 0x33, 0, SETTING), OP(0xa8, 1, MULTIPLEX, "00-3F"), \
	OP(0xad, 1, CONVERTER, "8A 8B")
#define SH1108_COMMANDS \
	BASIC_COMMANDS, MODIFY_COMMANDS, RUN(0x00, 0x0f, 0, COLUMN_LOW), RUN(0x30, 0x3f, 0, SETTING), \
	OP(0xad, 1, CONVERTER, "80-8F"), SET(0xdc, ANY), OP(0xe3, 0, SETTING)
#define SH110X RESET(0, 10 * SIM_US, 2 * SIM_US), .contrast = 0x80, .converter = true, .converter_only_dark = true

/* The chips that are addressed row by row. */
#define RASTER_COMMANDS \
	OP(0x15, 2, COLUMNS), OP(0x75, 2, ROWS), OP(0xa1, 1, START_LINE), OP(0xa2, 1, OFFSET), \
	RUN(0xa4, 0xa7, 0, DISPLAY_MODE), RUN(0xae, 0xaf, 0, DISPLAY), SET(0xb1, ANY), SET(0xb3, ANY), SET(0xbe, ANY)
#define SSD1327_COMMANDS \
	RASTER_COMMANDS, OP(0x81, 1, CONTRAST), OP(0xa0, 1, REMAP, "0x0x0xxx"), OP(0xa8, 1, MULTIPLEX, "0F-7F"), \
	OP(0xb8, 15, GREY_TABLE), SET(0xbc, ANY)
#define SSD1327_REMAP .mirror = 0x01, .nibbles = 0x02, .vertical = 0x04, .reverse = 0x10, .alternate = 0x40
#define SSD1322_COMMANDS \
	RASTER_COMMANDS, LOCK_COMMAND, OP(0x5c, 0, WRITE), OP(0x5d, 0, SETTING), SET(0xb6, ANY), \
	OP(0xb9, 0, GREY_TABLE), SET(0xbb, "00-1F"), SET(0xbe, "00-07"), OP(0xca, 1, MULTIPLEX, "0F-7F")
#define SSD1322_REMAP .vertical = 0x01, .mirror = 0x02, .reverse = 0x10, .alternate = 0x20
#define SSD135X_COMMANDS \
	SSD1322_COMMANDS, OP(0x96, 5, SCROLL_SETUP), RUN(0x9e, 0x9f, 0, SCROLL), OP(0xb8, 63, GREY_TABLE), \
	OP(0xc1, 3, CONTRAST), OP(0xc7, 1, MASTER_CURRENT, "00-0F"), OP(0xe3, 0, SETTING)
#define COLOUR_REMAP .remap = { SSD1322_REMAP, .blue_first = 0x04, .swap_halves = 0x08 }

/* Only the SH1107 documents its status id; the others are what drivers have seen. */
const struct emu_chip emu_chips[] = {
	{ "ssd1303", RAM(132, 64, PAGES), BUSES(ALL & ~EMU_SPI3, 4000000), SAFE_RESET, .contrast = 0x80,
	  .converter = true, .no_op_after_pixels = true,
	  COMMANDS(PAGE_COMMANDS, SCROLL_COMMANDS, AREA_COLOUR_COMMANDS, OP(0x26, 4, SCROLL_SETUP),
		   OP(0xad, 1, CONVERTER, "8A 8B"), SET(0xdb, "00-7F")),
	  MODULES(GLASS("dep128064h", 128, 64, 2, 0, USUAL | EMU_NEEDS_PUMP, .buses = EMU_PARALLEL)) },

	{ "ssd1305", RAM(132, 64, PAGES), BUSES(ALL & ~EMU_SPI3, 4000000), QUICK_RESET, .contrast = 0x80,
	  .mirrors_later = true,
	  COMMANDS(SSD130X_COMMANDS, AREA_COLOUR_COMMANDS, MODIFY_COMMANDS, RUN(0x26, 0x27, 4, SCROLL_SETUP),
		   RUN(0x29, 0x2a, 5, SCROLL_SETUP), OP(0xab, 3, SETTING), OP(0xac, 0, DISPLAY_DIMMED),
		   OP(0xad, 1, CONVERTER, "8E"), SET(0xdb, "00xxxx00")),
	  MODULES(GLASS("wep012832a", 128, 32, 4, 0, USUAL | EMU_EXTERNAL_VCC),
		  GLASS("ssd1305-128x32", 128, 32, 4, 0, USUAL | EMU_EXTERNAL_VCC),
		  GLASS("ssd1305-128x64", 128, 64, 2, 0, USUAL | EMU_EXTERNAL_VCC)) },

	{ "ssd1306", RAM(128, 64, PAGES), BUSES(ALL, 10000000), QUICK_RESET, .contrast = 0x7f, .status_id = 6,
	  .sequential_strips = true, .mirrors_later = true,
	  COMMANDS(SSD1306_COMMANDS, SET(0xdb, "00 20 30")),
	  MODULES(GLASS("ssd1306-128x64", 128, 64, 0, 0, USUAL | EMU_NEEDS_PUMP),
		  GLASS("ssd1306-128x32", 128, 32, 0, 0, TURNED | EMU_NEEDS_PUMP, .status_id = 3),
		  GLASS("ssd1306-72x40", 72, 40, 28, 0, USUAL | EMU_NEEDS_PUMP),
		  GLASS("ssd1306-64x48", 64, 48, 32, 0, USUAL | EMU_NEEDS_PUMP),
		  GLASS("ssd1306-64x32", 64, 32, 32, 0, USUAL | EMU_NEEDS_PUMP, .status_id = 3),
		  GLASS("ssd1306-96x16", 96, 16, 0, 0, TURNED | EMU_NEEDS_PUMP, .status_id = 3),
		  GLASS("ssd1306-48x64", 48, 64, 40, 0, USUAL | EMU_NEEDS_PUMP),
		  GLASS("ssd1306-96x40", 96, 40, 0, 0, TURNED | EMU_NEEDS_PUMP),
		  /* Its data set-up and hold times add up to 600 ns. */
		  GLASS("eo12832g", 128, 32, 0, 0, TURNED | EMU_NEEDS_PUMP | EMU_VCC_AFTER_RAM, BUSES(EMU_SPI, 1666667))) },

	{ "ssd1307", RAM(128, 39, PAGES), BUSES(ALL, 8000000), RESET(20 * SIM_MS, 4 * SIM_US, 100 * SIM_MS),
	  .contrast = 0x7f, .wrap_unknown = true, .alternates_segments = true,
	  COMMANDS(SSD130X_COMMANDS, RUN(0x67, 0x7f, 0, ABSENT), OP(0xa3, 0, ABSENT), OP(0xa8, 1, MULTIPLEX, "00-26"),
		   RUN(0xb5, 0xb7, 0, ABSENT), SET(0xdb, "00xx0000")),
	  MODULES(GLASS("weo012832g", 128, 32, 0, 0, MIRRORED_ONLY, .buses = ALL & ~EMU_PARALLEL)) },

	{ "ssd1309", RAM(128, 64, PAGES), BUSES(ALL, 10000000), QUICK_RESET, .contrast = 0x7f, .mirrors_later = true,
	  COMMANDS(SSD1309_COMMANDS, SET(0xdb, "00xxxx00"), SET(0xdc, ANY)),
	  MODULES(GLASS("ssd1309-128x64", 128, 64, 0, 0, USUAL)) },

	/* u8g2 starts the pump with 8D 14, and MikroElektronika's driver with 8D 12. */
	{ "ssd1312", RAM(128, 64, PAGES), BUSES(ALL, 8000000), SAFE_RESET, .contrast = 0x7f, .alternates_segments = true,
	  COMMANDS(SSD1306_COMMANDS, LOCK_COMMAND, OP(0x81, 1, CONTRAST, "01-FF"), OP(0x8d, 1, PUMP, "10 12 14"),
		   SET(0xad, "40 50"), OP(0xda, 1, PINS, "00xx00x0")),
	  MODULES(GLASS("ssd1312-128x64", 128, 64, 0, 0, MIRRORED_ONLY | EMU_NEEDS_PUMP),
		  GLASS("ssd1312-128x32", 128, 32, 0, 16, MIRRORED_ONLY | EMU_NEEDS_PUMP),
		  GLASS("ssd1312-120x32", 120, 32, 0, 16, MIRRORED_ONLY | EMU_NEEDS_PUMP),
		  GLASS("ssd1312-120x28", 120, 28, 0, 16, MIRRORED_ONLY | EMU_NEEDS_PUMP)) },

	{ "ssd1315", RAM(128, 64, PAGES), BUSES(ALL, 10000000), RESET(20 * SIM_MS, 3 * SIM_US, 3 * SIM_US),
	  .contrast = 0x7f, .sequential_strips = true, .mirrors_later = true,
	  COMMANDS(SSD1306_COMMANDS, RUN(0x18, 0x1f, 0, ABSENT), RUN(0x29, 0x2a, 7, SCROLL_SETUP), RUN(0x2c, 0x2d, 6, DRAW),
		   OP(0x81, 1, CONTRAST, "01-FF"), OP(0x8d, 1, PUMP, "10 14 94 95"), SET(0xdb, "00xx0000")),
	  MODULES(GLASS("ssd1315-128x64", 128, 64, 0, 0, USUAL | EMU_NEEDS_PUMP)) },

	{ "ssd1316", RAM(128, 39, PAGES), BUSES(ALL, 10000000), QUICK_RESET, .contrast = 0x7f, .alternates_segments = true,
	  .mirrors_later = true,
	  COMMANDS(SSD1306_COMMANDS, RUN(0x18, 0x1f, 0, ABSENT), RUN(0x26, 0x27, 7, SCROLL_SETUP),
		   RUN(0x29, 0x2a, 7, SCROLL_SETUP), RUN(0x2c, 0x2d, 7, DRAW), RUN(0x67, 0x7f, 0, ABSENT),
		   OP(0x81, 1, CONTRAST, "01-FF"), OP(0x8d, 1, PUMP, "00010x0x"), OP(0xa8, 1, MULTIPLEX, "08-26"),
		   SET(0xad, "000x00x0"), RUN(0xb5, 0xb7, 0, ABSENT), SET(0xdb, "00 20 30")),
	  MODULES(GLASS("ssd1316-128x32", 128, 32, 0, 0, MIRRORED_ONLY | EMU_NEEDS_PUMP),
		  GLASS("ssd1316-96x32", 96, 32, 0, 0, MIRRORED_ONLY | EMU_NEEDS_PUMP)) },

	{ "ssd1317", RAM(128, 96, PAGES), BUSES(ALL & ~EMU_SPI3, 8000000), SAFE_RESET, .contrast = 0x7f,
	  COMMANDS(SSD1309_COMMANDS, RUN(0x40, 0x7f, 0, ABSENT), OP(0xa2, 1, START_LINE), OP(0xa8, 1, MULTIPLEX, "0F-5F"),
		   SET(0xad, ANY), RUN(0xb0, 0xbb, 0, PAGE)),
	  MODULES(GLASS("ssd1317-96x96", 96, 96, 16, 0, REVERSED_ONLY)) },

	{ "ch1115", RAM(128, 64, PAGES), BUSES(EMU_I2C | EMU_SPI, 8000000), SH110X, .alternates_segments = true,
	  COMMANDS(SH1106_COMMANDS, SCROLL_COMMANDS, OP(0x23, 1, SETTING), SET(0x82, ANY), RUN(0xa2, 0xa3, 0, SWAP_HALVES),
		   OP(0xda, 0, ABSENT)),
	  MODULES(GLASS("ch1115-128x64", 128, 64, 0, 0, EMU_ALTERNATING | EMU_NEEDS_PUMP)) },

	{ "ch1116", RAM(132, 64, PAGES), BUSES(ALL, 4000000), SH110X, .gives_ram = true, .converter_settles = true,
	  COMMANDS(SH1106_COMMANDS),
	  MODULES(GLASS("ch1116-128x64", 128, 64, 2, 0, USUAL | EMU_NEEDS_PUMP)) },

	{ "sh1106", RAM(132, 64, PAGES), BUSES(ALL, 4000000), SH110X, .status_id = 8, .gives_ram = true,
	  .converter_settles = true, .drops_partial_word = true, .sequential_strips = true,
	  COMMANDS(SH1106_COMMANDS),
	  MODULES(GLASS("sh1106-128x64", 128, 64, 2, 0, USUAL | EMU_NEEDS_PUMP),
		  GLASS("sh1106-128x32", 128, 32, 2, 16, USUAL | EMU_NEEDS_PUMP),
		  GLASS("sh1106-72x40", 72, 40, 30, 12, USUAL | EMU_NEEDS_PUMP),
		  GLASS("sh1106-64x32", 64, 32, 32, 0, USUAL | EMU_NEEDS_PUMP)) },

	{ "sh1107", RAM(128, 128, PAGES), BUSES(ALL, 4000000), SH110X, .status_id = 7, .gives_ram = true, .sideways = true,
	  COMMANDS(PAGE_COMMANDS, MODIFY_COMMANDS, RUN(0x18, 0x7f, 0, ABSENT), RUN(0x20, 0x21, 0, PAGE_OR_DOWN),
		   OP(0xa8, 1, MULTIPLEX, "00-7F"), OP(0xad, 1, CONVERTER, "80-8F"), RUN(0xb0, 0xbf, 0, PAGE),
		   OP(0xda, 0, ABSENT), OP(0xdc, 1, START_LINE)),
	  MODULES(GLASS("sh1107-128x128", 128, 128, 0, 0, EMU_ALTERNATING),
		  GLASS("sh1107-64x128", 64, 128, 0, 32, EMU_ALTERNATING),
		  GLASS("sh1107-80x128", 80, 128, 0, 24, EMU_ALTERNATING)) },

	{ "sh1108", RAM(160, 160, PAGES), BUSES(ALL, 4000000), SH110X, .gives_ram = true, .sideways = true,
	  COMMANDS(SH1108_COMMANDS, RUN(0x10, 0x19, 0, COLUMN_HIGH), RUN(0x20, 0x21, 0, PAGE_OR_DOWN),
		   OP(0xa9, 1, RESOLUTION, "00-03"), OP(0xb0, 1, PAGE, "00-13")),
	  MODULES(GLASS("sh1108-160x160", 160, 160, 0, 0, EMU_ALTERNATING | EMU_EXTERNAL_VCC),
		  GLASS("sh1108-128x160", 128, 160, 0, 16, EMU_ALTERNATING | EMU_EXTERNAL_VCC)) },

	/* u8g2 needs start line 32 with C8. */
	{ "sh1122", RAM(256, 64, TWO_GREYS), BUSES(ALL, 4000000), SH110X, .high_nibble_first = true, .reversed_from = 96,
	  COMMANDS(SH1108_COMMANDS, RUN(0x10, 0x17, 0, COLUMN_HIGH), RUN(0x40, 0x7f, 0, START_LINE),
		   OP(0xa8, 1, MULTIPLEX, "00-3F"), OP(0xb0, 1, PAGE, "00-3F"), OP(0xd3, 1, OFFSET)),
	  MODULES(GLASS("sh1122-256x64", 256, 64, 0, 0, EMU_NEEDS_PUMP)) },

	{ "ssd1320", RAM(160, 160, TWO_GREYS), BUSES(ALL, 10000000), SAFE_RESET, .contrast = 0x7f,
	  .alternates_segments = true,
	  COMMANDS(BASIC_COMMANDS, LOCK_COMMAND, OP(0x20, 1, MODE, "00 01"), OP(0x21, 2, COLUMNS), OP(0x22, 2, ROWS),
		   SET(0x8d, ANY), OP(0xa2, 1, START_LINE), OP(0xa8, 1, MULTIPLEX, "0F-9F"), RUN(0xac, 0xad, 1, SETTING),
		   RUN(0xbc, 0xbd, 1, SETTING), OP(0xbe, 15, GREY_TABLE), OP(0xbf, 0, GREY_TABLE), OP(0xd3, 1, OFFSET),
		   OP(0xda, 1, PINS, "00xx0010")),
	  MODULES(GLASS("ssd1320-160x132", 160, 132, 0, 14, REVERSED_ONLY),
		  GLASS("ssd1320-160x32", 160, 32, 0, 114, REVERSED_ONLY),
		  GLASS("ssd1320-160x80", 160, 80, 0, 40, REVERSED_ONLY | EMU_SWAPPED_HALVES),
		  GLASS("ssd1320-128x72", 128, 72, 32, 44, REVERSED_ONLY | EMU_SWAPPED_HALVES)) },

	{ "ssd1322", RAM(480, 128, FOUR_GREYS), BUSES(ALL & ~EMU_I2C, 10000000), RESET(SIM_MS, 100 * SIM_US, 300 * SIM_MS),
	  .contrast = 0x7f, .data_arguments = true, .remap = { SSD1322_REMAP, .nibbles = 0x04 },
	  COMMANDS(SSD1322_COMMANDS, OP(0x00, 0, SETTING), OP(0xa0, 2, REMAP, "00xx0xxx, 01 11"), OP(0xa8, 2, PARTIAL),
		   OP(0xa9, 0, PARTIAL), SET(0xab, ANY), OP(0xb4, 2, SETTING), SET(0xb5, ANY), OP(0xb8, 15, GREY_TABLE),
		   OP(0xc1, 1, CONTRAST), OP(0xc7, 1, MASTER_CURRENT, "00-0F"), OP(0xd1, 2, SETTING)),
	  MODULES(GLASS("ssd1322-256x64", 256, 64, 112, 0, EMU_REVERSED | EMU_DUAL_COM),
		  GLASS("ssd1322-256x64-zjy", 256, 64, 96, 0, TURNED | EMU_DUAL_COM),
		  GLASS("ssd1322-128x64", 128, 64, 112, 0, TURNED | EMU_DUAL_COM | EMU_TWO_SEGMENTS)) },

	/* The SSD0323 is taken to be the same chip. It has no linear grey table to go back to. */
	{ "ssd1325", RAM(128, 80, TWO_GREYS), BUSES(EMU_SPI | EMU_PARALLEL, 4000000), QUICK_RESET, .contrast = 0x40,
	  .converter = true, .reversed_from = 80, .remap = { SSD1327_REMAP },
	  COMMANDS(SSD1327_COMMANDS, SCROLL_COMMANDS, SET(0x23, ANY), OP(0x24, 5, DRAW), OP(0x25, 6, DRAW),
		   OP(0x26, 3, SCROLL_SETUP), OP(0x81, 1, CONTRAST, "00-7F"), RUN(0x84, 0x86, 0, SETTING),
		   OP(0xa8, 1, MULTIPLEX, "0F-4F"), OP(0xad, 1, CONVERTER, "02"), SET(0xb0, "08 28"), SET(0xb1, PHASES),
		   SET(0xb2, "02-9E"), SET(0xb4, "00-07"), OP(0xb8, 8, SETTING), SET(0xbe, "00-1F"), SET(0xbf, "02 0E"),
		   OP(0xe3, 0, SETTING)),
	  MODULES(GLASS("ssd1325-128x64", 128, 64, 0, 12, REVERSED_ONLY | EMU_EXTERNAL_VCC),
		  GLASS("ssd0323-128x64", 128, 64, 0, 0, REVERSED_ONLY | EMU_EXTERNAL_VCC)) },

	{ "ssd1326", RAM(256, 32, TWO_GREYS), BUSES(ALL, 4000000), SAFE_RESET, .contrast = 0x7f,
	  .remap = { .mirror = 0x01, .reverse = 0x02, .nibbles = 0x04 },
	  COMMANDS(SSD1327_COMMANDS, LOCK_COMMAND, SCROLL_COMMANDS, RUN(0x84, 0x87, 0, SETTING), OP(0xa0, 1, REMAP, "00-07"),
		   OP(0xa8, 1, MULTIPLEX, "0F-1F"), SET(0xb2, ANY), OP(0xb7, 0, GREY_TABLE), OP(0xbb, 2, SETTING)),
	  MODULES(GLASS("ssd1326-256x32", 256, 32, 0, 0, EMU_REVERSED)) },

	{ "ssd1327", RAM(128, 128, TWO_GREYS), BUSES(ALL, 6250000), RESET(SIM_MS, 100 * SIM_US, 300 * SIM_MS),
	  .contrast = 0x7f, .remap = { SSD1327_REMAP },
	  COMMANDS(SSD1327_COMMANDS, LOCK_COMMAND, SCROLL_COMMANDS, RUN(0x26, 0x27, 7, SCROLL_SETUP),
		   RUN(0x84, 0x86, 0, SETTING), SET(0xab, ANY), OP(0xb2, 0, SETTING), RUN(0xb5, 0xb6, 1, SETTING),
		   OP(0xb9, 0, GREY_TABLE), OP(0xbb, 0, SETTING), SET(0xd5, ANY)),
	  MODULES(GLASS("ssd1327-128x128", 128, 128, 0, 0, USUAL), GLASS("ssd1327-96x96", 96, 96, 16, 32, USUAL),
		  GLASS("ssd1327-128x96", 128, 96, 0, 32, USUAL)) },

	/* u8g2's two glasses disagree about the reversed scan. This follows the 96x96, which agrees with the SSD1325. */
	{ "ssd1329", RAM(128, 128, TWO_GREYS), BUSES(EMU_SPI | EMU_PARALLEL, 4000000), SAFE_RESET, .contrast = 0x80,
	  .reversed_from = 128, .remap = { SSD1327_REMAP },
	  COMMANDS(SSD1327_COMMANDS, LOCK_COMMAND, SET(0x82, ANY), SET(0xb2, ANY), OP(0xb7, 0, GREY_TABLE), SET(0xbb, ANY),
		   OP(0xe3, 0, SETTING)),
	  MODULES(GLASS("ssd1329-96x96", 96, 96, 0, 0, EMU_ALTERNATING),
		  GLASS("ssd1329-128x96", 128, 96, 0, 32, REVERSED_ONLY)) },

	{ "ssd1362", RAM(256, 64, TWO_GREYS), BUSES(ALL, 10000000), SAFE_RESET, .contrast = 0x7f,
	  .alternates_segments = true, .remap = { SSD1327_REMAP, .swap_halves = 0x80 },
	  COMMANDS(SSD1327_COMMANDS, LOCK_COMMAND, OP(0x23, 1, FADE, "00-3F"), OP(0xa0, 1, REMAP, "xx0x0xxx"),
		   OP(0xa3, 2, SCROLL_AREA), OP(0xa8, 1, MULTIPLEX, "03-3F"), SET(0xab, "00 01"), SET(0xad, "8E 9E"),
		   SET(0xb5, "00-0F"), SET(0xb6, "01-0F"), OP(0xb9, 0, GREY_TABLE), SET(0xbc, "00-1F"), SET(0xbd, "00 01"),
		   SET(0xbe, "00-07")),
	  MODULES(GLASS("ssd1362-256x64", 256, 64, 0, 0, MIRRORED_ONLY)) },

	{ "ssd1363", RAM(320, 160, FOUR_GREYS), BUSES(ALL & ~EMU_SPI3, 10000000), SAFE_RESET, .contrast = 0x7f,
	  .data_arguments = true, .remap = { SSD1322_REMAP, .nibbles = 0x04 },
	  COMMANDS(SSD1322_COMMANDS, OP(0xa0, 2, REMAP, "00xx00xx, 00 10"), OP(0xa8, 2, PARTIAL), OP(0xa9, 0, PARTIAL),
		   SET(0xad, "80 90"), OP(0xb4, 2, SETTING), OP(0xb8, 15, GREY_TABLE), SET(0xba, ANY), OP(0xc1, 1, CONTRAST),
		   OP(0xca, 1, MULTIPLEX, "0F-9F")),
	  MODULES(GLASS("ssd1363-256x128", 256, 128, 32, 32, USUAL)) },

	{ "ssd1331", RAM(96, 64, COLOUR), BUSES(EMU_SPI | EMU_PARALLEL, 6666667), QUICK_RESET, .contrast = 0x80,
	  .converter = true, .five_bit_ends = true, COLOUR_REMAP,
	  COMMANDS(RASTER_COMMANDS, LOCK_COMMAND, SCROLL_COMMANDS, OP(0x21, 7, DRAW), OP(0x22, 10, DRAW), OP(0x23, 6, DRAW),
		   RUN(0x24, 0x25, 4, DRAW), SET(0x26, ANY), OP(0x27, 5, SCROLL_SETUP), RUN(0x81, 0x83, 1, CHANNEL_CONTRAST),
		   OP(0x87, 1, MASTER_CURRENT, "00-0F"), RUN(0x8a, 0x8c, 1, SETTING), OP(0xa0, 1, REMAP),
		   OP(0xa8, 1, MULTIPLEX, "0F-3F"), OP(0xab, 5, SETTING), OP(0xac, 0, DISPLAY_DIMMED),
		   OP(0xad, 1, CONVERTER, "8E"), SET(0xb0, ANY), OP(0xb8, 32, GREY_TABLE), OP(0xb9, 0, GREY_TABLE),
		   SET(0xbb, ANY), RUN(0xbc, 0xbd, 0, SETTING), OP(0xe3, 0, SETTING)),
	  MODULES(GLASS("ssd1331-96x64", 96, 64, 0, 0, USUAL | EMU_EXTERNAL_VCC)) },

	{ "ssd1351", RAM(128, 128, COLOUR), BUSES(ALL & ~EMU_I2C, 20000000), RESET(SIM_MS, 2 * SIM_US, 2 * SIM_US),
	  .contrast = 0x8a, .offset = 0x60, .data_arguments = true, .guarded = "\xa2\xb1\xb3\xbb\xbe\xc1", COLOUR_REMAP,
	  COMMANDS(SSD135X_COMMANDS, OP(0xa0, 1, REMAP, "40-FF"), SET(0xab, ANY), OP(0xad, 0, SETTING), OP(0xb0, 0, SETTING),
		   OP(0xb4, 3, SETTING), SET(0xb5, ANY), OP(0xd1, 0, SETTING), OP(0xfd, 1, LOCK, "12 16 B0 B1")),
	  MODULES(GLASS("ssd1351-128x128", 128, 128, 0, 0, REVERSED_ONLY | EMU_BLUE_FIRST)) },

	{ "ssd1357", RAM(128, 128, COLOUR), BUSES(ALL & ~EMU_SPI3, 10000000), RESET(20 * SIM_MS, 5 * SIM_MS, 200 * SIM_MS),
	  .contrast = 0x7f, .data_arguments = true, .dual_com_counts_pins = true, COLOUR_REMAP,
	  COMMANDS(SSD135X_COMMANDS, OP(0xa0, 2, REMAP, "00-FF, 00 10"), RUN(0xbc, 0xbd, 31, SETTING)),
	  MODULES(GLASS("wep012864u", 128, 64, 0, 0, TURNED | EMU_DUAL_COM | EMU_WHITE_GLASS)) },
};

/* The row offset and the COM pins only say where a program's glass is wired. */
const struct emu_chip emu_either_chip = {
	"ssd1306", RAM(132, 64, PAGES), BUSES(EMU_I2C, 0), .status_id = 6,
	COMMANDS(SSD1306_COMMANDS, LOCK_COMMAND, SET(0x82, ANY), SET(0xd3, ANY), SET(0xd8, ANY), SET(0xda, ANY)),
	MODULES(GLASS("ssd1306", 128, 64, 0, 0, USUAL)),
};
/* clang-format on */

const size_t emu_chip_count = ARRAY_LENGTH(emu_chips);
