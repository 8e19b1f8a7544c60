/* The clock, the host, the processor and memory. */
#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <time.h>

#include "client/screen/sources/readers.h"
#include "client/ui/figure.h"
#include "common/clock.h"

static int print_clock(struct probe *probe, const char *default_format)
{
	time_t seconds = (time_t)(probe->now.wall / SECOND);
	struct tm local;

	/* A new time zone is noticed within a minute, without a stat() at every tick. */
	if (!probe->previous.valid || probe->previous.time != probe->now.wall / MINUTE)
		tzset();
	probe->previous.valid = true;
	probe->previous.time = probe->now.wall / MINUTE;
	if (!localtime_r(&seconds, &local))
		return -EOVERFLOW;

/* The format comes from the screen file and never from a value, and strftime() takes no arguments to misread. */
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wformat-nonliteral"
	size_t length =
		strftime(probe->text, sizeof(probe->text), *probe->argument ? probe->argument : default_format, &local);
#pragma GCC diagnostic pop
	probe->text[length] = '\0';
	return 0;
}

int read_time(struct probe *probe)
{
	return print_clock(probe, "%H:%M");
}

int read_date(struct probe *probe)
{
	return print_clock(probe, "%Y-%m-%d");
}

int read_hostname(struct probe *probe)
{
	int r = probe_reread_file(probe, probe->text, sizeof(probe->text), "/proc/sys/kernel/hostname");

	probe->text[strcspn(probe->text, ".")] = '\0';
	return r;
}

int read_uptime(struct probe *probe)
{
	char line[64];
	int r = probe_reread_file(probe, line, sizeof(line), "/proc/uptime");

	if (r == 0)
		figure_format_span(probe_count(line), probe->text, sizeof(probe->text));
	return r;
}

int read_cpu(struct probe *probe)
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
	char line[256], *words[COLUMNS];
	uint64_t total = 0;

	if (probe_reread_file(probe, line, sizeof(line), "/proc/stat") < 0 ||
	    probe_split(line, words, COLUMNS) < COLUMNS)
		return -ENODATA;
	for (int i = USER; i < COLUMNS; i++)
		total += probe_count(words[i]);

	uint64_t busy = total - probe_count(words[IDLE]) - probe_count(words[IOWAIT]);
	uint64_t busy_before = probe->previous.count, total_before = probe->previous.total;
	bool first = !probe->previous.valid;

	probe->previous.valid = true;
	probe->previous.count = busy;
	probe->previous.total = total;
	if (first)
		return -EAGAIN;
	/* The kernel's iowait can run backwards, and a short period may hold no tick at all. */
	if (total <= total_before || busy < busy_before)
		return *probe->text ? 0 : probe_print(probe, "0");
	return probe_print_percent(probe, busy - busy_before, total - total_before);
}

int read_load(struct probe *probe)
{
	char line[128], *words[3];

	if (probe_reread_file(probe, line, sizeof(line), "/proc/loadavg") < 0 || probe_split(line, words, 3) < 3)
		return -ENODATA;

	/* Four characters at most: 0.52, 12.5, 125. */
	const char *load = words[probe->field];
	int whole_digits = (int)strcspn(load, ".");

	return probe_print(probe, "%.*s", whole_digits < 3 ? 4 : whole_digits, load);
}

static int print_meminfo(struct probe *probe, const char *total_label, const char *free_label)
{
	char text[2048];

	if (probe_reread_file(probe, text, sizeof(text), "/proc/meminfo") < 0)
		return -ENODATA;

	const char *total_line = strstr(text, total_label), *free_line = strstr(text, free_label);

	if (!total_line || !free_line)
		return -ENODATA;

	uint64_t total = probe_count(total_line + strlen(total_label)) * 1024;
	uint64_t available = MIN(total, probe_count(free_line + strlen(free_label)) * 1024);

	switch ((enum space_field)probe->field) {
	case SPACE_PERCENT:
		break;
	case SPACE_USED:
		return probe_print_bytes(probe, total - available);
	case SPACE_FREE:
		return probe_print_bytes(probe, available);
	case SPACE_TOTAL:
		return probe_print_bytes(probe, total);
	}
	return probe_print_percent(probe, total - available, total);
}

int read_memory(struct probe *probe)
{
	return print_meminfo(probe, "MemTotal:", "MemAvailable:");
}

int read_swap(struct probe *probe)
{
	return print_meminfo(probe, "SwapTotal:", "SwapFree:");
}
