#include "daemon/panel/refresh.h"

#include "common/clock.h"

#define STILL_AFTER (200 * MILLISECOND)
#define SMALL_SLICE (3 * MILLISECOND)
#define LARGE_SLICE (30 * MILLISECOND)

void refresh_restart(struct refresh *refresh, uint64_t now)
{
	refresh->phase = REFRESH_REGISTERS;
	refresh->round_at = time_after(now, refresh->interval);
	refresh->slice_owed = false;
}

static uint64_t earliest_slice(const struct refresh *refresh)
{
	return refresh->phase == REFRESH_DISPLAY_ON ? refresh->display_on_at : refresh->round_at;
}

void refresh_note_update(struct refresh *refresh, uint64_t now)
{
	refresh->still_at = now + STILL_AFTER;
	refresh->slice_owed = now >= earliest_slice(refresh);
}

uint64_t refresh_due_at(const struct refresh *refresh)
{
	return refresh->slice_owed ? 0 : MAX(earliest_slice(refresh), refresh->still_at);
}

static int send_registers(struct refresh *refresh, struct chip *chip, struct error *error)
{
	int r = chip_resend_registers(chip, error);

	/* After a brown-out the pump has only now started. */
	refresh->display_on_at = wires_now(chip->wires) + chip->profile->delays.supply_wait + 1;
	refresh->next_row = 0;
	refresh->phase = REFRESH_ROWS;
	return r;
}

static int send_rows(struct refresh *refresh, struct chip *chip, uint64_t duration, struct error *error)
{
	int first = refresh->next_row, fitting = chip_rows_in(chip, duration);

	refresh->next_row = MIN(first + fitting, chip->packing.ram.height);
	if (refresh->next_row == chip->packing.ram.height)
		refresh->phase = REFRESH_DISPLAY_ON;
	return chip_send_rows(chip, first, refresh->next_row - first, error);
}

int refresh_send_slice(struct refresh *refresh, struct chip *chip, struct error *error)
{
	uint64_t duration = refresh->slice_owed ? SMALL_SLICE : LARGE_SLICE;

	refresh->slice_owed = false;
	switch (refresh->phase) {
	case REFRESH_REGISTERS:
		return send_registers(refresh, chip, error);
	case REFRESH_ROWS:
		return send_rows(refresh, chip, duration, error);
	case REFRESH_DISPLAY_ON:
		break;
	}
	refresh->rounds++;
	refresh_restart(refresh, wires_now(chip->wires));
	return chip_resend_display_on(chip, error);
}
