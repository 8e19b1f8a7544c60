/* A real terminal, with a tmux server of the test's own. */
#pragma once

#include "tests/support/harness.h"

#define TMUX "tmux -u -S tmux.socket -f /dev/null "
#define SCREEN TMUX "capture-pane -p"

#define TERMINAL_TEST(function) cmocka_unit_test_setup_teardown(function, harness_setup, tmux_teardown)

/* Runs the shell's command line in it, and waits for the prompt "ready>". */
void tmux_start(int columns, int rows, const char *shell_command);
int tmux_teardown(void **state);

/* Sends these bytes as if they were typed. */
void tmux_type(const char *bytes);
