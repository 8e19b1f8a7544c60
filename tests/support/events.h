/* What `oledctl events` prints, kept in the file "events". */
#pragma once

#include "tests/support/harness.h"

/* Starts `oledctl events OPTIONS`, and waits until it listens. */
pid_t events_start(const char *options);
void events_stop(void);

/* Checks every line since the start, or since the last call. */
void events_expect(const char *lines);
