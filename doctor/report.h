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
	bool unchanged;		    /* it was to be written, but lacks nothing */
	bool asked, left_to_daemon; /* about some panel; and not about another, since the daemon drives it */
	char *backup;
};

void report_print_text(const struct report *report);
void report_print_json(const struct report *report);
/* For a bug report. It names no host, user, address or panel. */
void report_print_block(const struct report *report);
