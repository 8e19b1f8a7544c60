/* Temperatures and batteries, from sysfs. */
#include <errno.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "client/screen/sources/readers.h"
#include "common/clock.h"

#define SEARCH_GAP (30 * SECOND)

struct sensor_search {
	const char *name_file;
	const char *reading_file;
	const char *name; /* any part of the sensor's name or of its directory's */
};

static const char *last_part(const char *path)
{
	return strrchr(path, '/') + 1;
}

static bool take_sensor(struct probe *probe, const char *directory, const void *data)
{
	const struct sensor_search *search = data;
	char text[64];

	probe_read_file(probe, text, sizeof(text), "%s/%s", directory, search->name_file);
	if (*search->name && !strcasestr(text, search->name) && strcmp(last_part(directory), search->name) != 0)
		return false;
	snprintf(probe->found, sizeof(probe->found), "%s/%s", directory, search->reading_file);
	return probe_read_file(probe, text, sizeof(text), "%s", probe->found) == 0;
}

static bool find_sensor(struct probe *probe, const char *name)
{
	const struct sensor_search zone = { "type", "temp", name }, chip = { "name", "temp1_input", name };

	if (probe_find_path(probe, "/sys/class/thermal/thermal_zone*", take_sensor, &zone) == 0 ||
	    probe_find_path(probe, "/sys/class/hwmon/hwmon*", take_sensor, &chip) == 0)
		return true;
	probe->found[0] = '\0';
	return false;
}

/* A PC's first zone is often ACPI's, which hardly moves. */
static bool find_processor_sensor(struct probe *probe)
{
	static const char *const names[] = { "cpu", "x86_pkg_temp", "coretemp", "k10temp", "soc", "" };

	if (!find_sensor(probe, ""))
		return false;
	for (size_t i = 0; i < ARRAY_LENGTH(names); i++)
		if (find_sensor(probe, names[i]))
			return true;
	return false;
}

static bool is_too_soon_to_search(struct probe *probe)
{
	return probe->now.monotonic < probe->search_at;
}

int read_temperature(struct probe *probe)
{
	char millidegrees[32];

	if (!*probe->found &&
	    !(*probe->argument ? find_sensor(probe, probe->argument) : find_processor_sensor(probe))) {
		probe->search_at = probe->now.monotonic + SEARCH_GAP;
		probe->answer_holds = is_too_soon_to_search;
		return -ENODEV;
	}
	if (probe_read_file(probe, millidegrees, sizeof(millidegrees), "%s", probe->found) < 0) {
		probe->found[0] = '\0';
		return -ENODEV;
	}
	return probe_print(probe, "%ld", lround((double)strtol(millidegrees, NULL, 10) / 1000));
}

static bool supply_says(const struct probe *probe, const char *directory, const char *file, const char *expected)
{
	char text[32];

	return probe_read_file(probe, text, sizeof(text), "%s/%s", directory, file) == 0 && strcmp(text, expected) == 0;
}

static bool read_supply(struct probe *probe, const char *directory, const void *file)
{
	bool battery = supply_says(probe, directory, "type", "Battery") || supply_says(probe, directory, "type", "UPS");
	/* The scope of a mouse's battery is "Device". */
	bool wanted = *probe->argument ? strcmp(last_part(directory), probe->argument) == 0
				       : battery && !supply_says(probe, directory, "scope", "Device");

	return wanted &&
	       probe_read_file(probe, probe->text, sizeof(probe->text), "%s/%s", directory, (const char *)file) == 0;
}

int read_battery(struct probe *probe)
{
	return probe_find_path(probe, "/sys/class/power_supply/*", read_supply, "capacity");
}

int read_battery_status(struct probe *probe)
{
	return probe_find_path(probe, "/sys/class/power_supply/*", read_supply, "status");
}
