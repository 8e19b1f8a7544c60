/* GPIO lines as the configuration writes them:
 *
 *   GPIO4                    the line's name, in any letter case
 *   'Header Pin 7'           a name with spaces, in either kind of quotes
 *   gpiochip0:4              a chip's node or label, and an offset
 *   GPIO4 active-low         or active-high, the default */
#pragma once

#include "common/ini.h"
#include "daemon/host/host.h"

/* Reads only the text: whether the line exists is found out when it is opened. */
int line_spec_parse(const char *text, struct line_spec *out, struct error *error);

/* Whether two wired lines are written alike. Two spellings of one line are caught when they are opened. */
bool line_spec_same(const struct line_spec *a, const struct line_spec *b);

/* As the readers of common/ini.h: an absent key leaves `out` alone and succeeds. */
int ini_line(const struct ini_section *section, const char *key, struct line_spec *out, struct error *error);
/* Exactly `count` different lines, with commas between them. */
int ini_lines(const struct ini_section *section, const char *key, size_t count, struct line_spec *out,
	      struct error *error);
