/* Opcodes, limits and reset values, from each controller's datasheet. Those of the SSD1303, SSD1307 and SSD1357 come
 * from the datasheets of modules that use them, and their limits from their sister chips. */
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
#define MEGAHERTZ 1000000

#define PAGE_CONTROLLER \
	.column_pixels = 1, .depths = 1U << DEPTH_MONO, .no_op = 0xe3, .multiplex_opcode = 0xa8, .offset_opcode = 0xd3, \
	.contrast_channels = 1

#define PAGE_SETTINGS(rows, clock, vcomh) \
	{ USUAL(0xa0), .other_opcodes = 0x01 },				/* segment order */ \
	{ USUAL(0xc0), .other_opcodes = 0x08 },				/* scan direction */ \
	{ USUAL(0xa8, (rows) - 1), .highest = (rows) - 1 },		/* multiplex */ \
	{ USUAL(0xd3, 0x00), .highest = (rows) - 1 },			/* display offset */ \
	{ USUAL(0xd5, clock) }, \
	{ USUAL(0xd9, 0x22) },						/* pre-charge */ \
	{ USUAL(0xdb, vcomh) }

#define COM_PINS { USUAL(0xda, 0x12), .highest = 0x32 }
#define STOP_SCROLLING COMMAND(0x2e)
#define END_READ_MODIFY_WRITE COMMAND(0xee)
#define NO_FADE_OR_ZOOM COMMAND(0x23, 0x00), COMMAND(0xd6, 0x00)
#define SHOW_RAM_PLAINLY COMMAND(0xa4), COMMAND(0xa6)
#define UNLOCK COMMAND(0xfd, 0x12)
#define LINEAR_GREYS COMMAND(0xb9)

