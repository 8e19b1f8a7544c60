/* Turns the bytes that a script wrote into the text that its writer meant. */
#pragma once

#include <stddef.h>

#define TEXT_LIMIT_BYTES ((size_t)64 * 1024)

/* Returns valid UTF-8 whose only control character is '\n'; release it with free().
 *
 * Byte-order marks and terminal escape sequences go. CRLF is a newline; after a lone CR the line starts again, as
 * a progress meter intends, and a backspace takes a character back. Tabs become spaces up to every fourth column.
 * Invalid bytes, NUL and other controls become U+FFFD. One final newline is dropped. */
char *text_clean(const char *bytes, size_t length);
