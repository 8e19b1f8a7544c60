/* A brightness chosen at run time, as it is saved. It holds only while the configuration says what it said then. */
#pragma once

#include "daemon/state/record.h"

struct saved_brightness {
	uint16_t configured, chosen;
};

extern const struct record_format brightness_format;

int brightness_encode(struct saved_brightness brightness, struct record *record);

/* For record_load(), with a struct saved_brightness. */
int brightness_decode(const struct record *record, void *data, struct error *error);
