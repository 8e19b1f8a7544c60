/* The bar for the planner to stay under: what a plain plan costs on a 128x64 SSD1306 on I2C. It sends the changed runs
 * of each page or else one window, and follows a scroll with the start line. It shares no code with the planner. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#define PLAIN_COLUMNS 128

/* A column is one word, with the top row in bit 0. */
struct plain_chip {
	uint64_t ram[PLAIN_COLUMNS];
	unsigned start_line;
	bool in_window_mode;
};

/* Shows the picture, and returns the clocks that took. */
unsigned plain_plan_show(struct plain_chip *chip, const uint64_t *picture);
