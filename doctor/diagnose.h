/* Turns a survey into findings. */
#pragma once

#include "doctor/findings.h"
#include "doctor/survey.h"

/* Whether the daemon runs, and on the configuration as it stands. */
void diagnose_service(const struct survey *survey, GArray *findings);

/* Each real panel of the configuration, or only the one that is named: its bus, its lines and its touch chip. */
void diagnose_panels(const struct survey *survey, const char *only, GArray *findings);

/* The buses themselves. A fault there is a problem only while no panel is configured or found. */
void diagnose_buses(const struct survey *survey, GArray *findings);

/* For a configuration that was just written without a word on the size. */
void diagnose_assumed_sizes(const struct survey *survey, GArray *findings);

/* Each font that text would miss. */
void diagnose_fonts(GArray *findings);
