/* The commands and pixel formats of the grey and colour controllers. */
#include <string.h>

#include "emulator/emu.h"

static int pixels_per_address(const struct emu *emu)
{
	return emu->module.chip == EMU_SSD1322 ? 4 : emu->module.chip == EMU_SSD1327 ? 2 : 1;
}

static int column_count(const struct emu *emu)
{
	return emu->chip->segments / pixels_per_address(emu);
}

void emu_raster_reset(struct emu *emu)
{
	enum emu_chip_id chip = emu->module.chip;

	emu->registers.addressing = EMU_HORIZONTAL;
	emu->registers.column.last = column_count(emu) - 1;
	emu->registers.row.last = emu->chip->lines - 1;
	emu->registers.cell_bytes = chip == EMU_SSD1327 ? 1 : 2;
	emu->registers.offset = chip == EMU_SSD1351 ? 0x60 : 0;
	emu->registers.converter = chip == EMU_SSD1331;
}

static void remap(struct emu *emu, uint8_t first, uint8_t second)
{
	struct emu_registers *registers = &emu->registers;
	enum emu_chip_id chip = emu->module.chip;

	registers->reversed = first & 0x10;
	if (chip == EMU_SSD1327) {
		registers->mirrored = first & 0x01;
		registers->high_nibble_first = (first ^ first >> 1) & 0x01;
		registers->addressing = first & 0x04 ? EMU_VERTICAL : EMU_HORIZONTAL;
		registers->alternating = first & 0x40;
		return;
	}

	registers->addressing = first & 0x01 ? EMU_VERTICAL : EMU_HORIZONTAL;
	registers->mirrored = first & 0x02;
	registers->alternating = first & 0x20;
	registers->dual_com = emu->input.received == 2 && second & 0x10;
	if (chip == EMU_SSD1322) {
		registers->high_nibble_first = first & 0x04;
		return;
	}

	registers->blue_first = first & 0x04;
	registers->swapped_halves = first & 0x08;
	registers->cell_bytes = MIN(first >> 6, 2U) + 1;
}

static void set_display_mode(struct emu *emu, uint8_t opcode)
{
	emu->registers.all_off = opcode == (emu_chip_takes_data_arguments(emu->module.chip) ? 0xa4 : 0xa6);
	emu->registers.all_on = opcode == 0xa5;
	emu->registers.inverted = opcode == 0xa7;
}

static void set_contrast(struct emu *emu, uint8_t opcode, const uint8_t *arguments)
{
	uint8_t *contrast = emu->registers.contrast;

	if (emu->module.chip == EMU_SSD1331)
		contrast[opcode - 0x81] = arguments[0];
	else if (emu->input.received == 3)
		memcpy(contrast, arguments, 3);
	else
		memset(contrast, arguments[0], 3);
}

static int line_argument(struct emu *emu)
{
	int line = emu_line_argument(emu);

	if (line != 0 && emu->module.chip == EMU_SSD1357 && emu->registers.dual_com)
		emu_breach(emu, SIM_BREACH_UNDOCUMENTED_VALUE, "%02X is documented only as 0 under dual COM",
			   emu->input.opcode);
	return line;
}

static void set_rows(struct emu *emu, uint8_t opcode, const uint8_t *arguments)
{
	struct emu_registers *registers = &emu->registers;

	/* On the SSD1322, A8 and A9 begin and end a partial display. */
	if (emu->module.chip == EMU_SSD1322 && opcode != 0xca) {
		registers->first_shown = opcode == 0xa8 ? arguments[0] : 0;
		registers->last_shown = opcode == 0xa8 ? arguments[1] : emu->chip->lines - 1;
	} else {
		registers->rows = arguments[0] % emu->chip->lines + 1;
	}
}

static bool needs_open_settings(const struct emu *emu, uint8_t opcode)
{
	static const uint8_t guarded[] = { 0xa2, 0xb1, 0xb3, 0xbb, 0xbe, 0xc1 };

	return emu->module.chip == EMU_SSD1351 && memchr(guarded, opcode, sizeof(guarded));
}

/* Returns whether the opcode is one that moves RAM without a write from the host. */
static bool scroll_or_draw(struct emu *emu, uint8_t opcode)
{
	bool is_setup = opcode == 0x27 || opcode == 0x96 || (opcode == 0x26 && emu->module.chip == EMU_SSD1327);

	if (opcode == 0x2e || opcode == 0x2f || opcode == 0x9e || opcode == 0x9f) {
		emu_set_scrolling(emu, opcode & 1);
	} else if (is_setup && emu->registers.scrolling) {
		emu_breach(emu, SIM_BREACH_WHILE_SCROLLING, "%02X sets up scrolling while it runs", opcode);
	} else if (opcode >= 0x21 && opcode <= 0x25) {
		emu_breach(emu, SIM_BREACH_NOT_EMULATED, "%02X draws in RAM", opcode);
		emu_scramble(emu);
	} else {
		return false;
	}
	return true;
}

