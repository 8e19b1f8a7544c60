/* Opcodes, limits and reset values, from each controller's datasheet. Those of the SSD1303, SSD1307 and SSD1357 come
 * from the datasheets of modules that use them, and their limits from their sister chips. docs/panels.md says which
 * others rest on public drivers alone; their limits are what those drivers use. */
#include "daemon/profile/controller.h"

#include "common/clock.h"
#include "daemon/bus/bus.h"
#include "protocol/message.h"

/* clang-format off */
#define COMMAND(...) { sizeof((uint8_t[]){ __VA_ARGS__ }), { __VA_ARGS__ } }
#define USUAL(...) .usual = COMMAND(__VA_ARGS__)
#define END_OF_SETTINGS { .usual = { 0 } }

#define SETTINGS(...) (const struct setting[]){ __VA_ARGS__, END_OF_SETTINGS }
#define COMMANDS(...) (const struct chip_command[]){ __VA_ARGS__, { 0 } }
#define NO_COMMANDS (const struct chip_command[]){ { 0 } }

#define COMMON_BUSES (1U << BUS_SPI | 1U << BUS_8080 | 1U << BUS_6800)
#define WITH_I2C (1U << BUS_I2C)
#define WITH_SPI3 (1U << BUS_SPI3)
#define ALL_BUSES (COMMON_BUSES | WITH_I2C | WITH_SPI3)
#define MEGAHERTZ 1000000

#define ONE_BIT .memory = MEMORY_PAGES, .column_pixels = 1, .depths = 1U << DEPTH_MONO
#define SIXTEEN_GREYS(pixels) .memory = MEMORY_GREYS, .column_pixels = (pixels), .depths = 1U << DEPTH_GREY | 1U << DEPTH_MONO
#define THREE_CHANNELS .memory = MEMORY_CHANNELS, .column_pixels = 1, .contrast_channels = 3
#define ONE_CONTRAST(opcode) .contrast_opcode = (opcode), .contrast_channels = 1

/* The SSD1306's opcodes, which most others of one bit share. */
#define LINE_OPCODES .no_op = 0xe3, .multiplex_opcode = 0xa8, .offset_opcode = 0xd3, ONE_CONTRAST(0x81)
#define PAGE_CONTROLLER ONE_BIT, LINE_OPCODES, .pointer_row = { 0xb0, false }, .start_line = { 0x40, false }
#define COM_PINS_IN_DA .com_opcode = 0xda, .com_alternates = 0x10
#define ORIENTATION \
	{ USUAL(0xa0), .other_opcodes = 0x01 },				/* segment order */ \
	{ USUAL(0xc0), .other_opcodes = 0x08 }				/* scan direction */
#define DRIVE(clock, vcomh) { USUAL(0xd5, clock) }, { USUAL(0xd9, 0x22) } /* pre-charge */, { USUAL(0xdb, vcomh) }
#define PAGE_SETTINGS(rows, clock, vcomh) \
	ORIENTATION, \
	{ USUAL(0xa8, (rows) - 1), .highest = (rows) - 1 },		/* multiplex */ \
	{ USUAL(0xd3, 0x00), .highest = (rows) - 1 },			/* display offset */ \
	DRIVE(clock, vcomh)
#define COM_PINS { USUAL(0xda, 0x12), .highest = 0x32 }
#define PUMP_VOLTAGE { USUAL(0x32), .other_opcodes = 0x03 }
#define SEGMENT_LEVELS { USUAL(0xdc, 0x35) }, { USUAL(0x30), .other_opcodes = 0x0f } /* pre-charge and discharge */
#define CHARGE_PUMP .pump_on = COMMAND(0x8d, 0x14), .pump_off = COMMAND(0x8d, 0x10)
/* Sino Wealth's chips and their copies. */
#define CONVERTER(on, off) \
	.pump_on = COMMAND(0xad, on), .pump_off = COMMAND(0xad, off), .pump_only_while_dark = true, \
	.pump_sleeps_on = true, .blinks_if_lit_again = true

