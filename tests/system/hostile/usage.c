#include "tests/system/hostile/usage.h"

#include <dirent.h>
#include <stdio.h>
#include <time.h>

#include "common/file.h"
#include "tests/system/hostile/peer.h"

#define CPU_CAP_SECONDS 10
#define RESTING_SAMPLES 10

static const char *proc_path(const char *name)
{
	static char path[64];

	snprintf(path, sizeof(path), "/proc/%ld/%s", (long)daemon_pid(), name);
	return path;
}

/* It lasts until the next call. */
static const char *proc_text(const char *name)
{
	static char *text;
	size_t length;

	free(text);
	text = NULL;
	assert_int_equal(file_read(proc_path(name), 16 * MEBIBYTE, &text, &length), 0);
	return text;
}

int usage_descriptors(void)
{
	DIR *directory = opendir(proc_path("fd"));
	int count = 0;

	assert_non_null(directory);
	for (const struct dirent *entry; (entry = readdir(directory));)
		count += entry->d_name[0] != '.';
	closedir(directory);
	return count;
}

int usage_buffers(void)
{
	int count = 0;

	for (const char *next = proc_text("maps"); (next = strstr(next, "/memfd:")); next++)
		count++;
	return count;
}

long usage_kib(const char *name)
{
	const char *line = strstr(proc_text("status"), name);

	assert_non_null(line);
	return strtol(line + strlen(name) + 1, NULL, 10);
}

double usage_cpu_seconds(void)
{
	struct timespec used;
	clockid_t clock;

	assert_int_equal(clock_getcpuclockid(daemon_pid(), &clock), 0);
	assert_int_equal(clock_gettime(clock, &used), 0);
	return (double)used.tv_sec + (double)used.tv_nsec / 1e9;
}

rlim_t usage_set_limit(int resource, rlim_t limit)
{
	struct rlimit old;

	assert_int_equal(prlimit(daemon_pid(), resource, NULL, &old), 0);
	assert_int_equal(prlimit(daemon_pid(), resource, &(struct rlimit){ limit, old.rlim_max }, NULL), 0);
	return old.rlim_cur;
}

void usage_cap(long more_bytes)
{
	usage_set_limit(RLIMIT_CPU, (rlim_t)usage_cpu_seconds() + CPU_CAP_SECONDS);
	if (!SANITIZED)
		usage_set_limit(RLIMIT_AS, (rlim_t)usage_kib("VmSize") * 1024 + (rlim_t)more_bytes);
}

void usage_expect_rest(void)
{
	int running = 0;

	WAIT_UNTIL((running = strstr(proc_text("status"), "State:\tS") ? running + 1 : 0) == RESTING_SAMPLES);
}
