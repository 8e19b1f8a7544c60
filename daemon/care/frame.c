#include "daemon/care/frame.h"

#include <stdlib.h>
#include <string.h>

#include "common/pixel.h"
#include "common/util.h"

static bool any_lit(const uint32_t *pixels, int count)
{
	for (int i = 0; i < count; i++)
		if (pixels[i] & PIXEL_RGB)
			return true;
	return false;
}

/* Works inwards from each edge, so the middle of a picture is never read. */
struct margins frame_margins(const uint32_t *frame, struct size size)
{
	struct margins margins = { .left = size.width, .right = size.width };

	while (margins.top < size.height && !any_lit(frame + margins.top * size.width, size.width))
		margins.top++;
	if (margins.top == size.height)
		return (struct margins){ size.width, size.width, size.height, size.height };
	while (!any_lit(frame + (size.height - 1 - margins.bottom) * size.width, size.width))
		margins.bottom++;
	for (int y = margins.top; y < size.height - margins.bottom; y++) {
		const uint32_t *row = frame + y * size.width;

		for (int x = 0; x < margins.left; x++)
			if (row[x] & PIXEL_RGB)
				margins.left = x;
		for (int x = 0; x < margins.right; x++)
			if (row[size.width - 1 - x] & PIXEL_RGB)
				margins.right = x;
	}
	return margins;
}

/* A frame as rows, or as columns. */
struct lines {
	const uint32_t *pixels;
	int count, length;
	int line_step, pixel_step;
};

/* Whether both are lit at the same place. */
static bool lit_together(const struct lines *lines, int first, int second)
{
	for (int i = 0; i < lines->length; i++) {
		const uint32_t *place = lines->pixels + i * lines->pixel_step;

		if ((place[first * lines->line_step] & PIXEL_RGB) && (place[second * lines->line_step] & PIXEL_RGB))
			return true;
	}
	return false;
}

/* How many are dark from `from` on, up to `most`. Beyond the frame, all are. */
static int count_dark(const struct lines *lines, int from, int direction, int most)
{
	for (int dark = 0, line = from; dark < most && line >= 0 && line < lines->count; dark++, line += direction)
		if (lit_together(lines, line, line))
			return dark;
	return most;
}

static void keep_off(const struct lines *lines, int split, int *before, int *after)
{
	if (split <= 0 || split >= lines->count || lit_together(lines, split - 1, split))
		return;
	*before = count_dark(lines, split, 1, *before);
	*after = count_dark(lines, split - 1, -1, *after);
}

struct margins frame_keep_off(const uint32_t *frame, struct size size, struct point split, struct margins margins)
{
	keep_off(&(struct lines){ frame, size.width, size.height, 1, size.width }, split.x, &margins.left,
		 &margins.right);
	keep_off(&(struct lines){ frame, size.height, size.width, size.width, 1 }, split.y, &margins.top,
		 &margins.bottom);
	return margins;
}

void frame_move(const uint32_t *frame, struct size size, struct point offset, uint32_t *out)
{
	const int columns = size.width - abs(offset.x);

	memset(out, 0, (size_t)size.width * (size_t)size.height * sizeof(*out));
	for (int y = MAX(offset.y, 0); columns > 0 && y < size.height + MIN(offset.y, 0); y++)
		memcpy(out + y * size.width + MAX(offset.x, 0), frame + (y - offset.y) * size.width + MAX(-offset.x, 0),
		       (size_t)columns * sizeof(*out));
}
