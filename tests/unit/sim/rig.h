/* Drives the simulator from a script, on virtual time and with none of the daemon's bus code.
 *
 *   AE  81 7F      bytes with D/C low          +vdd -reset    a line high or low
 *   =12 =00*128    bytes with D/C high         +vdd+cs        several in one call
 *   @00AF          one raw transfer            20ms 3us       a wait
 *   [ ]            around an update
 */
#pragma once

#include "daemon/sim/inspect.h"
#include "tests/support/test.h"

/* From cold to the first command, on any chip. */
#define RIG_POWER_UP "+vdd 20ms -reset 10ms +reset 300ms "

struct rig {
	struct sim *sim;
	struct host *host;
	enum sim_wire wire;
	struct size glass;
	struct host_spi *spi;
	struct host_i2c *i2c;
	struct host_outputs *lines;
	uint32_t levels;
	uint16_t words[1 << 16]; /* not yet sent; D/C is bit 8 */
	size_t word_count;
	int first_error;
	uint32_t pixels[256 * 128];
};

/* The module with its reset and both supplies wired. */
struct sim_settings rig_settings(const char *module, enum sim_wire wire);
/* A speed of 0 suits every module. Only one rig is open at a time. */
struct rig *rig_open(struct sim_settings settings, uint32_t spi_hz);
void rig_close(struct rig *rig);

void rig_run(struct rig *rig, const char *script);

/* Reads the glass into rig->pixels, without their alpha. Returns how many are lit. */
int rig_look(struct rig *rig);

/* Fails unless the driver's breaches are exactly these kinds, a bit for each. */
void rig_expect(struct rig *rig, uint32_t kinds, const char *label);

#define BREACH(name) (UINT32_C(1) << SIM_BREACH_##name)
