/* `oledctl --complete WORD...`, which the scripts in ../completions call. The last word is the one being typed.
 *
 * Each line is "word", a tab, a candidate, a tab and what it means; or just "files", or "directories". The shell picks
 * the candidates that match. They come from the commands' own descriptions, so a new option needs no work here. */
#pragma once

#include "client/oledctl/core/command.h"

void complete_commands(const struct command *const *commands);

/* `words` come before `typed`, and lack the command's name. With a NULL command, that is yet to come. */
void complete_word(const struct command *const *commands, const struct command *command, char *const *words, int count,
		   const char *typed);

/* For a command's `complete`. A list ends with NULL. */
void complete_offer_all(const char *const *words);

enum surface_choice {
	SURFACES_OWN,
	SURFACES_CLEARABLE,
	SURFACES_PAGES,
};

/* Offers nothing while the daemon is away. */
void complete_surfaces(const struct invocation *invocation, enum surface_choice choice);
