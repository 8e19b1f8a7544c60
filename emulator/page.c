/* The commands and the RAM pointer of the one-bit controllers. */
#include <string.h>

#include "emulator/emu.h"

#define LOW_NIBBLE 1U
#define HIGH_NIBBLE 2U

static int page_count(const struct emu *emu)
{
	return (emu->chip->lines + 7) / 8;
}

/* The SH1107's vertical mode is addressed like page mode. */
static bool uses_window(const struct emu *emu)
{
	return emu->registers.addressing != EMU_PAGE_MODE && emu->module.chip != EMU_SH1107;
}

void emu_page_reset(struct emu *emu)
{
	enum emu_chip_id chip = emu->module.chip;

	emu->registers.addressing = EMU_PAGE_MODE;
	emu->registers.column.last = emu->chip->segments - 1;
	emu->registers.row.last = page_count(emu) - 1;
	emu->registers.alternating = chip != EMU_SH1107;
	emu->registers.converter = chip == EMU_SSD1303 || chip == EMU_SH1106 || chip == EMU_SH1107;
}

static void move_pointer(struct emu *emu, uint8_t opcode)
{
	struct emu_registers *registers = &emu->registers;

	if (uses_window(emu)) {
		emu_breach(emu, SIM_BREACH_MIXED_ADDRESSING, "%02X is defined only in page mode", opcode);
	} else if (opcode >= 0xb0) {
		registers->row.at = opcode & 0x0f;
	} else if (opcode >= 0x10) {
		registers->column.at = (registers->column.at & 0x0f) | (opcode & 0x0f) << 4;
		registers->nibbles_sent |= HIGH_NIBBLE;
	} else {
		registers->column.at = (registers->column.at & 0xf0) | opcode;
		registers->nibbles_sent |= LOW_NIBBLE;
	}
}

static void set_addressing(struct emu *emu, uint8_t opcode, uint8_t argument)
{
	static const enum emu_addressing modes[] = { EMU_HORIZONTAL, EMU_VERTICAL, EMU_PAGE_MODE, EMU_PAGE_MODE };
	struct emu_registers *registers = &emu->registers;

	if (emu->module.chip == EMU_SH1107) {
		registers->addressing = opcode == 0x20 ? EMU_PAGE_MODE : EMU_VERTICAL;
	} else if (opcode == 0x20) {
		registers->addressing = modes[argument & 3];
	} else if (!uses_window(emu)) {
		emu_breach(emu, SIM_BREACH_MIXED_ADDRESSING, "%02X is not defined in page mode", opcode);
	} else if (opcode == 0x21) {
		emu_set_window(emu, &registers->column, emu->chip->segments);
		registers->nibbles_sent = 0;
	} else {
		emu_set_window(emu, &registers->row, page_count(emu));
	}
}

static void scroll(struct emu *emu, uint8_t opcode)
{
	if (opcode >= 0x2e) {
		emu_set_scrolling(emu, opcode == 0x2f);
	} else if (emu->registers.scrolling) {
		emu_breach(emu, SIM_BREACH_WHILE_SCROLLING, "%02X sets up scrolling without a 2E before it", opcode);
	} else if (opcode >= 0x2c) {
		emu_breach(emu, SIM_BREACH_NOT_EMULATED, "%02X scrolls by one column", opcode);
		emu_scramble(emu);
	}
}

/* AD picks the current reference on the chips whose pump is 8D. */
static void configure_supply(struct emu *emu, uint8_t argument)
{
	enum emu_chip_id chip = emu->module.chip;

	if (chip == EMU_SSD1306 || chip == EMU_SSD1315)
		return;
	if ((chip == EMU_SH1106 || chip == EMU_SH1107) && emu->registers.display_on)
		emu_breach(emu, SIM_BREACH_CONVERTER, "AD is allowed only while the display is off");
	emu_set_converter(emu, argument & 0x01);
}

static void read_modify_write(struct emu_registers *registers, bool begin)
{
	if (!begin && registers->saved_column >= 0)
		registers->column.at = registers->saved_column;
	registers->saved_column = begin ? registers->column.at : -1;
}

