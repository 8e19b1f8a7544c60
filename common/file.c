#include "common/file.h"

#include <errno.h>
#include <fcntl.h>
#include <libgen.h>
#include <limits.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "common/util.h"

#define FIRST_READ_BYTES ((size_t)4096)

int file_read_fd(int fd, size_t limit, char **data, size_t *length)
{
	size_t capacity = 0, used = 0;
	char *buffer = NULL;
	int r = -EFBIG;

	while (used <= limit) {
		if (used == capacity) {
			capacity = MIN(MAX(2 * capacity, FIRST_READ_BYTES) - 1, limit) + 1;
			char *larger = realloc(buffer, capacity);

			if (!larger) {
				r = -ENOMEM;
				break;
			}
			buffer = larger;
		}
		const ssize_t got = read(fd, buffer + used, capacity - used);

		if (got == 0) {
			buffer[used] = '\0';
			*data = buffer;
			*length = used;
			return 0;
		}
		if (got > 0) {
			used += (size_t)got;
		} else if (errno != EINTR) {
			r = negative_errno();
			break;
		}
	}
	free(buffer);
	return r;
}

int file_read(const char *path, size_t limit, char **data, size_t *length)
{
	const int fd = open(path, O_RDONLY | O_CLOEXEC | O_NOCTTY);

	if (fd < 0)
		return negative_errno();
	const int r = file_read_fd(fd, limit, data, length);

	close(fd);
	return r;
}

int file_write_all(int fd, const void *data, size_t length)
{
	const uint8_t *next = data;

	while (length > 0) {
		const ssize_t written = write(fd, next, length);

		if (written < 0 && errno != EINTR)
			return negative_errno();
		if (written > 0) {
			next += written;
			length -= (size_t)written;
		}
	}
	return 0;
}

/* Makes a rename last through a power cut. Failure is harmless: the old file is whole too. */
static void sync_directory_of(char *path)
{
	const int fd = open(dirname(path), O_RDONLY | O_DIRECTORY | O_CLOEXEC);

	if (fd < 0)
		return;
	fsync(fd);
	close(fd);
}

int file_replace(const char *path, const void *data, size_t length, mode_t mode, bool synced)
{
	/* A fixed name, so that crashes leave at most one behind. */
	char temporary[PATH_MAX];

	if (snprintf(temporary, sizeof(temporary), "%s.new", path) >= (int)sizeof(temporary))
		return -ENAMETOOLONG;
	unlink(temporary);
	const int fd = open(temporary, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, mode);

	if (fd < 0)
		return negative_errno();
	int r = file_write_all(fd, data, length);

	if (r == 0 && synced && fsync(fd) < 0)
		r = negative_errno();
	if (close(fd) < 0 && r == 0)
		r = negative_errno();
	if (r == 0 && rename(temporary, path) < 0)
		r = negative_errno();
	if (r < 0)
		unlink(temporary);
	else if (synced)
		sync_directory_of(temporary);
	return r;
}
