#include "tests/unit/panel/plain_plan.h"

#include "common/util.h"

#define ROWS 64
#define PAGES 8
#define BYTE_CLOCKS 9
#define MESSAGE_CLOCKS (2 + 2 * BYTE_CLOCKS)
#define MOST_DATA 128
#define MODE_BYTES 2
#define WINDOW_BYTES 6
#define LONGEST_BRIDGE 6 /* a longer gap costs more than a message with a column address */

static uint64_t in_ram(uint64_t column, unsigned start_line)
{
	return column << start_line | column >> (-start_line % ROWS);
}

static bool differs(const struct plain_chip *chip, const uint64_t *picture, unsigned start_line, int x, int page)
{
	return (in_ram(picture[x], start_line) ^ chip->ram[x]) >> 8 * page & 0xff;
}

/* Commands go in a message of their own, or ahead of the data with a control byte each. */
static unsigned write_clocks(unsigned commands, unsigned data)
{
	return MIN(MESSAGE_CLOCKS + BYTE_CLOCKS * commands, 2 * BYTE_CLOCKS * commands) +
	       (data + MOST_DATA - 1) / MOST_DATA * MESSAGE_CLOCKS + BYTE_CLOCKS * data;
}

static unsigned run_clocks(const struct plain_chip *chip, const uint64_t *picture, unsigned start_line)
{
	unsigned clocks = 0, commands = MODE_BYTES * chip->in_window_mode + (start_line != chip->start_line);
	int addressed_page = -1;

	for (int page = 0; page < PAGES; page++)
		for (int first = 0, last = 0; first < PLAIN_COLUMNS; first = ++last) {
			if (!differs(chip, picture, start_line, first, page))
				continue;
			for (int x = first + 1; x < PLAIN_COLUMNS && x - last <= LONGEST_BRIDGE + 1; x++)
				last = differs(chip, picture, start_line, x, page) ? x : last;
			clocks += write_clocks(commands + 2 + (page != addressed_page), last - first + 1);
			addressed_page = page;
			commands = 0;
		}
	return clocks == 0 && start_line != chip->start_line ? MESSAGE_CLOCKS + BYTE_CLOCKS : clocks;
}

static unsigned window_clocks(const struct plain_chip *chip, const uint64_t *picture, unsigned start_line)
{
	int left = PLAIN_COLUMNS, right = 0, top = PAGES, bottom = 0;

	for (int page = 0; page < PAGES; page++)
		for (int x = 0; x < PLAIN_COLUMNS; x++)
			if (differs(chip, picture, start_line, x, page)) {
				left = MIN(left, x);
				right = MAX(right, x);
				top = MIN(top, page);
				bottom = page;
			}
	return write_clocks(WINDOW_BYTES + MODE_BYTES * !chip->in_window_mode + (start_line != chip->start_line),
			    (right - left + 1) * (bottom - top + 1));
}

static unsigned changed_bytes(const struct plain_chip *chip, const uint64_t *picture, unsigned start_line)
{
	unsigned count = 0;

	for (int x = 0; x < PLAIN_COLUMNS; x++)
		for (int page = 0; page < PAGES; page++)
			count += differs(chip, picture, start_line, x, page);
	return count;
}

static unsigned closest_start_line(const struct plain_chip *chip, const uint64_t *picture)
{
	unsigned best = chip->start_line, fewest = changed_bytes(chip, picture, best);

	for (unsigned line = 0; line < ROWS; line++) {
		unsigned count = changed_bytes(chip, picture, line);

		if (count < fewest) {
			fewest = count;
			best = line;
		}
	}
	return best;
}

unsigned plain_plan_show(struct plain_chip *chip, const uint64_t *picture)
{
	const unsigned lines[] = { chip->start_line, closest_start_line(chip, picture) };
	unsigned best = UINT32_MAX, best_line = 0;
	bool as_window = false;

	for (size_t i = 0; i < ARRAY_LENGTH(lines); i++) {
		unsigned runs = run_clocks(chip, picture, lines[i]), window = window_clocks(chip, picture, lines[i]);

		if (MIN(runs, window) < best) {
			best = MIN(runs, window);
			best_line = lines[i];
			as_window = window < runs;
		}
	}
	if (changed_bytes(chip, picture, best_line) > 0)
		chip->in_window_mode = as_window;
	chip->start_line = best_line;
	for (int x = 0; x < PLAIN_COLUMNS; x++)
		chip->ram[x] = in_ram(picture[x], best_line);
	return best;
}
