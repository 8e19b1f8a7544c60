/* Several ways of covering the changes are each priced exactly, and the cheapest wins. */
#include "daemon/panel/plan.h"

#include <stdlib.h>
#include <string.h>

#include "daemon/panel/scroll.h"

struct planner {
	const struct controller *controller;
	const struct family *family;
	struct layout layout;

	/* Working space. */
	const struct bus_model *bus;
	const struct ram *ram;
	struct plan *best, *draft, plans[2];
	struct changes changes;
	struct cover runs, cover;
	uint8_t cells[]; /* layout_ram_bytes() */
};

/* The addressing for areas of one row and for taller ones. */
struct method {
	enum addressing flat, tall;
};

struct planner *planner_create(const struct controller *controller, const struct layout *layout)
{
	struct planner *planner = calloc(1, sizeof(*planner) + layout_ram_bytes(layout));

	if (!planner)
		return NULL;
	planner->controller = controller;
	planner->family = family_of(controller);
	planner->layout = *layout;
	planner->best = &planner->plans[0];
	planner->draft = &planner->plans[1];
	return planner;
}

void planner_destroy(struct planner *planner)
{
	free(planner);
}

static bool can(const struct planner *planner, enum addressing addressing)
{
	return planner->family->has_addressing(planner->controller, addressing);
}

static void write_step(const struct planner *planner, const struct plan_step *step, int start_line,
		       const uint8_t *pixels, struct script *script)
{
	script_begin(script, planner->controller);
	if (step->set_start_line)
		planner->family->start_line(script, start_line);
	if (step->cells == 0)
		return;
	planner->family->address(script, &step->address);
	script_add_pixels(script, pixels, (size_t)step->cells * (size_t)planner->layout.cell_bytes);
}

static uint32_t step_cost(const struct planner *planner, const struct plan_step *step)
{
	struct script script;

	write_step(planner, step, 0, NULL, &script);
	return bus_cost(planner->bus, script.runs, script.run_count);
}

static int write_cost(const struct planner *planner, enum addressing addressing, bool both_axes, int cells)
{
	bool by_column = addressing == ADDRESSING_DOWN_COLUMN;
	struct plan_step step = {
		.address = { addressing, .set_columns = both_axes || !by_column, .set_rows = both_axes || by_column },
		.cells = cells,
	};

	return (int)step_cost(planner, &step);
}

static struct prices find_prices(const struct planner *planner, struct method method)
{
	const int sample = 8; /* a whole group of 3-wire words */
	int base = write_cost(planner, method.flat, true, sample);
	int cell = MAX(1, (write_cost(planner, method.flat, true, 2 * sample) - base) / sample);

	return (struct prices){
		.cell = cell,
		.row_address = base - sample * cell,
		.window_address = write_cost(planner, method.tall, true, sample) - sample * cell,
		.hop = MAX(0, write_cost(planner, method.flat, false, sample) - sample * cell),
	};
}

static bool same_rows(struct area a, struct area b)
{
	return a.top == b.top && a.bottom == b.bottom;
}

static bool same_columns(struct area a, struct area b)
{
	return a.left == b.left && a.right == b.right;
}

/* Leaves out the half of an address that the step before has left in place. */
static void shorten_address(const struct plan_step *before, struct address *address)
{
	struct area was = before->address.area;
	bool filled = before->cells == area_width(was) * area_height(was); /* so the pointer has wrapped to its start */

	switch (address->addressing) {
	case ADDRESSING_ALONG_ROW:
		address->set_rows = address->area.top != was.top;
		break;
	case ADDRESSING_DOWN_COLUMN:
		address->set_columns = address->area.left != was.left;
		break;
	case ADDRESSING_WINDOW_ROWS:
	case ADDRESSING_WINDOW_COLUMNS:
		address->set_rows = !filled || !same_rows(address->area, was);
		address->set_columns = !filled || !same_columns(address->area, was);
		break;
	case ADDRESSING_UNKNOWN:
		break;
	}
}

static void add_step(struct planner *planner, enum addressing addressing, struct area area, int cells)
{
	struct plan *draft = planner->draft;
	const struct plan_step *before = draft->count ? &draft->steps[draft->count - 1] : NULL;
	struct address address = { addressing, area, .set_columns = true, .set_rows = true };

	address.set_addressing = addressing != (before ? before->address.addressing : planner->ram->addressing);
	if (before && !address.set_addressing)
		shorten_address(before, &address);
	draft->steps[draft->count++] = (struct plan_step){ .address = address, .cells = cells };
}

