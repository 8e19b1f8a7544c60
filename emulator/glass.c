/* From the glass back to RAM: a pixel is wired to a segment pin and a COM pin, and the registers decide what those
 * pins carry. */
#include "common/pixel.h"
#include "emulator/emu.h"

#define DARK (-1)
#define SCROLLED_BY 5 /* a running scroll is shown at one moment of its course */

bool emu_shows_ram(const struct emu *emu)
{
	return emu_is_lit(emu) && !emu_is(emu, EMU_ALL_ON | EMU_ALL_OFF);
}

/* The output that reaches the wire meant for output `wanted`, out of `count`. */
static int output_on_wire(const struct emu *emu, int wanted, int count)
{
	int half = count / 2;
	int pin = emu->module.wiring & EMU_ALTERNATING ? wanted / 2 + wanted % 2 * half : wanted;

	if ((emu->registers.view.flags ^ emu->module.wiring) & EMU_SWAPPED_HALVES)
		pin = (pin + half) % count;
	return emu_is(emu, EMU_ALTERNATING) ? pin % half * 2 + pin / half : pin;
}

/* The glass's extent in segments and in COM lines. */
static struct size wired_size(const struct emu *emu)
{
	return rotation_size(emu->chip->sideways ? ROTATION_90 : ROTATION_0, emu->module.glass);
}

static int segments_per_pixel(const struct emu *emu)
{
	return emu->module.wiring & EMU_TWO_SEGMENTS ? 2 : 1;
}

/* The place in RAM, along the segments, that drives the glass's segment number `place`. */
static int ram_segment(const struct emu *emu, int place)
{
	int count = emu->chip->segments, column = emu->module.first_column + place;
	int segment = emu->module.wiring & EMU_MIRRORED ? count - 1 - column : column;

	if (emu->chip->alternates_segments)
		segment = output_on_wire(emu, segment, count);
	if (emu_is(emu, EMU_SCROLLING))
		segment = (segment + SCROLLED_BY) % count;
	return emu_is(emu, EMU_MIRRORED) && !emu->chip->mirrors_later ? count - 1 - segment : segment;
}

static int com_line(const struct emu *emu, int place)
{
	const struct emu_module *module = &emu->module;
	int count = emu->chip->lines;
	int line = module->first_line + (module->wiring & EMU_REVERSED ? wired_size(emu).height - 1 - place : place);

	return emu->chip->alternates_segments ? line % count : output_on_wire(emu, line % count, count);
}

/* The RAM row that shows at this place on the glass, or DARK. */
static int ram_line(const struct emu *emu, int place)
{
	const struct emu_view *view = &emu->registers.view;
	int count = emu->chip->lines, line = com_line(emu, place);
	int rows = emu->chip->dual_com_counts_pins && emu_is(emu, EMU_DUAL_COM) ? view->rows / 2 : view->rows;
	int top = emu->chip->reversed_from ? emu->chip->reversed_from : rows;
	int scan = ((emu_is(emu, EMU_REVERSED) ? top - 1 - line : line) + view->offset + count) % count;

	if ((view->flags ^ emu->module.wiring) & EMU_DUAL_COM)
		return DARK;
	if (scan >= rows || scan < view->first_shown || scan > view->last_shown)
		return DARK;
	return ((emu_is(emu, EMU_ZOOMED) ? scan / 2 : scan) + view->start_line) % count;
}

struct source {
	size_t cell;
	int bit;
};

static struct source locate(const struct emu *emu, int segment, int line)
{
	int across = emu->chip->sideways ? line : segment, down = emu->chip->sideways ? segment : line;
	int row = emu->chip->format == EMU_PAGES ? down / 8 : down;
	int cell = row * emu->chip->segments + across;

	return (struct source){ (size_t)cell, down % 8 };
}

bool emu_glass_is_written(const struct emu *emu)
{
	struct size wired = wired_size(emu);

	for (int j = 0; emu->unwritten && j < wired.height; j++) {
		int line = ram_line(emu, j);

		for (int i = 0; line != DARK && i < wired.width * segments_per_pixel(emu); i++)
			if (!emu_is_written(emu, locate(emu, ram_segment(emu, i), line).cell))
				return false;
	}
	return true;
}

static uint32_t stored_pixel(const struct emu *emu, struct source source)
{
	const uint8_t *cell = &emu->ram[source.cell * emu_cell_size(emu)];

	if (emu->chip->format == EMU_PAGES)
		return pixel_grey(*cell >> source.bit & 1 ? 255 : 0);
	if (emu_cell_size(emu) == 1)
		return pixel_grey((uint8_t)((*cell & 0x0f) * 17));
	if (emu->module.wiring & EMU_WHITE_GLASS)
		return pixel_grey((uint8_t)((cell[0] + cell[1] + cell[2]) / 3 / 16 * 17));

	size_t red = emu->module.wiring & EMU_BLUE_FIRST ? 2 : 0;

	return pixel_grey(0) | (uint32_t)cell[red] << 16 | (uint32_t)cell[1] << 8 | cell[2 - red];
}

static uint32_t shown_pixel(const struct emu *emu, const int *segments, int line)
{
	if (line == DARK)
		return pixel_grey(0);
	if (emu_is(emu, EMU_ALL_ON))
		return pixel_grey(255);

	uint32_t pixel = stored_pixel(emu, locate(emu, segments[0], line));

	if (segments_per_pixel(emu) == 2)
		pixel = pixel_grey(
			(uint8_t)(((pixel & 0xff) + (stored_pixel(emu, locate(emu, segments[1], line)) & 0xff)) / 2));
	return emu_is(emu, EMU_INVERTED) ? pixel ^ PIXEL_RGB : pixel;
}

void emu_read_glass(const struct emu *emu, uint32_t *pixels)
{
	struct size wired = wired_size(emu);
	int width = emu->module.glass.width, step = segments_per_pixel(emu), segments[EMU_MAX_SEGMENTS] = { 0 };
	bool shines = emu_is_lit(emu) && !emu_is(emu, EMU_ALL_OFF | EMU_FADING);

	for (int i = 0; i < wired.width * step; i++)
		segments[i] = ram_segment(emu, i);
	for (int j = 0; j < wired.height; j++) {
		int line = shines ? ram_line(emu, j) : DARK;

		for (int i = 0, place = 0; i < wired.width; i++, place += step)
			pixels[emu->chip->sideways ? i * width + j : j * width + i] =
				shown_pixel(emu, &segments[place], line);
	}
}
