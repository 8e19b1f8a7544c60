/* Functions return 0 or a negative errno. Those whose failure a person must read also fill a struct error. */
#pragma once

#include <stdarg.h>

#include "common/util.h"

struct error {
	char message[512]; /* one sentence: the cause, then the cure. Safe to print on a terminal */
};

/* Both return `code`, a negative errno, so that a failure is one statement. Arguments may point into `error`.
 * A prefix brings its own separator: "%s: ". */
int error_set(struct error *error, int code, const char *format, ...) PRINTF_LIKE(3, 4);
int error_prefix(struct error *error, int code, const char *format, ...) PRINTF_LIKE(3, 4);

/* What both are made of: the formatted text, then `suffix`. */
void error_format(struct error *error, const char *suffix, const char *format, va_list arguments) PRINTF_LIKE(3, 0);

/* Says so, and returns -ENOMEM. */
int error_no_memory(struct error *error);

/* The static analyser does not look into other files or variadic functions, and would take a failure for success. */
#if defined(__clang_analyzer__) && !defined(ERROR_IMPLEMENTATION)
static inline int analysed_as_failure(int code)
{
	return code < 0 ? code : -1;
}
#define error_set(...) analysed_as_failure(error_set(__VA_ARGS__))
#define error_prefix(...) analysed_as_failure(error_prefix(__VA_ARGS__))
#define error_no_memory(error) analysed_as_failure(error_no_memory(error))
#endif
