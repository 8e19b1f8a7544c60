/* What the tests of oledctl's own commands share. */
#pragma once

#include "tests/support/harness.h"

/* Two simulated panels on which nothing happens unless the test causes it. */
void start_two_panels(void);

/* The command exits with `status`, prints nothing, and says one line on standard error that has `words` in it. */
void expect_failure(int status, const char *command, const char *words);

/* Starts `oledctl events OPTIONS`, writing to the file "events", and waits until it is listening. */
pid_t listen_for_events(const char *options);
/* Waits until its lines are these. */
void expect_events(const char *lines);
