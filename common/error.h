/* Functions return 0 or a negative errno. Those whose failure a person must read also fill a struct error. */
#pragma once

#include "common/util.h"

struct error {
	char message[512]; /* one sentence: the cause, then the cure. Safe to print on a terminal */
};

/* Both return `code`, a negative errno, so that a failure is one statement. Arguments may point into `error`. */
int error_set(struct error *error, int code, const char *format, ...) PRINTF_LIKE(3, 4);
int error_prefix(struct error *error, int code, const char *format, ...) PRINTF_LIKE(3, 4);

/* Says so, and returns -ENOMEM. */
int error_no_memory(struct error *error);