/* Prices the draft, keeps it if it is the best so far, and starts another. */
static void offer_draft(struct planner *planner)
{
	struct plan *draft = planner->draft;
	int start_line = draft->start_line;

	/* Last, so that where the RAM has hidden rows the new ones are mostly written before they show. */
	if (start_line != planner->ram->start_line) {
		if (draft->count == 0)
			draft->steps[draft->count++] = (struct plan_step){ .cells = 0 };
		draft->steps[draft->count - 1].set_start_line = true;
	}
	draft->cost = 0;
	for (size_t i = 0; i < draft->count && draft->cost < planner->best->cost; i++)
		draft->cost += step_cost(planner, &draft->steps[i]);
	if (draft->cost < planner->best->cost) {
		planner->draft = planner->best;
		planner->best = draft;
	}
	planner->draft->count = 0;
	planner->draft->start_line = start_line;
}

/* A window may stop at its last changed cell, unless filling it saves more on the next address. */
static int cells_to_write(const struct planner *planner, const struct cover *cover, size_t index, bool down)
{
	const int address_bytes = 3;
	struct area area = cover->areas[index];
	int all = area_width(area) * area_height(area), needed = changes_extent(&planner->changes, area, down);
	bool next_shares = index + 1 < cover->count &&
			   (same_rows(area, cover->areas[index + 1]) || same_columns(area, cover->areas[index + 1]));

	return next_shares && (all - needed) * planner->layout.cell_bytes < address_bytes ? all : needed;
}

static void add_areas(struct planner *planner, const struct cover *cover, struct method method, enum addressing which)
{
	for (size_t i = 0; i < cover->count; i++) {
		struct area area = cover->areas[i];

		if ((area.top == area.bottom ? method.flat : method.tall) == which)
			add_step(planner, which, area, cells_to_write(planner, cover, i, addressing_goes_down(which)));
	}
}

/* The areas in the controller's present mode go first, so that it changes once at most. */
static void offer_cover(struct planner *planner, const struct cover *cover, struct method method)
{
	bool tall_first = planner->ram->addressing == method.tall;

	add_areas(planner, cover, method, tall_first ? method.tall : method.flat);
	if (method.flat != method.tall)
		add_areas(planner, cover, method, tall_first ? method.flat : method.tall);
	offer_draft(planner);
}

static void offer_runs(struct planner *planner, enum addressing addressing)
{
	struct method method = { addressing, addressing };
	struct prices prices = find_prices(planner, method);

	cover_with_runs(&planner->changes, &prices, addressing_goes_down(addressing), &planner->runs);
	offer_cover(planner, &planner->runs, method);
}

static void offer_both_directions(struct planner *planner, bool flat_as_runs)
{
	for (enum addressing tall = ADDRESSING_WINDOW_ROWS; tall <= ADDRESSING_WINDOW_COLUMNS; tall++)
		if (can(planner, tall))
			offer_cover(planner, &planner->cover,
				    (struct method){ flat_as_runs ? ADDRESSING_ALONG_ROW : tall, tall });
}

/* Joins the runs into windows. */
static void offer_windows(struct planner *planner, bool flat_as_runs)
{
	struct method method = { flat_as_runs ? ADDRESSING_ALONG_ROW : ADDRESSING_WINDOW_ROWS, ADDRESSING_WINDOW_ROWS };
	struct prices prices = find_prices(planner, method);

	planner->cover.count = planner->runs.count;
	memcpy(planner->cover.areas, planner->runs.areas, planner->runs.count * sizeof(struct area));
	cover_join(&prices, &planner->cover);
	offer_both_directions(planner, flat_as_runs);
}

/* Returns how many cells must change if the frame is shown at that start line. */
static size_t compare_at(struct planner *planner, const uint8_t *frame, int start_line)
{
	memcpy(planner->cells, planner->ram->cells, layout_ram_bytes(&planner->layout));
	layout_place(&planner->layout, frame, start_line, planner->cells);
	changes_find(&planner->layout, planner->ram->cells, planner->cells, &planner->changes);
	planner->draft->start_line = start_line;
	return planner->changes.count;
}

static uint32_t cost_without_addresses(const struct planner *planner, size_t cells)
{
	return bus_cost(planner->bus, &(struct bus_run){ BUS_DATA, NULL, cells * (size_t)planner->layout.cell_bytes },
			1);
}

