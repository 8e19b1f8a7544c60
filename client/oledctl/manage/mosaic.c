#include "client/oledctl/manage/mosaic.h"

#include "common/pixel.h"

#define BORDER 2
#define NO_COLOUR UINT32_MAX
#define FOREGROUND 38
#define BACKGROUND 48

/* A braille character has one colour, so it shows the dots that are at least half its brightest, and this bright. */
#define DIMMEST_DOT 24

struct pen {
	const struct mosaic *mosaic;
	const struct raster *pixels;
	FILE *out;
	uint32_t foreground, background;
};

static struct size cell_dots(enum mosaic_style style)
{
	return style == MOSAIC_BRAILLE ? (struct size){ 2, 4 } : (struct size){ 1, 2 };
}

static struct mosaic measure(enum mosaic_style style, enum mosaic_palette palette, int shrink, struct size picture)
{
	const struct size dots = cell_dots(style);

	return (struct mosaic){ style,
				palette,
				shrink,
				{ howmany(picture.width, dots.width * shrink),
				  howmany(picture.height, dots.height * shrink) } };
}

static bool fits(const struct mosaic *mosaic, struct size room)
{
	return mosaic->cells.width <= MAX(room.width - BORDER, 1) &&
	       mosaic->cells.height <= MAX(room.height - BORDER, 1);
}

struct mosaic mosaic_fit(enum mosaic_style style, enum mosaic_palette palette, struct size picture, struct size room)
{
	struct mosaic mosaic = measure(style == MOSAIC_AUTO ? MOSAIC_BLOCKS : style, palette, 1, picture);

	if (style == MOSAIC_AUTO && !fits(&mosaic, room))
		mosaic = measure(MOSAIC_BRAILLE, palette, 1, picture);
	while (!fits(&mosaic, room))
		mosaic = measure(mosaic.style, palette, mosaic.shrink + 1, picture);
	return mosaic;
}

struct point mosaic_pixel_at(const struct mosaic *mosaic, struct size picture, struct point cell)
{
	const struct size dots = cell_dots(mosaic->style);

	return (struct point){ clamp_int((2 * cell.x + 1) * dots.width * mosaic->shrink / 2, 0, picture.width - 1),
			       clamp_int((2 * cell.y + 1) * dots.height * mosaic->shrink / 2, 0, picture.height - 1) };
}

struct blend {
	uint32_t red, green, blue, count;
};

static void blend_add(struct blend *blend, uint32_t pixel)
{
	blend->red += pixel >> 16 & 0xff;
	blend->green += pixel >> 8 & 0xff;
	blend->blue += pixel & 0xff;
	blend->count++;
}

static uint32_t blend_result(const struct blend *blend)
{
	const uint32_t count = MAX(blend->count, 1);

	return blend->red / count << 16 | blend->green / count << 8 | blend->blue / count;
}

static uint32_t dot_colour(const struct pen *pen, int column, int row)
{
	const struct size size = pen->pixels->size;
	const int shrink = pen->mosaic->shrink;
	struct blend blend = { 0 };

	for (int y = row * shrink; y < MIN((row + 1) * shrink, size.height); y++)
		for (int x = column * shrink; x < MIN((column + 1) * shrink, size.width); x++)
			blend_add(&blend, pen->pixels->values[y * size.width + x]);
	return blend_result(&blend);
}

/* Of the strongest channel: by luma, pure blue would never count as lit. */
static uint32_t strength(uint32_t colour)
{
	return MAX(MAX(colour >> 16 & 0xff, colour >> 8 & 0xff), colour & 0xff);
}

/* Greys become an ordered pattern of dots; black and white stay as they are. */
static bool is_lit(uint32_t colour, int x, int y)
{
	static const uint8_t thresholds[2][2] = { { 32, 160 }, { 224, 96 } };

	return strength(colour) >= thresholds[y % 2][x % 2];
}

static unsigned cube_step(uint32_t level)
{
	return level < 48 ? 0 : level < 115 ? 1 : (level - 35) / 40;
}

/* xterm's palette: a 6x6x6 cube from 16, whose corners are black and white, then 24 greys from 232. */
static unsigned palette_index(uint32_t colour)
{
	const uint32_t level = colour & 0xff;

	if (colour == (pixel_grey((uint8_t)level) & PIXEL_RGB) && level >= 4 && level < 247)
		return 232 + MIN((level - 3) / 10, 23);
	return 16 + 36 * cube_step(colour >> 16) + 6 * cube_step(colour >> 8 & 0xff) + cube_step(level);
}

