/* What the tests of oledctl's own commands share. */
#pragma once

#include "tests/support/harness.h"

/* Two simulated panels on which nothing happens unless the test causes it. */
void start_two_panels(void);

/* The command exits with `status`, prints nothing, and says one line on standard error that has `words` in it. */
void expect_failure(int status, const char *command, const char *words);
