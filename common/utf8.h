/* UTF-8 from outside, made safe to keep and to print. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

/* Whether `text` is valid UTF-8 with no control characters. */
bool utf8_is_plain(const char *text);

/* Replaces each control character and invalid byte with '?'. */
void utf8_make_plain(char *text);

/* The length of the space that `text` starts with, or 0. No-break spaces count, since they come with text copied from
 * web pages and datasheets. */
size_t utf8_space_length(const char *text);

/* Copies as many whole characters as fit, always with a terminator. Returns whether all of `text` did. */
bool utf8_copy(char *destination, size_t size, const char *text);
