/* UTF-8 from outside, made safe to keep and to print. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

/* A file's bytes as UTF-8, for the caller to free; NULL without memory. A NUL follows the text. It also stands in the
 * text where the bytes were no text. */
char *utf8_decode(const char *bytes, size_t length, size_t *decoded_length);

/* The length of the byte-order mark that `bytes` starts with, or 0. */
size_t utf8_mark_length(const char *bytes, size_t length);

/* Whether `text` is valid UTF-8 with no control characters. */
bool utf8_is_plain(const char *text);

/* Replaces each control character and invalid byte with '?'. */
void utf8_make_plain(char *text);

/* The length of the space that `text` starts with, or 0. No-break spaces count, since they come with text copied from
 * web pages and datasheets; so does the one of no width, which is the byte-order mark of a file joined to another. */
size_t utf8_space_length(const char *text);
/* Like strchr(), it hands back what it was given, without the const. */
char *utf8_skip_spaces(const char *text);

/* Copies as many whole characters as fit, always with a terminator. Returns whether all of `text` did. */
bool utf8_copy(char *destination, size_t size, const char *text);
