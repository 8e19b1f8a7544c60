#include "daemon/panel/scroll.h"

#include <string.h>

static uint64_t rotate_left(uint64_t bits, unsigned count)
{
	return bits << count | bits >> (-count & 63);
}

static size_t nonzero_bytes(uint64_t bits)
{
	uint64_t flags = (((bits & EVERY_BYTE(0x7f)) + EVERY_BYTE(0x7f)) | bits) >> 7 & EVERY_BYTE(1);

	return (size_t)(EVERY_BYTE(flags) >> 56);
}

static uint64_t whole_column(const uint8_t *top, int stride, int pages)
{
	uint64_t bits = 0;

	for (int page = pages - 1; page >= 0; page--)
		bits = bits << 8 | top[page * stride];
	return bits;
}

/* Every page controller that scrolls has 64 rows, so a column is one word and a start line is a rotation. */
static int best_for_pages(const struct layout *layout, const uint8_t *ram, const uint8_t *frame, int current,
			  size_t to_beat)
{
	uint64_t held[LAYOUT_MAX_COLUMNS], wanted[LAYOUT_MAX_COLUMNS];
	uint64_t glass = UINT64_MAX >> (64 - layout->glass.height);
	int best = current, count = 0;

	for (int x = 0; x < layout->frame.width; x++) {
		held[count] = whole_column(ram + layout->first_column + x, layout->ram.width, layout->ram.height);
		wanted[count] = whole_column(frame + x, layout->frame.width, layout->frame.height);
		count += (held[count] | wanted[count]) != 0;
	}
	/* Nearest first: most pictures move a little, and a good score cuts the other counts short. */
	for (int i = 1; i < 64; i++) {
		unsigned line = (unsigned)(current + (i % 2 ? (i + 1) / 2 : 64 - i / 2)) % 64;
		uint64_t visible = rotate_left(glass, line);
		size_t changed = 0;

		for (int x = 0; x < count && changed < to_beat; x++)
			changed += nonzero_bytes((rotate_left(wanted[x], line) ^ held[x]) & visible);
		if (changed < to_beat) {
			to_beat = changed;
			best = (int)line;
		}
	}
	return best;
}

/* A collision only suggests a poor start line, which the planner then prices and drops. */
static uint64_t hash_row(const uint8_t *bytes, size_t length)
{
	uint64_t hash = 0, word;

	for (; length >= sizeof(word); length -= sizeof(word), bytes += sizeof(word)) {
		memcpy(&word, bytes, sizeof(word));
		hash = rotate_left((hash ^ word) * UINT64_C(0x9e3779b97f4a7c15), 29);
	}
	return hash;
}

static int rows_that_differ(const uint64_t *held, const uint64_t *wanted, int rows, int line, int enough)
{
	int count = 0;

	for (int y = 0; y < rows && count < enough; y++)
		count += wanted[y] != held[y + line < rows ? y + line : y + line - rows];
	return count;
}

static int best_for_rows(const struct layout *layout, const uint8_t *ram, const uint8_t *frame, int current)
{
	uint64_t held[LAYOUT_MAX_ROWS] = { 0 }, wanted[LAYOUT_MAX_ROWS];
	size_t length = layout_frame_stride(layout);
	int rows = layout->ram.height, best = current, to_beat;

	ram += layout->first_column * layout->cell_bytes;
	for (int y = 0; y < rows; y++, ram += layout_ram_stride(layout), frame += length) {
		held[y] = hash_row(ram, length);
		wanted[y] = hash_row(frame, length);
	}
	to_beat = rows_that_differ(held, wanted, rows, current, rows);
	for (int line = 0; line < rows; line++) {
		int count = rows_that_differ(held, wanted, rows, line, to_beat);

		if (count < to_beat) {
			to_beat = count;
			best = line;
		}
	}
	return best;
}

/* Until the start line has followed, new rows show in the wrong place. In a long update, that must be worth it. */
static size_t least_gain(const struct layout *layout, size_t changed_cells)
{
	return changed_cells < layout_frame_bytes(layout) / 5 ? 0 : changed_cells / 8;
}

int scroll_best_start_line(const struct layout *layout, const uint8_t *ram, const uint8_t *frame, int current,
			   size_t changed_cells)
{
	if (layout->start_lines == 1)
		return current;
	if (layout->format != CELL_PAGE)
		return best_for_rows(layout, ram, frame, current);
	return best_for_pages(layout, ram, frame, current, changed_cells - least_gain(layout, changed_cells));
}
