#pragma once

#include <glib.h>

/* Adds a finding for each font that text would miss. */
void fonts_diagnose(GArray *findings);
