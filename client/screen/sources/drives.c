#include "client/screen/sources/drives.h"

#include <math.h>
#include <string.h>

#include "client/screen/sources/readers.h"
#include "common/clock.h"

#define SECTOR_BYTES 512 /* in /proc and /sys, whatever the drive's own */
#define LIST_LIFETIME (10 * SECOND)

/* Partitions, RAID and loop devices would count the same bytes again; only a real drive has a device link. Of those,
 * leave out an NVMe drive's hidden paths, empty card readers, CD drives, and an eMMC's boot areas. */
GPtrArray *drives_list(struct probe *probe)
{
	g_autoptr(GPtrArray) devices = probe_glob(probe, "/sys/block/*/device");
	GPtrArray *names = g_ptr_array_new_with_free_func(g_free);

	for (guint i = 0; i < devices->len; i++) {
		g_autofree char *directory = g_path_get_dirname(devices->pdata[i]);
		const char *name = path_last_part(directory);

		if (!probe_file_says(probe, directory, "hidden", "1") &&
		    !probe_file_says(probe, directory, "size", "0") &&
		    !probe_file_says(probe, directory, "device/type", "5") && !strstr(name, "boot") &&
		    !g_str_has_prefix(name, "mtdblock"))
			g_ptr_array_add(names, g_strdup(name));
	}
	return names;
}

void drives_find_sensor(struct probe *probe, const char *name, GPtrArray *files)
{
	/* SATA; NVMe; NVMe with several paths; and an NVMe controller by its own name. */
	static const char *const places[][2] = {
		{ "block", "device/hwmon/" }, { "block", "device/" }, { "block", "device/nvme*/" }, { "class/nvme", "" }
	};
	const guint before = files->len;

	for (size_t i = 0; i < ARRAY_LENGTH(places) && files->len == before; i++)
		g_ptr_array_extend_and_steal(files, probe_glob(probe, "/sys/%s/%s/%shwmon[0-9]*/temp1_input",
							       places[i][0], name, places[i][1]));
}

/* The drives, or the one device that the argument names. */
static void follow_drives(struct probe *probe)
{
	if (probe->found && probe->now.monotonic < probe->search_at)
		return;
	g_clear_pointer(&probe->found, g_ptr_array_unref);
	probe->found = *probe->argument ? g_ptr_array_new_with_free_func(g_free) : drives_list(probe);
	if (*probe->argument)
		g_ptr_array_add(probe->found, probe_device_name(probe, probe->argument));
	probe->search_at = probe->now.monotonic + LIST_LIFETIME;
}

/* Bytes a second, or NAN. */
struct traffic {
	guint index; /* in `found` */
	double read, written;
};

static bool parse_traffic(struct probe *probe, char *line, double seconds, struct traffic *traffic)
{
	enum {
		NAME = 2,
		SECTORS_READ = 5,
		SECTORS_WRITTEN = 9,
		COLUMNS
	};
	char *words[COLUMNS];

	if (probe_split(line, words, COLUMNS) < COLUMNS ||
	    !g_ptr_array_find_with_equal_func(probe->found, words[NAME], g_str_equal, &traffic->index))
		return false;
	traffic->read = probe_growth(probe, words[NAME], "read", probe_count(words[SECTORS_READ]));
	traffic->written = probe_growth(probe, words[NAME], "written", probe_count(words[SECTORS_WRITTEN]));
	traffic->read *= SECTOR_BYTES / seconds;
	traffic->written *= SECTOR_BYTES / seconds;
	return true;
}

/* Each drive by itself, so that one that is plugged in does not bring all its past traffic at once. */
int read_disk_traffic(struct probe *probe)
{
	g_auto(GStrv) lines = probe_read_lines(probe, "/proc/diskstats");
	const double seconds = probe_interval(probe);
	struct traffic traffic;
	double sum = NAN;
	bool any = false;

	if (!lines)
		return -ENODATA;
	follow_drives(probe);
	for (char **line = lines; *line; line++) {
		if (!parse_traffic(probe, *line, seconds, &traffic))
			continue;

		const double rate = probe->field == TRAFFIC_IN_RATE ? traffic.read : traffic.written;

		sum = isnan(sum) ? rate : isnan(rate) ? sum : sum + rate;
		any = true;
	}
	if (!any)
		return probe_fail(probe, "/proc/diskstats has no %s", *probe->argument ? probe->argument : "drive");
	return isnan(sum) ? -EAGAIN : probe_print_bytes(probe, sum);
}

int read_drive_list(struct probe *probe)
{
	g_auto(GStrv) lines = probe_read_lines(probe, "/proc/diskstats");
	const double seconds = probe_interval(probe);
	struct traffic traffic;
	int64_t sectors = 0;
	char model[64];

	if (!lines)
		return -ENODATA;
	follow_drives(probe);
	probe->table = table_create();
	for (guint i = 0; i < probe->found->len; i++) {
		const char *name = probe->found->pdata[i];

		table_put_field(probe->table, i, "name", "%s", name);
		if (probe_read_file(probe, model, sizeof(model), "/sys/block/%s/device/model", name) == 0 ||
		    probe_read_file(probe, model, sizeof(model), "/sys/block/%s/device/name", name) == 0)
			table_put_field(probe->table, i, "model", "%s", g_strstrip(model));
		if (probe_read_number(probe, &sectors, "/sys/block/%s/size", name) == 0)
			table_put_bytes(probe->table, i, "size", (double)sectors * SECTOR_BYTES);
	}
	for (char **line = lines; *line; line++) {
		if (!parse_traffic(probe, *line, seconds, &traffic) || isnan(traffic.read + traffic.written))
			continue;
		table_put_bytes(probe->table, traffic.index, "read", traffic.read);
		table_put_bytes(probe->table, traffic.index, "write", traffic.written);
	}
	table_put_count(probe->table, probe->found->len);
	return isnan(seconds) ? -EAGAIN : 0;
}
