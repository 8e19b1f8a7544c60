/* Reading the simulator's state, and setting its adapter and touch chip up for a test. */
#include <errno.h>
#include <linux/i2c.h>
#include <string.h>

#include "daemon/sim/board/board.h"

void sim_read_breaches(struct sim *sim, enum sim_blame blame, struct sim_breaches *out)
{
	board_lock(sim);
	*out = sim->ledgers[blame].breaches;
	board_unlock(sim);
}

void sim_clear_breaches(struct sim *sim)
{
	board_lock(sim);
	for (size_t i = 0; i < ARRAY_LENGTH(sim->ledgers); i++)
		sim->ledgers[i].breaches = (struct sim_breaches){ 0 };
	board_unlock(sim);
}

void sim_set_quiet(struct sim *sim, bool quiet)
{
	board_lock(sim);
	sim->ledgers[SIM_BLAME_DRIVER].logged_as = quiet ? NULL : sim->module.module.name;
	board_unlock(sim);
}

void sim_read_state(struct sim *sim, struct sim_state *out)
{
	const struct emu *emu = &sim->module;
	const struct emu_registers *registers = &emu->registers;

	board_lock(sim);
	*out = (struct sim_state){
		.vdd = emu->supply.pins.vdd,
		.vcc = emu->supply.pins.vcc,
		.in_reset = sim->settings.reset_wired && !emu->supply.pins.reset,
		.display_on = registers->display_on,
		.converter = registers->converter,
		.lit = emu_is_lit(emu),
		.lines_low = !(sim->pins.high & (PIN_BIT(PIN_VDD) - 1)),
		.inverted = emu_is(emu, EMU_INVERTED),
		.scrolling = emu_is(emu, EMU_SCROLLING),
		.locked = registers->locked,
		.fading = emu_is(emu, EMU_FADING),
		.zoomed = emu_is(emu, EMU_ZOOMED),
		.dimmed = registers->dimmed,
		.custom_greys = registers->custom_greys,
		.awaits_arguments = emu->input.wanted > 0,
		.master_current = registers->master_current,
		.start_line = registers->view.start_line,
	};
	memcpy(out->contrast, registers->contrast, sizeof(out->contrast));
	board_unlock(sim);
}

int sim_read_argument(struct sim *sim, uint8_t opcode, unsigned index)
{
	const struct emu *emu = &sim->module;
	int value = -1;

	board_lock(sim);
	if (emu->registers.was_sent[opcode] && index < EMU_KEPT_ARGUMENTS && index < emu->commands[opcode]->arguments)
		value = emu->registers.kept[opcode][index];
	board_unlock(sim);
	return value;
}

void sim_read_counters(struct sim *sim, struct sim_counters *out)
{
	board_lock(sim);
	*out = sim->counters;
	out->command_bytes = sim->module.command_bytes;
	out->data_bytes = sim->module.data_bytes;
	out->stray_pixels = sim->module.stray_pixels;
	out->lit_again = sim->module.lit_again;
	board_unlock(sim);
}

void sim_set_status_id(struct sim *sim, uint8_t id)
{
	board_lock(sim);
	sim->module.module.status_id = id;
	board_unlock(sim);
}

void sim_set_adapter(struct sim *sim, const struct sim_adapter *adapter)
{
	board_lock(sim);
	sim->adapter = *adapter;
	if (!adapter->i2c_functions)
		sim->adapter.i2c_functions = I2C_FUNC_I2C | I2C_FUNC_SMBUS_EMUL;
	if (!adapter->i2c_max_write)
		sim->adapter.i2c_max_write = SIZE_MAX;
	if (!adapter->i2c_too_long)
		sim->adapter.i2c_too_long = -EOPNOTSUPP;
	if (!adapter->i2c_no_answer)
		sim->adapter.i2c_no_answer = -EREMOTEIO;
	if (!adapter->spi_max_message)
		sim->adapter.spi_max_message = 4096;
	board_unlock(sim);
}

void sim_read_touch_state(struct sim *sim, struct sim_touch_state *out)
{
	const struct emu_touch *touch = &sim->touch;

	board_lock(sim);
	*out = (struct sim_touch_state){
		.address = touch->address,
		.in_reset = touch->in_reset,
		.asleep = touch->asleep,
		.resets = touch->resets,
	};
	board_unlock(sim);
}

void sim_poke_touch(struct sim *sim, uint16_t first_register, const uint8_t *bytes, size_t length)
{
	if (!sim->touch.model)
		return;
	board_lock(sim);
	for (size_t i = 0; i < length; i++)
		*emu_touch_register(&sim->touch, (uint16_t)(first_register + i)) = bytes[i];
	sim->touch.model->poked(&sim->touch);
	board_unlock(sim);
}

void sim_set_touch_address(struct sim *sim, uint8_t address)
{
	board_lock(sim);
	sim->touch.address = address;
	board_unlock(sim);
}

void sim_set_touch_answering(struct sim *sim, bool answering)
{
	board_lock(sim);
	sim->touch_silent = !answering;
	board_unlock(sim);
}
