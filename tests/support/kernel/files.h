/* The parts of /dev and /sys that the fake kernel makes up. */
#pragma once

#include <dirent.h>
#include <sys/stat.h>

#include "tests/support/kernel/board.h"

/* Whether the fake kernel answers for `path`, if only to say that it does not exist. */
bool files_cover(const char *path);

/* As the calls of those names, for a covered path, but with negative errnos. */
int files_open(const char *path);
int files_stat(const char *path, bool follow, struct stat *status);
int files_readlink(const char *path, char *target, size_t size);
/* `resolved` holds PATH_MAX bytes. */
int files_realpath(const char *path, char *resolved);

/* The board's entries in /dev, unsorted, for the caller to free. Returns their number. */
int files_list_dev(struct dirent ***entries);
