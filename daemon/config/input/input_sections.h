/* The [touch], [button] and [encoder] sections. Each function checks one section and adds it to a panel's settings,
 * which start as all zero bytes. The caller picks the panel, so a button's or an encoder's `panel` key is only
 * accepted.
 *
 * `sim` is NULL unless the panel is simulated. Then the simulator's device and lines stand in for the touch chip's, and
 * `sim` is told how the chip is wired. */
#pragma once

#include "common/ini.h"
#include "daemon/input/settings.h"
#include "daemon/sim/sim.h"

extern const char *const touch_section_keys[], *const button_section_keys[], *const encoder_section_keys[];

/* `default_chip` is the profile's: "gt911", "ft6336u", or "" or NULL for a module without touch. */
int touch_section_read(const struct ini_section *section, const char *default_chip, struct sim_settings *sim,
		       struct input_settings *settings, struct error *error);

int button_section_read(const struct ini_section *section, const struct sim_settings *sim,
			struct input_settings *settings, struct error *error);

int encoder_section_read(const struct ini_section *section, const struct sim_settings *sim,
			 struct input_settings *settings, struct error *error);

/* As ini_line(), but also refuses a line that `settings` already uses, or that is `sibling`, which may be NULL. */
int input_line_read(const struct ini_section *section, const char *key, const struct input_settings *settings,
		    const struct line_spec *sibling, struct line_spec *out, struct error *error);
