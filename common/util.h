/* Small macros that C lacks. */
#pragma once

#include <errno.h>
#include <stddef.h>
#include <sys/param.h> /* MIN, MAX */

#define ARRAY_LENGTH(array) (sizeof(array) / sizeof((array)[0]))
#define CONTAINER_OF(pointer, type, member) ((type *)(void *)((char *)(pointer)-offsetof(type, member)))
#define PRINTF_LIKE(format_index, first_argument) __attribute__((format(printf, format_index, first_argument)))
#define UNUSED __attribute__((unused))

static inline int clamp_int(int value, int lowest, int highest)
{
	return MAX(lowest, MIN(value, highest));
}

/* What a function returns after a failed call: certain to be negative. */
static inline int negative_errno(void)
{
	return errno > 0 ? -errno : -EIO;
}
