/* Whole files, in and out. */
#pragma once

#include <stddef.h>
#include <sys/types.h>

/* Reads to the end, into a buffer that the caller frees. A NUL follows the data. -EFBIG past `limit` bytes. */
int file_read(const char *path, size_t limit, char **data, size_t *length);
int file_read_fd(int fd, size_t limit, char **data, size_t *length);

/* Writes every byte, through short writes and interruptions. */
int file_write_all(int fd, const void *data, size_t length);

/* Replaces `path` so that a crash or a power cut leaves either the old content or the new. Waits for the disk. */
int file_replace(const char *path, const void *data, size_t length, mode_t mode);
/* The same against a crash alone, without waiting. */
int file_replace_unsynced(const char *path, const void *data, size_t length, mode_t mode);
