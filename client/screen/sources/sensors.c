/* Temperatures and fans, from hwmon and the thermal zones. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "client/screen/sources/drives.h"
#include "client/screen/sources/readers.h"
#include "common/clock.h"

#define SEARCH_LIFETIME MINUTE
#define BOOT_TIME (5 * MINUTE)
/* Inputs with nothing on them read -127, -273, 255 and the like. */
#define COLDEST (-100000)
#define HOTTEST 200000
#define PI_THROTTLES_AT 80000
#define LOW_VOLTAGE_MEMORY MINUTE /* a dip lasts moments, and should be seen */

/* A hwmon chip's input, or a thermal zone. */
struct sensor {
	char *file;
	char chip[48];
	char directory[32];
	char label[48]; /* or else its file's own name, such as temp2 */
	bool is_zone;
	bool is_first; /* of its chip */
};

static void clear_sensor(void *sensor)
{
	g_free(((struct sensor *)sensor)->file);
}

static void add_sensors(struct probe *probe, GArray *sensors, const GPtrArray *files, bool zones)
{
	for (guint i = 0; i < files->len; i++) {
		const char *file = files->pdata[i], *input = path_last_part(file);
		const int stem = (int)strcspn(input, "_");
		g_autofree char *directory = g_path_get_dirname(file);
		struct sensor sensor = { .file = g_strdup(file), .is_zone = zones };

		sensor.is_first = i == 0 || strncmp(files->pdata[i - 1], file, (size_t)(input - file)) != 0;
		g_strlcpy(sensor.directory, path_last_part(directory), sizeof(sensor.directory));
		probe_read_file(probe, sensor.chip, sizeof(sensor.chip), "%s/%s", directory, zones ? "type" : "name");
		if (zones || probe_read_file(probe, sensor.label, sizeof(sensor.label), "%s/%.*s_label", directory,
					     stem, input) < 0)
			g_strlcpy(sensor.label, input, MIN((size_t)stem + 1, sizeof(sensor.label)));
		g_array_append_val(sensors, sensor);
	}
}

/* `kind` is "temp" or "fan". It reads no input, since that can disturb a drive. */
static GArray *list_sensors(struct probe *probe, const char *kind)
{
	g_autoptr(GPtrArray) zones = probe_glob(probe, "/sys/class/thermal/thermal_zone*/%s", kind);
	g_autoptr(GPtrArray) inputs = probe_glob(probe, "/sys/class/hwmon/hwmon*/%s*_input", kind);
	GArray *sensors = g_array_new(false, false, sizeof(struct sensor));

	g_array_set_clear_func(sensors, clear_sensor);
	add_sensors(probe, sensors, zones, true);
	add_sensors(probe, sensors, inputs, false);
	return sensors;
}

/* Whether `text` holds one of the words, which '|' parts. '-' and '_' are alike. */
static bool mentions(const char *text, const char *words)
{
	g_autofree char *folded = g_strdelimit(g_strdup(text), "_", '-');
	g_auto(GStrv) list = g_strsplit(words, "|", -1);

	for (char **word = list; *word; word++)
		if (strcasestr(folded, g_strdelimit(*word, "_", '-')))
			return true;
	return false;
}

/* The higher, the surer that it is the processor's; 0 if it is not. */
static int rank_as_processor(const struct sensor *sensor)
{
	static const char others[] = "acpi|wifi|wlan|ath1|mt7|pch|nvme|gpu|npu|ddr|dram|bat|charg|pmic|ambient|board|"
				     "skin|phy|int340|sen";

	if (!sensor->is_zone && mentions(sensor->chip, "coretemp"))
		return mentions(sensor->label, "package|physical") ? 6 : 5;
	/* On some of AMD's chips Tctl has an offset, for the fans' sake, and then there is a Tdie without it. */
	if (!sensor->is_zone && mentions(sensor->chip, "k10temp|k8temp|zenpower"))
		return mentions(sensor->label, "tdie") ? 6 : sensor->is_first ? 5 : 0;
	if (mentions(sensor->chip, "cpu|x86_pkg|core|cluster"))
		return sensor->is_zone ? 4 : 2;
	if (mentions(sensor->chip, "soc|package"))
		return sensor->is_zone ? 3 : 2;
	/* A board's zones are nearly always on its main chip, under that chip's name. */
	return sensor->is_zone && !mentions(sensor->chip, others) ? 1 : 0;
}

