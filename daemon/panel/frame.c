#include "daemon/panel/frame.h"

#include <string.h>

#include "common/pixel.h"

/* Compilers vectorise a loop of a fixed length at -O2. */
#define BLOCK 16

/* Columns of the glass: whole blocks, but for the last. */
struct span {
	int left, right;
};

static const uint32_t *glass_row(const struct packing *packing, const uint32_t *pixels, int y, struct span span,
				 uint32_t *scratch)
{
	const uint32_t *first = pixels + packing->origin + y * packing->step_y;
	const ptrdiff_t step = packing->step_x;

	if (step == 1)
		return first;
	for (int x = span.left; x < span.right; x++)
		scratch[x] = first[x * step];
	return scratch;
}

static inline uint8_t lit_mask(uint32_t pixel)
{
	return pixel_luma(pixel) >= 128 ? 0xff : 0;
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

static void pack_page(const struct packing *packing, const uint32_t *pixels, int top, struct span span, uint8_t *page)
{
	int count = MIN(8, packing->glass.height - top), left = span.left;
	uint32_t scratch[8][PACKING_MAX_COLUMNS];
	const uint32_t *rows[8];

	for (int y = 0; y < count; y++)
		rows[y] = glass_row(packing, pixels, top + y, span, scratch[y]);
	for (; left + BLOCK <= span.right; left += BLOCK)
		if (!pack_block_by_blue(rows, count, left, page))
			pack_block_by_luma(rows, count, left, left + BLOCK, page);
	pack_block_by_luma(rows, count, left, span.right, page);
}

/* From 0 to 15. The luma of a grey is any of its channels. */
static void find_levels(const struct packing *packing, const uint32_t *block, uint8_t *restrict levels)
{
	uint32_t tint = 0;

	for (int x = 0; x < BLOCK; x++) {
		levels[x] = (uint8_t)block[x];
		tint |= block[x] ^ block[x] >> 8;
	}
	if (tint & 0xffff)
		for (int x = 0; x < BLOCK; x++)
			levels[x] = pixel_luma(block[x]);
	if (packing->depth == DEPTH_MONO)
		for (int x = 0; x < BLOCK; x++)
			levels[x] = levels[x] >= 128 ? 0xff : 0;
	for (int x = 0; x < BLOCK; x++)
		levels[x] >>= 4;
}

static void pack_nibbles(const struct packing *packing, const uint8_t *levels, uint8_t *restrict out)
{
	const int swap = packing->nibble_swap, halve = packing->pixel_nibbles - 1;

	if (!swap && !halve)
		for (int x = 0; x < BLOCK / 2; x++)
			out[x] = (uint8_t)(levels[2 * x] << 4 | levels[2 * x + 1]);
	else
		for (int x = 0; x < BLOCK << halve; x += 2)
			out[x / 2] = (uint8_t)(levels[(x ^ swap) >> halve] << 4 | levels[((x + 1) ^ swap) >> halve]);
}

/* Returns where the next block goes. */
static uint8_t *pack_block(const struct packing *packing, const uint32_t *block, uint8_t *restrict out)
{
	uint8_t levels[BLOCK];

	if (packing->format == CELL_RGB565) {
		for (int x = 0; x < BLOCK; x++) {
			out[2 * x] = (uint8_t)((block[x] >> 16 & 0xf8) | (block[x] >> 13 & 0x07));
			out[2 * x + 1] = (uint8_t)((block[x] >> 5 & 0xe0) | (block[x] >> 3 & 0x1f));
		}
		return out + 2 * BLOCK;
	}
	find_levels(packing, block, levels);
	if (packing->format == CELL_NIBBLES) {
		pack_nibbles(packing, levels, out);
		return out + packing->pixel_nibbles * BLOCK / 2;
	}
	if (packing->format == CELL_MONO_BYTE)
		for (int x = 0; x < BLOCK; x++)
			out[x] = (uint8_t)(levels[x] * 0x11);
	else
		for (int x = 0; x < BLOCK; x++)
			out[3 * x] = out[3 * x + 1] = out[3 * x + 2] = (uint8_t)(levels[x] << 2);
	return out + packing->cell_bytes * BLOCK;
}

/* It writes whole blocks. */
static void pack_row(const struct packing *packing, const uint32_t *pixels, int y, struct span span, uint8_t *out)
{
	uint32_t scratch[PACKING_MAX_WIDTH];
	const uint32_t *row = glass_row(packing, pixels, y, span, scratch);
	int left = span.left;

	for (; left + BLOCK <= span.right; left += BLOCK)
		out = pack_block(packing, row + left, out);
	if (left < span.right)
		pack_block(packing,
			   memcpy((uint32_t[BLOCK]){ 0 }, row + left, (size_t)(span.right - left) * sizeof(*row)), out);
}

/* In rows of the frame, and pixels across them. */
static struct damage frame_damage(const struct packing *packing, const struct damage *damage)
{
	const struct size glass = packing->glass;
	const int depth = packing->format == CELL_PAGE ? 8 : 1;
	struct damage in_frame = { 0 };

	DAMAGE_FOR_EACH_BAND(band, damage) {
		struct box box = packing->sideways ? (struct box){ band.y, band.x, band.height, band.width } : band;

		if (packing->step_x < 0)
			box.x = glass.width - box.x - box.width;
		if (packing->step_y < 0)
			box.y = glass.height - box.y - box.height;
		damage_add(&in_frame, (struct box){ box.x, box.y / depth, box.width,
						    (box.y + box.height - 1) / depth + 1 - box.y / depth });
	}
	return in_frame;
}

void frame_reduce(const struct packing *packing, const uint32_t *pixels, const struct damage *damage, uint8_t *frame,
		  struct damage *rows)
{
	const int width = packing->glass.width;
	const struct damage stale =
		damage ? frame_damage(packing, damage) : damage_of((struct size){ width, packing->frame.height });
	const struct span span = { stale.left / BLOCK * BLOCK, MIN((stale.right + BLOCK - 1) / BLOCK * BLOCK, width) };
	const size_t stride = packing_frame_stride(packing), first = stride * (size_t)span.left / (size_t)width,
		     length = stride * (size_t)span.right / (size_t)width - first;
	uint8_t packed[3 * PACKING_MAX_WIDTH];

	DAMAGE_FOR_EACH_BAND(band, &stale) {
		for (int y = band.y; y < band.y + band.height; y++) {
			uint8_t *row = frame + (size_t)y * stride + first;

			if (packing->format == CELL_PAGE)
				pack_page(packing, pixels, 8 * y, span, packed);
			else
				pack_row(packing, pixels, y, span, packed + first);
			if (memcmp(row, packed + first, length) == 0)
				continue;
			memcpy(row, packed + first, length);
			damage_add(rows, (struct box){ 0, y, packing->frame.width, 1 });
		}
	}
}

static uint32_t unpack_rgb565(const uint8_t *bytes)
{
	uint32_t red = bytes[0] >> 3, green = (bytes[0] & 0x07U) << 3 | bytes[1] >> 5, blue = bytes[1] & 0x1fU;

	return pixel_grey(0) | (red << 3 | red >> 2) << 16 | (green << 2 | green >> 4) << 8 | (blue << 3 | blue >> 2);
}

static uint32_t unpack_pixel(const struct packing *packing, const uint8_t *frame, int x, int y)
{
	const uint8_t *row = frame + (size_t)(packing->format == CELL_PAGE ? y / 8 : y) * packing_frame_stride(packing);

	switch (packing->format) {
	case CELL_PAGE:
		return pixel_grey(row[x] >> y % 8 & 1 ? 0xff : 0);
	case CELL_NIBBLES:
		x = (x * packing->pixel_nibbles) ^ packing->nibble_swap;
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

void frame_expand(const struct packing *packing, const uint8_t *frame, uint32_t *pixels)
{
	struct size glass = packing->glass;

	/* The mirrors make up for how the glass is wired, so a viewer does not see them. */
	for (int y = 0; y < glass.height; y++)
		for (int x = 0; x < glass.width; x++)
			*pixels++ = unpack_pixel(packing, frame, packing->mirror_x ? glass.width - 1 - x : x,
						 packing->mirror_y ? glass.height - 1 - y : y);
}
