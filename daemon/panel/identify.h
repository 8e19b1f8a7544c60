/* model = auto. It is asked at every start, since the panel may have been changed for another. */
#pragma once

#include <stdbool.h>

#include "daemon/panel/chip.h"

/* What was last logged. Starts zeroed. */
struct identity {
	bool known;
	int answer; /* the part of the status byte that tells, or -1 */
};

/* Asks a controller that is out of reset what it is, and makes `chip` that. */
int identify_chip(struct identity *identity, struct chip *chip, struct error *error);
