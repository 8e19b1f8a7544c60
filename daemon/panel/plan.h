/* The update planner: from what the controller holds and a new frame, the cheapest transfers that it can find. It does
 * no I/O and keeps nothing between calls. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "daemon/panel/cover.h"
#include "daemon/panel/family.h"
#include "daemon/panel/layout.h"

/* What the controller holds. Its pointer is not part of this: each plan sets that afresh, so that a pointer which
 * noise has moved spoils one update and not all that follow. */
struct ram {
	uint8_t *cells; /* layout_ram_bytes() */
	int start_line;
	enum addressing addressing;
};

/* One transfer. */
struct plan_step {
	struct address address;
	int cells; /* from the area's first; 0 in a step that only moves the start line */
	bool set_start_line;
};

struct plan {
	uint32_t cost; /* as bus_cost() counts */
	int start_line;
	size_t count;
	struct plan_step steps[COVER_MAX_AREAS];
};

struct planner;

/* NULL without memory. */
struct planner *planner_create(const struct controller *controller, const struct layout *layout);
void planner_destroy(struct planner *planner);

/* A plan lasts until the planner makes another. An unchanged frame gives one of no steps. */
const struct plan *plan_update(struct planner *planner, const struct bus_model *bus, const struct ram *ram,
			       const uint8_t *frame);

/* Writes an area of RAM whatever it holds. */
const struct plan *plan_rewrite(struct planner *planner, const struct bus_model *bus, const struct ram *ram,
				struct area area);

/* Makes `ram` what it will be after the plan. `frame` is NULL for a rewrite. */
void plan_apply(const struct planner *planner, const struct plan *plan, const uint8_t *frame, struct ram *ram);

/* One step's bytes, from a `ram` that the plan has been applied to. They last until the planner is next used. */
void plan_write_script(struct planner *planner, const struct plan *plan, size_t step, const struct ram *ram,
		       struct script *script);
