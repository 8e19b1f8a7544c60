/* Lets a command tidy up before SIGINT, SIGTERM or SIGHUP ends it. */
#pragma once

#include <stdbool.h>

/* Starts catching them. Returns a descriptor that is readable once one has come, or a negative errno. */
int signals_catch(void);

bool signals_caught(void);

/* Dies of the signal that was caught, so that the shell sees the truth. Returns if there was none. */
void signals_pass_on(void);
