/* A second host: one simulated board with one module wired to it. It decodes bytes, pins and delays as the chips
 * would, and reports every breach of their datasheets. It shares no tables with the driver. Thread-safe. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "daemon/host/host.h"
#include "emulator/settings.h"

/* The board's devices and lines. Any other line name is a spare input, for buttons. */
#define SIM_SPI_DEVICE "sim-spi"
#define SIM_I2C_DEVICE "sim-i2c"
#define SIM_LINE_DC "sim-dc"
#define SIM_LINE_RESET "sim-reset"
#define SIM_LINE_VDD "sim-vdd"
#define SIM_LINE_VCC "sim-vcc"
#define SIM_LINE_STROBE "sim-strobe"
#define SIM_LINE_CS "sim-cs"
#define SIM_LINE_RD "sim-rd"
#define SIM_LINE_DATA "sim-d%d" /* 0 to 7 */
#define SIM_LINE_TOUCH_INTERRUPT "sim-touch-interrupt"
#define SIM_LINE_TOUCH_RESET "sim-touch-reset"

struct sim;

int sim_create(const struct sim_settings *settings, struct sim **out, struct error *error);
void sim_destroy(struct sim *sim);
struct host *sim_host(struct sim *sim);

/* Which pixels shine, row by row, the module's own way up; black while it is dark. Contrast does not scale them. */
struct size sim_glass_size(const struct sim *sim);
void sim_read_glass(struct sim *sim, uint32_t *pixels);
/* Marks the start and the end of an update. In between, sim_read_glass() gives the old picture, and a pixel that shows
 * neither its old nor its new value is a breach. */
void sim_set_updating(struct sim *sim, bool updating);

/* Each breach is logged, within a rate limit, and counted. */
uint64_t sim_breach_count(struct sim *sim);

/* A finger on the glass, in the glass's own pixels. Reports queue, so a slow reader misses no landing or lift. */
void sim_touch(struct sim *sim, unsigned finger, struct point on_glass);
void sim_lift(struct sim *sim, unsigned finger);

/* Presses or releases whatever is wired to a spare input. */
void sim_set_input(struct sim *sim, const char *line, bool active);

/* Unplugged, every transfer fails. The module comes back as from a power cut. */
void sim_set_plugged(struct sim *sim, bool plugged);
void sim_scramble_ram(struct sim *sim, uint32_t seed);
void sim_brown_out(struct sim *sim);
