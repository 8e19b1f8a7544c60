/* Which of a program's system calls come to us, by seccomp's user notification. */
#pragma once

#include <linux/seccomp.h>
#include <stdbool.h>

/* Reads and writes are trapped on these descriptors alone. They are below the usual limit, and fit in an fd_set. */
#define FILTER_FIRST_FD 960
#define FILTER_END_FD 1024

/* Traps the calling process and all its descendants, for good. Returns the listener, or a negative errno. */
int filter_install(void);

/* A call in another ABI, such as a 32-bit program's on a 64-bit system. All of those are trapped. */
bool filter_is_foreign(const struct seccomp_data *call);
