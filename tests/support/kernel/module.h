/* The simulated modules behind the fake kernel's buses and lines. */
#pragma once

#include "tests/support/kernel/board.h"

/* Gives each module a simulator: the one that it had on the `previous` board, which may be NULL, or a new one. */
int modules_attach(struct board *board, const struct board *previous, struct error *error);

/* A simulator lets its clock run a little ahead of the real one. A system call must not return before its work is
 * done, or the delay that follows would look too short. */
void module_settle(const struct board_module *module);

/* Each returns -ENXIO when nothing listens. */
int modules_i2c(const struct board *board, const char *device, unsigned address, const uint8_t *out, size_t out_length,
		uint8_t *in, size_t in_length);
int modules_spi(const struct board *board, const char *device, uint32_t speed_hz, const uint8_t *bytes, size_t length);

/* The simulator's name for the pin on that line, or NULL. */
const char *module_pin(const struct board_module *module, int chip, unsigned offset);

void modules_save_glass(const struct board *board);
