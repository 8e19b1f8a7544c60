/* Supplies, reset and sleep, in the datasheets' order and with their waits. After any failure, call power_down(). */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "daemon/panel/chip.h"
#include "daemon/panel/panel.h"

enum power_state {
	POWER_UNKNOWN, /* nothing is held; a crash may have left the panel lit */
	POWER_RESET,   /* the controller listens, but has been told nothing */
	POWER_ASLEEP,
	POWER_LIT, /* or on the way there */
};

struct power {
	struct chip *chip;
	struct panel_supply_listener listener;
	enum power_state state;
	bool listener_told_on;
	uint64_t discharged_at; /* when the supply that was last cut has drained */
};

/* To POWER_RESET. */
int power_up(struct power *power, struct error *error);

/* For on-exit = keep: to POWER_LIT without a reset, where the panel needs none. Returns whether it did. */
bool power_take_over(struct power *power);

int power_sleep(struct power *power, struct error *error);

/* From POWER_ASLEEP, or after power_take_over(): sends all that the chip has been loaded with, then lights it. */
int power_light(struct power *power, struct error *error);

/* From any state to POWER_UNKNOWN. It goes as far as is safe, and reports the first failure. */
int power_down(struct power *power, struct error *error);

/* To POWER_UNKNOWN with the panel left as it is. */
void power_let_go(struct power *power);
