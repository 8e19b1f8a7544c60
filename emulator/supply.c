/* The order of supplies, reset and light, and the delays between them. */
#include "emulator/emu.h"

#define VCC_TO_LIGHT (100 * SIM_MS)
#define VCC_OFF_TO_VDD_OFF (100 * SIM_MS)

/* Unlike emu_breach(), this is not forgiven after a failed call. */
#define power_breach(emu, ...) sim_ledger_add((emu)->ledger, __VA_ARGS__)

void emu_supply_init(struct emu *emu, const struct sim_settings *settings)
{
	bool vdd = !settings->vdd_wired;

	emu->supply = (struct emu_supply){
		.pins = { .vdd = vdd, .vcc = vdd && !settings->vcc_wired, .reset = vdd },
		.reset_wired = settings->reset_wired,
		.vcc_wired = settings->vcc_wired,
		.was_reset = !settings->reset_wired,
		.vdd_since = SIM_LONG_AGO,
		.vcc_since = SIM_LONG_AGO,
		.reset_since = SIM_LONG_AGO,
		.converter_since = SIM_LONG_AGO,
		.dark_since = SIM_LONG_AGO,
	};
}

static void require_delay(struct emu *emu, enum sim_breach kind, const char *what, int64_t since, int64_t least)
{
	if (emu->now - since < least)
		power_breach(emu, kind, "%s took %.3f ms, not %.3f", what, sim_milliseconds(emu->now - since),
			     sim_milliseconds(least));
}

bool emu_is_awake(const struct emu *emu)
{
	return emu->supply.pins.vdd && emu->supply.pins.reset;
}

static bool converter_suits(const struct emu *emu)
{
	return !(emu->module.wiring & (emu->registers.converter ? EMU_EXTERNAL_VCC : EMU_NEEDS_PUMP));
}

bool emu_is_lit(const struct emu *emu)
{
	return emu->registers.display_on && emu->supply.pins.vcc && emu_is_awake(emu) && converter_suits(emu);
}

bool emu_accepts_bytes(struct emu *emu)
{
	struct emu_supply *supply = &emu->supply;

	supply->unreachable = false;
	if (!supply->pins.vdd) {
		power_breach(emu, SIM_BREACH_SIGNAL_WITHOUT_VDD, "bytes were sent while the logic supply is off");
		return false;
	}
	if (!supply->pins.reset) {
		power_breach(emu, SIM_BREACH_NO_RESET, "bytes were sent while RES# is low");
		return false;
	}
	if (!supply->was_reset)
		power_breach(emu, SIM_BREACH_NO_RESET, "bytes were sent with no full reset since power-on");
	else
		require_delay(emu, SIM_BREACH_COMMAND_TOO_EARLY, "reset to the first byte", supply->reset_since,
			      emu->chip->after_reset);
	return true;
}

void emu_set_display(struct emu *emu, bool on)
{
	struct emu_supply *supply = &emu->supply;

	emu->lit_again += on && emu->registers.display_on;
	if (on == emu->registers.display_on)
		return;
	emu->registers.display_on = on;
	if (!on) {
		supply->dark_since = emu->now;
		return;
	}

	if (!supply->pins.vcc)
		power_breach(emu, SIM_BREACH_SUPPLY_ORDER, "the display was switched on before the panel supply");
	else
		require_delay(emu, SIM_BREACH_LIT_TOO_EARLY, "panel supply to AF", supply->vcc_since, VCC_TO_LIGHT);

	if (!converter_suits(emu))
		power_breach(emu, SIM_BREACH_CONVERTER, "this module needs the chip's converter %s before AF",
			     emu->registers.converter ? "off" : "on");
	else if (emu->chip->converter_settles && emu->registers.converter)
		require_delay(emu, SIM_BREACH_LIT_TOO_EARLY, "pump to AF", supply->converter_since, VCC_TO_LIGHT);
}

void emu_set_converter(struct emu *emu, bool on)
{
	if (on == emu->registers.converter)
		return;
	emu->registers.converter = on;
	emu->supply.converter_since = emu->now;
	if (emu->registers.display_on && !converter_suits(emu))
		emu_breach(emu, on ? SIM_BREACH_CONVERTER : SIM_BREACH_CUT_WHILE_LIT,
			   "the chip's converter was switched %s while the display is on", on ? "on" : "off");
}

