/* The [screensaver] section. Every time may be NEVER. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "protocol/message.h"

enum saver_kind {
	SAVER_DRIFT,
	SAVER_CLOCK,
	SAVER_INVERT,
	SAVER_PAGE,
};

#define CARE_MOST_NIGHTS 8

/* In minutes after midnight, which it may run through. */
struct hours {
	int start, end;
};

struct care_settings {
	bool enabled;
	uint64_t shift_every;
	uint64_t dim_after, saver_after, off_after; /* each from the last activity */
	double dim_level;			    /* a share of the brightness in force */
	enum saver_kind saver;
	char saver_page[NAME_SIZE];
	bool twelve_hour;
	struct hours nights[CARE_MOST_NIGHTS];
	int night_count;
	double night_level; /* like dim_level; 0 is dark */
};

/* Without touch or buttons nothing could wake the panel, so it dims but never goes dark. */
struct care_settings care_default_settings(bool can_be_woken);

/* With these nothing ever happens. */
struct care_settings care_disabled_settings(void);
