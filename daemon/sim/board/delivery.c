/* Carries bytes to the module, through whatever fault is planned, and keeps the blame for breaches apart. */
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "daemon/sim/board/board.h"

void board_disturb(struct sim *sim)
{
	if (sim->disturbed)
		return;
	sim->disturbed = true;
	sim->module.update = NULL;
	sim->intended = sim->module;
	sim->intended.ram = NULL;
	sim->module.ledger = &sim->ledgers[SIM_BLAME_FAULT];
}

void sim_plan_fault(struct sim *sim, const struct sim_fault *fault)
{
	board_lock(sim);
	sim->fault = *fault;
	sim->fault_planned = true;
	sim->fault_noise = fault->seed;
	board_unlock(sim);
}

/* Counts a call, and returns whether a fault makes it fail. */
static bool strike(struct sim *sim)
{
	struct sim_fault *fault = &sim->fault;

	sim->counters.calls++;
	if (!sim->fault_planned)
		return false;
	if (fault->after_calls > 0) {
		fault->after_calls--;
		return false;
	}

	sim->fault_planned = fault->repeats > 0;
	if (sim->fault_planned)
		fault->repeats--;
	sim->counters.faults++;
	board_disturb(sim);
	if (fault->kind == SIM_FAULT_RESET)
		emu_reset(&sim->module);
	sim->flip_pending = fault->kind == SIM_FAULT_FLIPPED_BIT;
	return fault->kind == SIM_FAULT_FAILED_CALL || fault->kind == SIM_FAULT_SHORT_WRITE;
}

int board_count_call(struct sim *sim)
{
	if (!strike(sim))
		return 0;
	emu_interrupt(&sim->intended);
	return -EIO;
}

int board_count_open(struct sim *sim, const char *name, bool for_display, struct error *error)
{
	if (for_display && board_count_call(sim) < 0)
		return error_set(error, -EIO, "cannot open %s: a simulated fault", name);
	sim->counters.open_handles++;
	return 0;
}

void board_close(struct sim *sim, void *handle)
{
	board_lock(sim);
	sim->counters.open_handles--;
	board_unlock(sim);
	free(handle);
}

static int decode_flipped(struct sim *sim, board_decoder *decode, const uint8_t *bytes, size_t length, bool dc)
{
	uint8_t *copy = malloc(length);

	if (!copy)
		return -ENOMEM;

	size_t bit = sim_random(&sim->fault_noise) % (8 * length);

	memcpy(copy, bytes, length);
	copy[bit / 8] ^= (uint8_t)(1U << bit % 8);
	decode(&sim->module, copy, length, dc);
	free(copy);
	sim->flip_pending = false;
	return 0;
}

/* A driver is judged on what it tried to send, except that it may not count on a failed write having filled RAM. */
static int deliver(struct sim *sim, board_decoder *decode, const uint8_t *bytes, size_t length, size_t arrives,
		   int result)
{
	bool dc = board_levels(sim) & PIN_BIT(PIN_DC);

	if (sim->disturbed) {
		sim->intended.writes_lost = result < 0;
		decode(&sim->intended, bytes, length, dc);
		if (result < 0)
			emu_interrupt(&sim->intended);
	}
	if (sim->flip_pending && arrives && result == 0)
		return decode_flipped(sim, decode, bytes, length, dc);
	decode(&sim->module, bytes, arrives, dc);
	return result;
}

int board_transfer(struct sim *sim, board_decoder *decode, const uint8_t *bytes, size_t length, int refusal)
{
	bool fails = strike(sim);

	sim->counters.transfers++;
	sim->counters.longest_transfer = MAX(sim->counters.longest_transfer, length);
	if (sim->unplugged)
		return deliver(sim, decode, bytes, length, 0, refusal);
	if (!fails)
		return deliver(sim, decode, bytes, length, length, 0);

	bool is_short = sim->fault.kind == SIM_FAULT_SHORT_WRITE && length > 0;

	return deliver(sim, decode, bytes, length, is_short ? sim_random(&sim->fault_noise) % length : 0, -EIO);
}

void board_decode_plain(struct emu *emu, const uint8_t *bytes, size_t length, bool dc)
{
	emu_receive(emu, dc, bytes, length);
}

int board_latch(struct sim *sim, uint8_t byte)
{
	return deliver(sim, board_decode_plain, &byte, 1, sim->unplugged ? 0 : 1, sim->unplugged ? -ENODEV : 0);
}

bool board_is_strapped_for(struct sim *sim, enum sim_wire wire)
{
	static const char *const names[] = {
		[SIM_WIRE_I2C] = "I2C",	  [SIM_WIRE_SPI] = "4-wire SPI", [SIM_WIRE_SPI3] = "3-wire SPI",
		[SIM_WIRE_8080] = "8080", [SIM_WIRE_6800] = "6800",
	};

	if (wire != sim->settings.wire)
		board_breach(sim, SIM_BREACH_WRONG_BUS, "bytes came by %s, but the module is strapped for %s",
			     names[wire], names[sim->settings.wire]);
	else if (!(sim->module.module.buses & EMU_BUS(wire)))
		board_breach(sim, SIM_BREACH_WRONG_BUS, "the module has no %s bus", names[wire]);
	else
		return true;
	return false;
}