static void set_colour(struct pen *pen, int ground, uint32_t colour)
{
	uint32_t *current = ground == FOREGROUND ? &pen->foreground : &pen->background;

	if (*current == colour)
		return;
	*current = colour;
	if (pen->mosaic->palette == MOSAIC_TRUE_COLOUR)
		fprintf(pen->out, "\033[%d;2;%u;%u;%um", ground, (unsigned)(colour >> 16),
			(unsigned)(colour >> 8 & 0xff), (unsigned)(colour & 0xff));
	else
		fprintf(pen->out, "\033[%d;5;%um", ground, palette_index(colour));
}

static void write_halves(struct pen *pen, int column, int row)
{
	static const char *const blocks[] = { " ", "▀", "▄", "█" }, *const letters[] = { " ", "'", ".", "#" };
	const uint32_t upper = dot_colour(pen, column, 2 * row), lower = dot_colour(pen, column, 2 * row + 1);
	const bool is_ascii = pen->mosaic->style == MOSAIC_ASCII;

	if (is_ascii || pen->mosaic->palette == MOSAIC_PLAIN) {
		fputs((is_ascii ? letters : blocks)[is_lit(upper, column, 0) + 2 * is_lit(lower, column, 1)], pen->out);
	} else if (upper == lower) {
		set_colour(pen, BACKGROUND, upper);
		fputc(' ', pen->out);
	} else {
		/* The darker half is the background, so a terminal's gaps between lines stay dark. */
		const bool upper_is_lighter = strength(upper) > strength(lower);

		set_colour(pen, FOREGROUND, upper_is_lighter ? upper : lower);
		set_colour(pen, BACKGROUND, upper_is_lighter ? lower : upper);
		fputs(blocks[upper_is_lighter ? 1 : 2], pen->out);
	}
}

static void write_braille(struct pen *pen, int column, int row)
{
	/* Unicode's bit for each dot, in reading order. */
	static const uint8_t bits[] = { 0x01, 0x08, 0x02, 0x10, 0x04, 0x20, 0x40, 0x80 };
	const bool is_plain = pen->mosaic->palette == MOSAIC_PLAIN;
	uint32_t colours[ARRAY_LENGTH(bits)], strongest = 0;
	struct blend lit = { 0 };
	int pattern = 0;

	for (int i = 0; i < (int)ARRAY_LENGTH(bits); i++) {
		colours[i] = dot_colour(pen, 2 * column + i % 2, 4 * row + i / 2);
		strongest = MAX(strongest, strength(colours[i]));
	}
	for (int i = 0; i < (int)ARRAY_LENGTH(bits); i++) {
		if (is_plain ? is_lit(colours[i], i % 2, i / 2)
			     : strength(colours[i]) >= MAX(strongest / 2, DIMMEST_DOT)) {
			pattern |= bits[i];
			blend_add(&lit, colours[i]);
		}
	}
	if (!is_plain) {
		set_colour(pen, BACKGROUND, 0);
		if (pattern != 0)
			set_colour(pen, FOREGROUND, blend_result(&lit));
	}
	if (pattern == 0)
		fputc(' ', pen->out);
	else /* U+2800 and up, in UTF-8 */
		fprintf(pen->out, "\xe2%c%c", 0xa0 | pattern >> 6, 0x80 | (pattern & 0x3f));
}

static void write_edge(const struct mosaic *mosaic, const char *left, const char *right, FILE *out)
{
	const bool is_ascii = mosaic->style == MOSAIC_ASCII;

	fputs(is_ascii ? "+" : left, out);
	for (int column = 0; column < mosaic->cells.width; column++)
		fputs(is_ascii ? "-" : "─", out);
	fputs(is_ascii ? "+" : right, out);
}

void mosaic_write_row(const struct mosaic *mosaic, const struct raster *pixels, int row, FILE *out)
{
	struct pen pen = { mosaic, pixels, out, NO_COLOUR, NO_COLOUR };
	const char *side = mosaic->style == MOSAIC_ASCII ? "|" : "│";

	if (row < 0 || row == mosaic->cells.height) {
		write_edge(mosaic, row < 0 ? "┌" : "└", row < 0 ? "┐" : "┘", out);
		return;
	}
	fputs(side, out);
	for (int column = 0; column < mosaic->cells.width; column++) {
		if (mosaic->style == MOSAIC_BRAILLE)
			write_braille(&pen, column, row);
		else
			write_halves(&pen, column, row);
	}
	if (pen.background != NO_COLOUR)
		fputs("\033[m", out);
	fputs(side, out);
}
