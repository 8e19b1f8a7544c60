/* The host and its memory. */
#include <string.h>

#include "client/screen/sources/readers.h"
#include "client/ui/figure.h"
#include "common/clock.h"

int read_hostname(struct probe *probe)
{
	const int r = probe_reread_file(probe, probe->text, sizeof(probe->text), "/proc/sys/kernel/hostname");

	probe->text[strcspn(probe->text, ".")] = '\0';
	return r;
}

int read_uptime(struct probe *probe)
{
	char line[64];

	if (probe_reread_file(probe, line, sizeof(line), "/proc/uptime") < 0)
		return -ENODATA;
	if (!g_ascii_isdigit(*line))
		return probe_fail(probe, "/proc/uptime has no time in it");
	probe->number = (double)probe_count(line);
	figure_format_span(probe_count(line), probe->text, sizeof(probe->text));
	return 0;
}

int read_load(struct probe *probe)
{
	char line[128], *words[3];

	if (probe_reread_file(probe, line, sizeof(line), "/proc/loadavg") < 0)
		return -ENODATA;
	if (probe_split(line, words, 3) < 3)
		return probe_fail(probe, "/proc/loadavg lacks its three averages");

	/* Four characters at most: 0.52, 12.5, 125. */
	const char *load = words[probe->field];
	const int whole_digits = (int)strcspn(load, ".");

	return probe_print(probe, "%.*s", whole_digits < 3 ? 4 : whole_digits, load);
}

/* A row of a kstat file is a name, a type and a value. */
static uint64_t kstat_value(const char *text, const char *row)
{
	const char *found = strstr(text, row);

	if (!found)
		return 0;
	found += strlen(row);
	found += strspn(found, " ");
	return probe_count(found + strcspn(found, " "));
}

/* The kernel counts ZFS's cache as in use, though ZFS gives back all that is above its least size. */
static uint64_t zfs_cache_bytes(struct probe *probe)
{
	char text[16384];

	if (probe->now.monotonic < probe->search_at)
		return 0;
	if (probe_read_file(probe, text, sizeof(text), "/proc/spl/kstat/zfs/arcstats") < 0)
		probe->search_at = probe->now.monotonic + MINUTE;

	const uint64_t size = kstat_value(text, "\nsize "), least = kstat_value(text, "\nc_min ");

	return size - MIN(least, size);
}

static int read_meminfo(struct probe *probe, const char *total_label, const char *free_label, uint64_t *total,
			uint64_t *available)
{
	char text[2048];

	if (probe_reread_file(probe, text, sizeof(text), "/proc/meminfo") < 0)
		return -ENODATA;

	const char *total_line = strstr(text, total_label), *free_line = strstr(text, free_label);

	if (!total_line || !free_line)
		return probe_fail(probe, "/proc/meminfo has no line for %s", total_line ? free_label : total_label);
	*total = probe_count(total_line + strlen(total_label) + 1) * 1024;
	*available = probe_count(free_line + strlen(free_label) + 1) * 1024;
	return 0;
}

int read_memory(struct probe *probe)
{
	uint64_t total = 0, available = 0;

	if (read_meminfo(probe, "MemTotal", "MemAvailable", &total, &available) < 0)
		return -ENODATA;
	if (total == 0)
		return probe_fail(probe, "/proc/meminfo gives no memory at all");
	available += zfs_cache_bytes(probe);
	available = MIN(available, total);
	switch ((enum space_field)probe->field) {
	case SPACE_PERCENT:
		break;
	case SPACE_USED:
		return probe_print_bytes(probe, (double)(total - available));
	case SPACE_FREE:
		return probe_print_bytes(probe, (double)available);
	case SPACE_TOTAL:
		return probe_print_bytes(probe, (double)total);
	}
	return probe_print_percent(probe, total - available, total);
}

int read_swap(struct probe *probe)
{
	uint64_t total = 0, available = 0;

	if (read_meminfo(probe, "SwapTotal", "SwapFree", &total, &available) < 0)
		return -ENODATA;
	if (total == 0)
		return probe_fail(probe, "this machine has no swap");
	return probe_print_percent(probe, total - MIN(available, total), total);
}
