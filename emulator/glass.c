/* From the glass back to RAM: a pixel is wired to a segment pin and a COM pin, and the registers decide what those
 * pins carry. */
#include "common/pixel.h"
#include "emulator/emu.h"

#define DARK (-1)
#define SCROLLED_BY 5 /* a running scroll is shown at one moment of its course */

/* The SH1107's COM lines run across the glass, and its pages along the segments. */
static bool is_sideways(const struct emu *emu)
{
	return emu->module.chip == EMU_SH1107;
}

bool emu_mirrors_on_write(const struct emu *emu)
{
	enum emu_chip_id chip = emu->module.chip;

	return chip != EMU_SSD1303 && chip != EMU_SSD1307 && chip != EMU_SH1106 && chip != EMU_SH1107;
}

bool emu_shows_ram(const struct emu *emu)
{
	return emu_is_lit(emu) && !emu->registers.all_on && !emu->registers.all_off;
}

/* The output that reaches the wire meant for output `wanted`, out of `count`. */
static int output_on_wire(const struct emu *emu, int wanted, int count)
{
	int half = count / 2;
	int pin = emu->module.wiring & EMU_ALTERNATING ? wanted / 2 + wanted % 2 * half : wanted;

	if (emu->registers.swapped_halves)
		pin = (pin + half) % count;
	return emu->registers.alternating ? pin % half * 2 + pin / half : pin;
}

/* The place in RAM, along the segments, that shows at this place on the glass. */
static int ram_segment(const struct emu *emu, int place)
{
	int count = emu->chip->segments;
	int column = is_sideways(emu) ? place : emu->module.first_column + place;
	int segment = emu->module.wiring & EMU_MIRRORED ? count - 1 - column : column;

	/* The SSD1307's pin setting interleaves segments where the others' interleaves COM lines. */
	if (emu->module.chip == EMU_SSD1307)
		segment = output_on_wire(emu, segment, count);
	if (emu->registers.scrolling)
		segment = (segment + SCROLLED_BY) % count;
	return emu->registers.mirrored && !emu_mirrors_on_write(emu) ? count - 1 - segment : segment;
}

static int com_line(const struct emu *emu, int place)
{
	const struct emu_module *module = &emu->module;
	int count = emu->chip->lines;

	if (is_sideways(emu))
		return place + (module->first_column ? module->first_column : (count - module->glass.width) / 2);

	int line = module->wiring & EMU_REVERSED ? module->glass.height - 1 - place : place;

	return module->chip == EMU_SSD1307 ? line : output_on_wire(emu, line, count);
}

/* The RAM row that shows at this place on the glass, or DARK. */
static int ram_line(const struct emu *emu, int place)
{
	const struct emu_registers *registers = &emu->registers;
	int count = emu->chip->lines, line = com_line(emu, place);
	/* Under dual COM the SSD1357's multiplex counts pins, two to a row. */
	int rows = emu->module.chip == EMU_SSD1357 && registers->dual_com ? registers->rows / 2 : registers->rows;
	int scan = ((registers->reversed ? rows - 1 - line : line) + registers->offset + count) % count;

	if (registers->dual_com != !!(emu->module.wiring & EMU_DUAL_COM))
		return DARK;
	if (scan >= rows || scan < registers->first_shown || scan > registers->last_shown)
		return DARK;
	return ((registers->zoomed ? scan / 2 : scan) + registers->start_line) % count;
}

struct source {
	size_t cell;
	int bit;
};

static struct source locate(const struct emu *emu, int segment, int line)
{
	int across = is_sideways(emu) ? line : segment, down = is_sideways(emu) ? segment : line;
	int row = emu_chip_has_pages(emu->module.chip) ? down / 8 : down;
	int cell = row * emu->chip->segments + across;

	return (struct source){ (size_t)cell, down % 8 };
}

/* The glass's extent in segments and in COM lines. */
static struct size wired_size(const struct emu *emu)
{
	return rotation_size(is_sideways(emu) ? ROTATION_90 : ROTATION_0, emu->module.glass);
}

bool emu_glass_is_written(const struct emu *emu)
{
	struct size wired = wired_size(emu);

	for (int j = 0; emu->unwritten && j < wired.height; j++) {
		int line = ram_line(emu, j);

		for (int i = 0; line != DARK && i < wired.width; i++)
			if (!emu_is_written(emu, locate(emu, ram_segment(emu, i), line).cell))
				return false;
	}
	return true;
}

static uint32_t stored_pixel(const struct emu *emu, struct source source)
{
	const uint8_t *cell = &emu->ram[source.cell * emu_cell_size(emu)];

	if (emu_chip_has_pages(emu->module.chip))
		return pixel_grey(*cell >> source.bit & 1 ? 255 : 0);
	if (emu_cell_size(emu) == 1)
		return pixel_grey((uint8_t)((*cell & 0x0f) * 17));
	if (emu->module.wiring & EMU_WHITE_GLASS)
		return pixel_grey((uint8_t)((cell[0] + cell[1] + cell[2]) / 3 / 16 * 17));

	size_t red = emu->module.wiring & EMU_BLUE_FIRST ? 2 : 0;

	return pixel_grey(0) | (uint32_t)cell[red] << 16 | (uint32_t)cell[1] << 8 | cell[2 - red];
}

static uint32_t shown_pixel(const struct emu *emu, int place, int line)
{
	if (line == DARK)
		return pixel_grey(0);
	if (emu->registers.all_on)
		return pixel_grey(255);
	return stored_pixel(emu, locate(emu, ram_segment(emu, place), line)) ^
	       (emu->registers.inverted ? PIXEL_RGB : 0);
}

void emu_read_glass(const struct emu *emu, uint32_t *pixels)
{
	struct size wired = wired_size(emu);
	int width = emu->module.glass.width;
	bool shines = emu_is_lit(emu) && !emu->registers.all_off && !emu->registers.fading;

	for (int j = 0; j < wired.height; j++) {
		int line = shines ? ram_line(emu, j) : DARK;

		for (int i = 0; i < wired.width; i++)
			pixels[is_sideways(emu) ? i * width + j : j * width + i] = shown_pixel(emu, i, line);
	}
}
