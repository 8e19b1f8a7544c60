#include "client/screen/sources/probe.h"

#include <fcntl.h>
#include <glob.h>
#include <math.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "client/ui/figure.h"
#include "common/clock.h"
#include "common/file.h"

#define SEARCH_GAP (30 * SECOND)
#define MOST_KERNEL_BYTES ((size_t)16 << 20)

int probe_await(const struct probe *probe, int first_fd, int second_fd, uint64_t deadline)
{
	struct pollfd fds[] = { { first_fd, POLLIN, 0 }, { second_fd, POLLIN, 0 }, { probe->cancel_fd, POLLIN, 0 } };

	while (poll(fds, ARRAY_LENGTH(fds), clock_poll_timeout(deadline)) < 0 && errno == EINTR)
		continue;
	return fds[2].revents ? -ECANCELED : (fds[0].revents ? 1 : 0) | (fds[1].revents ? 2 : 0);
}

enum effort probe_is_quick(UNUSED const struct probe *probe)
{
	return EFFORT_QUICK;
}

static enum effort rest_until_search(const struct probe *probe)
{
	return probe->now.monotonic < probe->search_at ? EFFORT_NONE : probe->on_thread ? EFFORT_THREAD : EFFORT_QUICK;
}

int probe_rest(struct probe *probe, int result)
{
	probe->search_at = probe->now.monotonic + SEARCH_GAP;
	probe->next_effort = rest_until_search;
	return result;
}

static int open_file(const struct probe *probe, const char *path)
{
	g_autofree char *full = g_strconcat(probe->root, path, NULL);

	return open(full, O_RDONLY | O_CLOEXEC | O_NONBLOCK);
}

static int refuse_file(struct probe *probe, const char *path, int cause)
{
	return probe_fail(probe, "cannot read %s%s: %s", probe->root, path, cause ? g_strerror(cause) : "it is empty");
}

static int read_start(struct probe *probe, int fd, char *text, size_t size, const char *path)
{
	const ssize_t length = fd < 0 ? -1 : pread(fd, text, size - 1, 0);

	text[length > 0 ? length - (text[length - 1] == '\n') : 0] = '\0';
	return length > 0 ? 0 : refuse_file(probe, path, length < 0 ? errno : 0);
}

static int read_path(struct probe *probe, char *text, size_t size, const char *path)
{
	const int fd = open_file(probe, path), r = read_start(probe, fd, text, size, path);

	if (fd >= 0)
		close(fd);
	return r;
}

int probe_read_file(struct probe *probe, char *text, size_t size, const char *path_format, ...)
{
	char path[PATH_MAX];
	va_list arguments;

	va_start(arguments, path_format);
	vsnprintf(path, sizeof(path), path_format, arguments);
	va_end(arguments);
	return read_path(probe, text, size, path);
}

int probe_read_number(struct probe *probe, int64_t *out, const char *path_format, ...)
{
	char path[PATH_MAX], text[32], *end = NULL;
	va_list arguments;

	va_start(arguments, path_format);
	vsnprintf(path, sizeof(path), path_format, arguments);
	va_end(arguments);
	if (read_path(probe, text, sizeof(text), path) < 0)
		return -ENODATA;

	const int64_t number = strtoll(text, &end, 10);

	if (end == text || *end)
		return probe_fail(probe, "%s%s holds '%s', which is not a number", probe->root, path, text);
	*out = number;
	return 0;
}

bool probe_file_says(struct probe *probe, const char *directory, const char *file, const char *expected)
{
	char text[64];

	return probe_read_file(probe, text, sizeof(text), "%s/%s", directory, file) == 0 && strcmp(text, expected) == 0;
}

int probe_reread_file(struct probe *probe, char *text, size_t size, const char *path)
{
	if (probe->kept_fd < 0)
		probe->kept_fd = open_file(probe, path);
	return read_start(probe, probe->kept_fd, text, size, path);
}

char **probe_read_lines(struct probe *probe, const char *path)
{
	g_autofree char *full = g_strconcat(probe->root, path, NULL), *text = NULL;
	size_t length = 0;
	const int r = file_read(full, MOST_KERNEL_BYTES, &text, &length);

	if (r == 0)
		return g_strsplit(text, "\n", -1);
	refuse_file(probe, path, -r);
	return NULL;
}

