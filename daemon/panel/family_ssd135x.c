/* SSD1331, SSD1351 and SSD1357: three channels a pixel, whether or not the glass has colours. */
#include "daemon/panel/family.h"

enum {
	SSD1331_CONTRAST_A = 0x81,
	CONTRAST = 0xc1,
};

/* Bits of the remap register. */
enum {
	BY_COLUMNS = 0x01,
	PIXEL_SIZE = 0xc0,
};

static void add_contrast(struct script *script, const uint8_t *channels)
{
	if (!controller_is(script->controller, CONTROLLER_SSD1331)) {
		SCRIPT_ADD(script, CONTRAST, channels[0], channels[1], channels[2]);
		return;
	}
	for (int i = 0; i < 3; i++)
		SCRIPT_ADD(script, (uint8_t)(SSD1331_CONTRAST_A + i), channels[i]);
}

static void fit_register(const struct controller *controller UNUSED, enum depth depth, struct chip_command *command)
{
	static const uint8_t pixel_sizes[] = { [DEPTH_MONO] = 0x00, [DEPTH_COLOUR] = 0x40, [DEPTH_GREY] = 0x80 };

	if (command->bytes[0] == FAMILY_REMAP)
		command->bytes[1] = (uint8_t)((command->bytes[1] & ~(BY_COLUMNS | PIXEL_SIZE)) | pixel_sizes[depth]);
}

const struct family family_ssd135x = {
	.has_addressing = family_row_addressing,
	.address = family_row_window,
	.start_line = family_row_start_line,
	.contrast = add_contrast,
	.fit_register = fit_register,
};
