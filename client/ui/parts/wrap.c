#include "client/ui/parts/wrap.h"

#include <ctype.h>
#include <glib.h>
#include <string.h>

#define ZERO_WIDTH_SPACE "\u200b"

static bool is_separator(const char *at)
{
	return (*at == '.' || *at == ':') && isalnum((unsigned char)at[1]);
}

/* Addresses have no spaces, so let them break after their dots and colons, or with `in_halves` only after the middle
 * one. A decimal or a time has too few to count. */
static char *allow_breaks(const char *string, bool in_halves)
{
	GString *out = g_string_new(NULL);

	for (const char *word = string; *word;) {
		size_t length = strcspn(word, " \n"), marks = 0, passed = 0;

		length += word[length] != '\0';
		for (size_t i = 0; i < length; i++)
			marks += is_separator(word + i);
		for (size_t i = 0; i < length; i++) {
			g_string_append_c(out, word[i]);
			if (marks >= 3 && is_separator(word + i) && (!in_halves || passed++ == marks / 2))
				g_string_append(out, ZERO_WIDTH_SPACE);
		}
		word += length;
	}
	return g_string_free(out, FALSE);
}

int wrap_count_lines(const char *string, struct text_style style, int width)
{
	style.smallest = style.largest;
	style.overflow = TEXT_WRAP;
	return MAX(text_measure(string, &style, (struct size){ width, BOUNDLESS }).lines, 1);
}

char *wrap_prepare(const char *string, const struct text_style *style, int width)
{
	char *anywhere = allow_breaks(string, false);

	if (strcmp(anywhere, string) == 0 || wrap_count_lines(anywhere, *style, width) != 2)
		return anywhere;

	char *halves = allow_breaks(string, true);
	bool halves_fit = wrap_count_lines(halves, *style, width) == 2;

	g_free(halves_fit ? anywhere : halves);
	return halves_fit ? halves : anywhere;
}

bool wrap_keeps_words(const char *string, struct text_style style, int width)
{
	g_auto(GStrv) pieces = g_strsplit(string, ZERO_WIDTH_SPACE, -1);
	g_autofree char *words = g_strdelimit(g_strjoinv("\n", pieces), " ", '\n');

	style.smallest = style.largest;
	return !text_measure(words, &style, (struct size){ width, BOUNDLESS }).cut;
}
