#include "daemon/panel/brightness.h"

#include <math.h>

/* Light follows contrast in a straight line, and the eye follows light by about this power. */
#define GAMMA 2.2
/* Below this, contrast has next to nothing left to give. */
#define DIM_BELOW (BRIGHTNESS_FULL / 10)

struct brightness_level brightness_level(const struct profile *profile, uint16_t brightness)
{
	double share = pow((double)MIN(brightness, BRIGHTNESS_FULL) / BRIGHTNESS_FULL, GAMMA);
	struct brightness_level level = { 0 };

	/* Never 0: the SSD1315 forbids it, and it leaves others dark. */
	for (int i = 0; i < controller_get(profile->controller)->contrast_channels; i++)
		level.contrast[i] = (uint8_t)(1 + lround((profile->contrast[i] - 1) * share));
	if (brightness < DIM_BELOW)
		level.dim_steps =
			(uint8_t)((profile->dim.count * (size_t)(DIM_BELOW - brightness) + DIM_BELOW - 1) / DIM_BELOW);
	return level;
}

struct chip_command brightness_register(const struct profile *profile, struct brightness_level level, size_t index)
{
	const struct controller *controller = controller_get(profile->controller);
	struct chip_command command = profile->registers.commands[index];

	for (size_t i = 0; i < level.dim_steps; i++)
		if (controller_find_setting(controller, profile->dim.commands[i].bytes[0]) ==
		    controller_find_setting(controller, command.bytes[0]))
			command = profile->dim.commands[i];
	return command;
}

double brightness_light(const struct profile *profile, uint16_t brightness)
{
	return (double)brightness_level(profile, brightness).contrast[0] / profile->contrast[0];
}
