#include "daemon/panel/family.h"

enum {
	COLUMN_LOW = 0x00,
	COLUMN_HIGH = 0x10,
	COLUMN_WINDOW = 0x15,
	WRITE_RAM = 0x5c,
	ROW_WINDOW = 0x75,
	CONTRAST = 0x81,
	START_LINE = 0xa1,
	PAGE = 0xb0,
};

const struct family *family_of(const struct controller *controller)
{
	static const struct family *const families[] = {
		[FAMILY_SSD130X] = &family_ssd130x,
		[FAMILY_SH110X] = &family_sh110x,
		[FAMILY_SSD132X] = &family_ssd132x,
		[FAMILY_SSD135X] = &family_ssd135x,
	};

	return families[controller->family];
}

void family_page_pointer(struct script *script, const struct address *address)
{
	if (address->set_rows)
		SCRIPT_ADD(script, PAGE | address->area.top);
	/* Always both halves: no datasheet says what a lone one is joined to. */
	if (address->set_columns) {
		SCRIPT_ADD(script, COLUMN_LOW | (address->area.left & 0x0f));
		SCRIPT_ADD(script, COLUMN_HIGH | address->area.left >> 4);
	}
}

void family_page_contrast(struct script *script, const uint8_t *channels)
{
	SCRIPT_ADD(script, CONTRAST, channels[0]);
}

/* They can go by columns too, but that is a bit of the remap register, which is best left alone while lit. */
bool family_row_addressing(const struct controller *controller UNUSED, enum addressing addressing)
{
	return addressing == ADDRESSING_WINDOW_ROWS;
}

void family_row_window(struct script *script, const struct address *address)
{
	if (address->set_columns)
		SCRIPT_ADD(script, COLUMN_WINDOW, address->area.left, address->area.right);
	if (address->set_rows)
		SCRIPT_ADD(script, ROW_WINDOW, address->area.top, address->area.bottom);
	if (script->controller->arguments_are_data)
		SCRIPT_ADD(script, WRITE_RAM);
}

void family_row_start_line(struct script *script, int line)
{
	SCRIPT_ADD(script, START_LINE, (uint8_t)line);
}
