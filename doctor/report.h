/* What doctor has to say, for people and for programs. */
#pragma once

#include "doctor/findings.h"
#include "doctor/survey.h"

struct report {
	const struct survey *survey;
	GArray *findings;
	char *sections; /* to paste; NULL if the configuration lacks nothing that was found */
	char *spi_guess;
	bool written, reloaded;
	bool unchanged; /* it was to be written, but lacks nothing */
	char *backup;
};

void report_print_text(const struct report *report);
void report_print_json(const struct report *report);
