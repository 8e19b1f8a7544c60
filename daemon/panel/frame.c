#include "daemon/panel/frame.h"

#include <string.h>

#include "common/pixel.h"

/* Compilers vectorise a loop of a fixed length at -O2. */
#define BLOCK 16

static const uint32_t *glass_row(const struct layout *layout, const uint32_t *pixels, int y, uint32_t *scratch)
{
	const uint32_t *first = pixels + layout->origin + y * layout->step_y;
	ptrdiff_t step = layout->step_x;

	if (step == 1)
		return first;
	for (int x = 0, width = layout->glass.width; x < width; x++)
		scratch[x] = first[x * step];
	return scratch;
}

static inline uint8_t lit_mask(uint32_t pixel)
{
	return pixel_luma(pixel) >= 128 ? 0xff : 0;
}

static unsigned grey_level(const struct layout *layout, uint32_t pixel)
{
	return (unsigned)(layout->depth == DEPTH_MONO ? lit_mask(pixel) : pixel_luma(pixel)) >> 4;
}

/* Luma is slow, and only needed where a pixel's channels lie on both sides of the middle. Returns false if one does. */
static bool pack_block_by_blue(const uint32_t *const *rows, int count, int left, uint8_t *restrict page)
{
	uint32_t bits[BLOCK] = { 0 }, disagreement[BLOCK] = { 0 }, any = 0;

	for (int y = 0; y < count; y++) {
		const uint32_t *row = rows[y] + left;

#pragma GCC unroll 4
		for (int x = 0; x < BLOCK; x++) {
			bits[x] = bits[x] >> 1 | (row[x] & 0x80);
			disagreement[x] |= row[x] ^ row[x] >> 8;
		}
	}
	for (int x = 0; x < BLOCK; x++) {
		page[left + x] = (uint8_t)(bits[x] >> (8 - count));
		any |= disagreement[x];
	}
	return (any & 0x8080) == 0;
}

static void pack_block_by_luma(const uint32_t *const *rows, int count, int left, int right, uint8_t *restrict page)
{
	memset(page + left, 0, (size_t)(right - left));
	for (int y = 0; y < count; y++)
		for (int x = left; x < right; x++)
			page[x] = (uint8_t)(page[x] | (lit_mask(rows[y][x]) & 1U << y));
}

static void pack_page(const struct layout *layout, const uint32_t *pixels, int top, uint8_t *page)
{
	int width = layout->glass.width, count = MIN(8, layout->glass.height - top), left = 0;
	uint32_t scratch[8][LAYOUT_MAX_COLUMNS];
	const uint32_t *rows[8];

	for (int y = 0; y < count; y++)
		rows[y] = glass_row(layout, pixels, top + y, scratch[y]);
	for (; left + BLOCK <= width; left += BLOCK)
		if (!pack_block_by_blue(rows, count, left, page))
			pack_block_by_luma(rows, count, left, left + BLOCK, page);
	pack_block_by_luma(rows, count, left, width, page);
}

/* One row of cells. */
static void pack_row(const struct layout *layout, const uint32_t *pixels, int y, uint8_t *restrict out)
{
	uint32_t scratch[LAYOUT_MAX_WIDTH];
	const uint32_t *row = layout->format == CELL_PAGE ? NULL : glass_row(layout, pixels, y, scratch);
	int width = layout->glass.width;

	switch (layout->format) {
	case CELL_PAGE:
		pack_page(layout, pixels, 8 * y, out);
		break;
	case CELL_NIBBLES:
		for (int x = 0, swap = layout->nibble_swap, halve = layout->pixel_nibbles - 1; x + 1 < width << halve;
		     x += 2)
			*out++ = (uint8_t)(grey_level(layout, row[(x ^ swap) >> halve]) << 4 |
					   grey_level(layout, row[((x + 1) ^ swap) >> halve]));
		break;
	case CELL_MONO_BYTE:
		for (int x = 0; x < width; x++)
			out[x] = lit_mask(row[x]);
		break;
	case CELL_GREY_TRIPLE:
		for (int x = 0; x < width; x++, out += 3)
			out[0] = out[1] = out[2] = (uint8_t)(grey_level(layout, row[x]) << 2);
		break;
	case CELL_RGB565:
		for (int x = 0; x < width; x++) {
			*out++ = (uint8_t)((row[x] >> 16 & 0xf8) | (row[x] >> 13 & 0x07));
			*out++ = (uint8_t)((row[x] >> 5 & 0xe0) | (row[x] >> 3 & 0x1f));
		}
		break;
	}
}

void frame_reduce(const struct layout *layout, const uint32_t *pixels, uint8_t *frame)
{
	for (int y = 0; y < layout->frame.height; y++, frame += layout_frame_stride(layout))
		pack_row(layout, pixels, y, frame);
}

static uint32_t unpack_rgb565(const uint8_t *bytes)
{
	uint32_t red = bytes[0] >> 3, green = (bytes[0] & 0x07U) << 3 | bytes[1] >> 5, blue = bytes[1] & 0x1fU;

	return pixel_grey(0) | (red << 3 | red >> 2) << 16 | (green << 2 | green >> 4) << 8 | (blue << 3 | blue >> 2);
}

static uint32_t unpack_pixel(const struct layout *layout, const uint8_t *frame, int x, int y)
{
	const uint8_t *row = frame + (size_t)(layout->format == CELL_PAGE ? y / 8 : y) * layout_frame_stride(layout);

	switch (layout->format) {
	case CELL_PAGE:
		return pixel_grey(row[x] >> y % 8 & 1 ? 0xff : 0);
	case CELL_NIBBLES:
		x = (x * layout->pixel_nibbles) ^ layout->nibble_swap;
		return pixel_grey((uint8_t)((x % 2 ? row[x / 2] & 0x0f : row[x / 2] >> 4) * 0x11));
	case CELL_MONO_BYTE:
		return pixel_grey(row[x]);
	case CELL_GREY_TRIPLE:
		return pixel_grey((uint8_t)((row[3 * x] >> 2) * 0x11));
	case CELL_RGB565:
		break;
	}
	return unpack_rgb565(row + 2 * x);
}

void frame_expand(const struct layout *layout, const uint8_t *frame, uint32_t *pixels)
{
	struct size glass = layout->glass;

	/* The mirrors make up for how the glass is wired, so a viewer does not see them. */
	for (int y = 0; y < glass.height; y++)
		for (int x = 0; x < glass.width; x++)
			*pixels++ = unpack_pixel(layout, frame, layout->mirror_x ? glass.width - 1 - x : x,
						 layout->mirror_y ? glass.height - 1 - y : y);
}