static void set_register(struct emu *emu, uint8_t opcode, uint8_t argument)
{
	struct emu_registers *registers = &emu->registers;

	switch (opcode) {
	case 0x23:
		registers->fading = argument & 0x20;
		break;
	case 0x81:
		memset(registers->contrast, argument, sizeof(registers->contrast));
		break;
	case 0x8d:
		emu_set_converter(emu, argument & 0x04);
		break;
	case 0xa0:
	case 0xa1:
		registers->mirrored = opcode & 1;
		break;
	case 0xa4:
	case 0xa5:
		registers->all_on = opcode & 1;
		break;
	case 0xa6:
	case 0xa7:
		registers->inverted = opcode & 1;
		break;
	case 0xa8:
		registers->rows = argument % emu->chip->lines + 1;
		break;
	case 0xad:
		configure_supply(emu, argument);
		break;
	case 0xc0:
	case 0xc8:
		registers->reversed = opcode & 0x08;
		break;
	case 0xd3:
		registers->offset = emu_line_argument(emu);
		break;
	case 0xd6:
		registers->zoomed = argument & 0x01;
		break;
	case 0xda:
		registers->alternating = argument & 0x10;
		registers->swapped_halves = argument & 0x20;
		break;
	case 0xdc:
		if (emu->module.chip == EMU_SH1107)
			registers->start_line = emu_line_argument(emu);
		break;
	case 0xe0:
	case 0xee:
		read_modify_write(registers, opcode == 0xe0);
		break;
	default: /* analogue settings, which change no pixel */
		break;
	}
}

void emu_page_execute(struct emu *emu)
{
	uint8_t opcode = emu->input.opcode, argument = emu->input.arguments[0];

	if (opcode < 0x20 || (opcode & 0xf0) == 0xb0)
		move_pointer(emu, opcode);
	else if (opcode <= 0x22)
		set_addressing(emu, opcode, argument);
	else if (opcode >= 0x26 && opcode <= 0x2f)
		scroll(emu, opcode);
	else if (opcode >= 0x40 && opcode <= 0x7f)
		emu->registers.start_line = opcode - 0x40;
	else
		set_register(emu, opcode, argument);
}

static bool is_within(const struct emu_axis *axis)
{
	return axis->at >= axis->first && axis->at <= axis->last;
}

static void check_pointer(struct emu *emu)
{
	struct emu_registers *registers = &emu->registers;

	if (registers->nibbles_sent == LOW_NIBBLE || registers->nibbles_sent == HIGH_NIBBLE)
		emu_breach(emu, SIM_BREACH_POINTER, "only one nibble of the column was sent");
	registers->nibbles_sent = 0;

	if (registers->column.at >= emu->chip->segments) {
		emu_breach(emu, SIM_BREACH_POINTER, "a write went past the last column");
		registers->column.at = 0;
	}
	if (uses_window(emu) && !(is_within(&registers->column) && is_within(&registers->row)))
		emu_breach(emu, SIM_BREACH_POINTER, "column %d of page %d is outside the window", registers->column.at,
			   registers->row.at);
}

static size_t cell_at_pointer(struct emu *emu)
{
	const struct emu_registers *registers = &emu->registers;
	int width = emu->chip->segments;

	check_pointer(emu);

	bool mirror = registers->mirrored && emu_mirrors_on_write(emu);
	int cell = registers->row.at * width + (mirror ? width - 1 - registers->column.at : registers->column.at);

	return (size_t)cell;
}

static void advance(struct emu *emu)
{
	struct emu_registers *registers = &emu->registers;

	if (uses_window(emu))
		emu_step_window(registers);
	else if (registers->addressing == EMU_VERTICAL)
		registers->row.at = (registers->row.at + 1) % page_count(emu);
	else
		registers->column.at++;
}

void emu_page_write(struct emu *emu, uint8_t byte)
{
	emu_store(emu, cell_at_pointer(emu), &byte);
	advance(emu);
}

uint8_t emu_page_read(struct emu *emu)
{
	size_t cell = cell_at_pointer(emu);

	if (emu->registers.saved_column < 0)
		advance(emu);
	return emu->ram ? emu->ram[cell] : 0;
}
