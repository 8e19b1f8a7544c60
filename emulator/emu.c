/* Splits the byte stream into commands, arguments and pixels, and runs what both families share. */
#include "emulator/emu.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#define OPCODE_LOCK 0xfd

/* Only the SH1107 documents its low bits; the others are what drivers have seen. */
static uint8_t usual_status_id(const struct emu_module *module)
{
	static const uint8_t ids[EMU_CHIP_COUNT] = { [EMU_SSD1306] = 6, [EMU_SH1106] = 8, [EMU_SH1107] = 7 };

	return module->chip == EMU_SSD1306 && module->glass.height <= 32 ? 3 : ids[module->chip];
}

int emu_init(struct emu *emu, const struct sim_settings *settings, struct sim_ledger *ledger, struct error *error)
{
	if (emu_module_for(settings, &emu->module, error) < 0)
		return -EINVAL;

	const struct emu_chip *chip = &emu_chips[emu->module.chip];
	int rows = emu_chip_has_pages(emu->module.chip) ? (chip->lines + 7) / 8 : chip->lines;

	emu->chip = chip;
	emu->status_id = usual_status_id(&emu->module);
	emu->ledger = ledger;
	emu->cell_count = (size_t)rows * (size_t)chip->segments;
	emu->ram = malloc(emu->cell_count * emu_cell_size(emu));
	if (!emu->ram)
		return error_no_memory(error);

	emu_list_opcodes(emu->module.chip, emu->argument_counts);
	emu_lose_ram(emu);
	emu_reset(emu);
	emu_supply_init(emu, settings);
	return 0;
}

bool emu_copy(struct emu *copy, const struct emu *emu)
{
	const size_t size = emu->cell_count * emu_cell_size(emu);
	uint8_t *ram = copy->ram ? copy->ram : malloc(size);

	if (!ram)
		return false;
	*copy = *emu;
	copy->ram = memcpy(ram, emu->ram, size);
	return true;
}

void emu_finish(struct emu *emu)
{
	free(emu->ram);
}

void emu_reset(struct emu *emu)
{
	uint8_t contrast = emu->chip->contrast;

	if (emu->registers.display_on)
		emu->supply.dark_since = emu->now;
	emu->input = (struct emu_input){ 0 };
	emu->registers = (struct emu_registers){
		.rows = emu->chip->lines,
		.last_shown = emu->chip->lines - 1,
		.contrast = { contrast, contrast, contrast },
		.master_current = 15,
		.saved_column = -1,
		.cell_bytes = 1,
	};
	if (emu_chip_has_pages(emu->module.chip))
		emu_page_reset(emu);
	else
		emu_raster_reset(emu);
}

int emu_line_argument(struct emu *emu)
{
	int line = emu->input.arguments[0];

	if (line >= emu->chip->lines)
		emu_breach(emu, SIM_BREACH_UNDOCUMENTED_VALUE, "%02X names line %d of %d", emu->input.opcode, line,
			   emu->chip->lines);
	return line % emu->chip->lines;
}

void emu_set_window(struct emu *emu, struct emu_axis *axis, int addresses)
{
	int first = emu->input.arguments[0], last = emu->input.arguments[1];

	if (first > last || last >= addresses)
		emu_breach(emu, SIM_BREACH_UNDOCUMENTED_VALUE, "%02X sets a window from %d to %d, of %d addresses",
			   emu->input.opcode, first, last, addresses);
	*axis = (struct emu_axis){ first % addresses, last % addresses, first % addresses };
}

/* Returns whether it wrapped. */
static bool step_axis(struct emu_axis *axis)
{
	bool wraps = axis->at >= axis->last;

	axis->at = wraps ? axis->first : axis->at + 1;
	return wraps;
}

void emu_step_window(struct emu_registers *registers)
{
	bool across = registers->addressing == EMU_HORIZONTAL;

	if (step_axis(across ? &registers->column : &registers->row))
		step_axis(across ? &registers->row : &registers->column);
}

void emu_set_scrolling(struct emu *emu, bool scrolling)
{
	/* Scrolling moves the RAM itself, by an amount that the host cannot know. */
	if (emu->registers.scrolling && !scrolling)
		emu_lose_ram(emu);
	emu->registers.scrolling = scrolling;
}

static void set_lock(struct emu_registers *registers, uint8_t value)
{
	if ((value & 0xfe) != 0xb0)
		registers->locked = value & 0x04;
	else if (!registers->locked)
		registers->settings_open = value & 0x01;
}

static void check_arguments(struct emu *emu)
{
	const struct emu_input *input = &emu->input;

	for (size_t i = 0; i < MIN(input->received, EMU_KEPT_ARGUMENTS); i++) {
		if (!emu_value_is_documented(emu->module.chip, input->opcode, i, input->arguments[i]))
			emu_breach(emu, SIM_BREACH_UNDOCUMENTED_VALUE,
				   "the %s has no value %02X for argument %zu of %02X", emu->chip->name,
				   input->arguments[i], i + 1, input->opcode);
		emu->registers.kept[input->opcode][i] = input->arguments[i];
	}
	emu->registers.was_sent[input->opcode] = true;
}

