/* SSD1305, SSD1306, SSD1307, SSD1309 and SSD1315. Page commands and window commands each belong to their own modes. */
#include "daemon/panel/family.h"

enum {
	ADDRESSING_MODE = 0x20,
	COLUMN_WINDOW = 0x21,
	PAGE_WINDOW = 0x22,
	START_LINE = 0x40,
};

static bool has_addressing(const struct controller *controller UNUSED, enum addressing addressing)
{
	return addressing != ADDRESSING_DOWN_COLUMN;
}

static void add_address(struct script *script, const struct address *address)
{
	static const uint8_t modes[] = {
		[ADDRESSING_WINDOW_ROWS] = 0x00,
		[ADDRESSING_WINDOW_COLUMNS] = 0x01,
		[ADDRESSING_ALONG_ROW] = 0x02,
	};

	if (address->set_addressing)
		SCRIPT_ADD(script, ADDRESSING_MODE, modes[address->addressing]);
	if (address->addressing == ADDRESSING_ALONG_ROW) {
		family_page_pointer(script, address);
		return;
	}
	if (address->set_columns)
		SCRIPT_ADD(script, COLUMN_WINDOW, address->area.left, address->area.right);
	if (address->set_rows)
		SCRIPT_ADD(script, PAGE_WINDOW, address->area.top, address->area.bottom);
}

static void add_start_line(struct script *script, int line)
{
	SCRIPT_ADD(script, (uint8_t)(START_LINE | line));
}

const struct family family_ssd130x = {
	.has_addressing = has_addressing,
	.address = add_address,
	.start_line = add_start_line,
	.contrast = family_page_contrast,
};
