#include "emulator/lenient.h"

#include <errno.h>
#include <string.h>

#define TURNED (EMU_MIRRORED | EMU_REVERSED)
#define FULL_WIDTH 128
#define NARROWEST_GLASS 48
#define SH1106_FIRST_COLUMN 2

/* Most programs clear or draw all of their glass, and nothing else. Those that also clear hidden RAM have a whole one.
 */
static void guess_glass(struct emu_lenient *lenient)
{
	struct emu *emu = &lenient->emu;
	const struct box extent = lenient->extent;
	const bool is_filled = (int)(emu->cell_count - emu->unwritten) == extent.width * extent.height &&
			       extent.width >= NARROWEST_GLASS;
	/* Some programs for 32 rows scan more. */
	const int rows = MIN(emu->registers.view.rows, is_filled && extent.y == 0 && extent.height == 4 ? 32 : 64);
	const int height = rows < 8 ? rows : rows / 8 * 8;
	/* Only an SH1106 has those columns, or that converter. */
	const bool is_sh1106 = (extent.x + extent.width > FULL_WIDTH || emu->registers.kept[0xad][0] >= 0x8a) &&
			       !emu->registers.was_sent[0x21] && (!lenient->lit_left || lenient->lit_right);

	emu->module.glass = (struct size){ FULL_WIDTH, height };
	lenient->first_column = is_sh1106 ? SH1106_FIRST_COLUMN : 0;
	if (is_filled && extent.height * 8 >= height && extent.width <= FULL_WIDTH &&
	    (extent.x > 0 || extent.width < FULL_WIDTH)) {
		emu->module.glass.width = extent.width;
		lenient->first_column = extent.x;
	}
}

/* One flip alone cannot be a mounting: the program draws for it. */
static bool is_turned(const struct emu_lenient *lenient)
{
	return ((lenient->emu.registers.view.flags ^ lenient->emu.module.wiring) & TURNED) == TURNED;
}

/* Wires the glass to whichever pins carry what was drawn. */
static void guess_wiring(struct emu_lenient *lenient)
{
	const struct emu_view *view = &lenient->emu.registers.view;
	struct emu_module *module = &lenient->emu.module;

	guess_glass(lenient);
	module->first_line = view->flags & EMU_REVERSED ? view->rows - module->glass.height : 0;
	module->first_column = view->flags & EMU_MIRRORED
				       ? lenient->first_column
				       : lenient->emu.chip->segments - module->glass.width - lenient->first_column;
}

/* Programs for the two chips both send page commands in horizontal mode, where the one's pointer wraps after 128
 * columns and the other's, which starts at 2, must not. And some leave the column to wrap in page mode. */
static void guess_wrap(struct emu_lenient *lenient, uint8_t byte)
{
	struct emu_registers *registers = &lenient->emu.registers;
	const int column = registers->column.at;

	if (registers->parts_sent == EMU_SENT_PAGE && column == FULL_WIDTH)
		registers->column.at = registers->start_column;
	if (!registers->was_sent[0x21]) {
		const bool starts_at_edge = column < SH1106_FIRST_COLUMN ||
					    (!box_is_empty(lenient->extent) && lenient->extent.x < SH1106_FIRST_COLUMN);

		registers->column.last = (starts_at_edge ? FULL_WIDTH : lenient->emu.chip->segments) - 1;
	} else if (registers->kept[0x21][1] >= lenient->emu.chip->segments) {
		registers->column.last = FULL_WIDTH - 1;
	}
	lenient->lit_left |= byte && registers->column.at < SH1106_FIRST_COLUMN;
	lenient->lit_right |= byte && registers->column.at >= FULL_WIDTH;
}

/* Grey chips set a window with 15 and 75, in either order; each has two arguments, which some take as data. The later
 * SH11xx have converter settings of their own. */
static void watch_for_other_chips(struct emu_lenient *lenient, uint8_t byte)
{
	const struct emu_input *input = &lenient->emu.input;
	const uint32_t last = lenient->last_commands = lenient->last_commands << 8 | byte;
	const uint32_t ends = last & 0xff0000ff;

	if (!input->wanted) {
		lenient->is_other_chip |= ends == 0x15000075 || ends == 0x75000015 || (last & 0xffffff) == 0x15755c;
		if (byte >> 4 == 0xb)
			lenient->on_high_page = byte >= 0xb8;
	} else if (input->opcode == 0xad) {
		lenient->is_other_chip |= byte == 0x80 || byte == 0x81;
	} else if (input->opcode == 0x22 && input->received == 0) {
		lenient->on_high_page = byte >= 8;
	}
}

