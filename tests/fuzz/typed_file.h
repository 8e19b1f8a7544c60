/* What holds for every kind of file that people type. */
#pragma once

#include "tests/fuzz/fuzz.h"

#define TYPED_FILE_PATH "typed"

/* The same file as another person and editor would leave it: a byte-order mark, CRLF, indentation, keys in capitals
 * and trailing comments. The caller frees it. */
char *typed_file_respell(const uint8_t *data, size_t size, size_t *length);

/* A refusal is printable, and begins with FILE:LINE: for a line that exists. */
void typed_file_require_blame(const struct error *error, const uint8_t *data, size_t size);
