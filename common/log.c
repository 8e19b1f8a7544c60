#include "common/log.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "common/clock.h"
#include "common/utf8.h"

#define MESSAGES_PER_WINDOW 10

static enum log_level threshold = LOG_LEVEL_INFO;

void log_set_level(enum log_level most_verbose)
{
	threshold = most_verbose;
}

/* The variable is inherited, so it counts only if it describes our own standard error. */
static bool stderr_is_journal(void)
{
	const char *stream = getenv("JOURNAL_STREAM");
	struct stat status;
	char ours[48];

	if (!stream || fstat(STDERR_FILENO, &status) < 0)
		return false;
	snprintf(ours, sizeof(ours), "%ju:%ju", (uintmax_t)status.st_dev, (uintmax_t)status.st_ino);
	return strcmp(stream, ours) == 0;
}

static PRINTF_LIKE(2, 0) void write_line(enum log_level level, const char *format, va_list arguments)
{
	char text[1024];

	if (level > threshold)
		return;
	vsnprintf(text, sizeof(text), format, arguments);
	utf8_make_plain(text);
	if (stderr_is_journal())
		fprintf(stderr, "<%d>%s\n", (int)level, text);
	else
		fprintf(stderr, "%s%s\n", level == LOG_LEVEL_WARNING ? "warning: " : "", text);
}

void log_message(enum log_level level, const char *format, ...)
{
	va_list arguments;

	va_start(arguments, format);
	write_line(level, format, arguments);
	va_end(arguments);
}

void log_limited(struct log_limit *limit, enum log_level level, const char *format, ...)
{
	const uint64_t now = clock_now();
	va_list arguments;

	if (limit->count == 0 || now - limit->window_start >= MINUTE) {
		if (limit->count > MESSAGES_PER_WINDOW)
			log_message(level, "(%u similar messages left out)", limit->count - MESSAGES_PER_WINDOW);
		*limit = (struct log_limit){ .window_start = now };
	}
	if (++limit->count > MESSAGES_PER_WINDOW)
		return;
	va_start(arguments, format);
	write_line(level, format, arguments);
	va_end(arguments);
}
