/* Questions to the person at the terminal. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

/* Whether there is one: every standard stream is a terminal, and this is its foreground job. */
bool ask_is_possible(void);

/* Between these, a signal that would end the program ends the question instead, and takes effect afterwards. */
void ask_begin(void);
void ask_end(void);

/* The answer, for g_free(); `usual` for an empty one. NULL once the person has left: at the end of input, on a signal,
 * or after five silent minutes, since a script may have a terminal too. */
char *ask_text(const char *question, const char *usual);

/* Lists the choices, which end with NULL, and returns the index of the one chosen, or -1 once the person has left. With
 * `typed`, an answer that is no number goes there, for g_free(), and the result is `usual`. */
int ask_choice(const char *question, const char *const *choices, int usual, char **typed);
