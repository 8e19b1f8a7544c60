/* Saves records on a thread of its own, so that a slow or full disk never holds up the display. */
#pragma once

#include <stdint.h>

#include "daemon/state/record.h"

struct writer;

/* The thread starts with the first record. NULL without memory. */
struct writer *writer_create(void);

/* Takes the record, unsealed; one with no bytes deletes the file. It replaces any that still waits for the same path.
 * One that fails is logged once, and tried again until it is saved, and at the end. */
void writer_save(struct writer *writer, const char *path, struct record record);

/* Waits up to `patience` for what is queued, and frees the writer. One that is stuck is abandoned: -ETIMEDOUT. */
int writer_finish(struct writer *writer, uint64_t patience);
