/* Which module is emulated, and how it is wired to its host. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "common/rotation.h"

#define SIM_NAME_SIZE 64

/* How the module's bus straps are set. */
enum sim_wire {
	SIM_WIRE_I2C,
	SIM_WIRE_SPI,
	SIM_WIRE_SPI3,
	SIM_WIRE_8080,
	SIM_WIRE_6800,
};

enum sim_touch_chip {
	SIM_TOUCH_NONE,
	SIM_TOUCH_GT911,
	SIM_TOUCH_FT6336U,
};

struct sim_settings {
	char module[SIM_NAME_SIZE]; /* a shipped profile's name: the simulator knows how that glass is wired */
	/* For any other module, a glass wired the usual way for this controller. */
	char controller[SIM_NAME_SIZE];
	struct size glass;
	int first_column;

	enum sim_wire wire;
	uint8_t address;
	uint32_t i2c_clock_hz; /* 0: 400 kHz */
	bool external_supply;  /* on a module that could use its pump */
	/* A pin that is not wired to the host is tied to its working level. */
	bool reset_wired, vdd_wired, vcc_wired, cs_wired, rd_wired;

	enum sim_touch_chip touch;
	bool touch_interrupt_wired, touch_reset_wired;

	bool virtual_time; /* sleeps and transfers move the clock and return at once */
};
