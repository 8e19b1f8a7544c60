/* The machine's batteries, taken together. */
#include <math.h>
#include <string.h>

#include "client/screen/sources/readers.h"

static GPtrArray *list_batteries(struct probe *probe)
{
	GPtrArray *supplies = probe_glob(probe, "/sys/class/power_supply/*");

	for (guint i = supplies->len; i-- > 0;) {
		const char *directory = supplies->pdata[i];
		const bool battery = probe_file_says(probe, directory, "type", "Battery") ||
				     probe_file_says(probe, directory, "type", "UPS");
		/* The scope of a mouse's battery is "Device". */
		const bool wanted = *probe->argument ? strcmp(path_last_part(directory), probe->argument) == 0
						     : battery && !probe_file_says(probe, directory, "scope", "Device");

		/* A board's charger chip gives a percentage even with nothing to charge. */
		if (!wanted || probe_file_says(probe, directory, "present", "0"))
			g_ptr_array_remove_index(supplies, i);
	}
	if (supplies->len == 0)
		probe_rest(probe, probe_fail(probe, "there is no battery%s%s", *probe->argument ? " named " : "",
					     probe->argument));
	return supplies;
}

/* In microwatt-hours; 0 if it does not say. */
static double read_energy(struct probe *probe, const char *directory, const char *when)
{
	int64_t amount = 0, microvolts = 1000000;

	if (probe_read_number(probe, &amount, "%s/energy_%s", directory, when) == 0)
		return (double)amount;
	probe_read_number(probe, &amount, "%s/charge_%s", directory, when);
	probe_read_number(probe, &microvolts, "%s/voltage_min_design", directory);
	return (double)amount * (double)microvolts / 1e6;
}

/* Each counts by its size, if all of them give one. */
int read_battery(struct probe *probe)
{
	g_autoptr(GPtrArray) batteries = list_batteries(probe);
	double plain_sum = 0, weighted_sum = 0, weights = 0;
	bool all_sized = true;
	int count = 0;

	for (guint i = 0; i < batteries->len; i++) {
		const char *directory = batteries->pdata[i];
		const double full = read_energy(probe, directory, "full");
		int64_t capacity = 0;
		const bool given = probe_read_number(probe, &capacity, "%s/capacity", directory) == 0;
		const double left = given || full <= 0 ? 0 : read_energy(probe, directory, "now");

		if (!given && left <= 0)
			continue;

		const double percent = fmax(0, fmin(given ? (double)capacity : 100 * left / full, 100));

		plain_sum += percent;
		weighted_sum += percent * full;
		weights += full;
		all_sized = all_sized && full > 0;
		count++;
	}
	if (count == 0)
		return batteries->len ? probe_fail(probe, "the battery does not tell its charge") : -ENODATA;
	return probe_print(probe, "%ld", lround(all_sized ? weighted_sum / weights : plain_sum / count));
}

/* A machine uses one battery at a time, while the others rest. */
int read_battery_status(struct probe *probe)
{
	static const char *const by_weight[] = { "Unknown", "Full", "Not charging", "Charging", "Discharging" };
	g_autoptr(GPtrArray) batteries = list_batteries(probe);
	char status[32];
	int best = -1;

	for (guint i = 0; i < batteries->len; i++) {
		if (probe_read_file(probe, status, sizeof(status), "%s/status", (const char *)batteries->pdata[i]) < 0)
			continue;

		int weight = (int)ARRAY_LENGTH(by_weight) - 1;

		while (weight > 0 && strcmp(by_weight[weight], status) != 0)
			weight--;
		if (weight > best)
			probe_print(probe, "%s", status);
		best = MAX(best, weight);
	}
	return best < 0 ? -ENODATA : 0;
}
