#include "daemon/care/frame.h"

#include <stdlib.h>
#include <string.h>

#include "common/pixel.h"
#include "common/util.h"

/* Compilers vectorise a loop of a fixed length at -O2. */
#define BLOCK 16

static bool block_is_dark(const uint32_t *pixels)
{
	uint32_t any = 0;

	for (int i = 0; i < BLOCK; i++)
		any |= pixels[i];
	return !(any & PIXEL_RGB);
}

static int dark_at_start(const uint32_t *row, int width)
{
	int count = 0;

	while (count + BLOCK <= width && block_is_dark(row + count))
		count += BLOCK;
	while (count < width && !(row[count] & PIXEL_RGB))
		count++;
	return count;
}

static int dark_at_end(const uint32_t *row, int width)
{
	int end = width;

	while (end >= BLOCK && block_is_dark(row + end - BLOCK))
		end -= BLOCK;
	while (end > 0 && !(row[end - 1] & PIXEL_RGB))
		end--;
	return width - end;
}

struct margins frame_update_margins(const uint32_t *frame, struct size size, const struct damage *damage,
				    struct row_margins *rows)
{
	struct margins margins = { size.width, size.width, size.height, size.height };

	for (int y = 0; y < size.height; y++, frame += size.width) {
		if (damage_has_row(damage, y)) {
			/* A change that lies within the lit part of a row leaves its ends alone. */
			if (damage->left <= rows->left[y])
				rows->left[y] = (uint16_t)dark_at_start(frame, size.width);
			if (size.width - damage->right <= rows->right[y])
				rows->right[y] = (uint16_t)dark_at_end(frame, size.width);
		}
		if (rows->left[y] < size.width)
			margins =
				(struct margins){ MIN(margins.left, rows->left[y]), MIN(margins.right, rows->right[y]),
						  MIN(margins.top, y), size.height - 1 - y };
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

struct margins frame_margins(const uint32_t *frame, struct size size)
{
	const struct damage whole = damage_of(size);

	return frame_update_margins(frame, size, &whole, &(struct row_margins){ 0 });
}

void frame_move(const uint32_t *frame, struct size size, struct point offset, struct box band, uint32_t *out)
{
	const int columns = size.width - abs(offset.x),
		  bottom = MIN(band.y + band.height, size.height + MIN(offset.y, 0));

	memset(out + band.y * size.width, 0, (size_t)size.width * (size_t)band.height * sizeof(*out));
	for (int y = MAX(offset.y, band.y); columns > 0 && y < bottom; y++)
		memcpy(out + y * size.width + MAX(offset.x, 0), frame + (y - offset.y) * size.width + MAX(-offset.x, 0),
		       (size_t)columns * sizeof(*out));
}
