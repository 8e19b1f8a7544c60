/* How oledctl ends. A function that returns an exit status has already said what went wrong. */
#pragma once

#include "common/util.h"

enum exit_status {
	EXIT_DONE = 0,
	EXIT_FAILED = 1,
	EXIT_USAGE = 2,
	EXIT_UNREACHABLE = 3,
	EXIT_OFFLINE = 4,
	EXIT_CANCELLED = 5,
	EXIT_TIMED_OUT = 6,
};

/* Prints "oledctl: " and one sentence, made safe for a terminal, on standard error. Returns `status`. */
enum exit_status complain(enum exit_status status, const char *format, ...) PRINTF_LIKE(2, 3);
enum exit_status complain_no_memory(void);

/* The same for something that does not end the command. */
#define warn_user(...) ((void)complain(EXIT_DONE, __VA_ARGS__))
