/* Electrical noise, as commands that the driver never sent. */
#include "daemon/sim/board/board.h"

/* `first_argument` below 0 leaves the controller waiting for its arguments. */
static bool inject(struct emu *emu, int opcode, int first_argument, uint64_t *noise)
{
	uint8_t arguments[EMU_MAX_ARGUMENTS] = { (uint8_t)first_argument };

	if (opcode < 0 || !emu->commands[opcode])
		return false;

	size_t count = first_argument < 0 ? 0 : emu->commands[opcode]->arguments;

	for (size_t i = 1; i < count; i++)
		arguments[i] = (uint8_t)sim_random(noise);
	emu_receive(emu, false, &(uint8_t){ (uint8_t)opcode }, 1);
	emu_receive(emu, emu->chip->data_arguments, arguments, count);
	return true;
}

static bool inject_any(struct emu *emu, uint64_t *noise)
{
	uint8_t opcode;

	do
		opcode = (uint8_t)sim_random(noise);
	while (!emu->commands[opcode]);
	return inject(emu, opcode, (uint8_t)sim_random(noise), noise);
}

static int hungriest_opcode(const struct emu *emu)
{
	int best = 0xae;

	for (int opcode = 0; opcode < 256; opcode++)
		if (emu->commands[opcode] && emu->commands[opcode]->arguments > emu->commands[best]->arguments)
			best = opcode;
	return best;
}

static bool apply_upset(struct emu *emu, enum sim_upset upset, uint64_t *noise)
{
	switch (upset) {
	case SIM_UPSET_SCROLL:
		return inject(emu, emu_opcode_for(emu, EMU_SCROLL) | 1, 0, noise);
	case SIM_UPSET_LOCK:
		return inject(emu, emu_opcode_for(emu, EMU_LOCK), 0x16, noise);
	case SIM_UPSET_FADE:
		return inject(emu, emu_opcode_for(emu, EMU_FADE), 0x20, noise);
	case SIM_UPSET_ZOOM:
		return inject(emu, emu_opcode_for(emu, EMU_ZOOM), 0x01, noise);
	case SIM_UPSET_INVERT:
		return inject(emu, 0xa7, 0, noise);
	case SIM_UPSET_ANY_COMMAND:
		return inject_any(emu, noise);
	case SIM_UPSET_AWAIT_ARGUMENTS:
		return inject(emu, hungriest_opcode(emu), -1, noise);
	}
	return false;
}

bool sim_upset(struct sim *sim, enum sim_upset upset, uint32_t seed)
{
	uint64_t noise = seed;

	board_lock(sim);
	board_disturb(sim);
	bool applied = apply_upset(&sim->module, upset, &noise);
	board_unlock(sim);
	return applied;
}

/* The driver cannot know any of this, so it is judged as if on a dark panel whose supplies are on. */
void sim_start_lit(struct sim *sim, uint32_t seed)
{
	struct emu *emu = &sim->module;
	uint64_t noise = seed;

	board_lock(sim);
	sim->pins.supplies_left_on = true;
	emu->supply.pins = (struct emu_pins){ .vdd = true, .vcc = true, .reset = true };
	sim->touch.powered = true;
	sim->touch.in_reset = false;
	emu_forget_settings(emu);
	board_disturb(sim);

	emu->supply.was_reset = true;
	for (int i = 0; i < 16; i++)
		inject_any(emu, &noise);
	emu->registers.converter = emu->module.wiring & EMU_NEEDS_PUMP;
	emu->registers.display_on = true;
	sim->ledgers[SIM_BLAME_FAULT].breaches = (struct sim_breaches){ 0 };
	board_unlock(sim);
}
