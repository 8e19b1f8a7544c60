#include "daemon/panel/brightness.h"

#include <math.h>

/* Light follows contrast in a straight line, and the eye follows light by about this power. */
#define GAMMA 2.2
/* On many boards contrast alone does little, so the dim steps start above the screensaver's usual level. */
#define DIM_BELOW (BRIGHTNESS_FULL / 2)
/* Owners find such boards still plainly lit at the lowest contrast. A guess, which errs towards more wear. */
#define LEAST_LIGHT 0.2

struct brightness_level brightness_level(const struct profile *profile, uint16_t brightness)
{
	double share = pow((double)MIN(brightness, BRIGHTNESS_FULL) / BRIGHTNESS_FULL, GAMMA);
	struct brightness_level level = { 0 };

	/* Never 0: the SSD1315 forbids it, and it leaves others dark. */
	for (int i = 0; i < profile->controller->contrast_channels; i++)
		level.contrast[i] = (uint8_t)(1 + lround((profile->contrast[i] - 1) * share));
	if (brightness < DIM_BELOW)
		level.dim_steps =
			(uint8_t)((profile->dim.count * (size_t)(DIM_BELOW - brightness) + DIM_BELOW - 1) / DIM_BELOW);
	return level;
}

struct chip_command brightness_register(const struct profile *profile, struct brightness_level level, size_t index)
{
	const struct controller *controller = profile->controller;
	struct chip_command command = profile->registers.commands[index];

	for (size_t i = 0; i < level.dim_steps; i++)
		if (controller_find_setting(controller, profile->dim.commands[i].bytes[0]) ==
		    controller_find_setting(controller, command.bytes[0]))
			command = profile->dim.commands[i];
	return command;
}

double brightness_light(const struct profile *profile, uint16_t brightness)
{
	const double contrast = (double)brightness_level(profile, brightness).contrast[0] / profile->contrast[0];

	return LEAST_LIGHT + (1 - LEAST_LIGHT) * contrast;
}
