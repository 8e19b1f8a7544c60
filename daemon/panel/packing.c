#include "daemon/panel/packing.h"

#include <string.h>

#include "common/util.h"

static void choose_format(struct packing *packing, const struct controller *controller)
{
	static const struct {
		enum cell_format format;
		int bytes;
	} of_three_channels[] = {
		[DEPTH_MONO] = { CELL_MONO_BYTE, 1 },
		[DEPTH_GREY] = { CELL_GREY_TRIPLE, 3 },
		[DEPTH_COLOUR] = { CELL_RGB565, 2 },
	};

	switch (controller->memory) {
	case MEMORY_PAGES:
		packing->format = CELL_PAGE;
		packing->cell_bytes = 1;
		break;
	case MEMORY_GREYS:
		packing->format = CELL_NIBBLES;
		packing->cell_bytes = controller->column_pixels / 2;
		break;
	case MEMORY_CHANNELS:
		packing->format = of_three_channels[packing->depth].format;
		packing->cell_bytes = of_three_channels[packing->depth].bytes;
		break;
	}
}

/* Turning and mirroring are done here and not by the controller, where they would move the column offset and, on
 * several chips, need remap values that no datasheet gives. */
static ptrdiff_t picture_index(const struct packing *packing, enum rotation rotation, int x, int y)
{
	struct point on_glass = { packing->mirror_x ? packing->glass.width - 1 - x : x,
				  packing->mirror_y ? packing->glass.height - 1 - y : y };
	struct point point = rotation_to_picture(rotation, packing->glass, on_glass);

	return (ptrdiff_t)point.y * rotation_size(rotation, packing->glass).width + point.x;
}

void packing_init(struct packing *packing, const struct profile *profile, enum depth depth, enum rotation rotation)
{
	const struct controller *controller = profile->controller;
	struct size glass = profile->glass;
	bool paged = controller->memory == MEMORY_PAGES;

	*packing = (struct packing){
		.depth = depth,
		.glass = glass,
		.ram = { controller->ram.width / controller->column_pixels,
			 paged ? (controller->ram.height + 7) / 8 : glass.height },
		.frame = { glass.width * profile->pixel_width / controller->column_pixels,
			   paged ? (glass.height + 7) / 8 : glass.height },
		.first_column = profile->column_offset / controller->column_pixels,
		.pixel_nibbles = profile->pixel_width,
		.nibble_swap = profile->pixels_reversed ? controller->column_pixels - 1 : 0,
		.start_lines = 1,
		.mirror_x = profile->mirror_x,
		.mirror_y = profile->mirror_y,
	};
	choose_format(packing, controller);
	if (profile->scroll && (paged || glass.height == controller->ram.height))
		packing->start_lines = controller->ram.height;
	packing->origin = picture_index(packing, rotation, 0, 0);
	packing->step_x = picture_index(packing, rotation, 1, 0) - packing->origin;
	packing->step_y = picture_index(packing, rotation, 0, 1) - packing->origin;
	packing->sideways = rotation == ROTATION_90 || rotation == ROTATION_270;
}

/* Each byte of `from` moves by `shift` bits, and replaces the bits of `mask`, which also hides what comes from its
 * neighbour. */
static uint64_t blend(uint64_t to, uint64_t from, int shift, uint8_t mask)
{
	uint64_t masks = UINT64_C(0x0101010101010101) * mask;

	return (to & ~masks) | ((shift >= 0 ? from << shift : from >> -shift) & masks);
}

static void blend_bytes(uint8_t *to, const uint8_t *from, size_t count, int shift, uint8_t mask)
{
	uint64_t old, new;

	for (; count >= sizeof(old); count -= sizeof(old), from += sizeof(old), to += sizeof(old)) {
		memcpy(&old, to, sizeof(old));
		memcpy(&new, from, sizeof(new));
		new = blend(old, new, shift, mask);
		memcpy(to, &new, sizeof(new));
	}
	for (size_t i = 0; i < count; i++)
		to[i] = (uint8_t)blend(to[i], from[i], shift, mask);
}

/* Moves the `rows` of one frame page down by `shift` bits, or up by its negative, into one RAM page. */
static void blend_page(const struct packing *packing, const uint8_t *from, unsigned rows, int shift, uint8_t *to)
{
	uint8_t mask = (uint8_t)(rows << 8 >> (8 - shift));
	int width = packing->frame.width, unwrapped = MIN(width, packing->ram.width - packing->first_column);

	if (mask == 0)
		return;
	blend_bytes(to + packing->first_column, from, (size_t)unwrapped, shift, mask);
	blend_bytes(to, from + unwrapped, (size_t)(width - unwrapped), shift, mask);
}

static void place_page(const struct packing *packing, const uint8_t *from, int page, int start_line, uint8_t *ram)
{
	unsigned rows = (1U << MIN(8, packing->glass.height - 8 * page)) - 1;
	int first = (page + start_line / 8) % packing->ram.height, second = (first + 1) % packing->ram.height;
	int shift = start_line % 8, columns = packing->ram.width;

	blend_page(packing, from, rows, shift, ram + first * columns);
	blend_page(packing, from, rows, shift - 8, ram + second * columns);
}

struct damage packing_ram_rows(const struct packing *packing, const struct damage *rows, int start_line)
{
	const bool paged = packing->format == CELL_PAGE;
	const int skipped = paged ? start_line / 8 : start_line, straddled = paged && start_line % 8 != 0;
	struct damage in_ram = { 0 };

	DAMAGE_FOR_EACH_BAND(band, rows) {
		const struct box moved = { 0, band.y + skipped, packing->ram.width, band.height + straddled };

		damage_add(&in_ram, box_overlap(moved, box_of(packing->ram)));
		damage_add(&in_ram, box_overlap(box_move(moved, (struct point){ 0, -packing->ram.height }),
						box_of(packing->ram)));
	}
	return in_ram;
}

void packing_place(const struct packing *packing, const uint8_t *frame, const struct damage *rows, int start_line,
		   uint8_t *ram)
{
	const size_t stride = packing_frame_stride(packing);

	DAMAGE_FOR_EACH_BAND(band, rows) {
		for (int row = band.y; row < band.y + band.height; row++) {
			const uint8_t *from = frame + (size_t)row * stride;
			const int ram_row = (row + start_line) % packing->ram.height;

			if (packing->format == CELL_PAGE)
				place_page(packing, from, row, start_line, ram);
			else
				memcpy(ram + (ram_row * packing->ram.width + packing->first_column) *
						       packing->cell_bytes,
				       from, stride);
		}
	}
}

void packing_copy_rows(uint8_t *to, const uint8_t *from, size_t stride, const struct damage *rows)
{
	DAMAGE_FOR_EACH_BAND(band, rows)
		memcpy(to + (size_t)band.y * stride, from + (size_t)band.y * stride, (size_t)band.height * stride);
}
