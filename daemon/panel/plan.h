/* The update planner: keeps a copy of the controller's RAM, and turns a new frame into transfers. It does no I/O.
 * At every byte of a plan each pixel has its old or its new value, unless the whole picture has scrolled.
 *
 * Each plan sets the RAM pointer afresh, so that a pointer which noise has moved spoils one update and not all that
 * follow. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "daemon/panel/packing.h"
#include "daemon/panel/script.h"

struct planner;

/* NULL without memory. */
struct planner *planner_create(const struct controller *controller, const struct packing *packing);
void planner_destroy(struct planner *planner);

/* Starts afresh with that frame at start line 0, for plan_rewrite() to send. */
void planner_load(struct planner *planner, const uint8_t *frame);
int planner_start_line(const struct planner *planner);

/* Plans the way from the frame that is `shown` to one that differs in those rows, and takes it as sent. */
void plan_update(struct planner *planner, const struct bus_model *bus, const uint8_t *shown, const uint8_t *frame,
		 const struct damage *rows);

/* Plans to write whole rows of RAM, whatever they hold. */
void plan_rewrite(struct planner *planner, int first, int count);

/* False when the plan has no more. The script's pixels last until the planner is next used. */
bool plan_next_transfer(struct planner *planner, struct script *script);

/* The bus_cost() of rewriting one row. */
uint32_t plan_row_cost(const struct planner *planner, const struct bus_model *bus);
