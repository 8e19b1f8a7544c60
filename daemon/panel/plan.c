#include "daemon/panel/plan.h"

#include <stdlib.h>
#include <string.h>

#include "daemon/panel/cover.h"
#include "daemon/panel/scroll.h"

struct planner {
	const struct controller *controller;
	struct packing packing;
	int start_line;

	struct cover cover; /* a transfer for each area */
	size_t sent;
	bool start_line_due;

	uint8_t *scratch;
	uint8_t ram[]; /* packing_ram_bytes(), and as many for scratch */
};

struct planner *planner_create(const struct controller *controller, const struct packing *packing)
{
	struct planner *planner = calloc(1, sizeof(*planner) + 2 * packing_ram_bytes(packing));

	if (!planner)
		return NULL;
	planner->controller = controller;
	planner->packing = *packing;
	planner->scratch = planner->ram + packing_ram_bytes(packing);
	return planner;
}

void planner_destroy(struct planner *planner)
{
	free(planner);
}

void planner_load(struct planner *planner, const uint8_t *frame)
{
	const struct damage all = damage_of(planner->packing.frame);

	planner->start_line = 0;
	memset(planner->ram, 0, packing_ram_bytes(&planner->packing));
	packing_place(&planner->packing, frame, &all, 0, planner->ram);
}

int planner_start_line(const struct planner *planner)
{
	return planner->start_line;
}

static bool has_windows(const struct planner *planner)
{
	return planner->controller->column_window != 0;
}

static int write_cost(const struct planner *planner, const struct bus_model *bus, bool set_rows, int cells)
{
	struct script script;

	script_begin(&script, planner->controller);
	script_add_address(&script, (struct area){ 0 }, true, set_rows);
	script_add_pixels(&script, NULL, (size_t)cells * (size_t)planner->packing.cell_bytes);
	return (int)bus_cost(bus, script.runs, script.run_count);
}

uint32_t plan_row_cost(const struct planner *planner, const struct bus_model *bus)
{
	return (uint32_t)write_cost(planner, bus, true, planner->packing.ram.width);
}

static struct prices find_prices(const struct planner *planner, const struct bus_model *bus)
{
	const int sample = 8; /* a whole group of 3-wire words */
	int base = write_cost(planner, bus, true, sample);
	int cell = MAX(1, (write_cost(planner, bus, true, 2 * sample) - base) / sample);

	return (struct prices){
		.cell = cell,
		.address = base - sample * cell,
		.hop = MAX(0, write_cost(planner, bus, false, sample) - sample * cell) /
		       (has_windows(planner) ? COVER_USUAL_HEIGHT : 1),
	};
}

/* Finds the runs that must change for the glass to show the frame at that start line. */
static void find_changes(struct planner *planner, const struct prices *prices, const uint8_t *frame,
			 const struct damage *rows, int start_line)
{
	const struct packing *packing = &planner->packing;
	const struct damage in_ram = packing_ram_rows(packing, rows, start_line);
	const size_t stride = packing_ram_stride(packing);

	packing_copy_rows(planner->scratch, planner->ram, stride, &in_ram);
	packing_place(packing, frame, rows, start_line, planner->scratch);
	planner->cover.count = 0;
	DAMAGE_FOR_EACH_BAND(band, &in_ram)
		for (int row = band.y; row < band.y + band.height; row++)
			cover_add_row(&planner->cover, packing, prices, row, planner->ram + (size_t)row * stride,
				      planner->scratch + (size_t)row * stride);
}

/* Returns the price. */
static int join_changes(struct planner *planner, const struct prices *prices)
{
	if (has_windows(planner))
		cover_join(&planner->cover, prices);
	return cover_price(&planner->cover, prices);
}

void plan_update(struct planner *planner, const struct bus_model *bus, const uint8_t *shown, const uint8_t *frame,
		 const struct damage *rows)
{
	const struct packing *packing = &planner->packing;
	const struct damage all = damage_of(packing->frame);
	const struct prices prices = find_prices(planner, bus);
	const int distance = packing->start_lines > 1 ? scroll_find(packing, shown, frame) : 0;
	const int moved = (planner->start_line + distance + packing->start_lines) % packing->start_lines;

	planner->start_line_due = false;
	if (distance) {
		find_changes(planner, &prices, frame, rows, planner->start_line);
		/* Windows share their addresses, and finding how takes too long for a plan that may not be used. */
		const int staying = cover_price(
			&planner->cover, has_windows(planner) ? &(struct prices){ .cell = prices.cell } : &prices);

		/* Without hidden rows, the new ones show at the far edge until the start line follows. That must be
		 * worth it. */
		find_changes(planner, &prices, frame, &all, moved);
		planner->start_line_due = 2 * join_changes(planner, &prices) <= staying;
	}
	if (planner->start_line_due) {
		planner->start_line = moved;
	} else {
		find_changes(planner, &prices, frame, rows, planner->start_line);
		join_changes(planner, &prices);
	}
	packing_place(packing, frame, planner->start_line_due ? &all : rows, planner->start_line, planner->ram);
	planner->sent = 0;
}

void plan_rewrite(struct planner *planner, int first, int count)
{
	const int height = has_windows(planner) ? count : 1, right = planner->packing.ram.width - 1;

	planner->cover.count = planner->sent = 0;
	planner->start_line_due = false;
	for (int row = first; row < first + count; row += height)
		planner->cover.areas[planner->cover.count++] =
			(struct area){ 0, (uint8_t)row, (uint8_t)right, (uint8_t)(row + height - 1) };
}

/* Leaves out the half of an address that the transfer before has left in place. A window that has been filled has
 * its pointer back at the start. */
static void add_address(const struct planner *planner, const struct area *area, struct script *script)
{
	const bool first = area == planner->cover.areas;

	script_add_address(script, *area, first || area->left != area[-1].left || area->right != area[-1].right,
			   first || area->top != area[-1].top || area->bottom != area[-1].bottom);
}

static void add_pixels(struct planner *planner, struct area area, struct script *script)
{
	const size_t stride = packing_ram_stride(&planner->packing), size = (size_t)planner->packing.cell_bytes;
	const size_t length = (size_t)area_width(area) * size, height = (size_t)area_height(area);
	const uint8_t *first = planner->ram + area.top * stride + area.left * size;
	const bool in_one_piece = height == 1 || length == stride;

	for (size_t row = 0; !in_one_piece && row < height; row++)
		memcpy(planner->scratch + row * length, first + row * stride, length);
	script_add_pixels(script, in_one_piece ? first : planner->scratch, length * height);
}

bool plan_next_transfer(struct planner *planner, struct script *script)
{
	script_begin(script, planner->controller);
	if (planner->sent < planner->cover.count) {
		const struct area *area = &planner->cover.areas[planner->sent++];

		add_address(planner, area, script);
		add_pixels(planner, *area, script);
	} else if (planner->start_line_due) {
		/* Last, so that where the RAM has hidden rows the new ones are whole before they show. */
		script_add_start_line(script, planner->start_line);
		planner->start_line_due = false;
	}
	return script->run_count > 0;
}
