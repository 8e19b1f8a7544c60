/* What the levels on the board's pins do to the chips: supplies, resets and the parallel buses. */
#include <strings.h>

#include "daemon/sim/board/board.h"

#define DATA_PINS UINT32_C(0xff)
#define TOUCH_PINS (PIN_BIT(PIN_TOUCH_INTERRUPT) | PIN_BIT(PIN_TOUCH_RESET))
#define SIGNAL_PINS ((PIN_BIT(PIN_VDD) - 1) | TOUCH_PINS)
#define LEAST_CYCLE 300 /* nanoseconds */
#define LEAST_STROBE 60

static const char *const names[PIN_NONE] = {
	"sim-d0",
	"sim-d1",
	"sim-d2",
	"sim-d3",
	"sim-d4",
	"sim-d5",
	"sim-d6",
	"sim-d7",
	[PIN_DC] = SIM_LINE_DC,
	[PIN_STROBE] = SIM_LINE_STROBE,
	[PIN_CS] = SIM_LINE_CS,
	[PIN_RD] = SIM_LINE_RD,
	[PIN_RESET] = SIM_LINE_RESET,
	[PIN_VDD] = SIM_LINE_VDD,
	[PIN_VCC] = SIM_LINE_VCC,
	[PIN_TOUCH_INTERRUPT] = SIM_LINE_TOUCH_INTERRUPT,
	[PIN_TOUCH_RESET] = SIM_LINE_TOUCH_RESET,
};

enum board_pin board_find_pin(const char *name)
{
	enum board_pin pin = PIN_D0;

	while (pin < PIN_NONE && strcasecmp(names[pin], name) != 0)
		pin++;
	return pin;
}

static uint32_t bit_if(bool condition, enum board_pin pin)
{
	return condition ? PIN_BIT(pin) : 0;
}

uint32_t board_levels(const struct sim *sim)
{
	const struct sim_settings *settings = &sim->settings;
	const struct board_pins *pins = &sim->pins;
	bool is_8080 = settings->wire == SIM_WIRE_8080;
	uint32_t tied = bit_if(!settings->vdd_wired, PIN_VDD) | bit_if(!settings->cs_wired, PIN_CS) |
			bit_if(!settings->rd_wired, PIN_RD);
	/* Where a pin rests if it is tied, or until the host first drives it. */
	uint32_t rest = bit_if(!settings->vdd_wired || pins->supplies_left_on, PIN_VDD) |
			bit_if(pins->supplies_left_on, PIN_VCC) | bit_if(settings->cs_wired, PIN_CS) |
			bit_if(is_8080, PIN_RD) | bit_if(is_8080, PIN_STROBE) | PIN_BIT(PIN_TOUCH_RESET);
	uint32_t driven = pins->driven & ~tied;
	uint32_t levels = (pins->high & driven) | (rest & ~driven);

	/* RES# is pulled up to the logic supply. */
	return levels | bit_if(!(driven & PIN_BIT(PIN_RESET)) && levels & PIN_BIT(PIN_VDD), PIN_RESET);
}

/* A supply takes time to rise, so a line that rises in the same call is too early. */
static void check_signals(struct sim *sim, uint32_t before, uint32_t after, uint32_t was_high)
{
	uint32_t high = sim->pins.high & SIGNAL_PINS;
	bool had_vdd = before & PIN_BIT(PIN_VDD), has_vdd = after & PIN_BIT(PIN_VDD);
	uint32_t offending = !had_vdd ? high & ~was_high : !has_vdd ? high : 0;

	if (offending)
		board_breach(sim, SIM_BREACH_SIGNAL_WITHOUT_VDD, "%s is high while the logic supply is not up",
			     names[__builtin_ctz(offending)]);
}

static void check_latch(struct sim *sim, uint32_t before, uint32_t after)
{
	const struct board_pins *pins = &sim->pins;
	bool is_8080 = sim->settings.wire == SIM_WIRE_8080;
	const char *fault = NULL;

	if ((before ^ after) & (DATA_PINS | PIN_BIT(PIN_DC) | PIN_BIT(PIN_CS)))
		fault = "data, D/C or CS# changed together with the latching edge";
	else if (!!(after & PIN_BIT(PIN_RD)) != is_8080)
		fault = is_8080 ? "RD# was low during a write" : "R/W# was high during a write";
	else if (sim->now - pins->strobe_since < LEAST_STROBE)
		fault = "the strobe was active for less than 60 ns";
	else if (sim->now - pins->latched_at < LEAST_CYCLE)
		fault = "a write cycle took less than 300 ns";
	if (fault)
		board_breach(sim, SIM_BREACH_PARALLEL_TIMING, "%s", fault);
}

/* On both buses, a byte is latched as the strobe returns to its idle level. */
static int move_strobe(struct sim *sim, uint32_t before, uint32_t after)
{
	struct board_pins *pins = &sim->pins;
	bool idle = !!(after & PIN_BIT(PIN_STROBE)) == (sim->settings.wire == SIM_WIRE_8080);
	/* WR# starts low, with every other line, and has to rise once. That is harmless while the chip is in reset. */
	bool first_rise = pins->strobe_since <= sim->module.supply.reset_since && !emu_is_awake(&sim->module);
	int r = 0;

	if (idle && !(before & PIN_BIT(PIN_CS)) && !first_rise && board_is_strapped_for(sim, sim->settings.wire)) {
		check_latch(sim, before, after);
		pins->latched_at = sim->now;
		r = board_latch(sim, (uint8_t)(after & DATA_PINS));
	}
	pins->strobe_since = sim->now;
	return r;
}

static void drive_supplies(struct sim *sim, uint32_t levels)
{
	struct emu_pins pins = { levels & PIN_BIT(PIN_VDD), levels & PIN_BIT(PIN_VCC), levels & PIN_BIT(PIN_RESET) };

	sim->counters.resets += sim->settings.reset_wired && pins.reset && !sim->module.supply.pins.reset;
	emu_set_pins(&sim->module, pins);
	if (sim->disturbed)
		emu_set_pins(&sim->intended, pins);
}

static void drive_touch(struct sim *sim, uint32_t pins, uint32_t levels)
{
	if (pins & PIN_BIT(PIN_TOUCH_INTERRUPT) && sim->settings.touch_interrupt_wired)
		emu_touch_drive_interrupt(&sim->touch,
					  levels & PIN_BIT(PIN_TOUCH_INTERRUPT) ? EMU_DRIVEN_HIGH : EMU_DRIVEN_LOW);
	emu_touch_set_pins(&sim->touch, levels & PIN_BIT(PIN_VDD), levels & PIN_BIT(PIN_TOUCH_RESET));
	board_pace_touch(sim);
}

int board_drive(struct sim *sim, uint32_t pins, uint32_t high)
{
	bool is_parallel = sim->settings.wire == SIM_WIRE_8080 || sim->settings.wire == SIM_WIRE_6800;
	uint32_t before = board_levels(sim), was_high = sim->pins.high;
	int r = 0;

	sim->pins.driven |= pins;
	sim->pins.high = (was_high & ~pins) | high;

	uint32_t after = board_levels(sim), changed = before ^ after;

	check_signals(sim, before, after, was_high);
	if (is_parallel && changed & PIN_BIT(PIN_STROBE))
		r = move_strobe(sim, before, after);
	if (changed & (PIN_BIT(PIN_VDD) | PIN_BIT(PIN_VCC) | PIN_BIT(PIN_RESET)))
		drive_supplies(sim, after);
	if (sim->touch.model && pins & (TOUCH_PINS | PIN_BIT(PIN_VDD)))
		drive_touch(sim, pins, after);
	return r;
}
