/* Text made ready for layout: cleaned, split into lines, and checked against the fonts. */
#pragma once

#include <stdbool.h>

#define PASSAGE_LIMIT_LINE 4096 /* characters; a longer line is cut, with an ellipsis */
#define ELLIPSIS "\u2026"

struct passage {
	char **lines; /* at least one. A character that no font has is replaced by a mark */
	int count;
	int columns;				 /* of the longest line */
	bool in_small;				 /* the smallest default font has every character */
	bool in_large;				 /* and the larger ones do */
	bool letters_in_small, letters_in_large; /* the same, but for signs */
	bool has_accents;
	bool has_descenders; /* that may have another row below them */
	bool needs_shaping;  /* it has a script that Unifont can show only letter by letter */
};

void passage_init(struct passage *passage, const char *string);
void passage_finish(struct passage *passage);
