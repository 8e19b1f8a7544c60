/* Sends every register and all of RAM again from time to time, since noise changes them without a sign. A round goes in
 * slices: small ones straight after the frames of an animation, large ones when the picture is still. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "daemon/panel/chip.h"

enum refresh_phase {
	REFRESH_REGISTERS,
	REFRESH_ROWS,
	REFRESH_DISPLAY_ON,
};

struct refresh {
	uint64_t interval; /* or NEVER */
	enum refresh_phase phase;
	int next_row;
	uint64_t round_at, display_on_at;
	uint64_t still_at; /* from when the picture counts as still */
	bool slice_owed;
	uint64_t rounds;
};

/* Everything has just been sent. */
void refresh_restart(struct refresh *refresh, uint64_t now);

/* An update has just been sent. */
void refresh_note_update(struct refresh *refresh, uint64_t now);

uint64_t refresh_due_at(const struct refresh *refresh);
int refresh_send_slice(struct refresh *refresh, struct chip *chip, struct error *error);
