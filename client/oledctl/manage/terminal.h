/* Takes over the terminal on standard output, and gives it back as it was, even after a crash or for Ctrl-Z. */
#pragma once

#include <stdbool.h>

#include "common/rotation.h"

/* Returns a doorbell that rings when the screen must be drawn afresh, or a negative errno. Keys arrive on
 * standard input, if that is a terminal too; with `mouse`, so do its reports. */
int terminal_enter(bool mouse);
void terminal_leave(void);

/* In characters. */
struct size terminal_size(void);
