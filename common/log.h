/* The daemon's log: standard error, with priority prefixes when that is the journal. Thread-safe. Control
 * characters and invalid UTF-8 are replaced, so a message is always one line of plain text. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "common/util.h"

enum log_level {
	LOG_LEVEL_ERROR = 3, /* the values are syslog's */
	LOG_LEVEL_WARNING = 4,
	LOG_LEVEL_INFO = 6,
	LOG_LEVEL_DEBUG = 7,
};

/* Call before any thread starts. The default shows everything but debug messages. */
void log_set_level(enum log_level most_verbose);
void log_message(enum log_level level, const char *format, ...) PRINTF_LIKE(2, 3);

#define log_error(...) log_message(LOG_LEVEL_ERROR, __VA_ARGS__)
#define log_warning(...) log_message(LOG_LEVEL_WARNING, __VA_ARGS__)
#define log_info(...) log_message(LOG_LEVEL_INFO, __VA_ARGS__)
#define log_debug(...) log_message(LOG_LEVEL_DEBUG, __VA_ARGS__)

/* One for each source of messages that could repeat without end. Starts zeroed; belongs to one thread. */
struct log_limit {
	uint64_t window_start;
	unsigned count;
};

/* Logs at most ten messages a minute, then says how many it left out. */
void log_limited(struct log_limit *limit, enum log_level level, const char *format, ...) PRINTF_LIKE(3, 4);
