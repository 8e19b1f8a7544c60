/* The configuration that would drive what a survey found. */
#pragma once

#include "doctor/survey.h"
#include "doctor/wishes.h"

/* Each returns text for g_free(), or NULL if it has nothing to offer. */

/* Sections for the chips that the configuration lacks, as a file of their own would have them. */
char *proposal_sections(const struct survey *survey, const struct wishes *wishes);

/* The whole file with those chips in it, and every other line as it was. `panel`, which may be NULL, gets the name of
 * the last panel that was written, for g_free(). */
char *proposal_file(const struct survey *survey, const struct wishes *wishes, char **panel);

/* A guess for a machine that has SPI, which cannot be probed, and no other panel. */
char *proposal_for_spi(const struct survey *survey, const struct wishes *wishes);
