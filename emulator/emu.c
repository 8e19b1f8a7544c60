/* Splits the byte stream into commands, arguments and pixels. */
#include "emulator/emu.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

int emu_init(struct emu *emu, const struct sim_settings *settings, struct sim_ledger *ledger, struct error *error)
{
	return emu_choose_module(emu, settings, error) < 0 ? -EINVAL : emu_start(emu, settings, ledger, error);
}

int emu_start(struct emu *emu, const struct sim_settings *settings, struct sim_ledger *ledger, struct error *error)
{
	const struct emu_chip *chip = emu->chip;
	struct emu_module *module = &emu->module;

	if (!module->buses)
		module->buses = chip->buses;
	if (!module->max_spi_hz)
		module->max_spi_hz = chip->max_spi_hz;
	if (!module->status_id)
		module->status_id = chip->status_id;
	emu->ledger = ledger;
	emu->wire = settings->wire;
	emu->cell_count = (size_t)emu_row_count(emu) * (size_t)chip->segments;
	emu->ram = malloc(emu->cell_count * emu_cell_size(emu));
	if (!emu->ram)
		return error_no_memory(error);

	for (const struct emu_command *row = chip->commands; row < chip->commands + chip->command_count; row++)
		for (int opcode = row->first; opcode <= row->last; opcode++)
			emu->commands[opcode] = row->action == EMU_ABSENT ? NULL : row;
	emu_lose_ram(emu);
	emu_reset(emu);
	if (!settings->reset_wired && !settings->vdd_wired)
		emu_forget_settings(emu);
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

int emu_opcode_for(const struct emu *emu, enum emu_action action)
{
	for (int opcode = 0; opcode < 256; opcode++)
		if (emu->commands[opcode] && emu->commands[opcode]->action == action)
			return opcode;
	return -1;
}

void emu_reset(struct emu *emu)
{
	const struct emu_chip *chip = emu->chip;

	if (emu->registers.display_on)
		emu->supply.dark_since = emu->now;
	emu->update = NULL;
	emu->input = (struct emu_input){ 0 };
	emu->registers = (struct emu_registers){
		.view = { .flags = chip->format == EMU_PAGES || chip->alternates_segments ? EMU_ALTERNATING : 0,
			  .rows = chip->lines,
			  .offset = chip->offset,
			  .last_shown = chip->lines - 1 },
		.area_whole = !chip->wrap_unknown,
		.converter = chip->converter,
		.high_nibble_first = chip->high_nibble_first,
		.contrast = { chip->contrast, chip->contrast, chip->contrast },
		.master_current = 15,
	};
	emu_reset_pointer(emu);
}

void emu_forget_settings(struct emu *emu)
{
	emu->registers.column.unknown = emu->registers.row.unknown = emu_opcode_for(emu, EMU_COLUMNS) >= 0;
	emu->registers.area_whole &= emu_opcode_for(emu, EMU_SCROLL_AREA) < 0;
}

void emu_require_no_op(struct emu *emu)
{
	if (emu->input.owes_no_op)
		emu_breach(emu, SIM_BREACH_FRAMING, "on SPI, the %s needs an E3 after pixels", emu->chip->name);
	emu->input.owes_no_op = false;
}

static void execute(struct emu *emu)
{
	emu_execute(emu);
	emu->input.wanted = emu->input.received = 0;
	emu->input.interrupted = false;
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
	const struct emu_command *command = emu->commands[byte];
	struct emu_input *input = &emu->input;

	if (input->wanted && !emu->chip->data_arguments) {
		take_argument(emu, byte);
		return;
	}

	input->owes_no_op &= byte != 0xe3;
	emu_require_no_op(emu);
	abandon_unfinished(emu);
	if (emu->registers.locked && !(command && command->action == EMU_LOCK)) {
		emu_breach(emu, SIM_BREACH_LOCKED, "%02X is ignored until FD 12", byte);
	} else if (!command) {
		emu_breach(emu, SIM_BREACH_UNKNOWN_OPCODE, "the %s has no command %02X", emu->chip->name, byte);
	} else {
		input->opcode = byte;
		input->wanted = command->arguments;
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
	if (emu->chip->data_arguments && !emu->registers.write_enabled) {
		emu_breach(emu, SIM_BREACH_STRAY_DATA, "data came after %02X, not after 5C", emu->input.opcode);
		return;
	}
	if (emu->input.wanted)
		emu_breach(emu, SIM_BREACH_ARGUMENTS, "the arguments of %02X go with D/C low", emu->input.opcode);
	if (emu_is(emu, EMU_SCROLLING))
		emu_breach(emu, SIM_BREACH_WHILE_SCROLLING, "RAM was written while the chip scrolls");

	emu->input.owes_no_op = emu->chip->no_op_after_pixels && emu->wire == SIM_WIRE_SPI;
	for (size_t i = 0; i < length; i++)
		emu_write(emu, bytes[i]);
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

	while (i < length && emu->input.wanted && emu->chip->data_arguments)
		take_argument(emu, bytes[i++]);
	if (i < length)
		write_ram(emu, bytes + i, length - i);
}

void emu_interrupt(struct emu *emu)
{
	emu->input.interrupted = emu->input.wanted || emu->input.cell_length;
	emu->input.owes_no_op = false;
	emu->supply.unreachable = true;
}
