#include <stdio.h>
#include <string.h>

#include "common/value.h"
#include "daemon/config/input/input_sections.h"

#define LARGEST_RANGE 65535

static int read_chip(const struct ini_section *section, const char *default_chip, bool simulated, enum touch_chip *out,
		     struct error *error)
{
	static const char *const names[] = { "gt911", "ft6336u", NULL };
	static const enum touch_chip chips[] = { TOUCH_CHIP_GT911, TOUCH_CHIP_FT6336U };
	int index = 0;

	if (default_chip && default_chip[0] != '\0') {
		if (value_keyword(default_chip, names, &index, error) < 0)
			return ini_section_fail(section, error, "the profile's touch chip: %s", error->message);
	} else if (!simulated && !ini_find(section, "chip")) {
		return ini_section_fail(
			section, error,
			"the panel's model has no touch chip of its own; add chip = gt911 or chip = ft6336u");
	}
	if (ini_keyword(section, "chip", names, &index, error) < 0)
		return -EINVAL;
	*out = chips[index];
	return 0;
}

static int read_address(const struct ini_section *section, bool simulated, struct touch_settings *touch,
			struct error *error)
{
	const struct ini_entry *entry = ini_find(section, "address");

	if (!entry)
		return 0;
	if (ini_i2c_address(section, "address", &touch->address, error) < 0)
		return -EINVAL;

	/* The modules' datasheets print these in their 8-bit form, which could pass for a 7-bit one. */
	uint8_t half = touch->address / 2;

	if (half == (touch->chip == TOUCH_CHIP_GT911 ? GT911_ADDRESS_INT_HIGH : FT6336U_ADDRESS))
		touch->address = half;
	if (touch->chip == TOUCH_CHIP_GT911 && touch->address != GT911_ADDRESS_INT_LOW &&
	    touch->address != GT911_ADDRESS_INT_HIGH)
		return ini_fail(entry, error, "a GT911 answers at 0x%02x or 0x%02x; leave address out to try both",
				GT911_ADDRESS_INT_LOW, GT911_ADDRESS_INT_HIGH);
	if (simulated && touch->chip == TOUCH_CHIP_FT6336U)
		touch->address = 0;
	return 0;
}

/* The drivers know each pin's sense, so the active-low that people copy from a device tree changes nothing. */
static int read_pins(const struct ini_section *section, const struct input_settings *settings,
		     struct touch_settings *touch, struct error *error)
{
	if (input_line_read(section, "interrupt", settings, NULL, &touch->interrupt, error) < 0 ||
	    input_line_read(section, "reset", settings, &touch->interrupt, &touch->reset, error) < 0)
		return -EINVAL;
	touch->interrupt.active_low = touch->reset.active_low = false;
	return 0;
}

static int read_device(const struct ini_section *section, struct touch_settings *touch, struct error *error)
{
	if (ini_require(section, "device", "/dev/i2c-1", error) < 0 ||
	    ini_text(section, "device", touch->device, sizeof(touch->device), error) < 0)
		return -EINVAL;
	if (touch->device[0] != '/')
		return ini_fail(ini_find(section, "device"), error,
				"'%s' is not a path; write the I2C adapter's, such as /dev/i2c-1", touch->device);
	return 0;
}

static bool simulate_pin(struct line_spec *line, const char *name)
{
	if (!line_is_wired(line))
		return false;
	memset(line, 0, sizeof(*line));
	snprintf(line->name, sizeof(line->name), "%s", name);
	return true;
}

static void simulate(struct touch_settings *touch, struct sim_settings *sim)
{
	snprintf(touch->device, sizeof(touch->device), "%s", SIM_I2C_DEVICE);
	sim->touch = touch->chip == TOUCH_CHIP_GT911 ? SIM_TOUCH_GT911 : SIM_TOUCH_FT6336U;
	sim->touch_interrupt_wired = simulate_pin(&touch->interrupt, SIM_LINE_TOUCH_INTERRUPT);
	sim->touch_reset_wired = simulate_pin(&touch->reset, SIM_LINE_TOUCH_RESET);
}

const char *const touch_section_keys[] = {
	"chip", "device", "address", "interrupt", "reset", "range", "swap-xy", "invert-x", "invert-y", "uinput", NULL,
};

int touch_section_read(const struct ini_section *section, const char *default_chip, struct sim_settings *sim,
		       struct input_settings *settings, struct error *error)
{
	struct touch_settings touch;

	if (input_settings_have_touch(settings))
		return ini_section_fail(section, error, "this panel already has a [touch] section; keep one");

	memset(&touch, 0, sizeof(touch));
	touch.uinput = !sim;
	if (ini_check_keys(section, touch_section_keys, error) < 0 ||
	    read_chip(section, default_chip, sim, &touch.chip, error) < 0 ||
	    (!sim && read_device(section, &touch, error) < 0) || read_address(section, sim, &touch, error) < 0 ||
	    read_pins(section, settings, &touch, error) < 0 ||
	    ini_size(section, "range", LARGEST_RANGE, &touch.range, error) < 0 ||
	    ini_bool(section, "swap-xy", &touch.swap_xy, error) < 0 ||
	    ini_bool(section, "invert-x", &touch.invert_x, error) < 0 ||
	    ini_bool(section, "invert-y", &touch.invert_y, error) < 0 ||
	    ini_bool(section, "uinput", &touch.uinput, error) < 0)
		return -EINVAL;
	if (sim)
		simulate(&touch, sim);
	memcpy(&settings->touch, &touch, sizeof(touch));
	return 0;
}
