/* "Did you mean": the names nearest to a misspelt one. Lists of names end with NULL. */
#pragma once

#include <stddef.h>

/* Edits between two words, ignoring letter case; swapping two neighbours is one edit. */
size_t suggest_distance(const char *a, const char *b);

/* The nearest name, or NULL when none is near enough to be a likely slip. */
const char *suggest_nearest(const char *word, const char *const *names);

/* Writes "did you mean 'x'? Use a, b or c", or just "use a, b or c" when no name is near. */
void suggest_choices(const char *word, const char *const *names, char *text, size_t size);
