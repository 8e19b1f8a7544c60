/* Runs the real programs for system tests. Every function fails the test itself when it cannot do its job.
 *
 * harness_setup() makes a scratch directory and enters it, puts the build tree first on PATH, and points OLED_SOCKET
 * and STATE_DIRECTORY into the scratch directory. SOURCE_ROOT and BUILD_ROOT are in the environment. The teardown
 * stops what was started, and fails if the daemon did not exit 0 or the simulator reported a breach. */
#pragma once

#include <stdbool.h>
#include <stdint.h>
#include <sys/types.h>

#include "common/util.h"
#include "tests/support/test.h"

#define SYSTEM_TEST(function) cmocka_unit_test_setup_teardown(function, harness_setup, harness_teardown)

/* Generous, since tests share a slow machine: only a failing test ever waits this long. */
#define HARNESS_PATIENCE_SECONDS 30

int harness_setup(void **state);
int harness_teardown(void **state);

void write_file(const char *path, const char *format, ...) PRINTF_LIKE(2, 3);

/* Writes oledd.conf, starts oledd with its log in oledd.log, and waits until it accepts clients. */
void daemon_start(const char *config_format, ...) PRINTF_LIKE(1, 2);
/* The same, for one simulated panel; `more` is the rest of the file. */
void daemon_start_sim(const char *model, const char *more);
/* Starts it again with the oledd.conf that is there. */
void daemon_restart(void);
/* Replaces oledd.conf and sends SIGHUP, without waiting for the effect. */
void daemon_reload(const char *config);
/* Sends the signal and returns the exit status, or 128 plus the signal that killed it. */
int daemon_stop(int signal_number);
pid_t daemon_pid(void);
/* For a test that provokes breaches of the datasheet on purpose. */
void harness_allow_breaches(void);

/* Runs a command line with sh and returns its exit status. */
int shell(const char *format, ...) PRINTF_LIKE(1, 2);
/* What the last command wrote, without its last newline. */
const char *shell_output(void);
const char *shell_errors(void);
/* The command must exit 0. Returns its output. */
const char *must(const char *format, ...) PRINTF_LIKE(1, 2);
/* Repeats the command until it exits 0. */
void eventually(const char *format, ...) PRINTF_LIKE(1, 2);

/* Starts a command line in a process group of its own. Begin it with `exec` to signal the program itself. */
pid_t background(const char *format, ...) PRINTF_LIKE(1, 2);
/* Waits for it to end; the status is as for daemon_stop(). */
int background_wait(pid_t pid);

/* The simulated glass, one grey byte a pixel. */
struct shot {
	int width, height;
	uint8_t grey[256 * 256];
};

/* `options` go to `oledctl screenshot`, and may be "". */
void shot_take(struct shot *shot, const char *options);
/* How many pixels in the rectangle are not black. */
int shot_lit(const struct shot *shot, int x, int y, int width, int height);
bool shot_equal(const struct shot *a, const struct shot *b);

/* The glass is as in a PGM file from `oledctl screenshot`: sooner or later, or now. */
void await_glass(const char *file);
void assert_glass(const char *file);

/* The number of changed pictures that the first panel has been sent. */
long frames_sent(void);
