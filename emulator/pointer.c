/* The RAM pointer, and the pixel formats that are written through it. */
#include "emulator/emu.h"

static int pixels_per_address(const struct emu *emu)
{
	return emu->chip->format == EMU_FOUR_GREYS ? 4 : emu->chip->format == EMU_TWO_GREYS ? 2 : 1;
}

static int column_count(const struct emu *emu)
{
	return emu->chip->segments / pixels_per_address(emu);
}

int emu_row_count(const struct emu *emu)
{
	return emu->chip->format == EMU_PAGES ? (emu->chip->lines + 7) / 8 : emu->chip->lines;
}

static bool uses_window(const struct emu *emu)
{
	return emu->registers.addressing == EMU_HORIZONTAL || emu->registers.addressing == EMU_VERTICAL;
}

void emu_reset_pointer(struct emu *emu)
{
	emu->registers.addressing = emu_opcode_for(emu, EMU_PAGE) < 0 ? EMU_HORIZONTAL : EMU_PAGE_MODE;
	emu->registers.column.last = column_count(emu) - 1;
	emu->registers.row.last = emu_row_count(emu) - 1;
	emu->registers.saved_column = -1;
	emu->registers.cell_bytes = emu->chip->format >= EMU_FOUR_GREYS ? 2 : 1;
}

static void set_window(struct emu *emu, struct emu_axis *axis, int addresses)
{
	int first = emu->input.arguments[0], last = emu->input.arguments[1];

	if (!uses_window(emu) && !emu->lenient) {
		emu_breach(emu, SIM_BREACH_MIXED_ADDRESSING, "%02X is not defined in page mode", emu->input.opcode);
		return;
	}
	if (first > last || last >= addresses)
		emu_breach(emu, SIM_BREACH_UNDOCUMENTED_VALUE, "%02X sets a window from %d to %d, of %d addresses",
			   emu->input.opcode, first, last, addresses);
	*axis = (struct emu_axis){ first % addresses, last % addresses, first % addresses, false };
	if (axis == &emu->registers.column) {
		emu->registers.parts_sent = 0;
		emu->registers.start_column = axis->first;
	}
}

static void move_pointer(struct emu *emu, enum emu_action action, uint8_t value)
{
	struct emu_registers *registers = &emu->registers;

	if (uses_window(emu) && !emu->lenient) {
		emu_breach(emu, SIM_BREACH_MIXED_ADDRESSING, "%02X is defined only in page mode", emu->input.opcode);
	} else if (action == EMU_PAGE) {
		registers->row.at = value % emu_row_count(emu);
		registers->parts_sent |= EMU_SENT_PAGE;
	} else if (action == EMU_COLUMN_HIGH) {
		registers->column.at = (registers->column.at & 0x0f) | value << 4;
		registers->parts_sent |= EMU_SENT_HIGH;
	} else {
		registers->column.at = (registers->column.at & 0xf0) | value;
		registers->parts_sent |= EMU_SENT_LOW;
	}
}

void emu_set_pointer(struct emu *emu, enum emu_action action, uint8_t value)
{
	static const enum emu_addressing modes[] = { EMU_HORIZONTAL, EMU_VERTICAL, EMU_PAGE_MODE, EMU_PAGE_MODE };
	struct emu_registers *registers = &emu->registers;

	switch (action) {
	case EMU_MODE:
		registers->addressing = modes[value & 3];
		break;
	case EMU_PAGE_OR_DOWN:
		registers->addressing = value ? EMU_DOWN_PAGES : EMU_PAGE_MODE;
		break;
	case EMU_COLUMNS:
		set_window(emu, &registers->column, column_count(emu));
		break;
	case EMU_ROWS:
		set_window(emu, &registers->row, emu_row_count(emu));
		break;
	case EMU_WRITE:
		registers->write_enabled = true;
		break;
	case EMU_MODIFY:
		if (emu->input.opcode == 0xee && registers->saved_column >= 0)
			registers->column.at = registers->saved_column;
		registers->saved_column = emu->input.opcode == 0xee ? -1 : registers->column.at;
		break;
	default:
		move_pointer(emu, action, value);
		break;
	}
}

static bool is_within(const struct emu_axis *axis)
{
	return axis->at >= axis->first && axis->at <= axis->last;
}