/* For the changes last found. */
static void offer_plans(struct planner *planner)
{
	bool has_runs = can(planner, ADDRESSING_ALONG_ROW);

	if (planner->changes.count == 0) {
		offer_draft(planner);
		return;
	}
	if (can(planner, ADDRESSING_DOWN_COLUMN))
		offer_runs(planner, ADDRESSING_DOWN_COLUMN);
	offer_runs(planner, has_runs ? ADDRESSING_ALONG_ROW : ADDRESSING_WINDOW_ROWS);
	if (!can(planner, ADDRESSING_WINDOW_ROWS))
		return;
	offer_windows(planner, false);
	if (has_runs)
		offer_windows(planner, true);
	planner->cover.count = 1;
	planner->cover.areas[0] = planner->changes.bounds;
	offer_both_directions(planner, false);
}

static void offer_rewrite(struct planner *planner, struct area area)
{
	if (can(planner, ADDRESSING_WINDOW_ROWS))
		add_step(planner, ADDRESSING_WINDOW_ROWS, area, area_width(area) * area_height(area));
	else
		for (uint8_t row = area.top; row <= area.bottom; row++)
			add_step(planner, ADDRESSING_ALONG_ROW, (struct area){ area.left, row, area.right, row },
				 area_width(area));
	offer_draft(planner);
}

/* No plan costs more than the whole frame, sent plainly. */
static void offer_whole_frame(struct planner *planner)
{
	const struct layout *layout = &planner->layout;
	bool wraps = layout->first_column + layout->frame.width > layout->ram.width;
	int left = wraps ? 0 : layout->first_column, width = wraps ? layout->ram.width : layout->frame.width;
	bool all_rows_show = layout->frame.height == layout->ram.height;

	planner->draft->start_line = all_rows_show ? planner->ram->start_line : 0;
	offer_rewrite(planner, (struct area){ (uint8_t)left, 0, (uint8_t)(left + width - 1),
					      (uint8_t)(layout->frame.height - 1) });
}

static void begin(struct planner *planner, const struct bus_model *bus, const struct ram *ram)
{
	planner->bus = bus;
	planner->ram = ram;
	planner->best->cost = UINT32_MAX;
	planner->draft->count = 0;
	planner->draft->start_line = ram->start_line;
}

const struct plan *plan_update(struct planner *planner, const struct bus_model *bus, const struct ram *ram,
			       const uint8_t *frame)
{
	int start_line = ram->start_line;
	size_t changed;

	begin(planner, bus, ram);
	changed = compare_at(planner, frame, start_line);
	if (changed)
		start_line = scroll_best_start_line(&planner->layout, ram->cells, frame, start_line, changed);
	if (start_line != ram->start_line)
		compare_at(planner, frame, start_line);
	offer_plans(planner);
	/* The scroll won by a count of cells. Staying put is planned too, unless it cannot be cheaper. */
	if (start_line != ram->start_line && cost_without_addresses(planner, changed) < planner->best->cost) {
		compare_at(planner, frame, ram->start_line);
		offer_plans(planner);
	}
	offer_whole_frame(planner);
	return planner->best;
}

const struct plan *plan_rewrite(struct planner *planner, const struct bus_model *bus, const struct ram *ram,
				struct area area)
{
	begin(planner, bus, ram);
	offer_rewrite(planner, area);
	return planner->best;
}

void plan_apply(const struct planner *planner, const struct plan *plan, const uint8_t *frame, struct ram *ram)
{
	ram->start_line = plan->start_line;
	if (plan->count && plan->steps[plan->count - 1].cells)
		ram->addressing = plan->steps[plan->count - 1].address.addressing;
	if (frame)
		layout_place(&planner->layout, frame, plan->start_line, ram->cells);
}

static void gather(const struct layout *layout, const uint8_t *cells, const struct address *address, uint8_t *out)
{
	struct area area = address->area;
	size_t stride = layout_ram_stride(layout), length = (size_t)area_width(area) * (size_t)layout->cell_bytes;

	if (addressing_goes_down(address->addressing)) {
		/* Only page controllers go down, and their cells are bytes. */
		for (size_t x = area.left; x <= area.right; x++)
			for (size_t y = area.top; y <= area.bottom; y++)
				*out++ = cells[y * stride + x];
		return;
	}
	for (size_t y = area.top; y <= area.bottom; y++, out += length)
		memcpy(out, cells + y * stride + area.left * layout->cell_bytes, length);
}

void plan_write_script(struct planner *planner, const struct plan *plan, size_t step, const struct ram *ram,
		       struct script *script)
{
	gather(&planner->layout, ram->cells, &plan->steps[step].address, planner->cells);
	write_step(planner, &plan->steps[step], plan->start_line, planner->cells, script);
}
