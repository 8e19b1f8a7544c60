/* Asks what cannot be read about one panel, shows the test pattern, and mends the wishes until it is right. */
#pragma once

#include "doctor/survey.h"
#include "doctor/wishes.h"

/* `display` is NULL for a panel on SPI. Returns 1 if the wishes are to be written, 0 if there is no such panel, and
 * -ECANCELED if the person left. */
int interview(const struct survey *survey, const struct sighting *display, struct wishes *wishes);
