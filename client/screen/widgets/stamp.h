/* Still text, kept as plain pixels. A figure goes through the same few forms all day, so each is set in type once. */
#pragma once

#include "client/screen/widgets/brush.h"
#include "client/ui/text/text.h"

struct stamp {
	struct box box; /* its ink, on the panel */
	bool cut;	/* something was left out */
	uint8_t coverage[];
};

/* Of `text` as it would be drawn with its corner `at`. Release it with g_free(). */
struct stamp *stamp_create(const struct text *text, struct point at);

void stamp_draw(const struct stamp *stamp, const struct brush *brush, enum tone tone);
