/* What the input tests ask of a running daemon. */
#pragma once

#include "tests/support/harness.h"

/* One button that can be held, as a NAS has. */
#define ONE_BUTTON "[button]\nkey = KEY_DOWN\naction = next-page\nhold-key = KEY_ENTER\n"

/* Starts a simulated panel whose pages do not turn by themselves, and waits for its touch chip. `more` follows the
 * keys of [panel]. */
void panel_start(const char *model, const char *more);
void await_touch(const char *state);

void await_shown(const char *name);
void await_gone(const char *name);
/* Waits until some surface wants keys. */
void await_menu(void);
