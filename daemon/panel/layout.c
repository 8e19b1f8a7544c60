#include "daemon/panel/layout.h"

#include <string.h>

#include "common/util.h"

static void choose_format(struct layout *layout, const struct controller *controller)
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
		layout->format = CELL_PAGE;
		layout->cell_bytes = 1;
		break;
	case MEMORY_GREYS:
		layout->format = CELL_NIBBLES;
		layout->cell_bytes = controller->column_pixels / 2;
		break;
	case MEMORY_CHANNELS:
		layout->format = of_three_channels[layout->depth].format;
		layout->cell_bytes = of_three_channels[layout->depth].bytes;
		break;
	}
}

/* Turning and mirroring are done here and not by the controller, where they would move the column offset and, on
 * several chips, need remap values that no datasheet gives. */
static ptrdiff_t picture_index(const struct layout *layout, enum rotation rotation, int x, int y)
{
	struct point on_glass = { layout->mirror_x ? layout->glass.width - 1 - x : x,
				  layout->mirror_y ? layout->glass.height - 1 - y : y };
	struct point point = rotation_to_picture(rotation, layout->glass, on_glass);

	return (ptrdiff_t)point.y * rotation_size(rotation, layout->glass).width + point.x;
}

void layout_init(struct layout *layout, const struct profile *profile, enum depth depth, enum rotation rotation)
{
	const struct controller *controller = profile->controller;
	struct size glass = profile->glass;
	bool paged = controller->memory == MEMORY_PAGES;

	*layout = (struct layout){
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
	choose_format(layout, controller);
	if (profile->scroll && (paged || glass.height == controller->ram.height))
		layout->start_lines = controller->ram.height;
	layout->origin = picture_index(layout, rotation, 0, 0);
	layout->step_x = picture_index(layout, rotation, 1, 0) - layout->origin;
	layout->step_y = picture_index(layout, rotation, 0, 1) - layout->origin;
	layout->sideways = rotation == ROTATION_90 || rotation == ROTATION_270;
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
static void blend_page(const struct layout *layout, const uint8_t *from, unsigned rows, int shift, uint8_t *to)
{
	uint8_t mask = (uint8_t)(rows << 8 >> (8 - shift));
	int width = layout->frame.width, unwrapped = MIN(width, layout->ram.width - layout->first_column);

	if (mask == 0)
		return;
	blend_bytes(to + layout->first_column, from, (size_t)unwrapped, shift, mask);
	blend_bytes(to, from + unwrapped, (size_t)(width - unwrapped), shift, mask);
}

static void place_page(const struct layout *layout, const uint8_t *from, int page, int start_line, uint8_t *ram)
{
	unsigned rows = (1U << MIN(8, layout->glass.height - 8 * page)) - 1;
	int first = (page + start_line / 8) % layout->ram.height, second = (first + 1) % layout->ram.height;
	int shift = start_line % 8, columns = layout->ram.width;

	blend_page(layout, from, rows, shift, ram + first * columns);
	blend_page(layout, from, rows, shift - 8, ram + second * columns);
}

struct damage layout_ram_rows(const struct layout *layout, const struct damage *rows, int start_line)
{
	const bool paged = layout->format == CELL_PAGE;
	const int skipped = paged ? start_line / 8 : start_line, straddled = paged && start_line % 8 != 0;
	struct damage in_ram = { 0 };

	DAMAGE_FOR_EACH_BAND(band, rows) {
		const struct box moved = { 0, band.y + skipped, layout->ram.width, band.height + straddled };

		damage_add(&in_ram, box_overlap(moved, box_of(layout->ram)));
		damage_add(&in_ram,
			   box_overlap(box_move(moved, (struct point){ 0, -layout->ram.height }), box_of(layout->ram)));
	}
	return in_ram;
}

void layout_place(const struct layout *layout, const uint8_t *frame, const struct damage *rows, int start_line,
		  uint8_t *ram)
{
	const size_t stride = layout_frame_stride(layout);

	DAMAGE_FOR_EACH_BAND(band, rows) {
		for (int row = band.y; row < band.y + band.height; row++) {
			const uint8_t *from = frame + (size_t)row * stride;
			const int ram_row = (row + start_line) % layout->ram.height;

			if (layout->format == CELL_PAGE)
				place_page(layout, from, row, start_line, ram);
			else
				memcpy(ram + (ram_row * layout->ram.width + layout->first_column) * layout->cell_bytes,
				       from, stride);
		}
	}
}

void layout_copy_rows(uint8_t *to, const uint8_t *from, size_t stride, const struct damage *rows)
{
	DAMAGE_FOR_EACH_BAND(band, rows)
		memcpy(to + (size_t)band.y * stride, from + (size_t)band.y * stride, (size_t)band.height * stride);
}