/* The opcodes of the chips that go row by row. */
#define ROW_CONTROLLER(multiplex) \
	.column_window = 0x15, .row_window = 0x75, .start_line = { 0xa1, true }, .multiplex_opcode = (multiplex), \
	.offset_opcode = 0xa2
#define ROW_SETTINGS(multiplex, rows) \
	{ USUAL(0xa2, 0x00), .highest = (rows) - 1 }, { USUAL(multiplex, (rows) - 1), .highest = (rows) - 1 }
#define CURRENT_RANGE { USUAL(0x86), .other_opcodes = 0x03 }
#define COM_PINS_IN_REMAP(bit) .com_opcode = 0xa0, .com_alternates = (bit)
/* Row by row, the high nibble first: on these chips that takes exactly one of bits 0 and 1. */
#define REMAP_OF_PAIRS .remap = { .cleared = 0x06, .unless_mirrored = 0x02 }, COM_PINS_IN_REMAP(0x40)
/* Row by row, with the size of a pixel in the top bits. */
#define REMAP_OF_CHANNELS \
	.remap = { .cleared = 0xc1, .set = { [DEPTH_COLOUR] = 0x40, [DEPTH_GREY] = 0x80 } }, COM_PINS_IN_REMAP(0x20)

#define STOP_SCROLLING COMMAND(0x2e)
#define WHOLE_SCROLL_AREA(rows) COMMAND(0xa3, 0x00, rows)	/* the start line wraps within it */
/* The datasheets can be read to say that the pointer wraps at the window in page mode too, so the window is opened
 * wide first, in a mode that has one. */
#define PAGE_MODE(columns, pages) \
	COMMAND(0x20, 0x00), COMMAND(0x21, 0x00, (columns) - 1), COMMAND(0x22, 0x00, (pages) - 1), COMMAND(0x20, 0x02)
#define END_READ_MODIFY_WRITE COMMAND(0xee)
#define NO_FADE COMMAND(0x23, 0x00)
#define NO_ZOOM COMMAND(0xd6, 0x00)
#define SHOW_RAM_PLAINLY COMMAND(0xa4), COMMAND(0xa6)
#define UNLOCK COMMAND(0xfd, 0x12)
#define LINEAR_GREYS COMMAND(0xb9)
#define DEFAULT_GREYS COMMAND(0xb7)

