#include "common/suggest.h"

#include <ctype.h>
#include <stdbool.h>
#include <stdio.h>
#include <string.h>

#include "common/util.h"

/* Longer words are compared by their beginnings. */
#define LONGEST_WORD 63

static bool same_letter(char a, char b)
{
	return tolower((unsigned char)a) == tolower((unsigned char)b);
}

size_t suggest_distance(const char *a, const char *b)
{
	const size_t a_length = strnlen(a, LONGEST_WORD), b_length = strnlen(b, LONGEST_WORD);
	size_t edits[LONGEST_WORD + 1][LONGEST_WORD + 1];

	for (size_t i = 0; i <= a_length; i++) {
		for (size_t j = 0; j <= b_length; j++) {
			if (i == 0 || j == 0) {
				edits[i][j] = i + j;
				continue;
			}
			const size_t changed = edits[i - 1][j - 1] + (same_letter(a[i - 1], b[j - 1]) ? 0 : 1);

			edits[i][j] = MIN(changed, MIN(edits[i - 1][j], edits[i][j - 1]) + 1);
			if (i > 1 && j > 1 && same_letter(a[i - 1], b[j - 2]) && same_letter(a[i - 2], b[j - 1]))
				edits[i][j] = MIN(edits[i][j], edits[i - 2][j - 2] + 1);
		}
	}
	return edits[a_length][b_length];
}

const char *suggest_nearest(const char *word, const char *const *names)
{
	const size_t length = strlen(word);
	const size_t tolerance = length < 2 ? 0 : MIN(1 + length / 5, (size_t)3);
	const char *nearest = NULL, *related = NULL;
	size_t best = tolerance + 1, shared = MIN(length, (size_t)5);

	for (; *names; names++) {
		const size_t distance = suggest_distance(word, *names);

		if (distance < best) {
			best = distance;
			nearest = *names;
		}
		/* "rotation" for "rotate", "addr" for "address": the first of those that begin most like it. */
		for (; length >= 4 && shared <= length && strncasecmp(word, *names, shared) == 0; shared++)
			related = *names;
	}
	return nearest ? nearest : related;
}

void suggest_choices(const char *word, const char *const *names, char *text, size_t size)
{
	const char *nearest = suggest_nearest(word, names);
	size_t used = (size_t)(nearest ? snprintf(text, size, "did you mean '%s'? Use ", nearest)
				       : snprintf(text, size, "use "));

	for (size_t i = 0; names[i] && used < size; i++) {
		const char *separator = i == 0 ? "" : names[i + 1] ? ", " : " or ";

		used += (size_t)snprintf(text + used, size - used, "%s%s", separator, names[i]);
	}
}