static void check_vcc_on(struct emu *emu)
{
	if (!emu_is_awake(emu) || !emu->supply.was_reset)
		power_breach(emu, SIM_BREACH_SUPPLY_ORDER,
			     "the panel supply came on before the logic supply and reset");
	else if (emu->module.wiring & EMU_VCC_AFTER_RAM && !emu_glass_is_written(emu))
		power_breach(emu, SIM_BREACH_SUPPLY_ORDER, "the panel supply came on before RAM was cleared");
}

static void check_vcc_off(struct emu *emu)
{
	if (emu->registers.display_on)
		power_breach(emu, SIM_BREACH_CUT_WHILE_LIT, "a supply was cut with no AE before it");
	else if (emu_opcode_for(emu, EMU_PUMP) >= 0 && emu->registers.converter && !emu->supply.unreachable)
		power_breach(emu, SIM_BREACH_SUPPLY_ORDER, "a supply was cut with no 8D 10 before it");
}

static void set_vcc(struct emu *emu, bool on)
{
	if (on == emu->supply.pins.vcc)
		return;
	if (!on)
		check_vcc_off(emu);
	else if (emu->supply.vcc_wired)
		check_vcc_on(emu);
	emu->supply.pins.vcc = on;
	emu->supply.vcc_since = emu->now;
}

static void set_vdd(struct emu *emu, bool on)
{
	struct emu_supply *supply = &emu->supply;

	if (on == supply->pins.vdd)
		return;
	if (!on && supply->pins.vcc)
		power_breach(emu, SIM_BREACH_SUPPLY_ORDER, "the logic supply went off before the panel supply");
	else if (!on)
		require_delay(emu, SIM_BREACH_POWER_DOWN_DELAY, "panel off to logic supply off",
			      supply->vcc_wired ? supply->vcc_since : supply->dark_since, VCC_OFF_TO_VDD_OFF);

	supply->pins.vdd = on;
	supply->vdd_since = supply->reset_since = supply->converter_since = emu->now;
	supply->was_reset = !supply->reset_wired;
	if (!on) {
		emu_reset(emu);
		emu_lose_ram(emu);
	} else if (!supply->reset_wired) {
		/* The board's own reset circuit is taken to be as quick as the chip allows. */
		supply->pins.reset = true;
		supply->reset_since += emu->chip->before_reset + emu->chip->reset_low;
	}
}

static void release_reset(struct emu *emu)
{
	struct emu_supply *supply = &emu->supply;
	const struct emu_chip *chip = emu->chip;
	int64_t earliest = chip->before_reset + chip->reset_low;
	bool whole = emu->now - supply->reset_since >= chip->reset_low && emu->now - supply->vdd_since >= earliest;

	/* RES# may rise early on its way up from power-on, if a proper pulse follows. */
	if (supply->reset_since != supply->vdd_since) {
		require_delay(emu, SIM_BREACH_RESET_TOO_SHORT, "RES# low", supply->reset_since, chip->reset_low);
		require_delay(emu, SIM_BREACH_RESET_TOO_EARLY, "logic supply to the end of reset", supply->vdd_since,
			      earliest);
	}
	supply->was_reset = whole;
	supply->converter_since = emu->now;
}

static void set_reset(struct emu *emu, bool high)
{
	if (high == emu->supply.pins.reset)
		return;
	if (!high)
		emu_reset(emu);
	else if (emu->supply.pins.vdd)
		release_reset(emu);
	emu->supply.pins.reset = high;
	emu->supply.reset_since = emu->now;
}

void emu_set_pins(struct emu *emu, struct emu_pins pins)
{
	bool vcc = emu->supply.vcc_wired ? pins.vcc : pins.vdd;

	/* Pins that change in one call: a supply that falls is judged first, and one that rises last. */
	if (!vcc)
		set_vcc(emu, false);
	set_vdd(emu, pins.vdd);
	if (emu->supply.reset_wired)
		set_reset(emu, pins.reset);
	if (vcc)
		set_vcc(emu, true);
}
