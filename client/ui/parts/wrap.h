/* Where a long line breaks. All of these go by the style's largest size. */
#pragma once

#include "client/ui/text/text.h"

#define BOUNDLESS 4096 /* pixels, for a side of a box that must not matter */

/* Adds invisible breaks to addresses. Release it with g_free(). */
char *wrap_prepare(const char *string, const struct text_style *style, int width);

int wrap_count_lines(const char *string, struct text_style style, int width);

/* Whether it wraps without a break inside a word. */
bool wrap_keeps_words(const char *string, struct text_style style, int width);