static void execute(struct emu *emu)
{
	struct emu_registers *registers = &emu->registers;
	struct emu_input *input = &emu->input;
	bool showed_ram = emu_shows_ram(emu);
	int start_line = registers->start_line, offset = registers->offset, rows = registers->rows;

	check_arguments(emu);
	if (input->opcode == OPCODE_LOCK)
		set_lock(registers, input->arguments[0]);
	else if (input->opcode == 0xae || input->opcode == 0xaf || input->opcode == 0xac)
		emu_set_display(emu, input->opcode != 0xae);
	else if (emu_chip_has_pages(emu->module.chip))
		emu_page_execute(emu);
	else
		emu_raster_execute(emu);
	if (input->opcode == 0xac || input->opcode == 0xaf)
		registers->dimmed = input->opcode == 0xac;

	bool moved = start_line != registers->start_line || offset != registers->offset || rows != registers->rows;

	if ((moved || !showed_ram) && emu_shows_ram(emu) && !emu_glass_is_written(emu))
		emu_breach(emu, SIM_BREACH_UNWRITTEN_RAM, "%02X shows RAM that has not been written", input->opcode);
	input->wanted = input->received = 0;
	input->interrupted = false;
}

static void take_argument(struct emu *emu, uint8_t byte)
{
	emu->input.arguments[emu->input.received++] = byte;
	if (emu->input.received == emu->input.wanted)
		execute(emu);
}

static void abandon_unfinished(struct emu *emu)
{
	struct emu_input *input = &emu->input;

	if (input->wanted)
		emu_breach(emu, SIM_BREACH_ARGUMENTS, "%02X got %zu of its %zu arguments, which go with D/C high",
			   input->opcode, input->received, input->wanted);
	if (input->cell_length)
		emu_breach(emu, SIM_BREACH_STRAY_DATA, "a command came after %zu of a RAM address's %zu bytes",
			   input->cell_length, emu->registers.cell_bytes);
	input->wanted = input->received = input->cell_length = 0;
	input->interrupted = false;
	emu->registers.write_enabled = false;
}

static void take_command_byte(struct emu *emu, uint8_t byte)
{
	struct emu_input *input = &emu->input;

	if (input->wanted && !emu_chip_takes_data_arguments(emu->module.chip)) {
		take_argument(emu, byte);
		return;
	}

	abandon_unfinished(emu);
	if (emu->registers.locked && byte != OPCODE_LOCK) {
		emu_breach(emu, SIM_BREACH_LOCKED, "%02X is ignored until FD 12", byte);
	} else if (emu->argument_counts[byte] == EMU_NO_OPCODE) {
		emu_breach(emu, SIM_BREACH_UNKNOWN_OPCODE, "the %s has no command %02X", emu->chip->name, byte);
	} else {
		input->opcode = byte;
		input->wanted = (size_t)emu->argument_counts[byte];
		if (!input->wanted)
			execute(emu);
	}
}

static void write_ram(struct emu *emu, const uint8_t *bytes, size_t length)
{
	if (emu->registers.locked) {
		emu_breach(emu, SIM_BREACH_LOCKED, "data is ignored until FD 12");
		return;
	}
	if (emu_chip_takes_data_arguments(emu->module.chip) && !emu->registers.write_enabled) {
		emu_breach(emu, SIM_BREACH_STRAY_DATA, "data came after %02X, not after 5C", emu->input.opcode);
		return;
	}
	if (emu->input.wanted)
		emu_breach(emu, SIM_BREACH_ARGUMENTS, "the arguments of %02X go with D/C low", emu->input.opcode);
	if (emu->registers.scrolling)
		emu_breach(emu, SIM_BREACH_WHILE_SCROLLING, "RAM was written while the chip scrolls");

	void (*write)(struct emu *, uint8_t) = emu_chip_has_pages(emu->module.chip) ? emu_page_write : emu_raster_write;

	for (size_t i = 0; i < length; i++)
		write(emu, bytes[i]);
}

void emu_receive(struct emu *emu, bool is_data, const uint8_t *bytes, size_t length)
{
	size_t i = 0;

	if (length == 0 || !emu_accepts_bytes(emu))
		return;
	*(is_data ? &emu->data_bytes : &emu->command_bytes) += length;
	if (!is_data) {
		while (i < length)
			take_command_byte(emu, bytes[i++]);
		return;
	}

	while (i < length && emu->input.wanted && emu_chip_takes_data_arguments(emu->module.chip))
		take_argument(emu, bytes[i++]);
	if (i < length)
		write_ram(emu, bytes + i, length - i);
}

void emu_interrupt(struct emu *emu)
{
	emu->input.interrupted = emu->input.wanted || emu->input.cell_length;
	emu->supply.unreachable = true;
}
