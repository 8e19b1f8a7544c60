/* Follows one update as the eye would, to find pixels that show neither their old value nor their new one.
 *
 * While the view stays as it is and no cell changes twice, every pixel goes straight from one value to the next. So
 * the glass is looked at only before a cell's second change and around a change of view: usually never. */
#include <stdlib.h>
#include <string.h>

#include "common/pixel.h"
#include "emulator/emu.h"

#define SEVERAL_VALUES 1 /* no pixel has it, since they are opaque */
/* A log that scrolls also clears what is left of its oldest line. So the outermost two of the lines that stay in view
 * may differ, in under a twentieth of the lit pixels. */
#define CUT_LINES 2
#define CUT_SHARE 20

static size_t pixel_count(const struct emu *emu)
{
	return (size_t)emu->module.glass.width * (size_t)emu->module.glass.height;
}

bool emu_begin_update(struct emu *emu, struct emu_update *update)
{
	emu->update = NULL;
	if (!update->old)
		update->old = calloc(3 * pixel_count(emu), sizeof(*update->old));
	if (!update->old || !emu_copy(&update->before, emu))
		return false;
	update->passing = update->old + pixel_count(emu);
	update->now = update->passing + pixel_count(emu);
	update->looked = false;
	memset(update->changed, 0, emu->cell_count / 8);
	emu->update = emu_is_lit(emu) ? update : NULL;
	return true;
}

void emu_finish_update(struct emu_update *update)
{
	emu_finish(&update->before);
	free(update->old);
}

void emu_look(struct emu *emu)
{
	struct emu_update *update = emu->update;

	if (!update->looked) {
		emu_read_glass(&update->before, update->old);
		memcpy(update->passing, update->old, pixel_count(emu) * sizeof(*update->old));
		update->looked = true;
	}
	emu_read_glass(emu, update->now);
	for (size_t i = 0; i < pixel_count(emu); i++)
		if (update->now[i] != update->old[i] && update->now[i] != update->passing[i])
			update->passing[i] = update->passing[i] == update->old[i] ? update->now[i] : SEVERAL_VALUES;
	memset(update->changed, 0, emu->cell_count / 8);
}

void emu_look_before_change(struct emu *emu, size_t cell)
{
	if (emu->update->changed[cell / 8] >> cell % 8 & 1)
		emu_look(emu);
	emu->update->changed[cell / 8] |= (uint8_t)(1U << cell % 8);
}

/* The axis along which the start line moves the picture. */
struct lines {
	int count, stride;
};

static bool is_at_edge(struct lines lines, int pixel, int depth)
{
	int line = pixel / lines.stride % lines.count;

	return line < depth || line >= lines.count - depth;
}

/* Whether something stayed in view, and all of it moved by `shift` lines. */
static bool has_scrolled(const struct emu *emu, struct lines lines, int shift)
{
	const struct emu_update *update = emu->update;
	int lit = 0, cut = 0;

	for (int i = 0; i < (int)pixel_count(emu); i++) {
		int from = i / lines.stride % lines.count + shift;

		if (from < 0 || from >= lines.count)
			continue;

		uint32_t was = update->old[i + shift * lines.stride];

		if (was != update->now[i] && !is_at_edge(lines, i, abs(shift) + CUT_LINES))
			return false;
		cut += was != update->now[i];
		lit += ((was | update->now[i]) & PIXEL_RGB) != 0;
	}
	return cut * CUT_SHARE < lit;
}

/* The lines that leave at one edge are the RAM of those that enter at the other, so no order of writes keeps both
 * right. Returns how deep that reaches: 0 if the picture has not scrolled. */
static int scrolled_edge(const struct emu *emu, struct lines lines)
{
	int moved = abs(emu->registers.view.start_line - emu->update->before.registers.view.start_line);

	moved = MIN(moved, emu->chip->lines - moved);
	if (moved == 0 || 2 * moved > lines.count ||
	    !(has_scrolled(emu, lines, moved) || has_scrolled(emu, lines, -moved)))
		return 0;
	return moved + CUT_LINES;
}

static void find_strays(struct emu *emu)
{
	const struct emu_update *update = emu->update;
	const struct size glass = emu->module.glass;
	const struct lines lines =
		emu->chip->sideways ? (struct lines){ glass.width, 1 } : (struct lines){ glass.height, glass.width };
	int count = 0, first = 0;

	emu_read_glass(emu, update->now);

	const int edge = scrolled_edge(emu, lines);

	for (int i = 0; i < (int)pixel_count(emu); i++) {
		if (update->passing[i] == update->old[i] || update->passing[i] == update->now[i])
			continue;
		emu->stray_pixels++;
		if (!is_at_edge(lines, i, edge) && count++ == 0)
			first = i;
	}
	if (count)
		emu_breach(emu, SIM_BREACH_STRAY_PIXEL,
			   "%d pixels, from %d,%d on, showed neither their old nor their new value", count,
			   first % glass.width, first / glass.width);
}

void emu_end_update(struct emu *emu)
{
	emu_require_no_op(emu);
	if (emu->update && emu->update->looked)
		find_strays(emu);
	emu->update = NULL;
}
