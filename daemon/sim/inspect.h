/* What tests can see and do in the simulator beyond sim.h. Thread-safe. */
#pragma once

#include <stddef.h>

#include "daemon/sim/sim.h"
#include "emulator/breach.h"

/* From the first injected fault on, the simulator runs a second controller that receives what the driver meant to
 * send. That one's breaches are the driver's, and are what sim_breach_count() counts. */
enum sim_blame {
	SIM_BLAME_DRIVER,
	SIM_BLAME_FAULT, /* all that the disturbed controller suffered */
};

void sim_read_breaches(struct sim *sim, enum sim_blame blame, struct sim_breaches *out);
void sim_clear_breaches(struct sim *sim);
/* Counts breaches without logging them. */
void sim_set_quiet(struct sim *sim, bool quiet);

struct sim_state {
	bool vdd, vcc; /* a rail that is not wired to the host follows the one before it */
	bool in_reset;
	bool display_on; /* AF rather than AE */
	bool converter;	 /* the charge pump or DC-DC converter */
	bool lit;	 /* all that the glass needs to shine */
	bool lines_low;	 /* no line to the module is driven high */
	bool inverted, scrolling, locked, fading, zoomed, dimmed, custom_greys;
	bool awaits_arguments;
	uint8_t contrast[3]; /* one channel is repeated */
	uint8_t master_current;
	int start_line;
};

void sim_read_state(struct sim *sim, struct sim_state *out);

/* Argument `index` (0 to 3) of the last such command since reset, or -1 if there was none. */
int sim_read_argument(struct sim *sim, uint8_t opcode, unsigned index);

struct sim_counters {
	uint64_t calls;	     /* opens, transfers and line changes for the display: what sim_fault.after_calls counts */
	uint64_t transfers;  /* SPI and I2C, to the display */
	uint64_t i2c_clocks; /* to the display: nine a byte, address included, and one each for START and STOP */
	uint64_t command_bytes, data_bytes; /* as decoded, by D/C level */
	uint64_t resets;		    /* pulses on RES# */
	uint64_t lit_again;		    /* AF commands to a chip whose display was on already */
	uint64_t stray_pixels;		    /* also those at the edges of a true scroll, which are no breach */
	uint64_t touch_transfers;
	uint64_t faults;	 /* calls that a sim_fault has hit */
	size_t longest_transfer; /* to the display */
	unsigned open_handles;
	unsigned hanging; /* calls that sim_set_hanging() holds now */
};

void sim_read_counters(struct sim *sim, struct sim_counters *out);

/* What the I2C status byte reads as from now on, apart from bit 6, which says that the display is off. */
void sim_set_status_id(struct sim *sim, uint8_t id);

/* For replaying a trace. From the first call on, only this and sleeps move the clock, and nothing really sleeps. */
void sim_set_clock(struct sim *sim, uint64_t now_ns);

/* Zero in any field is the plain Linux default. Set it before the bus is opened. */
struct sim_adapter {
	unsigned long i2c_functions; /* I2C_FUNC_*; leave out I2C_FUNC_I2C for an SMBus-only adapter */
	size_t i2c_max_write;	     /* control byte included */
	int i2c_too_long;	     /* the negative errno for more than that; -EOPNOTSUPP */
	int i2c_no_answer;	     /* -EREMOTEIO */
	bool i2c_length_wraps;	     /* as on a CP2112: the length is cut to eight bits before it is checked */
	bool i2c_clock_unknown;
	size_t spi_max_message; /* 4096 */
	bool no_edges;		/* inputs have no interrupt, so their edge_fd is -1 */
};

void sim_set_adapter(struct sim *sim, const struct sim_adapter *adapter);

/* While set, every transfer blocks; an I2C one holds the bus. Clear it before sim_destroy(). */
void sim_set_hanging(struct sim *sim, bool hanging);

/* As a crash leaves it: supplies on, lit, with noise in RAM and registers. Call it before anything is opened. */
void sim_start_lit(struct sim *sim, uint32_t seed);

enum sim_fault_kind {
	SIM_FAULT_FAILED_CALL, /* -EIO, and nothing happens */
	SIM_FAULT_SHORT_WRITE, /* -EIO, after part of a transfer has arrived; any other call just fails */
	SIM_FAULT_FLIPPED_BIT, /* silently, in this transfer or parallel byte, or else the next */
	SIM_FAULT_RESET,       /* a glitch on RES# just before the call */
};

struct sim_fault {
	enum sim_fault_kind kind;
	uint64_t after_calls; /* 0: the next call */
	unsigned repeats;     /* so many calls after it are hit too */
	uint32_t seed;
};

/* Replaces any fault that has not struck yet. */
void sim_plan_fault(struct sim *sim, const struct sim_fault *fault);

enum sim_upset {
	SIM_UPSET_SCROLL,
	SIM_UPSET_LOCK,
	SIM_UPSET_FADE,
	SIM_UPSET_ZOOM,
	SIM_UPSET_INVERT,
	SIM_UPSET_ANY_COMMAND,	   /* one from the chip's table, with random arguments */
	SIM_UPSET_AWAIT_ARGUMENTS, /* the opcode that takes the most, without them */
};

/* Noise changes a register. False if this controller has no such thing. */
bool sim_upset(struct sim *sim, enum sim_upset upset, uint32_t seed);

struct sim_touch_state {
	uint8_t address;
	bool in_reset;
	bool asleep; /* GT911 sleep or FT6336U hibernation */
	uint64_t resets;
};

void sim_read_touch_state(struct sim *sim, struct sim_touch_state *out);

/* Puts raw bytes in the touch chip's registers and raises its interrupt. */
void sim_poke_touch(struct sim *sim, uint16_t first_register, const uint8_t *bytes, size_t length);
/* Where a GT911 answers until its next reset with INT driven. */
void sim_set_touch_address(struct sim *sim, uint8_t address);
void sim_set_touch_answering(struct sim *sim, bool answering);
/* While set, the touch interrupt always has more edges to read. */
void sim_set_interrupt_storm(struct sim *sim, bool storm);
