/* A liboled program inside the test, which writes its events down as words, such as "page presented on-glass". */
#pragma once

#include <oled.h>

#include "tests/support/harness.h"

#define LIBRARY_TEST(function) cmocka_unit_test_setup_teardown(function, harness_setup, client_teardown)

/* For daemon_start_sim(): nothing happens on the glass unless the test causes it. */
#define STILL "\n[pages]\ninterval = never\n[screensaver]\nenabled = no\n"

extern struct oled *oled;

/* The daemon need not be running. */
void client_start(void);
int client_teardown(void **state);

/* Waits for the descriptor, and dispatches once. */
void client_dispatch(void);
/* Dispatches until that event has come, later than the last one awaited. */
void await_event(const char *event);
/* How many events so far begin with this. */
int count_events(const char *start);

/* Commits a picture that has one lit box of 8x8, at `x`, 8. */
void commit_box(struct oled_surface *surface, int x);
/* The same on a new page, and waits until it is on the glass. */
struct oled_surface *show_box(const char *name, int x);
/* The first panel shows that box alone; with -1, nothing. */
void assert_box(int x);