static void check_address(struct emu *emu)
{
	struct emu_registers *registers = &emu->registers;
	const unsigned nibbles = registers->parts_sent & ~EMU_SENT_PAGE;

	if (nibbles == EMU_SENT_LOW || nibbles == EMU_SENT_HIGH)
		emu_breach(emu, SIM_BREACH_POINTER, "only one nibble of the column was sent");
	if (nibbles)
		registers->start_column = registers->column.at;
	else if (registers->column.at != registers->start_column && emu_opcode_for(emu, EMU_COLUMNS) >= 0)
		emu_breach(emu, SIM_BREACH_TWO_READINGS, "after a page alone, the column may be %d or %d",
			   registers->column.at, registers->start_column);
	registers->parts_sent = 0;
}

static void check_pointer(struct emu *emu)
{
	struct emu_registers *registers = &emu->registers;

	if (registers->parts_sent)
		check_address(emu);
	if (is_within(&registers->column) && is_within(&registers->row))
		return;
	if (registers->column.at >= column_count(emu)) {
		emu_breach(emu, SIM_BREACH_POINTER, "a write went past the last column");
		registers->column.at = 0;
	} else {
		/* The SSD1306's command table keeps the window out of page mode, and its text wraps at the window
		 * there. */
		emu_breach(emu, uses_window(emu) ? SIM_BREACH_POINTER : SIM_BREACH_TWO_READINGS,
			   "column %d of row %d is outside the window", registers->column.at, registers->row.at);
	}
}

/* Returns whether it wrapped. */
static bool step_axis(struct emu_axis *axis)
{
	bool wraps = axis->at >= axis->last;

	axis->at = wraps ? axis->first : axis->at + 1;
	return wraps;
}

static void advance(struct emu_registers *registers)
{
	bool across = registers->addressing == EMU_HORIZONTAL;

	if (registers->addressing == EMU_PAGE_MODE)
		registers->column.at++;
	else if (step_axis(across ? &registers->column : &registers->row) && registers->addressing != EMU_DOWN_PAGES)
		step_axis(across ? &registers->row : &registers->column);
}

/* In the pointer's row. */
static size_t cell_at(const struct emu *emu, int x)
{
	int width = emu->chip->segments;
	bool mirror = emu_is(emu, EMU_MIRRORED) && emu->chip->mirrors_later;
	int cell = emu->registers.row.at * width + (mirror ? width - 1 - x : x);

	return (size_t)cell;
}

static void store_greys(struct emu *emu, const uint8_t *bytes)
{
	int count = pixels_per_address(emu);

	for (int nibble = 0; nibble < count; nibble++) {
		uint8_t level = (nibble % 2 ? bytes[nibble / 2] : bytes[nibble / 2] >> 4) & 0x0f;
		int place = emu->registers.high_nibble_first ? nibble : count - 1 - nibble;

		emu_store(emu, cell_at(emu, emu->registers.column.at * count + place), &level);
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
		unsigned ignored = emu->chip->five_bit_ends;

		a = widen(bytes[0] >> ignored, 6 - ignored);
		b = widen(bytes[1], 6);
		c = widen(bytes[2] >> ignored, 6 - ignored);
	}

	bool swap = emu->registers.blue_first;

	emu_store(emu, cell_at(emu, emu->registers.column.at), (const uint8_t[]){ swap ? c : a, b, swap ? a : c });
}

void emu_write(struct emu *emu, uint8_t byte)
{
	struct emu_input *input = &emu->input;

	input->cell[input->cell_length++] = byte;
	if (input->cell_length < emu->registers.cell_bytes)
		return;

	check_pointer(emu);
	if (emu->chip->format == EMU_PAGES)
		emu_store(emu, cell_at(emu, emu->registers.column.at), &byte);
	else if (emu->chip->format == EMU_COLOUR)
		store_colour(emu, input->cell, input->cell_length);
	else
		store_greys(emu, input->cell);
	if (emu->registers.column.unknown || emu->registers.row.unknown)
		emu_doubt(emu, "RAM was written before any window, on a chip that was not reset");
	emu->stores++;
	emu->stored_at = (struct point){ emu->registers.column.at, emu->registers.row.at };
	input->cell_length = 0;
	advance(&emu->registers);
}

uint8_t emu_read(struct emu *emu)
{
	check_pointer(emu);

	uint8_t byte = emu->ram ? emu->ram[cell_at(emu, emu->registers.column.at)] : 0;

	if (emu->registers.saved_column < 0)
		advance(&emu->registers);
	return byte;
}