/* `name` is CHIP, LABEL or CHIP/LABEL. With `whole_chip`, a chip's name means all its inputs, and not its first. */
static int rank_by_name(const struct sensor *sensor, const char *name, bool whole_chip)
{
	const char *slash = strchr(name, '/');
	g_autofree char *chip = g_strndup(name, slash ? (size_t)(slash - name) : strlen(name));
	const bool exact = g_ascii_strcasecmp(sensor->chip, chip) == 0 || strcmp(sensor->directory, chip) == 0;
	const bool on_chip = exact || mentions(sensor->chip, chip);

	if (slash)
		return on_chip && (g_ascii_strcasecmp(sensor->label, slash + 1) == 0 ||
				   (g_str_has_prefix(path_last_part(sensor->file), slash + 1) &&
				    path_last_part(sensor->file)[strlen(slash + 1)] == '_'));
	if (on_chip && (whole_chip || sensor->is_first))
		return exact ? 3 : 2;
	return g_ascii_strcasecmp(sensor->label, name) == 0;
}

static int rank_temperature(const struct sensor *sensor, const char *name)
{
	return *name ? rank_by_name(sensor, name, false) : rank_as_processor(sensor);
}

static int rank_fan(const struct sensor *sensor, const char *name)
{
	return *name ? rank_by_name(sensor, name, true) : 1;
}

static int refuse_name(struct probe *probe, const GArray *sensors, const char *what, const char *name)
{
	g_autoptr(GString) chips = g_string_new("");

	for (guint i = 0; i < sensors->len; i++) {
		const char *chip = g_array_index(sensors, struct sensor, i).chip;

		if (!strstr(chips->str, chip))
			g_string_append_printf(chips, "%s%s", chips->len ? ", " : "", chip);
	}
	if (sensors->len == 0)
		return probe_fail(probe, "the kernel knows of no %s", what);
	if (*name)
		return probe_fail(probe, "no %s is named '%s'; there is %s", what, name, chips->str);
	return probe_fail(probe, "no %s is the processor's; name one of %s, after a colon", what, chips->str);
}

/* Adds the files of the best rank. */
static int find_sensors(struct probe *probe, const char *kind, const char *name, GPtrArray *files)
{
	g_autoptr(GArray) sensors = list_sensors(probe, kind);
	const bool fans = strcmp(kind, "fan") == 0;
	int best = 1;

	for (guint i = 0; i < sensors->len; i++) {
		const struct sensor *sensor = &g_array_index(sensors, struct sensor, i);
		const int rank = fans ? rank_fan(sensor, name) : rank_temperature(sensor, name);

		if (rank > best)
			g_ptr_array_set_size(files, 0);
		if (rank >= best)
			g_ptr_array_add(files, g_strdup(sensor->file));
		best = MAX(best, rank);
	}
	return files->len ? 0 : refuse_name(probe, sensors, fans ? "fan" : "temperature sensor", name);
}

static int find_temperatures(struct probe *probe, const char *name, GPtrArray *files)
{
	g_autoptr(GPtrArray) drives = *name ? drives_list(probe) : g_ptr_array_new();
	g_autofree char *device = probe_device_name(probe, name);
	const bool all = strcmp(name, "drives") == 0;

	for (guint i = 0; all && i < drives->len; i++)
		drives_find_sensor(probe, drives->pdata[i], files);
	if (*name && !all && !strpbrk(device, "*?["))
		drives_find_sensor(probe, device, files);
	if (files->len)
		return 0;
	if (all || g_ptr_array_find_with_equal_func(drives, device, g_str_equal, NULL))
		return probe_fail(probe, "%s no sensor; a SATA drive needs the kernel's drivetemp module",
				  all ? "the drives have" : "the drive has");
	return find_sensors(probe, "temp", name, files);
}

static int read_highest(struct probe *probe, const GPtrArray *files, int64_t lowest, int64_t highest, int64_t *out)
{
	int64_t best = INT64_MIN, reading = 0;

	for (guint i = 0; i < files->len; i++) {
		const char *file = files->pdata[i];

		if (probe_read_number(probe, &reading, "%s", file) < 0)
			continue;
		if (reading >= lowest && reading <= highest)
			best = MAX(best, reading);
		else
			probe_fail(probe, "%s gives %lld, which cannot be true", file, (long long)reading);
	}
	*out = best;
	return best == INT64_MIN ? -ENODATA : 0;
}