static const struct controller controllers[CONTROLLER_COUNT] = {
	[CONTROLLER_SSD1303] = {
		.name = "ssd1303", .family = FAMILY_SH110X, .ram = { 132, 64 }, PAGE_CONTROLLER,
		.buses = COMMON_BUSES | WITH_I2C, .max_speed_hz = 4 * MEGAHERTZ, .min_reset_time = 10,
		.longest_command = 4,
		.settings = SETTINGS(PAGE_SETTINGS(64, 0x70, 0x35), COM_PINS, { USUAL(0xd8, 0x00) }),
		.unlock = NO_COMMANDS, .plain_picture = COMMANDS(STOP_SCROLLING, SHOW_RAM_PLAINLY),
		.pump_on = COMMAND(0xad, 0x8b), .pump_off = COMMAND(0xad, 0x8a),
	},
	[CONTROLLER_SSD1305] = {
		.name = "ssd1305", .family = FAMILY_SSD130X, .ram = { 132, 64 }, PAGE_CONTROLLER,
		.buses = COMMON_BUSES | WITH_I2C, .max_speed_hz = 4 * MEGAHERTZ, .min_reset_time = 3,
		.can_scroll = true, .longest_command = 5,
		.settings = SETTINGS(PAGE_SETTINGS(64, 0x70, 0x34), COM_PINS, { USUAL(0xd8, 0x00) },
				     { USUAL(0xad, 0x8e), .lowest = 0x8e, .highest = 0x8e }),
		.unlock = NO_COMMANDS,
		.plain_picture = COMMANDS(STOP_SCROLLING, END_READ_MODIFY_WRITE, SHOW_RAM_PLAINLY),
	},
	[CONTROLLER_SSD1306] = {
		.name = "ssd1306", .family = FAMILY_SSD130X, .ram = { 128, 64 }, PAGE_CONTROLLER,
		.buses = COMMON_BUSES | WITH_I2C | WITH_SPI3, .max_speed_hz = 10 * MEGAHERTZ, .min_reset_time = 3,
		.can_scroll = true, .longest_command = 7,
		.settings = SETTINGS(PAGE_SETTINGS(64, 0x80, 0x20), COM_PINS, { USUAL(0xad, 0x00), .optional = true }),
		.unlock = NO_COMMANDS, .plain_picture = COMMANDS(STOP_SCROLLING, NO_FADE_OR_ZOOM, SHOW_RAM_PLAINLY),
		.pump_on = COMMAND(0x8d, 0x14), .pump_off = COMMAND(0x8d, 0x10),
	},
	[CONTROLLER_SSD1307] = {
		.name = "ssd1307", .family = FAMILY_SSD130X, .ram = { 128, 39 }, PAGE_CONTROLLER,
		.buses = COMMON_BUSES | WITH_I2C | WITH_SPI3, .max_speed_hz = 10 * MEGAHERTZ, .min_reset_time = 4,
		.longest_command = 7,
		.settings = SETTINGS(PAGE_SETTINGS(39, 0x91, 0x20), COM_PINS),
		.unlock = NO_COMMANDS, .plain_picture = COMMANDS(STOP_SCROLLING, SHOW_RAM_PLAINLY),
	},
	[CONTROLLER_SSD1309] = {
		.name = "ssd1309", .family = FAMILY_SSD130X, .ram = { 128, 64 }, PAGE_CONTROLLER,
		.buses = COMMON_BUSES | WITH_I2C | WITH_SPI3, .max_speed_hz = 10 * MEGAHERTZ, .min_reset_time = 3,
		.can_scroll = true, .longest_command = 7,
		.settings = SETTINGS(PAGE_SETTINGS(64, 0x70, 0x34), COM_PINS, { USUAL(0xdc, 0x00), .optional = true }),
		.unlock = COMMANDS(UNLOCK), .plain_picture = COMMANDS(STOP_SCROLLING, SHOW_RAM_PLAINLY),
	},
	[CONTROLLER_SSD1315] = {
		.name = "ssd1315", .family = FAMILY_SSD130X, .ram = { 128, 64 }, PAGE_CONTROLLER,
		.buses = COMMON_BUSES | WITH_I2C | WITH_SPI3, .max_speed_hz = 10 * MEGAHERTZ, .min_reset_time = 3,
		.can_scroll = true, .longest_command = 7,
		.settings = SETTINGS(PAGE_SETTINGS(64, 0x80, 0x20), COM_PINS, { USUAL(0xad, 0x00), .highest = 0x30 }),
		.unlock = NO_COMMANDS, .plain_picture = COMMANDS(STOP_SCROLLING, NO_FADE_OR_ZOOM, SHOW_RAM_PLAINLY),
		.pump_on = COMMAND(0x8d, 0x14), .pump_off = COMMAND(0x8d, 0x10),
	},
	[CONTROLLER_SH1106] = {
		.name = "sh1106", .family = FAMILY_SH110X, .ram = { 132, 64 }, PAGE_CONTROLLER,
		.buses = COMMON_BUSES | WITH_I2C | WITH_SPI3, .max_speed_hz = 4 * MEGAHERTZ, .min_reset_time = 10,
		.can_scroll = true, .longest_command = 1,
		.settings = SETTINGS(PAGE_SETTINGS(64, 0x50, 0x35), COM_PINS,
				     { USUAL(0x32), .other_opcodes = 0x03 }), /* pump voltage */
		.unlock = NO_COMMANDS, .plain_picture = COMMANDS(END_READ_MODIFY_WRITE, SHOW_RAM_PLAINLY),
		.pump_on = COMMAND(0xad, 0x8b), .pump_off = COMMAND(0xad, 0x8a), .pump_only_while_dark = true,
	},
	[CONTROLLER_SH1107] = {
		.name = "sh1107", .family = FAMILY_SH110X, .ram = { 128, 128 }, PAGE_CONTROLLER,
		.buses = COMMON_BUSES | WITH_I2C | WITH_SPI3, .max_speed_hz = 4 * MEGAHERTZ, .min_reset_time = 10,
		.sideways = true, .longest_command = 1,
		.settings = SETTINGS(PAGE_SETTINGS(128, 0x50, 0x35)),
		.unlock = NO_COMMANDS, .plain_picture = COMMANDS(END_READ_MODIFY_WRITE, SHOW_RAM_PLAINLY),
		.pump_on = COMMAND(0xad, 0x81), .pump_off = COMMAND(0xad, 0x8a), .pump_only_while_dark = true,
	},
	[CONTROLLER_SSD1322] = {
		.name = "ssd1322", .family = FAMILY_SSD132X, .ram = { 480, 128 }, .column_pixels = 4,
		.buses = COMMON_BUSES | WITH_SPI3, .depths = 1U << DEPTH_GREY | 1U << DEPTH_MONO,
		.max_speed_hz = 10 * MEGAHERTZ, .min_reset_time = 100, .min_reset_wait = 300 * MILLISECOND,
		.arguments_are_data = true, .no_op = 0xa9, /* it has none, but partial display is never on */
		.multiplex_opcode = 0xca, .offset_opcode = 0xa2, .contrast_channels = 1,
		.settings = SETTINGS({ USUAL(0xa0, 0x14, 0x11) }, { USUAL(0xa2, 0x00), .highest = 127 },
				     { USUAL(0xca, 0x7f), .highest = 127 }, { USUAL(0xab, 0x01) }, { USUAL(0xb1, 0xe2) },
				     { USUAL(0xb3, 0x91) }, { USUAL(0xb4, 0xa0, 0xfd) }, { USUAL(0xb6, 0x08) },
				     { USUAL(0xbb, 0x1f) }, { USUAL(0xbe, 0x07) }, { USUAL(0xc7, 0x0f), .highest = 15 },
				     { USUAL(0xd1, 0xa2, 0x20) }, { USUAL(0xb5, 0x00), .optional = true }),
		.unlock = COMMANDS(UNLOCK), .plain_picture = COMMANDS(LINEAR_GREYS, COMMAND(0xa6), COMMAND(0xa9)),
	},
	[CONTROLLER_SSD1327] = {
		.name = "ssd1327", .family = FAMILY_SSD132X, .ram = { 128, 128 }, .column_pixels = 2,
		.buses = COMMON_BUSES | WITH_I2C | WITH_SPI3, .depths = 1U << DEPTH_GREY | 1U << DEPTH_MONO,
		.max_speed_hz = 6250000, .min_reset_time = 100, .min_reset_wait = 300 * MILLISECOND,
		.can_scroll = true, .no_op = 0xb2, .longest_command = 15,
		.multiplex_opcode = 0xa8, .offset_opcode = 0xa2, .contrast_channels = 1,
		.settings = SETTINGS({ USUAL(0xa0, 0x51) }, { USUAL(0xa2, 0x00), .highest = 127 },
				     { USUAL(0xa8, 0x7f), .highest = 127 }, { USUAL(0xab, 0x01) }, { USUAL(0xb1, 0x51) },
				     { USUAL(0xb3, 0x01) }, { USUAL(0xb6, 0x01) }, { USUAL(0xbc, 0x08) },
				     { USUAL(0xbe, 0x07) }, { USUAL(0xd5, 0x62) }, { USUAL(0xb5, 0x00), .optional = true }),
		.unlock = COMMANDS(UNLOCK), .plain_picture = COMMANDS(STOP_SCROLLING, LINEAR_GREYS, COMMAND(0xa4)),
	},
	[CONTROLLER_SSD1331] = {
		.name = "ssd1331", .family = FAMILY_SSD135X, .ram = { 96, 64 }, .column_pixels = 1,
		.buses = COMMON_BUSES, .depths = 1U << DEPTH_COLOUR, .max_speed_hz = 6600000, .min_reset_time = 3,
		.can_scroll = true, .no_op = 0xe3, .longest_command = 32,
		.multiplex_opcode = 0xa8, .offset_opcode = 0xa2, .contrast_channels = 3,
		.settings = SETTINGS({ USUAL(0xa0, 0x72) }, { USUAL(0xa2, 0x00), .highest = 63 },
				     { USUAL(0xa8, 0x3f), .highest = 63 },
				     { USUAL(0xad, 0x8e), .lowest = 0x8e, .highest = 0x8e }, { USUAL(0xb0, 0x0b) },
				     { USUAL(0xb1, 0x31) }, { USUAL(0xb3, 0xf0) }, { USUAL(0x8a, 0x64) },
				     { USUAL(0x8b, 0x78) }, { USUAL(0x8c, 0x64) }, { USUAL(0xbb, 0x3a) },
				     { USUAL(0xbe, 0x3e) }, { USUAL(0x87, 0x06), .highest = 15 }),
		.unlock = COMMANDS(UNLOCK), .plain_picture = COMMANDS(STOP_SCROLLING, LINEAR_GREYS, COMMAND(0xa4)),
	},
	[CONTROLLER_SSD1351] = {
		.name = "ssd1351", .family = FAMILY_SSD135X, .ram = { 128, 128 }, .column_pixels = 1,
		.buses = COMMON_BUSES | WITH_SPI3, .depths = 1U << DEPTH_COLOUR,
		.max_speed_hz = 20 * MEGAHERTZ, .min_reset_time = 2,
		.arguments_are_data = true, .can_scroll = true, .no_op = 0xe3,
		.multiplex_opcode = 0xca, .offset_opcode = 0xa2, .contrast_channels = 3,
		.settings = SETTINGS({ USUAL(0xa0, 0x74) }, { USUAL(0xa2, 0x00), .highest = 127 },
				     { USUAL(0xca, 0x7f), .highest = 127 }, { USUAL(0xab, 0x01) }, { USUAL(0xb1, 0x32) },
				     { USUAL(0xb3, 0xf1) }, { USUAL(0xb4, 0xa0, 0xb5, 0x55) }, { USUAL(0xb5, 0x00) },
				     { USUAL(0xb6, 0x01) }, { USUAL(0xbb, 0x17) }, { USUAL(0xbe, 0x05) },
				     { USUAL(0xc7, 0x0f), .highest = 15 }),
		/* Without the second, it ignores the offset, the clock and the voltages. */
		.unlock = COMMANDS(UNLOCK, COMMAND(0xfd, 0xb1)),
		.plain_picture = COMMANDS(COMMAND(0x9e), LINEAR_GREYS, COMMAND(0xa6)),
	},
	[CONTROLLER_SSD1357] = {
		.name = "ssd1357", .family = FAMILY_SSD135X, .ram = { 128, 128 }, .column_pixels = 1,
		.buses = COMMON_BUSES | WITH_I2C, .depths = 1U << DEPTH_COLOUR | 1U << DEPTH_GREY | 1U << DEPTH_MONO,
		.max_speed_hz = 10 * MEGAHERTZ, .min_reset_time = 5 * MILLISECOND, .min_reset_wait = 300 * MILLISECOND,
		.arguments_are_data = true, .no_op = 0xe3,
		.multiplex_opcode = 0xca, .offset_opcode = 0xa2, .contrast_channels = 3,
		.settings = SETTINGS({ USUAL(0xa0, 0x12, 0x10) }, { USUAL(0xa2, 0x00), .highest = 127 },
				     { USUAL(0xca, 0x7f), .highest = 127 }, { USUAL(0xb1, 0xff) }, { USUAL(0xb3, 0x20) },
				     { USUAL(0xb6, 0x0f) }, { USUAL(0xbb, 0x1f) }, { USUAL(0xbe, 0x07) },
				     { USUAL(0xc7, 0x0f), .highest = 15 }),
		.unlock = COMMANDS(UNLOCK), .plain_picture = COMMANDS(COMMAND(0x9e), LINEAR_GREYS, COMMAND(0xa6)),
	},
};
/* clang-format on */

const struct controller *controller_get(enum controller_id id)
{
	return &controllers[id];
}

const struct setting *controller_find_setting(const struct controller *controller, uint8_t opcode)
{
	for (const struct setting *setting = controller->settings; setting->usual.length; setting++)
		if ((opcode | setting->other_opcodes) == (setting->usual.bytes[0] | setting->other_opcodes))
			return setting;
	return NULL;
}
