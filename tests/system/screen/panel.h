/* A still 128x32 panel and a screen of two values, whose pictures can be compared whole. */
#pragma once

#include "tests/support/harness.h"

#define LAYOUT "[screen]\nfont = 8\nevery = 50ms\n[text]\ntext = {a}\n[text]\ntext = {b}\n"

/* Writes LAYOUT to my.screen too. */
void start_panel(void);

/* Saves the picture that these values give in a file, for await_glass(). */
void expect_picture(const char *file, const char *values);

/* Returns the writing end of its standard input. */
int start_fed_screen(pid_t *pid);
