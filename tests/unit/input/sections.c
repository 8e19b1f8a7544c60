#include "tests/unit/input/sections.h"

#include <string.h>

int read_sections(const char *text, const char *default_chip, struct sim_settings *sim, struct input_settings *settings,
		  struct error *error)
{
	struct ini *ini = NULL;
	int r = ini_parse("test.conf", text, strlen(text), &ini, error);

	memset(settings, 0, sizeof(*settings));
	for (size_t i = 0; r >= 0 && i < ini->section_count; i++) {
		const struct ini_section *section = &ini->sections[i];

		if (strcmp(section->type, "touch") == 0)
			r = touch_section_read(section, default_chip, sim, settings, error);
		else if (strcmp(section->type, "button") == 0)
			r = button_section_read(section, sim, settings, error);
		else
			r = encoder_section_read(section, sim, settings, error);
	}
	ini_destroy(ini);
	return r;
}
