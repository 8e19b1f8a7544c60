/* Finds the chip and the glass that the settings name. */
#include <errno.h>
#include <strings.h>

#include "emulator/emu.h"

bool emu_find_module(struct emu *emu, const char *name)
{
	for (emu->chip = emu_chips; emu->chip < emu_chips + emu_chip_count; emu->chip++)
		for (size_t i = 0; i < emu->chip->module_count; i++)
			if (strcasecmp(emu->chip->modules[i].name, name) == 0) {
				emu->module = emu->chip->modules[i];
				return true;
			}
	return false;
}

static int make_generic(struct emu *emu, const struct sim_settings *settings, struct error *error)
{
	const struct emu_chip *chip = emu_chips;
	struct size glass = settings->glass;

	while (strcasecmp(chip->name, settings->controller) != 0)
		if (++chip == emu_chips + emu_chip_count)
			return error_set(error, -EINVAL,
					 "the simulator knows neither the module '%s' nor the controller '%s'; name a "
					 "shipped one",
					 settings->module, settings->controller);

	if (glass.width < 1 || glass.height < 1 || settings->first_column < 0 || glass.height > chip->lines ||
	    glass.width > chip->segments - settings->first_column)
		return error_set(
			error, -EINVAL,
			"a %dx%d glass from column %d does not fit the %dx%d memory of the %s; check size and offset",
			glass.width, glass.height, settings->first_column, chip->segments, chip->lines, chip->name);

	struct emu_module *module = &emu->module;

	emu->chip = chip;
	*module = (struct emu_module){ chip->name, glass, settings->first_column, chip->modules->first_line,
				       .wiring = chip->modules->wiring };
	if (chip->sideways) {
		module->first_line = module->first_column ? module->first_column : (chip->lines - glass.width) / 2;
		module->first_column = 0;
	}
	if (chip->sequential_strips && glass.width >= 4 * glass.height)
		module->wiring &= ~(unsigned)EMU_ALTERNATING;
	if (2 * glass.height > chip->lines)
		module->wiring &= ~(unsigned)EMU_DUAL_COM;
	return 0;
}

int emu_choose_module(struct emu *emu, const struct sim_settings *settings, struct error *error)
{
	struct emu_module *module = &emu->module;

	if (!emu_find_module(emu, settings->module) && make_generic(emu, settings, error) < 0)
		return -EINVAL;

	if (settings->external_supply && module->wiring & EMU_NEEDS_PUMP)
		module->wiring ^= EMU_NEEDS_PUMP | EMU_EXTERNAL_VCC;
	return 0;
}
