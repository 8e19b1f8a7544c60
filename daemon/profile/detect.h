/* Tells controllers apart by the status byte that they give over I2C. Only the SH1107 documents an ID there, so this
 * is a guess from what boards have been seen to answer. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "daemon/profile/controller.h"

struct detection {
	bool recognised; /* if not, the rest is the commonest module */
	enum controller_id controller;
	const char *model; /* the likeliest shipped profile */
};

struct detection detect_from_status(uint8_t status);

static inline bool status_says_lit(uint8_t status)
{
	return !(status & 0x40);
}
