#include <stdlib.h>

#include "daemon/sim/board/board.h"

int sim_create(const struct sim_settings *settings, struct sim **out, struct error *error)
{
	struct sim *sim = calloc(1, sizeof(*sim));

	if (!sim)
		return error_no_memory(error);

	int r = emu_init(&sim->module, settings, &sim->ledgers[SIM_BLAME_DRIVER], error);

	if (r < 0) {
		free(sim);
		return r;
	}

	sim->host = (struct host){
		.now_ns = board_now_ns,
		.sleep_ns = board_sleep_ns,
		.open_spi = board_open_spi,
		.open_i2c = board_open_i2c,
		.open_outputs = board_open_outputs,
		.open_input = board_open_input,
	};
	sim->settings = *settings;
	if (!settings->address)
		sim->settings.address = 0x3c;
	if (!settings->i2c_clock_hz)
		sim->settings.i2c_clock_hz = 400000;
	pthread_mutex_init(&sim->lock, NULL);
	pthread_cond_init(&sim->changed, NULL);
	sim->time = settings->virtual_time ? BOARD_TIME_VIRTUAL : BOARD_TIME_REAL;
	sim->now = settings->virtual_time ? SIM_SECOND : 0;
	sim->pins.strobe_since = sim->pins.latched_at = SIM_LONG_AGO;
	sim_set_adapter(sim, &(struct sim_adapter){ 0 });
	sim_set_quiet(sim, false);

	sim->touch.ledger = &sim->ledgers[SIM_BLAME_DRIVER];
	sim->touch.on_interrupt = board_on_touch_interrupt;
	sim->touch_interrupt.active = true;
	emu_touch_init(&sim->touch, settings, sim_glass_size(sim));
	*out = sim;
	return 0;
}

void sim_destroy(struct sim *sim)
{
	if (!sim)
		return;
	for (size_t i = 0; i < BOARD_INPUTS; i++)
		free(sim->spare_lines[i]);
	emu_finish(&sim->module);
	emu_finish_update(&sim->update);
	pthread_cond_destroy(&sim->changed);
	pthread_mutex_destroy(&sim->lock);
	free(sim);
}

struct host *sim_host(struct sim *sim)
{
	return &sim->host;
}

struct size sim_glass_size(const struct sim *sim)
{
	return sim->module.module.glass;
}

void sim_read_glass(struct sim *sim, uint32_t *pixels)
{
	board_lock(sim);
	emu_read_glass(sim->updating ? &sim->update.before : &sim->module, pixels);
	board_unlock(sim);
}

void sim_set_updating(struct sim *sim, bool updating)
{
	board_lock(sim);
	emu_end_update(&sim->module);
	sim->updating = updating && emu_begin_update(&sim->module, &sim->update);
	board_unlock(sim);
}

uint64_t sim_breach_count(struct sim *sim)
{
	board_lock(sim);
	uint64_t count = sim->ledgers[SIM_BLAME_DRIVER].breaches.total;
	board_unlock(sim);
	return count;
}

void sim_touch(struct sim *sim, unsigned finger, struct point on_glass)
{
	board_lock(sim);
	if (sim->touch.model && !sim->unplugged)
		emu_touch_place(&sim->touch, finger, on_glass);
	board_pace_touch(sim);
	board_unlock(sim);
}

void sim_lift(struct sim *sim, unsigned finger)
{
	board_lock(sim);
	if (sim->touch.model)
		emu_touch_lift(&sim->touch, finger);
	board_pace_touch(sim);
	board_unlock(sim);
}

static void cut_power(struct sim *sim)
{
	board_disturb(sim);
	emu_reset(&sim->module);
	emu_lose_ram(&sim->module);
}

void sim_set_plugged(struct sim *sim, bool plugged)
{
	board_lock(sim);
	if (!plugged && !sim->unplugged) {
		cut_power(sim);
		if (sim->touch.model)
			emu_touch_power_cut(&sim->touch);
		board_pace_touch(sim);
	}
	if (plugged && sim->unplugged)
		sim->touch.active_at = sim->now;
	sim->unplugged = !plugged;
	board_unlock(sim);
}

void sim_scramble_ram(struct sim *sim, uint32_t seed)
{
	board_lock(sim);
	sim->module.noise = seed;
	emu_scramble(&sim->module);
	board_unlock(sim);
}

void sim_brown_out(struct sim *sim)
{
	board_lock(sim);
	cut_power(sim);
	board_unlock(sim);
}
