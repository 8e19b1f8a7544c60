/* How busy the processor is, and how fast. */
#include <math.h>
#include <string.h>

#include "client/screen/sources/readers.h"

/* A line of /proc/stat. */
struct ticks {
	const char *name; /* "" for all cores */
	uint64_t busy, total;
};

static bool parse_ticks(char *line, struct ticks *ticks)
{
	/* Guest time follows these columns, and is already counted in the first two. */
	enum {
		LABEL,
		USER,
		NICE,
		SYSTEM,
		IDLE,
		IOWAIT,
		IRQ,
		SOFTIRQ,
		STEAL,
		COLUMNS
	};
	char *words[COLUMNS];

	if (strncmp(line, "cpu", 3) != 0 || probe_split(line, words, COLUMNS) < COLUMNS)
		return false;
	*ticks = (struct ticks){ .name = words[LABEL] + 3 };
	for (int i = USER; i < COLUMNS; i++)
		ticks->total += probe_count(words[i]);
	ticks->busy = ticks->total - probe_count(words[IDLE]) - probe_count(words[IOWAIT]);
	return true;
}

static int print_busy(struct probe *probe, struct ticks ticks)
{
	const uint64_t busy_before = probe->previous.count, total_before = probe->previous.total;
	const bool first = !probe->previous.valid;

	probe->previous.valid = true;
	probe->previous.count = ticks.busy;
	probe->previous.total = ticks.total;
	if (first)
		return -EAGAIN;
	/* The kernel's iowait can run backwards, and a short period may hold no tick at all. */
	if (ticks.total <= total_before || ticks.busy < busy_before)
		return *probe->text ? 0 : probe_fail(probe, "the counters in /proc/stat do not move");
	return probe_print_percent(probe, ticks.busy - busy_before, ticks.total - total_before);
}

static int read_core(struct probe *probe)
{
	g_auto(GStrv) lines = probe_read_lines(probe, "/proc/stat");
	struct ticks ticks;

	for (char **line = lines; line && *line; line++)
		if (parse_ticks(*line, &ticks) && *ticks.name &&
		    probe_count(ticks.name) == probe_count(probe->argument))
			return print_busy(probe, ticks);
	return lines ? probe_fail(probe, "core %s is not there or is off; they count from 0", probe->argument)
		     : -ENODATA;
}

int read_cpu(struct probe *probe)
{
	struct ticks ticks;
	char line[256];

	if (*probe->argument)
		return read_core(probe);
	if (probe_reread_file(probe, line, sizeof(line), "/proc/stat") < 0)
		return -ENODATA;
	return parse_ticks(line, &ticks) ? print_busy(probe, ticks) : probe_fail(probe, "/proc/stat has no cpu line");
}

int read_core_list(struct probe *probe)
{
	g_auto(GStrv) lines = probe_read_lines(probe, "/proc/stat");
	g_autoptr(GString) all = g_string_new("");
	const bool first = isnan(probe_interval(probe));
	unsigned count = 0;
	struct ticks ticks;

	if (!lines)
		return -ENODATA;
	probe->table = table_create();
	for (char **line = lines; *line; line++) {
		if (!parse_ticks(*line, &ticks) || !*ticks.name)
			continue;

		const double share = probe_growth(probe, ticks.name, "busy", ticks.busy) /
				     probe_growth(probe, ticks.name, "total", ticks.total);
		const long percent = isfinite(share) ? lround(100 * fmin(share, 1)) : -1;

		g_string_append_printf(all, percent < 0 ? " " UNSET_TEXT : " %ld", percent);
		if (percent >= 0)
			table_put_field(probe->table, count, "percent", "%ld", percent);
		table_put_field(probe->table, count++, "name", "%s", ticks.name);
	}
	table_put(probe->table, "busy", all->str + (count > 0));
	table_put_count(probe->table, count);
	return first ? -EAGAIN : 0;
}

/* Of the fastest cores, where a chip has several kinds. */
int read_cpu_frequency(struct probe *probe)
{
	int64_t fastest = 0, kilohertz = 0;

	if (!probe->found)
		probe->found = probe_glob(probe, "/sys/devices/system/cpu/cpufreq/policy*/scaling_cur_freq");
	for (guint i = 0; i < probe->found->len; i++)
		if (probe_read_number(probe, &kilohertz, "%s", (const char *)probe->found->pdata[i]) == 0)
			fastest = MAX(fastest, kilohertz);
	if (fastest > 0)
		return probe_print(probe, "%ld", lround((double)fastest / 1000));
	g_clear_pointer(&probe->found, g_ptr_array_unref);
	return probe_rest(probe, probe_fail(probe, "the kernel has no cpufreq driver for this processor"));
}
