#include "client/screen/sources/probe.h"

#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "client/ui/figure.h"
#include "common/clock.h"

static int rooted(const struct probe *probe, const char *path, char full[PATH_MAX])
{
	return snprintf(full, PATH_MAX, "%s%s", probe->root, path) < PATH_MAX ? 0 : -ENAMETOOLONG;
}

static int open_file(const struct probe *probe, const char *path)
{
	char full[PATH_MAX];

	return rooted(probe, path, full) < 0 ? -1 : open(full, O_RDONLY | O_CLOEXEC | O_NONBLOCK);
}

static int read_start(int fd, char *text, size_t size)
{
	ssize_t length = fd < 0 ? 0 : pread(fd, text, size - 1, 0);

	text[length > 0 ? length - (text[length - 1] == '\n') : 0] = '\0';
	return length > 0 ? 0 : -ENODATA;
}

int probe_read_file(const struct probe *probe, char *text, size_t size, const char *path_format, ...)
{
	char path[PATH_MAX];
	va_list arguments;

	va_start(arguments, path_format);
	vsnprintf(path, sizeof(path), path_format, arguments);
	va_end(arguments);

	int fd = open_file(probe, path), r = read_start(fd, text, size);

	if (fd >= 0)
		close(fd);
	return r;
}

int probe_reread_file(struct probe *probe, char *text, size_t size, const char *path)
{
	if (probe->kept_fd < 0)
		probe->kept_fd = open_file(probe, path);
	return read_start(probe->kept_fd, text, size);
}

int probe_find_line(const struct probe *probe, const char *path, bool (*visit)(char *line, void *data), void *data)
{
	char full[PATH_MAX], *line = NULL;
	size_t capacity = 0;
	bool found = false;
	FILE *file = rooted(probe, path, full) < 0 ? NULL : fopen(full, "re");

	if (!file)
		return -ENOENT;
	while (!found && getline(&line, &capacity, file) > 0)
		found = visit(line, data);
	free(line);
	fclose(file);
	return found ? 0 : -ENODATA;
}

int probe_find_path(struct probe *probe, const char *pattern,
		    bool (*visit)(struct probe *probe, const char *path, const void *data), const void *data)
{
	char full[PATH_MAX];
	glob_t paths;
	bool found = false;

	if (rooted(probe, pattern, full) < 0 || glob(full, 0, NULL, &paths) != 0)
		return -ENOENT;
	for (size_t i = 0; i < paths.gl_pathc && !found; i++)
		if (strlen(paths.gl_pathv[i]) > strlen(probe->root))
			found = visit(probe, paths.gl_pathv[i] + strlen(probe->root), data);
	globfree(&paths);
	return found ? 0 : -ENODATA;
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
	if (whole == 0)
		return -ENODATA;
	return probe_print(probe, "%ld", lround(100.0 * (double)MIN(part, whole) / (double)whole));
}

int probe_print_bytes(struct probe *probe, uint64_t bytes)
{
	figure_format_bytes((double)bytes, probe->text, sizeof(probe->text));
	return 0;
}

int probe_print_rate(struct probe *probe, uint64_t count)
{
	/* A counter falls when it wraps, or when its device is plugged in again. */
	bool comparable =
		probe->previous.valid && count >= probe->previous.count && probe->now.monotonic > probe->previous.time;
	double grown = (double)(count - probe->previous.count);
	double seconds = (double)(probe->now.monotonic - probe->previous.time) / (double)SECOND;

	probe->previous.valid = true;
	probe->previous.count = count;
	probe->previous.time = probe->now.monotonic;
	if (!comparable)
		return -EAGAIN;
	figure_format_bytes(grown / seconds, probe->text, sizeof(probe->text));
	return 0;
}
