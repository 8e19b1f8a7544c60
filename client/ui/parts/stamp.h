/* Still text, kept as plain pixels. A value goes through the same few forms all day, so each is set only once, and
 * forms that differ only in their digits count as one. */
#pragma once

#include <glib.h>

#include "client/ui/text/text.h"

struct stamp {
	struct box box;	 /* its ink, on the panel */
	bool cut;	 /* something was left out */
	struct box area; /* of the coverage, with room for any digits */
	struct digit_cells digits;
	uint8_t coverage[];
};

/* For one box and style. */
GHashTable *stamps_create(void);

/* Each result lasts until the next call. stamps_find() gives NULL for a new form. */
const struct stamp *stamps_find(GHashTable *stamps, const char *string, const struct text_style *style);
const struct stamp *stamps_keep(GHashTable *stamps, const char *string, const struct text *text, struct point at);
