#define ERROR_IMPLEMENTATION
#include "common/error.h"

#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "common/utf8.h"

void error_format(struct error *error, const char *suffix, const char *format, va_list arguments)
{
	/* Apart from `error`, since the arguments and the suffix may point into it. */
	char text[sizeof(error->message)];

	vsnprintf(text, sizeof(text), format, arguments);
	const size_t length = strlen(text);

	utf8_copy(text + length, sizeof(text) - length, suffix);
	utf8_make_plain(text);
	utf8_copy(error->message, sizeof(error->message), text);
}

int error_set(struct error *error, int code, const char *format, ...)
{
	va_list arguments;

	va_start(arguments, format);
	error_format(error, "", format, arguments);
	va_end(arguments);
	return code;
}

int error_prefix(struct error *error, int code, const char *format, ...)
{
	va_list arguments;

	va_start(arguments, format);
	error_format(error, error->message, format, arguments);
	va_end(arguments);
	return code;
}

int error_no_memory(struct error *error)
{
	return error_set(error, -ENOMEM, "out of memory");
}
