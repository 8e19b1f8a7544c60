/* The configuration that would drive what a survey found. */
#pragma once

#include "doctor/survey.h"

struct wishes {
	const char *model;	/* the user's word for the displays; NULL to go by their answers */
	const char *touch;	/* the touch chip on that model, or "" */
	bool on_i2c, on_spi;	/* the buses that it has; both without a model */
	const char *only_panel; /* of those that are configured, the one that `model` is meant for; or NULL */
};

/* Each returns text for g_free(), or NULL if it has nothing to offer. */

/* Sections for the chips that the configuration lacks, as a file of their own would have them. */
char *proposal_sections(const struct survey *survey, const struct wishes *wishes);

/* The whole file with those chips in it, and every other line as it was. */
char *proposal_file(const struct survey *survey, const struct wishes *wishes);

/* A guess for a machine that has SPI, which cannot be probed, and no other panel. */
char *proposal_for_spi(const struct survey *survey, const struct wishes *wishes);