static bool is_last_cell(const struct emu_lenient *lenient, struct point address)
{
	const struct emu *emu = &lenient->emu;
	const struct emu_module *module = &emu->module;
	const int last_row = (module->glass.height - 1) / (emu->chip->format == EMU_PAGES ? 8 : 1);
	int last_column = lenient->extent.x + lenient->extent.width - 1;

	if (emu->chip->format == EMU_PAGES && !emu->chip->sideways && lenient->extent.width > module->glass.width)
		last_column = MIN(last_column, lenient->first_column + module->glass.width - 1);
	return address.x == last_column && address.y == last_row;
}

static void take_data(struct emu_lenient *lenient, uint8_t byte)
{
	struct emu *emu = &lenient->emu;
	const uint64_t stores = emu->stores;

	if (lenient->guessing)
		guess_wrap(lenient, byte);
	/* Some programs for 64 rows clear more. */
	lenient->is_other_chip |= lenient->on_high_page && byte;
	emu_receive(emu, true, &byte, 1);
	if (emu->stores == stores)
		return;

	const struct point address = emu->stored_at;
	const struct box extent = box_union(lenient->extent, (struct box){ address.x, address.y, 1, 1 });

	/* While the extent still grows across, nobody knows which column is the last. */
	lenient->frame_ended |= extent.width == lenient->extent.width && is_last_cell(lenient, address);
	lenient->extent = extent;
	lenient->changed = true;
}

static void take_command(struct emu_lenient *lenient, uint8_t byte)
{
	struct emu *emu = &lenient->emu;
	const struct emu_command *command = emu->input.wanted ? NULL : emu->commands[byte];

	if (lenient->guessing)
		watch_for_other_chips(lenient, byte);
	/* It counts on the mode that an earlier program has set. */
	if (command && command->action == EMU_COLUMNS && emu->registers.addressing == EMU_PAGE_MODE &&
	    lenient->guessing && !emu->registers.was_sent[0x20])
		emu->registers.addressing = EMU_HORIZONTAL;
	emu_receive(emu, false, &byte, 1);
}

static void take(struct emu *emu, bool is_data, const uint8_t *bytes, size_t length)
{
	for (size_t i = 0; i < length; i++)
		(is_data ? take_data : take_command)(CONTAINER_OF(emu, struct emu_lenient, emu), bytes[i]);
}

void emu_lenient_write(struct emu_lenient *lenient, const uint8_t *bytes, size_t length)
{
	struct emu *emu = &lenient->emu;
	const struct emu_view before = emu->registers.view;
	const bool was_on = emu->registers.display_on, was_other_chip = lenient->is_other_chip;

	emu_i2c_decode(emu, bytes, length, take);
	if (lenient->guessing)
		guess_wiring(lenient);
	lenient->changed |= was_on != emu->registers.display_on || was_other_chip != lenient->is_other_chip ||
			    memcmp(&before, &emu->registers.view, sizeof(before)) != 0;
}

void emu_lenient_read(struct emu_lenient *lenient, uint8_t *bytes, size_t length)
{
	emu_i2c_read(&lenient->emu, bytes, length);
}

bool emu_lenient_shows(const struct emu_lenient *lenient)
{
	return !box_is_empty(lenient->extent) && lenient->emu.registers.display_on && !lenient->is_other_chip;
}

struct size emu_lenient_picture(const struct emu_lenient *lenient, uint32_t *pixels)
{
	const struct size size = lenient->emu.module.glass;

	emu_read_glass(&lenient->emu, pixels);
	for (int i = 0, j = size.width * size.height - 1; is_turned(lenient) && i < j; i++, j--) {
		const uint32_t pixel = pixels[i];

		pixels[i] = pixels[j];
		pixels[j] = pixel;
	}
	return size;
}

int emu_lenient_init(struct emu_lenient *lenient, const char *model, struct error *error)
{
	struct emu *emu = &lenient->emu;

	emu->chip = &emu_either_chip;
	emu->module = *emu_either_chip.modules;
	if (model && !emu_find_module(emu, model))
		return error_set(error, -EINVAL, "there is no model '%.64s'; use a shipped one, such as sh1107-128x128",
				 model);
	if (!((emu->module.buses ? emu->module.buses : emu->chip->buses) & EMU_I2C))
		return error_set(error, -EINVAL, "the model %s has no I2C", emu->module.name);
	if (emu_start(emu, &(struct sim_settings){ .wire = SIM_WIRE_I2C }, &lenient->ledger, error) < 0)
		return -ENOMEM;

	emu->lenient = true;
	emu->module.wiring &= ~(unsigned)(EMU_NEEDS_PUMP | EMU_EXTERNAL_VCC);
	emu->registers.display_on = true;
	emu->registers.column.unknown = emu->registers.row.unknown = false;
	memset(emu->ram, 0, emu->cell_count * emu_cell_size(emu));
	lenient->guessing = !model;
	lenient->first_column = emu->module.first_column;
	return 0;
}

void emu_lenient_finish(struct emu_lenient *lenient)
{
	emu_finish(&lenient->emu);
}