static const struct controller controllers[] = {
	{
		.name = "ssd1303", .ram = { 132, 64 }, PAGE_CONTROLLER, COM_PINS_IN_DA,
		.buses = COMMON_BUSES | WITH_I2C, .max_speed_hz = 4 * MEGAHERTZ, .min_reset_time = 10,
		.longest_command = 4, .spi_needs_no_op = true,
		.settings = SETTINGS(PAGE_SETTINGS(64, 0x70, 0x35), COM_PINS, { USUAL(0xd8, 0x00) }),
		.unlock = NO_COMMANDS, .plain_picture = COMMANDS(STOP_SCROLLING, SHOW_RAM_PLAINLY),
		.pump_on = COMMAND(0xad, 0x8b), .pump_off = COMMAND(0xad, 0x8a), .pump_sleeps_on = true,
	},
	{
		.name = "ssd1305", .ram = { 132, 64 }, PAGE_CONTROLLER, COM_PINS_IN_DA,
		.buses = COMMON_BUSES | WITH_I2C, .max_speed_hz = 4 * MEGAHERTZ, .min_reset_time = 3,
		.can_scroll = true, .longest_command = 5,
		.settings = SETTINGS(PAGE_SETTINGS(64, 0x70, 0x34), COM_PINS, { USUAL(0xd8, 0x00) },
				     { USUAL(0xad, 0x8e), .lowest = 0x8e, .highest = 0x8e }),
		.unlock = NO_COMMANDS,
		.plain_picture = COMMANDS(STOP_SCROLLING, END_READ_MODIFY_WRITE, PAGE_MODE(132, 8), WHOLE_SCROLL_AREA(64),
					  SHOW_RAM_PLAINLY),
	},
	{
		.name = "ssd1306", .ram = { 128, 64 }, PAGE_CONTROLLER, COM_PINS_IN_DA, CHARGE_PUMP,
		.buses = ALL_BUSES, .max_speed_hz = 10 * MEGAHERTZ, .min_reset_time = 3,
		.can_scroll = true, .strips_are_sequential = true, .longest_command = 7,
		.settings = SETTINGS(PAGE_SETTINGS(64, 0x80, 0x20), COM_PINS, { USUAL(0xad, 0x00), .optional = true }),
		.unlock = NO_COMMANDS,
		/* An SH1106 that is taken for this chip runs the window's 7F as a start line, and the 40 after it too. */
		.plain_picture = COMMANDS(STOP_SCROLLING, NO_FADE, NO_ZOOM, PAGE_MODE(128, 8), WHOLE_SCROLL_AREA(64),
					  SHOW_RAM_PLAINLY),
	},
	{
		.name = "ssd1307", .ram = { 128, 39 }, PAGE_CONTROLLER, COM_PINS_IN_DA,
		.buses = ALL_BUSES, .max_speed_hz = 10 * MEGAHERTZ, .min_reset_time = 4, .longest_command = 7,
		.settings = SETTINGS(PAGE_SETTINGS(39, 0x91, 0x20), COM_PINS),
		.unlock = NO_COMMANDS, .plain_picture = COMMANDS(STOP_SCROLLING, PAGE_MODE(128, 5), SHOW_RAM_PLAINLY),
	},
	{
		.name = "ssd1309", .ram = { 128, 64 }, PAGE_CONTROLLER, COM_PINS_IN_DA,
		.buses = ALL_BUSES, .max_speed_hz = 10 * MEGAHERTZ, .min_reset_time = 3,
		.can_scroll = true, .longest_command = 7,
		.settings = SETTINGS(PAGE_SETTINGS(64, 0x70, 0x34), COM_PINS, { USUAL(0xdc, 0x00), .optional = true }),
		.unlock = COMMANDS(UNLOCK),
		.plain_picture = COMMANDS(STOP_SCROLLING, PAGE_MODE(128, 8), WHOLE_SCROLL_AREA(64), SHOW_RAM_PLAINLY),
	},
	{
		.name = "ssd1312", .ram = { 128, 64 }, PAGE_CONTROLLER, COM_PINS_IN_DA, CHARGE_PUMP,
		.buses = ALL_BUSES, .max_speed_hz = 8 * MEGAHERTZ, .min_reset_time = 10, .longest_command = 7,
		.settings = SETTINGS(PAGE_SETTINGS(64, 0x80, 0x20), COM_PINS, { USUAL(0xad, 0x40), .optional = true }),
		.unlock = COMMANDS(UNLOCK),
		.plain_picture = COMMANDS(STOP_SCROLLING, NO_FADE, NO_ZOOM, PAGE_MODE(128, 8), WHOLE_SCROLL_AREA(64),
					  SHOW_RAM_PLAINLY),
	},
	{
		.name = "ssd1315", .ram = { 128, 64 }, PAGE_CONTROLLER, COM_PINS_IN_DA, CHARGE_PUMP,
		.buses = ALL_BUSES, .max_speed_hz = 10 * MEGAHERTZ, .min_reset_time = 3,
		.can_scroll = true, .strips_are_sequential = true, .longest_command = 7,
		.settings = SETTINGS(PAGE_SETTINGS(64, 0x80, 0x20), COM_PINS, { USUAL(0xad, 0x00), .highest = 0x30 }),
		.unlock = NO_COMMANDS,
		.plain_picture = COMMANDS(STOP_SCROLLING, NO_FADE, NO_ZOOM, PAGE_MODE(128, 8), WHOLE_SCROLL_AREA(64),
					  SHOW_RAM_PLAINLY),
	},
	{
		.name = "ssd1316", .ram = { 128, 39 }, PAGE_CONTROLLER, COM_PINS_IN_DA,
		.buses = ALL_BUSES, .max_speed_hz = 10 * MEGAHERTZ, .min_reset_time = 10, .longest_command = 7,
		.settings = SETTINGS(PAGE_SETTINGS(39, 0x80, 0x20), COM_PINS, { USUAL(0xad, 0x00), .highest = 0x10 }),
		.unlock = NO_COMMANDS,
		.plain_picture = COMMANDS(STOP_SCROLLING, NO_FADE, NO_ZOOM, PAGE_MODE(128, 5), WHOLE_SCROLL_AREA(39),
					  SHOW_RAM_PLAINLY),
		.pump_on = COMMAND(0x8d, 0x15), .pump_off = COMMAND(0x8d, 0x10),
	},
	{
		.name = "ssd1317", .ram = { 128, 96 }, ONE_BIT, LINE_OPCODES, COM_PINS_IN_DA,
		.pointer_row = { 0xb0, false }, .start_line = { 0xa2, true },
		.buses = COMMON_BUSES | WITH_I2C, .max_speed_hz = 8 * MEGAHERTZ, .min_reset_time = 10, .longest_command = 7,
		.settings = SETTINGS(PAGE_SETTINGS(96, 0xd1, 0x30), COM_PINS, { USUAL(0xad, 0x00), .optional = true }),
		.unlock = COMMANDS(UNLOCK),
		.plain_picture = COMMANDS(STOP_SCROLLING, PAGE_MODE(128, 12), WHOLE_SCROLL_AREA(96), SHOW_RAM_PLAINLY),
	},
	{
		.name = "ch1115", .ram = { 128, 64 }, PAGE_CONTROLLER, CONVERTER(0x8b, 0x8a),
		.buses = 1U << BUS_SPI | WITH_I2C, .max_speed_hz = 8 * MEGAHERTZ, .min_reset_time = 10, .longest_command = 7,
		.settings = SETTINGS(PAGE_SETTINGS(64, 0xa0, 0x35), PUMP_VOLTAGE, { USUAL(0x82, 0x00) } /* current */,
				     { USUAL(0xa2), .other_opcodes = 0x01 } /* segment wiring */),
		.unlock = NO_COMMANDS,
		.plain_picture = COMMANDS(STOP_SCROLLING, END_READ_MODIFY_WRITE, NO_FADE, SHOW_RAM_PLAINLY),
	},
	{
		.name = "ch1116", .ram = { 132, 64 }, PAGE_CONTROLLER, COM_PINS_IN_DA, CONVERTER(0x8b, 0x8a),
		.buses = 1U << BUS_SPI | WITH_I2C, .max_speed_hz = 4 * MEGAHERTZ, .min_reset_time = 10, .longest_command = 1,
		.settings = SETTINGS(PAGE_SETTINGS(64, 0x80, 0x35), COM_PINS, PUMP_VOLTAGE),
		.unlock = NO_COMMANDS, .plain_picture = COMMANDS(END_READ_MODIFY_WRITE, SHOW_RAM_PLAINLY),
	},
	{
		.name = "sh1106", .ram = { 132, 64 }, PAGE_CONTROLLER, COM_PINS_IN_DA, CONVERTER(0x8b, 0x8a),
		.buses = ALL_BUSES, .max_speed_hz = 4 * MEGAHERTZ, .min_reset_time = 10,
		.can_scroll = true, .strips_are_sequential = true, .longest_command = 1,
		.settings = SETTINGS(PAGE_SETTINGS(64, 0x50, 0x35), COM_PINS, PUMP_VOLTAGE),
		.unlock = NO_COMMANDS, .plain_picture = COMMANDS(END_READ_MODIFY_WRITE, SHOW_RAM_PLAINLY),
	},
	{
		.name = "sh1107", .ram = { 128, 128 }, ONE_BIT, LINE_OPCODES, CONVERTER(0x81, 0x8a),
		.pointer_row = { 0xb0, false }, .start_line = { 0xdc, true }, .sideways = true,
		.buses = ALL_BUSES, .max_speed_hz = 4 * MEGAHERTZ, .min_reset_time = 10, .longest_command = 1,
		.settings = SETTINGS(PAGE_SETTINGS(128, 0x50, 0x35)),
		.unlock = NO_COMMANDS,
		.plain_picture = COMMANDS(END_READ_MODIFY_WRITE, COMMAND(0x20) /* page mode */, SHOW_RAM_PLAINLY),
	},
	{
		.name = "sh1108", .ram = { 160, 160 }, ONE_BIT, ONE_CONTRAST(0x81), CONVERTER(0x89, 0x80),
		.pointer_row = { 0xb0, true }, .no_op = 0xe3,
		.buses = ALL_BUSES, .max_speed_hz = 4 * MEGAHERTZ, .min_reset_time = 10, .longest_command = 1,
		.settings = SETTINGS(ORIENTATION, DRIVE(0x60, 0x35), SEGMENT_LEVELS,
				     { USUAL(0xa9, 0x03), .highest = 3 } /* 64, 96, 128 or 160 columns */),
		.unlock = NO_COMMANDS,
		.plain_picture = COMMANDS(END_READ_MODIFY_WRITE, COMMAND(0x20) /* page mode */, SHOW_RAM_PLAINLY),
	},
	{
		.name = "sh1122", .ram = { 256, 64 }, SIXTEEN_GREYS(2), LINE_OPCODES, CONVERTER(0x81, 0x80),
		.pointer_row = { 0xb0, true }, .start_line = { 0x40, false },
		.buses = ALL_BUSES, .max_speed_hz = 4 * MEGAHERTZ, .min_reset_time = 10, .longest_command = 1,
		.settings = SETTINGS(PAGE_SETTINGS(64, 0x50, 0x35), SEGMENT_LEVELS),
		.unlock = NO_COMMANDS, .plain_picture = COMMANDS(END_READ_MODIFY_WRITE, SHOW_RAM_PLAINLY),
	},
	{
		.name = "ssd1320", .ram = { 160, 160 }, SIXTEEN_GREYS(2), ONE_CONTRAST(0x81), COM_PINS_IN_DA,
		.column_window = 0x21, .row_window = 0x22, .start_line = { 0xa2, true },
		.multiplex_opcode = 0xa8, .offset_opcode = 0xd3, .no_op = 0xa4, /* it has none */
		.buses = ALL_BUSES, .max_speed_hz = 10 * MEGAHERTZ, .min_reset_time = 100, .longest_command = 15,
		.settings = SETTINGS(PAGE_SETTINGS(160, 0xc2, 0x30), COM_PINS, { USUAL(0xad, 0x10) }, { USUAL(0xbc, 0x1e) },
				     { USUAL(0xbd, 0x03), .optional = true }, { USUAL(0x8d, 0x01), .optional = true },
				     { USUAL(0xac, 0x00), .optional = true }),
		.unlock = COMMANDS(UNLOCK),
		.plain_picture = COMMANDS(COMMAND(0x20, 0x00) /* row by row */, COMMAND(0xbf) /* linear greys */,
					  SHOW_RAM_PLAINLY),
	},
	{
		.name = "ssd1322", .ram = { 480, 128 }, SIXTEEN_GREYS(4), ROW_CONTROLLER(0xca), ONE_CONTRAST(0xc1),
		.remap = { .cleared = 0x01, .set = { 0x04, 0x04 } }, COM_PINS_IN_REMAP(0x20),
		.buses = COMMON_BUSES | WITH_SPI3,
		.max_speed_hz = 10 * MEGAHERTZ, .min_reset_time = 100, .min_reset_wait = 300 * MILLISECOND,
		.arguments_are_data = true, .no_op = 0xa9, /* it has none, but partial display is never on */
		.settings = SETTINGS({ USUAL(0xa0, 0x14, 0x11) }, ROW_SETTINGS(0xca, 128), { USUAL(0xab, 0x01) },
				     { USUAL(0xb1, 0xe2) }, { USUAL(0xb3, 0x91) }, { USUAL(0xb4, 0xa0, 0xfd) },
				     { USUAL(0xb6, 0x08) }, { USUAL(0xbb, 0x1f) }, { USUAL(0xbe, 0x07) },
				     { USUAL(0xc7, 0x0f), .highest = 15 }, { USUAL(0xd1, 0xa2, 0x20) },
				     { USUAL(0xb5, 0x00), .optional = true }),
		.unlock = COMMANDS(UNLOCK), .plain_picture = COMMANDS(LINEAR_GREYS, COMMAND(0xa6), COMMAND(0xa9)),
	},
	{
		.name = "ssd1325", .ram = { 128, 80 }, SIXTEEN_GREYS(2), ROW_CONTROLLER(0xa8), ONE_CONTRAST(0x81),
		REMAP_OF_PAIRS, .contrast_is_7_bits = true, .buses = COMMON_BUSES,
		.max_speed_hz = 4 * MEGAHERTZ, .min_reset_time = 3, .no_op = 0xe3, .longest_command = 8,
		.settings = SETTINGS({ USUAL(0xa0, 0x52) }, ROW_SETTINGS(0xa8, 80), CURRENT_RANGE,
				     { USUAL(0xad, 0x02), .lowest = 0x02, .highest = 0x02 }, { USUAL(0xb0, 0x28) },
				     { USUAL(0xb1, 0x55) }, { USUAL(0xb2, 0x51) }, { USUAL(0xb3, 0x91) },
				     { USUAL(0xb4, 0x02) }, { USUAL(0xbc, 0x10) }, { USUAL(0xbe, 0x1c) },
				     { USUAL(0xbf, 0x0e) },
				     { USUAL(0xb8, 0x01, 0x11, 0x22, 0x32, 0x43, 0x54, 0x65, 0x76) } /* greys */),
		.unlock = NO_COMMANDS, .plain_picture = COMMANDS(STOP_SCROLLING, COMMAND(0xa4)),
	},
	{
		.name = "ssd1326", .ram = { 256, 32 }, SIXTEEN_GREYS(2), ROW_CONTROLLER(0xa8), ONE_CONTRAST(0x81),
		.buses = ALL_BUSES, .max_speed_hz = 4 * MEGAHERTZ, .min_reset_time = 100,
		.no_op = 0xa4 /* it has none */, .longest_command = 15,
		.settings = SETTINGS({ USUAL(0xa0, 0x06) }, ROW_SETTINGS(0xa8, 32), CURRENT_RANGE, { USUAL(0xb1, 0x71) },
				     { USUAL(0xb3, 0xf0) }, { USUAL(0xbb, 0x35, 0xff) }, { USUAL(0xbc, 0x1f) },
				     { USUAL(0xbe, 0x0f) }),
		.unlock = COMMANDS(UNLOCK), .plain_picture = COMMANDS(STOP_SCROLLING, DEFAULT_GREYS, COMMAND(0xa4)),
	},
	{
		.name = "ssd1327", .ram = { 128, 128 }, SIXTEEN_GREYS(2), ROW_CONTROLLER(0xa8), ONE_CONTRAST(0x81),
		REMAP_OF_PAIRS, .buses = ALL_BUSES,
		.max_speed_hz = 6250000, .min_reset_time = 100, .min_reset_wait = 300 * MILLISECOND,
		.can_scroll = true, .no_op = 0xb2, .longest_command = 15,
		.settings = SETTINGS({ USUAL(0xa0, 0x51) }, ROW_SETTINGS(0xa8, 128), { USUAL(0xab, 0x01) },
				     { USUAL(0xb1, 0x51) }, { USUAL(0xb3, 0x01) }, { USUAL(0xb6, 0x01) },
				     { USUAL(0xbc, 0x08) }, { USUAL(0xbe, 0x07) }, { USUAL(0xd5, 0x62) },
				     { USUAL(0xb5, 0x00), .optional = true }),
		.unlock = COMMANDS(UNLOCK), .plain_picture = COMMANDS(STOP_SCROLLING, LINEAR_GREYS, COMMAND(0xa4)),
	},
	{
		.name = "ssd1329", .ram = { 128, 128 }, SIXTEEN_GREYS(2), ROW_CONTROLLER(0xa8), ONE_CONTRAST(0x81),
		REMAP_OF_PAIRS, .buses = COMMON_BUSES, .max_speed_hz = 4 * MEGAHERTZ, .min_reset_time = 100,
		.no_op = 0xe3, .longest_command = 15,
		.settings = SETTINGS({ USUAL(0xa0, 0x52) }, ROW_SETTINGS(0xa8, 128), { USUAL(0xb1, 0x55) },
				     { USUAL(0xb2, 0x51) }, { USUAL(0xb3, 0x91) }, { USUAL(0xbc, 0x10) },
				     { USUAL(0xbe, 0x1c) }, { USUAL(0x82, 0x3f), .optional = true },
				     { USUAL(0xbb, 0x10), .optional = true }),
		.unlock = COMMANDS(UNLOCK), .plain_picture = COMMANDS(DEFAULT_GREYS, COMMAND(0xa4)),
	},
	{
		.name = "ssd1362", .ram = { 256, 64 }, SIXTEEN_GREYS(2), ROW_CONTROLLER(0xa8), ONE_CONTRAST(0x81),
		.remap = { .cleared = 0x04 }, .buses = ALL_BUSES, .max_speed_hz = 10 * MEGAHERTZ, .min_reset_time = 100,
		.no_op = 0xa4 /* it has none */, .longest_command = 15,
		.settings = SETTINGS({ USUAL(0xa0, 0xc3) }, ROW_SETTINGS(0xa8, 64), { USUAL(0xab, 0x01) },
				     { USUAL(0xad, 0x8e) }, { USUAL(0xb1, 0x22) }, { USUAL(0xb3, 0xa0) },
				     { USUAL(0xb6, 0x04) }, { USUAL(0xbc, 0x1f) }, { USUAL(0xbd, 0x01) },
				     { USUAL(0xbe, 0x07) }),
		.unlock = COMMANDS(UNLOCK),
		.plain_picture = COMMANDS(NO_FADE, WHOLE_SCROLL_AREA(64), LINEAR_GREYS, COMMAND(0xa4)),
	},
	{
		.name = "ssd1363", .ram = { 320, 160 }, SIXTEEN_GREYS(4), ROW_CONTROLLER(0xca), ONE_CONTRAST(0xc1),
		.remap = { .cleared = 0x01 }, COM_PINS_IN_REMAP(0x20), .buses = COMMON_BUSES | WITH_I2C,
		.max_speed_hz = 8 * MEGAHERTZ, .min_reset_time = 100, .min_reset_wait = 300 * MILLISECOND,
		.arguments_are_data = true, .no_op = 0xa6, /* it has none */
		.settings = SETTINGS({ USUAL(0xa0, 0x32, 0x00) }, ROW_SETTINGS(0xca, 160), { USUAL(0xad, 0x90) },
				     { USUAL(0xb1, 0x74) }, { USUAL(0xb3, 0x30) }, { USUAL(0xb4, 0x32, 0x0c) },
				     { USUAL(0xb6, 0xc8) }, { USUAL(0xba, 0x03) }, { USUAL(0xbb, 0x0c) },
				     { USUAL(0xbe, 0x04) }),
		.unlock = COMMANDS(UNLOCK), .plain_picture = COMMANDS(LINEAR_GREYS, COMMAND(0xa6), COMMAND(0xa9)),
	},
	{
		.name = "ssd1331", .ram = { 96, 64 }, THREE_CHANNELS, ROW_CONTROLLER(0xa8), REMAP_OF_CHANNELS,
		.contrast_opcode = 0x81, .contrast_by_channel = true,
		.buses = COMMON_BUSES, .depths = 1U << DEPTH_COLOUR, .max_speed_hz = 6600000, .min_reset_time = 3,
		.can_scroll = true, .no_op = 0xe3, .longest_command = 32,
		.settings = SETTINGS({ USUAL(0xa0, 0x72) }, ROW_SETTINGS(0xa8, 64),
				     { USUAL(0xad, 0x8e), .lowest = 0x8e, .highest = 0x8e }, { USUAL(0xb0, 0x0b) },
				     { USUAL(0xb1, 0x31) }, { USUAL(0xb3, 0xf0) }, { USUAL(0x8a, 0x64) },
				     { USUAL(0x8b, 0x78) }, { USUAL(0x8c, 0x64) }, { USUAL(0xbb, 0x3a) },
				     { USUAL(0xbe, 0x3e) }, { USUAL(0x87, 0x06), .highest = 15 }),
		.unlock = COMMANDS(UNLOCK), .plain_picture = COMMANDS(STOP_SCROLLING, LINEAR_GREYS, COMMAND(0xa4)),
	},
	{
		.name = "ssd1351", .ram = { 128, 128 }, THREE_CHANNELS, ROW_CONTROLLER(0xca), REMAP_OF_CHANNELS,
		.contrast_opcode = 0xc1, .buses = COMMON_BUSES | WITH_SPI3, .depths = 1U << DEPTH_COLOUR,
		.max_speed_hz = 20 * MEGAHERTZ, .min_reset_time = 2,
		.arguments_are_data = true, .can_scroll = true, .no_op = 0xe3,
		.settings = SETTINGS({ USUAL(0xa0, 0x74) }, ROW_SETTINGS(0xca, 128), { USUAL(0xab, 0x01) },
				     { USUAL(0xb1, 0x32) }, { USUAL(0xb3, 0xf1) }, { USUAL(0xb4, 0xa0, 0xb5, 0x55) },
				     { USUAL(0xb5, 0x00) }, { USUAL(0xb6, 0x01) }, { USUAL(0xbb, 0x17) },
				     { USUAL(0xbe, 0x05) }, { USUAL(0xc7, 0x0f), .highest = 15 }),
		/* Without the second, it ignores the offset, the clock and the voltages. */
		.unlock = COMMANDS(UNLOCK, COMMAND(0xfd, 0xb1)),
		.plain_picture = COMMANDS(COMMAND(0x9e), LINEAR_GREYS, COMMAND(0xa6)),
	},
	{
		.name = "ssd1357", .ram = { 128, 128 }, THREE_CHANNELS, ROW_CONTROLLER(0xca), REMAP_OF_CHANNELS,
		.contrast_opcode = 0xc1,
		.buses = COMMON_BUSES | WITH_I2C, .depths = 1U << DEPTH_COLOUR | 1U << DEPTH_GREY | 1U << DEPTH_MONO,
		.max_speed_hz = 10 * MEGAHERTZ, .min_reset_time = 5 * MILLISECOND, .min_reset_wait = 300 * MILLISECOND,
		.arguments_are_data = true, .no_op = 0xe3,
		.settings = SETTINGS({ USUAL(0xa0, 0x12, 0x10) }, ROW_SETTINGS(0xca, 128), { USUAL(0xb1, 0xff) },
				     { USUAL(0xb3, 0x20) }, { USUAL(0xb6, 0x0f) }, { USUAL(0xbb, 0x1f) },
				     { USUAL(0xbe, 0x07) }, { USUAL(0xc7, 0x0f), .highest = 15 }),
		.unlock = COMMANDS(UNLOCK), .plain_picture = COMMANDS(COMMAND(0x9e), LINEAR_GREYS, COMMAND(0xa6)),
	},
};
/* clang-format on */

const char *const *controller_names(void)
{
	static const char *names[ARRAY_LENGTH(controllers) + 1];

	for (size_t i = 0; i < ARRAY_LENGTH(controllers); i++)
		names[i] = controllers[i].name;
	return names;
}

const struct controller *controller_get(int index)
{
	return &controllers[index];
}

const struct setting *controller_find_setting(const struct controller *controller, uint8_t opcode)
{
	for (const struct setting *setting = controller->settings; setting->usual.length; setting++)
		if ((opcode | setting->other_opcodes) == (setting->usual.bytes[0] | setting->other_opcodes))
			return setting;
	return NULL;
}
