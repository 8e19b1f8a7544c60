/* Shared by the benchmark's clients of liboled. */
#pragma once

#include <inttypes.h>
#include <oled.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

static inline uint64_t nanoseconds(clockid_t clock)
{
	struct timespec now;

	clock_gettime(clock, &now);
	return (uint64_t)now.tv_sec * 1000000000 + (uint64_t)now.tv_nsec;
}

static inline _Noreturn void fail(const char *reason)
{
	fprintf(stderr, "%s\n", reason);
	exit(EXIT_FAILURE);
}

static inline struct oled *connect_or_fail(void)
{
	struct oled *oled = oled_connect(NULL);

	if (!oled)
		fail(oled_get_error(NULL));
	return oled;
}

/* The next line of standard input, as two numbers. False at its end. */
static inline bool read_order(unsigned long *first, unsigned long *second)
{
	char line[64], *rest;

	if (!fgets(line, sizeof(line), stdin))
		return false;
	*first = strtoul(line, &rest, 10);
	*second = strtoul(rest, NULL, 10);
	return true;
}
