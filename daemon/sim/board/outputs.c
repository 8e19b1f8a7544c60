/* Requests for output lines. */
#include <errno.h>
#include <stdlib.h>

#include "daemon/sim/board/board.h"

#define DISPLAY_PINS (PIN_BIT(PIN_TOUCH_INTERRUPT) - 1)
#define CALL_TIME 100 /* nanoseconds: quicker than any real system call */

struct board_outputs {
	struct host_outputs outputs;
	struct sim *sim;
	size_t count;
	enum board_pin pins[HOST_MAX_OUTPUTS];
	uint32_t held, active_low;
};

static int drive(struct board_outputs *handle, uint32_t active)
{
	uint32_t high = 0;

	for (size_t i = 0; i < handle->count; i++)
		if ((active ^ handle->active_low) >> i & 1)
			high |= PIN_BIT(handle->pins[i]);

	int r = board_drive(handle->sim, handle->held, high & handle->held);

	board_spend(handle->sim, CALL_TIME);
	return r;
}

static int outputs_set(struct host_outputs *outputs, uint32_t active)
{
	struct board_outputs *handle = CONTAINER_OF(outputs, struct board_outputs, outputs);
	struct sim *sim = handle->sim;
	int r = 0;

	board_lock(sim);
	if (handle->held & PIN_BIT(PIN_STROBE))
		board_hang_if_told(sim);
	if (handle->held & DISPLAY_PINS)
		r = board_count_call(sim);
	if (r == 0)
		r = drive(handle, active);
	board_unlock(sim);
	return r;
}

static void outputs_close(struct host_outputs *outputs)
{
	struct board_outputs *handle = CONTAINER_OF(outputs, struct board_outputs, outputs);
	struct sim *sim = handle->sim;

	board_lock(sim);
	sim->pins.held &= ~handle->held;
	if (sim->touch.model && handle->held & PIN_BIT(PIN_TOUCH_INTERRUPT))
		emu_touch_drive_interrupt(&sim->touch, EMU_RELEASED);
	board_unlock(sim);
	board_close(sim, handle);
}

static int claim_lines(struct board_outputs *handle, const struct line_spec *lines, struct error *error)
{
	struct sim *sim = handle->sim;

	for (size_t i = 0; i < handle->count; i++) {
		enum board_pin pin = handle->pins[i] = board_find_pin(lines[i].name);

		if (!line_is_wired(&lines[i]))
			continue;
		if (pin == PIN_NONE)
			return error_set(error, -ENOENT, "the simulated board has no output '%s'; use its sim- lines",
					 lines[i].name);
		if ((sim->pins.held | handle->held) & PIN_BIT(pin))
			return error_set(error, -EBUSY, "%s is in use; give each line one job", lines[i].name);
		handle->held |= PIN_BIT(pin);
		handle->active_low |= (uint32_t)lines[i].active_low << i;
	}
	return board_count_open(sim, lines[0].name, handle->held & DISPLAY_PINS, error);
}

int board_open_outputs(struct host *host, const struct line_spec *lines, size_t count, uint32_t initially_active,
		       struct host_outputs **out, struct error *error)
{
	if (count == 0 || count > HOST_MAX_OUTPUTS)
		return error_set(error, -EINVAL, "cannot request %zu lines at once", count);

	struct sim *sim = board_of(host);
	struct board_outputs *handle = malloc(sizeof(*handle));

	if (!handle)
		return error_no_memory(error);
	*handle = (struct board_outputs){ .outputs = { outputs_set, outputs_close }, .sim = sim, .count = count };

	board_lock(sim);
	int r = claim_lines(handle, lines, error);
	if (r == 0) {
		sim->pins.held |= handle->held;
		drive(handle, initially_active);
	}
	board_unlock(sim);
	if (r < 0) {
		free(handle);
		return r;
	}
	*out = &handle->outputs;
	return 0;
}
