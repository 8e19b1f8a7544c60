#include "doctor/setup.h"

#include <glib.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>

#include "common/file.h"
#include "common/paths.h"

static int read_text(struct setup *setup)
{
	if (ini_parse(setup->path, setup->text, setup->length, &setup->ini, &setup->why) < 0 ||
	    config_read(setup->ini, &setup->config, &setup->why) < 0)
		return -EINVAL;
	return 0;
}

void setup_load(struct setup *setup, const char *path)
{
	g_autofree char *usual = g_build_filename(paths_config_directory(), "oledd.conf", NULL);

	*setup = (struct setup){ .path = g_strdup(path ? path : usual) };
	setup->is_usual = same_file(setup->path, usual);

	const int r = file_read(setup->path, INI_MAX_FILE_BYTES, &setup->text, &setup->length);

	setup->failure = r < 0 ? error_set(&setup->why, r, "cannot read %s: %s; check its path and permissions",
					   setup->path, strerror(-r))
			       : read_text(setup);
}

void setup_parse(struct setup *setup, const char *path, const char *text)
{
	*setup = (struct setup){ .path = g_strdup(path), .text = g_strdup(text), .length = strlen(text) };
	setup->failure = read_text(setup);
}

void setup_finish(struct setup *setup)
{
	config_finish(&setup->config);
	ini_destroy(setup->ini);
	free(setup->text);
	g_free(setup->path);
}

bool setup_drives_hardware(const struct setup *setup)
{
	for (size_t i = 0; i < setup->config.count; i++)
		if (!setup->config.displays[i].hardware.simulated)
			return true;
	return false;
}

static bool has_touch_at(const struct touch_settings *touch, const char *device, uint8_t address)
{
	uint8_t addresses[TOUCH_MAX_ADDRESSES];
	size_t count = touch_settings_addresses(touch, addresses);

	return memchr(addresses, address, count) && same_file(touch->device, device);
}

const struct hardware_settings *setup_find(const struct setup *setup, const char *device, uint8_t address)
{
	for (size_t i = 0; i < setup->config.count; i++) {
		const struct hardware_settings *hardware = &setup->config.displays[i].hardware;
		const struct bus_settings *bus = &hardware->panel.bus;

		if (hardware->simulated)
			continue;
		if ((bus->kind == BUS_I2C && bus->address == address && same_file(bus->device, device)) ||
		    has_touch_at(&hardware->input.touch, device, address))
			return hardware;
	}
	return NULL;
}

const struct ini_section *setup_section(const struct setup *setup, const struct hardware_settings *hardware)
{
	const struct display_settings *display = setup->config.displays;

	for (size_t i = 0; i < setup->ini->section_count; i++)
		if (strcmp(setup->ini->sections[i].type, "panel") == 0 && &display++->hardware == hardware)
			return &setup->ini->sections[i];
	return NULL;
}

bool same_file(const char *a, const char *b)
{
	char real_a[PATH_MAX], real_b[PATH_MAX];

	return strcmp(a, b) == 0 || (realpath(a, real_a) && realpath(b, real_b) && strcmp(real_a, real_b) == 0);
}
