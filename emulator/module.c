#include "emulator/module.h"

#include <errno.h>
#include <strings.h>

#define TURNED (EMU_MIRRORED | EMU_REVERSED)
#define USUAL (TURNED | EMU_ALTERNATING)

/* The first module of each controller is the pattern for glasses that are not listed. */
static const struct emu_module modules[] = {
	{ "ssd1306-128x64", EMU_SSD1306, { 128, 64 }, 0, USUAL | EMU_NEEDS_PUMP, 0, 0 },
	{ "ssd1306-128x32", EMU_SSD1306, { 128, 32 }, 0, TURNED | EMU_NEEDS_PUMP, 0, 0 },
	{ "ssd1306-72x40", EMU_SSD1306, { 72, 40 }, 28, USUAL | EMU_NEEDS_PUMP, 0, 0 },
	{ "ssd1306-64x48", EMU_SSD1306, { 64, 48 }, 32, USUAL | EMU_NEEDS_PUMP, 0, 0 },
	{ "ssd1306-64x32", EMU_SSD1306, { 64, 32 }, 32, USUAL | EMU_NEEDS_PUMP, 0, 0 },
	{ "ssd1306-96x16", EMU_SSD1306, { 96, 16 }, 0, TURNED | EMU_NEEDS_PUMP, 0, 0 },
	{ "ssd1309-128x64", EMU_SSD1309, { 128, 64 }, 0, USUAL, 0, 0 },
	{ "ssd1315-128x64", EMU_SSD1315, { 128, 64 }, 0, USUAL | EMU_NEEDS_PUMP, 0, 0 },
	{ "sh1106-128x64", EMU_SH1106, { 128, 64 }, 2, USUAL | EMU_NEEDS_PUMP, 0, 0 },
	{ "sh1107-128x128", EMU_SH1107, { 128, 128 }, 0, 0, 0, 0 },
	{ "sh1107-64x128", EMU_SH1107, { 64, 128 }, 0, 0, 0, 0 },
	{ "ssd1322-256x64", EMU_SSD1322, { 256, 64 }, 112, EMU_REVERSED | EMU_DUAL_COM, 0, 0 },
	{ "ssd1327-128x128", EMU_SSD1327, { 128, 128 }, 0, USUAL, 0, 0 },
	{ "ssd1331-96x64", EMU_SSD1331, { 96, 64 }, 0, USUAL | EMU_EXTERNAL_VCC, 0, 0 },
	{ "ssd1351-128x128", EMU_SSD1351, { 128, 128 }, 0, EMU_REVERSED | EMU_ALTERNATING | EMU_BLUE_FIRST, 0, 0 },
	{ "wep012864u", EMU_SSD1357, { 128, 64 }, 0, TURNED | EMU_DUAL_COM | EMU_WHITE_GLASS, 0, 0 },
	{ "wep012832a", EMU_SSD1305, { 128, 32 }, 4, USUAL | EMU_EXTERNAL_VCC, 0, 0 },
	/* Its data set-up and hold times add up to 600 ns. */
	{ "eo12832g", EMU_SSD1306, { 128, 32 }, 0, TURNED | EMU_NEEDS_PUMP | EMU_VCC_AFTER_RAM, EMU_SPI, 1666667 },
	{ "weo012832g", EMU_SSD1307, { 128, 32 }, 0, EMU_MIRRORED | EMU_ALTERNATING, EMU_I2C | EMU_SPI | EMU_SPI3, 0 },
	{ "dep128064h", EMU_SSD1303, { 128, 64 }, 2, USUAL | EMU_NEEDS_PUMP, EMU_PARALLEL, 0 },
};

static const struct emu_module *find_module(const char *name)
{
	for (size_t i = 0; i < ARRAY_LENGTH(modules); i++)
		if (strcasecmp(modules[i].name, name) == 0)
			return &modules[i];
	return NULL;
}

static const struct emu_module *find_pattern(const char *controller)
{
	for (size_t i = 0; i < ARRAY_LENGTH(modules); i++)
		if (strcasecmp(emu_chips[modules[i].chip].name, controller) == 0)
			return &modules[i];
	return NULL;
}

static int make_generic(const struct sim_settings *settings, struct emu_module *out, struct error *error)
{
	const struct emu_module *pattern = find_pattern(settings->controller);
	struct size glass = settings->glass;

	if (!pattern)
		return error_set(
			error, -EINVAL,
			"the simulator knows neither the module '%s' nor the controller '%s'; name a shipped one",
			settings->module, settings->controller);

	const struct emu_chip *chip = &emu_chips[pattern->chip];

	if (glass.width < 1 || glass.height < 1 || settings->first_column < 0 || glass.height > chip->lines ||
	    glass.width > chip->segments - settings->first_column)
		return error_set(
			error, -EINVAL,
			"a %dx%d glass from column %d does not fit the %dx%d memory of the %s; check size and offset",
			glass.width, glass.height, settings->first_column, chip->segments, chip->lines, chip->name);

	*out = (struct emu_module){ chip->name, pattern->chip, glass, settings->first_column, pattern->wiring, 0, 0 };
	/* A strip of glass takes all its rows from one side of the chip. */
	if ((out->chip == EMU_SSD1306 || out->chip == EMU_SSD1315 || out->chip == EMU_SH1106) &&
	    glass.width >= 4 * glass.height)
		out->wiring &= ~(unsigned)EMU_ALTERNATING;
	if (2 * glass.height > chip->lines)
		out->wiring &= ~(unsigned)EMU_DUAL_COM;
	return 0;
}

int emu_module_for(const struct sim_settings *settings, struct emu_module *out, struct error *error)
{
	const struct emu_module *known = find_module(settings->module);

	if (known)
		*out = *known;
	else if (make_generic(settings, out, error) < 0)
		return -EINVAL;

	if (!out->buses)
		out->buses = emu_chips[out->chip].buses;
	if (!out->max_spi_hz)
		out->max_spi_hz = emu_chips[out->chip].max_spi_hz;
	if (settings->external_supply && out->wiring & EMU_NEEDS_PUMP)
		out->wiring ^= EMU_NEEDS_PUMP | EMU_EXTERNAL_VCC;
	return 0;
}
