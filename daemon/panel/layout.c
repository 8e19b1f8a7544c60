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

	switch (controller->family) {
	case FAMILY_SSD130X:
	case FAMILY_SH110X:
		layout->format = CELL_PAGE;
		layout->cell_bytes = 1;
		break;
	case FAMILY_SSD132X:
		layout->format = CELL_NIBBLES;
		layout->cell_bytes = controller->column_pixels / 2;
		break;
	case FAMILY_SSD135X:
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
	const struct controller *controller = controller_get(profile->controller);
	struct size glass = profile->glass;
	bool paged = controller_has_pages(controller);

	*layout = (struct layout){
		.depth = depth,
		.glass = glass,
		.ram = { controller->ram.width / controller->column_pixels,
			 paged ? (controller->ram.height + 7) / 8 : glass.height },
		.frame = { glass.width / controller->column_pixels, paged ? (glass.height + 7) / 8 : glass.height },
		.first_column = profile->column_offset / controller->column_pixels,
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
}

/* Moves the `rows` of one frame page down by `shift` bits, or up by its negative, into one RAM page. */
static void blend_page(const struct layout *layout, const uint8_t *from, unsigned rows, int shift, uint8_t *to)
{
	unsigned mask = (rows << 8 >> (8 - shift)) & 0xff;
	int width = layout->frame.width, columns = layout->ram.width, column = layout->first_column;

	for (int x = 0; mask && x < width; x++, column++) {
		if (column == columns)
			column = 0;
		to[column] = (uint8_t)((to[column] & ~mask) | ((unsigned)from[x] << 8 >> (8 - shift) & mask));
	}
}

static void place_page(const struct layout *layout, const uint8_t *from, int page, int start_line, uint8_t *ram)
{
	unsigned rows = (1U << MIN(8, layout->glass.height - 8 * page)) - 1;
	int first = (page + start_line / 8) % layout->ram.height, second = (first + 1) % layout->ram.height;
	int shift = start_line % 8, columns = layout->ram.width;

	if (shift == 0 && rows == 0xff && layout->first_column + layout->frame.width <= columns) {
		memcpy(ram + first * columns + layout->first_column, from, layout_frame_stride(layout));
		return;
	}
	blend_page(layout, from, rows, shift, ram + first * columns);
	blend_page(layout, from, rows, shift - 8, ram + second * columns);
}

void layout_place(const struct layout *layout, const uint8_t *frame, int start_line, uint8_t *ram)
{
	size_t stride = layout_frame_stride(layout);

	for (int row = 0; row < layout->frame.height; row++, frame += stride) {
		int ram_row = (row + start_line) % layout->ram.height;

		if (layout->format == CELL_PAGE)
			place_page(layout, frame, row, start_line, ram);
		else
			memcpy(ram + (ram_row * layout->ram.width + layout->first_column) * layout->cell_bytes, frame,
			       stride);
	}
}
