/* SSD1322 and SSD1327: sixteen greys. */
#include "daemon/panel/family.h"

enum {
	SSD1327_CONTRAST = 0x81,
	SSD1322_CONTRAST = 0xc1,
};

/* Bits of the remap register. */
enum {
	SSD1322_BY_COLUMNS = 0x01,
	SSD1322_HIGH_NIBBLE_FIRST = 0x04,
	SSD1327_MIRROR = 0x01,
	SSD1327_SWAP_NIBBLES = 0x02,
	SSD1327_BY_COLUMNS = 0x04,
};

static void add_contrast(struct script *script, const uint8_t *channels)
{
	SCRIPT_ADD(script, controller_is(script->controller, CONTROLLER_SSD1322) ? SSD1322_CONTRAST : SSD1327_CONTRAST,
		   channels[0]);
}

static void fit_register(const struct controller *controller, enum depth depth UNUSED, struct chip_command *command)
{
	int remap = command->bytes[1];

	if (command->bytes[0] != FAMILY_REMAP)
		return;
	if (controller_is(controller, CONTROLLER_SSD1322)) {
		remap = (remap & ~SSD1322_BY_COLUMNS) | SSD1322_HIGH_NIBBLE_FIRST;
	} else {
		/* The high nibble comes first when exactly one of these two is set. */
		remap &= ~(SSD1327_BY_COLUMNS | SSD1327_SWAP_NIBBLES);
		remap |= remap & SSD1327_MIRROR ? 0 : SSD1327_SWAP_NIBBLES;
	}
	command->bytes[1] = (uint8_t)remap;
}

const struct family family_ssd132x = {
	.has_addressing = family_row_addressing,
	.address = family_row_window,
	.start_line = family_row_start_line,
	.contrast = add_contrast,
	.fit_register = fit_register,
};
