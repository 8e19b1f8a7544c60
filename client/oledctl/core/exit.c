#include "client/oledctl/core/exit.h"

#include <stdarg.h>
#include <stdio.h>

#include "common/utf8.h"

#define SENTENCE_BYTES 2048

enum exit_status complain(enum exit_status status, const char *format, ...)
{
	char sentence[SENTENCE_BYTES];
	va_list arguments;

	va_start(arguments, format);
	vsnprintf(sentence, sizeof(sentence), format, arguments);
	va_end(arguments);
	utf8_make_plain(sentence);
	fprintf(stderr, "oledctl: %s\n", sentence);
	return status;
}

enum exit_status complain_no_memory(void)
{
	return complain(EXIT_FAILED, "out of memory");
}