void emu_raster_execute(struct emu *emu)
{
	struct emu_registers *registers = &emu->registers;
	const uint8_t *arguments = emu->input.arguments;
	uint8_t opcode = emu->input.opcode;

	if (needs_open_settings(emu, opcode) && !registers->settings_open) {
		emu_breach(emu, SIM_BREACH_LOCKED, "%02X is ignored until FD B1", opcode);
		return;
	}
	if (scroll_or_draw(emu, opcode))
		return;

	switch (opcode) {
	case 0x15:
		emu_set_window(emu, &registers->column, column_count(emu));
		break;
	case 0x75:
		emu_set_window(emu, &registers->row, emu->chip->lines);
		break;
	case 0x5c:
		registers->write_enabled = true;
		break;
	case 0x81:
	case 0x82:
	case 0x83:
	case 0xc1:
		set_contrast(emu, opcode, arguments);
		break;
	case 0x87:
	case 0xc7:
		registers->master_current = arguments[0] & 0x0f;
		break;
	case 0xa0:
		remap(emu, arguments[0], arguments[1]);
		break;
	case 0xa1:
		registers->start_line = line_argument(emu);
		break;
	case 0xa2:
		registers->offset = line_argument(emu);
		break;
	case 0xa4:
	case 0xa5:
	case 0xa6:
	case 0xa7:
		set_display_mode(emu, opcode);
		break;
	case 0xa8:
	case 0xa9:
	case 0xca:
		set_rows(emu, opcode, arguments);
		break;
	case 0xad:
		if (emu->module.chip == EMU_SSD1331)
			emu_set_converter(emu, arguments[0] & 0x01);
		break;
	case 0xb8:
	case 0xb9:
		registers->custom_greys = opcode == 0xb8;
		break;
	default: /* analogue settings, which change no pixel */
		break;
	}
}

static void store_pixel(struct emu *emu, int x, const uint8_t *value)
{
	int width = emu->chip->segments;
	int cell = emu->registers.row.at * width + (emu->registers.mirrored ? width - 1 - x : x);

	emu_store(emu, (size_t)cell, value);
}

static void store_greys(struct emu *emu, const uint8_t *bytes)
{
	int count = pixels_per_address(emu);

	for (int nibble = 0; nibble < count; nibble++) {
		uint8_t level = (nibble % 2 ? bytes[nibble / 2] : bytes[nibble / 2] >> 4) & 0x0f;
		int place = emu->registers.high_nibble_first ? nibble : count - 1 - nibble;

		store_pixel(emu, emu->registers.column.at * count + place, &level);
	}
}

/* Repeats the low `bits` of `value` to fill a byte, so that the top level is 255. */
static uint8_t widen(unsigned value, unsigned bits)
{
	unsigned wide = (value & ((1U << bits) - 1)) << (8 - bits);

	for (; bits < 8; bits *= 2)
		wide |= wide >> bits;
	return (uint8_t)wide;
}

/* The maker of the white glass gives only two formats, and does not say which channels drive it. */
static bool suits_white_glass(const uint8_t *bytes, size_t length)
{
	if (length == 1)
		return bytes[0] == 0x00 || bytes[0] == 0xff;
	return length == 3 && bytes[0] == bytes[1] && bytes[0] == bytes[2] && !(bytes[0] & ~0x3c);
}

static void store_colour(struct emu *emu, const uint8_t *bytes, size_t length)
{
	unsigned word = (unsigned)bytes[0] << 8 | bytes[1];
	uint8_t a, b, c;

	if (emu->module.wiring & EMU_WHITE_GLASS && !suits_white_glass(bytes, length))
		emu_breach(emu, SIM_BREACH_UNDOCUMENTED_VALUE,
			   "a %zu-byte pixel that begins %02X is not one of this glass's", length, bytes[0]);

	if (length == 1) {
		a = widen(bytes[0] >> 5, 3);
		b = widen(bytes[0] >> 2, 3);
		c = widen(bytes[0], 2);
	} else if (length == 2) {
		a = widen(word >> 11, 5);
		b = widen(word >> 5, 6);
		c = widen(word, 5);
	} else {
		unsigned ignored = emu->module.chip == EMU_SSD1331 ? 1 : 0;

		a = widen(bytes[0] >> ignored, 6 - ignored);
		b = widen(bytes[1], 6);
		c = widen(bytes[2] >> ignored, 6 - ignored);
	}

	bool swap = emu->registers.blue_first;

	store_pixel(emu, emu->registers.column.at, (const uint8_t[]){ swap ? c : a, b, swap ? a : c });
}

void emu_raster_write(struct emu *emu, uint8_t byte)
{
	struct emu_input *input = &emu->input;

	input->cell[input->cell_length++] = byte;
	if (input->cell_length < emu->registers.cell_bytes)
		return;

	if (pixels_per_address(emu) > 1)
		store_greys(emu, input->cell);
	else
		store_colour(emu, input->cell, input->cell_length);
	input->cell_length = 0;
	emu_step_window(&emu->registers);
}
