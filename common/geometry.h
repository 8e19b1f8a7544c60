/* Places and rectangles, in whole pixels from the top left. */
#pragma once

#include <stdbool.h>

#include "common/util.h"

struct point {
	int x, y;
};

struct size {
	int width, height;
};

struct box {
	int x, y, width, height;
};

static inline struct box box_of(struct size size)
{
	return (struct box){ 0, 0, size.width, size.height };
}

static inline struct size box_size(struct box box)
{
	return (struct size){ box.width, box.height };
}

static inline bool box_is_empty(struct box box)
{
	return box.width <= 0 || box.height <= 0;
}

static inline struct box box_inset(struct box box, int x, int y)
{
	return (struct box){ box.x + x, box.y + y, MAX(box.width - 2 * x, 0), MAX(box.height - 2 * y, 0) };
}

static inline struct box box_move(struct box box, struct point by)
{
	return (struct box){ box.x + by.x, box.y + by.y, box.width, box.height };
}

/* The smallest box that holds both. An empty one counts for nothing. */
static inline struct box box_union(struct box a, struct box b)
{
	int x = MIN(a.x, b.x), y = MIN(a.y, b.y);

	if (box_is_empty(b))
		return a;
	if (box_is_empty(a))
		return b;
	return (struct box){ x, y, MAX(a.x + a.width, b.x + b.width) - x, MAX(a.y + a.height, b.y + b.height) - y };
}

/* What lies in both; empty if they are apart. */
static inline struct box box_overlap(struct box a, struct box b)
{
	int x = MAX(a.x, b.x), y = MAX(a.y, b.y);

	return (struct box){ x, y, MIN(a.x + a.width, b.x + b.width) - x, MIN(a.y + a.height, b.y + b.height) - y };
}