/* sdz comes before sdaa, as hwmon9 does before hwmon10. */
static int compare_paths(const void *a, const void *b)
{
	const char *first = *(char *const *)a, *second = *(char *const *)b;
	const bool lettered = g_str_has_prefix(first, "/sys/block/sd") && g_str_has_prefix(second, "/sys/block/sd");
	const int longer = (int)strlen(first) - (int)strlen(second);

	return lettered && longer ? longer : strverscmp(first, second);
}

GPtrArray *probe_glob(const struct probe *probe, const char *pattern_format, ...)
{
	GPtrArray *paths = g_ptr_array_new_with_free_func(g_free);
	g_autoptr(GString) pattern = g_string_new("");
	va_list arguments;
	glob_t matches;

	for (const char *letter = probe->root; *letter; letter++)
		g_string_append_printf(pattern, "%s%c", strchr("*?[\\", *letter) ? "\\" : "", *letter);
	va_start(arguments, pattern_format);
	g_string_append_vprintf(pattern, pattern_format, arguments);
	va_end(arguments);
	if (glob(pattern->str, GLOB_NOSORT, NULL, &matches) != 0)
		return paths;
	for (size_t i = 0; i < matches.gl_pathc; i++)
		if (g_str_has_prefix(matches.gl_pathv[i], probe->root))
			g_ptr_array_add(paths, g_strdup(matches.gl_pathv[i] + strlen(probe->root)));
	globfree(&matches);
	g_ptr_array_sort(paths, compare_paths);
	return paths;
}

char *probe_device_name(const struct probe *probe, const char *device)
{
	g_autofree char *path = g_strconcat(probe->root, *device == '/' ? "" : "/dev/", device, NULL);
	g_autofree char *real = realpath(path, NULL);

	return g_strdup(path_last_part(real ? real : device));
}

size_t probe_split(char *line, char **words, size_t most)
{
	char *rest = NULL;
	size_t count = 0;

	while (count < most && (words[count] = strtok_r(count ? NULL : line, " \t\n", &rest)))
		count++;
	return count;
}

uint64_t probe_count(const char *word)
{
	return strtoull(word, NULL, 10);
}

const char *path_last_part(const char *path)
{
	const char *slash = strrchr(path, '/');

	return slash ? slash + 1 : path;
}

int probe_print(struct probe *probe, const char *format, ...)
{
	va_list arguments;

	va_start(arguments, format);
	vsnprintf(probe->text, sizeof(probe->text), format, arguments);
	va_end(arguments);
	return 0;
}

int probe_print_percent(struct probe *probe, uint64_t part, uint64_t whole)
{
	return probe_print(probe, "%ld", lround(100.0 * (double)MIN(part, whole) / (double)whole));
}

int probe_print_bytes(struct probe *probe, double bytes)
{
	probe->number = bytes;
	figure_format_bytes(bytes, probe->text, sizeof(probe->text));
	return 0;
}

double probe_interval(struct probe *probe)
{
	const bool comparable = probe->previous.valid && probe->now.monotonic > probe->previous.time;
	const double seconds = (double)(probe->now.monotonic - probe->previous.time) / (double)SECOND;

	probe->previous.valid = true;
	probe->previous.time = probe->now.monotonic;
	return comparable ? seconds : NAN;
}

/* A counter falls when it wraps, or when its device is plugged in again. */
static double take_growth(uint64_t *before, uint64_t count)
{
	const double grown = count >= *before ? (double)(count - *before) : NAN;

	*before = count;
	return grown;
}

int probe_print_rate(struct probe *probe, uint64_t count)
{
	const double rate = take_growth(&probe->previous.count, count) / probe_interval(probe);

	return isnan(rate) ? -EAGAIN : probe_print_bytes(probe, rate);
}

double probe_growth(struct probe *probe, const char *item, const char *counter, uint64_t count)
{
	g_autofree char *name = g_strconcat(item, " ", counter, NULL);

	/* Interfaces can come and go for ever, each with a new name. */
	if (probe->counters && g_hash_table_size(probe->counters) > SOURCE_MAX_NAMES)
		g_hash_table_remove_all(probe->counters);
	if (!probe->counters)
		probe->counters = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);

	uint64_t *before = g_hash_table_lookup(probe->counters, name);

	if (before)
		return take_growth(before, count);
	g_hash_table_insert(probe->counters, g_steal_pointer(&name), g_memdup2(&count, sizeof(count)));
	return NAN;
}
