/* Wear, as it is saved. */
#pragma once

#include "daemon/care/wear.h"
#include "daemon/state/record.h"

extern const struct record_format wear_format;

int wear_encode(const struct wear *wear, struct record *record);

/* For record_load(), with a struct wear of the same glass, which a failure leaves alone. */
int wear_decode(const struct record *record, void *data, struct error *error);
