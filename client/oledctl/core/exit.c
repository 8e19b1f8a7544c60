#include "client/oledctl/core/exit.h"

#include <stdarg.h>
#include <stdio.h>

#include "common/utf8.h"

#define SENTENCE_BYTES 2048

static void PRINTF_LIKE(1, 0) say(const char *format, va_list arguments)
{
	char sentence[SENTENCE_BYTES];

	vsnprintf(sentence, sizeof(sentence), format, arguments);
	utf8_make_plain(sentence);
	fprintf(stderr, "oledctl: %s\n", sentence);
}

enum exit_status complain(enum exit_status status, const char *format, ...)
{
	va_list arguments;

	va_start(arguments, format);
	say(format, arguments);
	va_end(arguments);
	return status;
}

enum exit_status complain_no_memory(void)
{
	return complain(EXIT_FAILED, "out of memory");
}

void warn_user(const char *format, ...)
{
	va_list arguments;

	va_start(arguments, format);
	say(format, arguments);
	va_end(arguments);
}
