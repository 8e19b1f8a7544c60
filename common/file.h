/* Whole files, in and out. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <sys/types.h>

/* Reads to the end, into a buffer that the caller frees. A NUL follows the data. -EFBIG past `limit` bytes. */
int file_read(const char *path, size_t limit, char **data, size_t *length);
int file_read_fd(int fd, size_t limit, char **data, size_t *length);

/* Writes every byte, through short writes and interruptions. */
int file_write_all(int fd, const void *data, size_t length);

/* Replaces `path` so that a crash leaves either the old content or the new. With `synced` it waits for the disk, and
 * the same holds for a power cut. */
int file_replace(const char *path, const void *data, size_t length, mode_t mode, bool synced);
