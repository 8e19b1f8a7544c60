/* The simulated board: the kernel's side of the host, and the wires from there to the chips. Unless it says
 * otherwise, a function here is called with the lock held. */
#pragma once

#include <pthread.h>

#include "daemon/sim/inspect.h"
#include "emulator/emu.h"
#include "emulator/touch/touch.h"

#define BOARD_INPUTS 64
#define BOARD_QUEUED_EDGES 64

enum board_pin {
	PIN_D0,
	PIN_DC = 8,
	PIN_STROBE,
	PIN_CS,
	PIN_RD,
	PIN_RESET,
	PIN_VDD,
	PIN_VCC,
	PIN_TOUCH_INTERRUPT,
	PIN_TOUCH_RESET,
	PIN_NONE,
};

#define PIN_BIT(pin) (UINT32_C(1) << (pin))

struct board_pins {
	uint32_t held;	 /* by an open handle */
	uint32_t driven; /* now or earlier: a released line keeps its level */
	uint32_t high;
	bool supplies_left_on;
	int64_t strobe_since, latched_at;
};

enum board_time {
	BOARD_TIME_REAL,
	BOARD_TIME_VIRTUAL,
	BOARD_TIME_REPLAYED,
};

struct board_input;

/* A line that the host may read. */
struct board_line {
	char name[HOST_LINE_NAME_SIZE];
	bool active;
	struct board_input *reader;
};

struct sim {
	struct host host;
	struct sim_settings settings;
	struct sim_adapter adapter;
	pthread_mutex_t lock;
	pthread_cond_t changed; /* the I2C bus has come free, or a hang has ended */

	enum board_time time;
	int64_t now;

	struct emu module;
	struct emu intended; /* what the driver meant the module to receive; in use once `disturbed` */
	bool disturbed;
	struct emu_update update;
	bool updating;
	struct sim_ledger ledgers[2]; /* by enum sim_blame */
	struct sim_counters counters;

	struct board_pins pins;
	uint64_t i2c_next_ticket, i2c_serving;
	struct emu_touch touch;
	struct board_line touch_interrupt;
	struct board_line *spare_lines[BOARD_INPUTS];

	struct sim_fault fault;
	bool fault_planned, flip_pending;
	uint64_t fault_noise;
	bool unplugged, hanging, touch_silent, storm;
};

#define board_breach(sim, ...) sim_ledger_add(&(sim)->ledgers[SIM_BLAME_DRIVER], __VA_ARGS__)

static inline struct sim *board_of(struct host *host)
{
	return CONTAINER_OF(host, struct sim, host);
}

/* clock.c. Taking the lock brings every chip's clock up to date. */
void board_lock(struct sim *sim);
void board_unlock(struct sim *sim);
void board_wait_for_change(struct sim *sim);
/* The time that a wire takes. These may release the lock meanwhile. */
void board_spend(struct sim *sim, int64_t duration);
void board_hang_if_told(struct sim *sim);
uint64_t board_now_ns(struct host *host);
void board_sleep_ns(struct host *host, uint64_t at_least);

/* delivery.c */
typedef void board_decoder(struct emu *emu, const uint8_t *bytes, size_t length, bool dc);
/* From now on the module may differ from what the driver meant. */
void board_disturb(struct sim *sim);
/* Counts a call that carries no bytes. Returns 0, or the error that a fault gives it. */
int board_count_call(struct sim *sim);
/* Counts a transfer and decodes it. `refusal` is the error that it gets while the module is unplugged. */
int board_transfer(struct sim *sim, board_decoder *decode, const uint8_t *bytes, size_t length, int refusal);
/* The same, for a byte latched by a call that is already counted. */
int board_latch(struct sim *sim, uint8_t byte);
/* The decoder for buses that have a D/C pin. */
void board_decode_plain(struct emu *emu, const uint8_t *bytes, size_t length, bool dc);
/* Says so if the module cannot hear this bus. */
bool board_is_strapped_for(struct sim *sim, enum sim_wire wire);

/* spi.c, i2c.c, outputs.c and inputs.c. The host's operations take the lock themselves. */
int board_open_spi(struct host *host, const char *path, uint32_t speed_hz, struct host_spi **out, struct error *error);
int board_open_i2c(struct host *host, const char *path, uint8_t address, struct host_i2c **out, struct error *error);
int board_open_outputs(struct host *host, const struct line_spec *lines, size_t count, uint32_t initially_active,
		       struct host_outputs **out, struct error *error);
int board_open_input(struct host *host, const struct line_spec *line, enum line_bias bias, struct host_input **out,
		     struct error *error);
/* Counts a new handle, unless a fault fails the call. */
int board_count_open(struct sim *sim, const char *name, bool for_display, struct error *error);
/* Takes the lock, and frees the handle. */
void board_close(struct sim *sim, void *handle);

/* pins.c */
enum board_pin board_find_pin(const char *name);
uint32_t board_levels(const struct sim *sim);
int board_drive(struct sim *sim, uint32_t pins, uint32_t high);

/* inputs.c */
void board_on_touch_interrupt(struct emu_touch *touch);
/* Call it after anything that may change whether the touch chip has more to say. */
void board_pace_touch(struct sim *sim);
