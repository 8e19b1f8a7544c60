/* model = auto. It is asked at every start, since the panel may have been changed for another. */
#pragma once

#include "daemon/panel/chip.h"

/* The status byte. Under model = auto, -ENODEV for one that no display is known to give. */
int identify_read_status(struct chip *chip, uint8_t *status, struct error *error);

/* Asks a controller that is out of reset what it is, and makes `chip` that. `logged` starts as 0, and keeps the same
 * finding out of the log. */
int identify_chip(struct chip *chip, int *logged, struct error *error);