/* Whether to search now, into an empty `found`. */
static bool begin_search(struct probe *probe)
{
	if (probe->found && probe->found->len && probe->now.monotonic < probe->search_at)
		return false;
	g_clear_pointer(&probe->found, g_ptr_array_unref);
	probe->found = g_ptr_array_new_with_free_func(g_free);
	probe->search_at = probe->now.monotonic + SEARCH_LIFETIME;
	return true;
}

int read_temperature(struct probe *probe)
{
	int64_t millidegrees = 0;

	if (begin_search(probe) && find_temperatures(probe, probe->argument, probe->found) < 0)
		return probe_rest(probe, -ENODATA);
	if (read_highest(probe, probe->found, COLDEST, HOTTEST, &millidegrees) < 0) {
		probe->search_at = 0;
		return -ENODATA;
	}
	/* The processor's own sensor is behind no bus. Once every driver has had time to load, it stays where it is. */
	if (!*probe->argument && probe->search_at > BOOT_TIME) {
		probe->search_at = NEVER;
		probe->next_effort = probe_is_quick;
	}
	probe->number = (double)millidegrees / 1000;
	return probe_print(probe, "%ld", lround(probe->number));
}

int read_drive_item_temperature(struct probe *probe)
{
	g_autoptr(GPtrArray) drives = drives_list(probe), files = g_ptr_array_new_with_free_func(g_free);
	const uint64_t index = probe_count(probe->argument);
	int64_t millidegrees = 0;

	if (index >= drives->len)
		return probe_fail(probe, "there is no such drive");
	if (find_temperatures(probe, drives->pdata[index], files) < 0 ||
	    read_highest(probe, files, COLDEST, HOTTEST, &millidegrees) < 0)
		return -ENODATA;
	probe->table = table_create();
	table_put_field(probe->table, (unsigned)index, "temperature", "%ld", lround((double)millidegrees / 1000));
	return 0;
}

/* The fastest, since a board's empty headers read 0. */
int read_fan(struct probe *probe)
{
	int64_t speed = 0;

	if (begin_search(probe) && find_sensors(probe, "fan", probe->argument, probe->found) < 0)
		return probe_rest(probe, -ENODATA);
	if (read_highest(probe, probe->found, 0, UINT16_MAX - 1, &speed) < 0) {
		probe->search_at = 0;
		return -ENODATA;
	}
	return probe_print(probe, "%lld", (long long)speed);
}

/* Puts the alarm in `found`, and the processor's sensors after it. */
static int find_pi_alarm(struct probe *probe)
{
	g_autoptr(GPtrArray) alarms = probe_glob(probe, "/sys/class/hwmon/hwmon*/in0_lcrit_alarm");

	for (guint i = 0; i < alarms->len; i++) {
		g_autofree char *directory = g_path_get_dirname(alarms->pdata[i]);

		if (probe_file_says(probe, directory, "name", "rpi_volt")) {
			find_sensors(probe, "temp", "", probe->found);
			g_ptr_array_insert(probe->found, 0, g_strdup(alarms->pdata[i]));
			probe->search_at = NEVER;
			return 0;
		}
	}
	return probe_fail(probe, "this is not a Raspberry Pi, or its raspberrypi-hwmon module is not loaded");
}

/* The firmware's get_throttled file would tell of heat too, but reading it makes the kernel warn. */
int read_throttled(struct probe *probe)
{
	int64_t alarm = 0, millidegrees = 0;

	if (begin_search(probe) && find_pi_alarm(probe) < 0)
		return probe_rest(probe, -ENODATA);
	if (probe_read_number(probe, &alarm, "%s", (const char *)probe->found->pdata[0]) < 0) {
		probe->search_at = 0;
		return -ENODATA;
	}
	if (probe->found->len > 1)
		probe_read_number(probe, &millidegrees, "%s", (const char *)probe->found->pdata[1]);
	if (alarm)
		probe->previous.time = probe->now.monotonic + LOW_VOLTAGE_MEMORY;
	probe->next_effort = probe_is_quick;
	if (probe->now.monotonic < probe->previous.time)
		return probe_print(probe, "low voltage");
	return probe_print(probe, "%s", millidegrees >= PI_THROTTLES_AT ? "heat" : "");
}
