/* SH1106, SH1107 and SSD1303: a pointer, but no windows. */
#include "daemon/panel/family.h"

enum {
	SH1107_PAGE_MODE = 0x20,
	SH1107_VERTICAL_MODE = 0x21,
	START_LINE = 0x40,
	SH1107_START_LINE = 0xdc,
};

static bool has_addressing(const struct controller *controller, enum addressing addressing)
{
	return addressing == ADDRESSING_ALONG_ROW ||
	       (addressing == ADDRESSING_DOWN_COLUMN && controller_is(controller, CONTROLLER_SH1107));
}

static void add_address(struct script *script, const struct address *address)
{
	if (address->set_addressing && controller_is(script->controller, CONTROLLER_SH1107))
		SCRIPT_ADD(script,
			   address->addressing == ADDRESSING_ALONG_ROW ? SH1107_PAGE_MODE : SH1107_VERTICAL_MODE);
	family_page_pointer(script, address);
}

static void add_start_line(struct script *script, int line)
{
	if (controller_is(script->controller, CONTROLLER_SH1107))
		SCRIPT_ADD(script, SH1107_START_LINE, (uint8_t)line);
	else
		SCRIPT_ADD(script, (uint8_t)(START_LINE | line));
}

const struct family family_sh110x = {
	.has_addressing = has_addressing,
	.address = add_address,
	.start_line = add_start_line,
	.contrast = family_page_contrast,
};
