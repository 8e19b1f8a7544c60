/* Tells controllers apart by the status byte that they give over I2C. Only the SH1107 documents an ID there, so this
 * goes by what boards have been seen to answer. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

struct detection {
	const char *controller;
	const char *model; /* the likeliest shipped profile */
};

/* NULL for a byte that no display is known to give. */
const struct detection *detect_from_status(uint8_t status);

static inline bool status_says_lit(uint8_t status)
{
	return !(status & 0x40);
}
