/* An emulated touch chip: fingers in, registers and an interrupt line out. It knows nothing of buses or threads. */
#pragma once

#include <stddef.h>

#include "emulator/basics.h"
#include "emulator/breach.h"
#include "emulator/settings.h"

#define EMU_FINGERS 5
#define EMU_QUEUED_REPORTS 64
#define EMU_REPORT_PERIOD (10 * SIM_MS)

struct emu_report {
	unsigned down; /* a bit for each finger */
	struct point at[EMU_FINGERS];
	bool only_moved;
};

/* What the host does with the INT pin. */
enum emu_drive {
	EMU_RELEASED,
	EMU_DRIVEN_LOW,
	EMU_DRIVEN_HIGH,
};

struct emu_touch;

struct emu_touch_model {
	uint16_t first_register;
	size_t address_bytes; /* of a register's address */
	unsigned fingers;
	int64_t reset_low;
	void (*reset)(struct emu_touch *touch);
	bool (*answers)(const struct emu_touch *touch);
	/* Fingers have changed, or a report period has passed. */
	void (*scan)(struct emu_touch *touch);
	void (*before_read)(struct emu_touch *touch, size_t length);
	void (*write)(struct emu_touch *touch, uint16_t address, uint8_t value);
	void (*interrupt_driven)(struct emu_touch *touch, enum emu_drive drive); /* NULL if INT is only an output */
	void (*poked)(struct emu_touch *touch);
};

extern const struct emu_touch_model emu_gt911, emu_ft6336u;

struct emu_touch {
	const struct emu_touch_model *model; /* NULL: the board has no touch chip */
	struct size glass;
	bool reset_wired;
	struct sim_ledger *ledger;
	int64_t now; /* the caller keeps it current */
	void (*on_interrupt)(struct emu_touch *touch);

	uint8_t address;
	uint8_t registers[512];
	uint16_t pointer;
	bool powered, in_reset, asleep, interrupt_high;
	bool holds_poke; /* the registers keep a test's bytes until the next report */
	enum emu_drive drive;
	int64_t reset_since, drive_since, asleep_since, reported_at, active_at;
	uint64_t resets;

	struct emu_report fingers, shown;
	struct emu_report queue[EMU_QUEUED_REPORTS];
	size_t queued;
};

void emu_touch_init(struct emu_touch *touch, const struct sim_settings *settings, struct size glass);
void emu_touch_power_cut(struct emu_touch *touch);

void emu_touch_place(struct emu_touch *touch, unsigned finger, struct point at);
void emu_touch_lift(struct emu_touch *touch, unsigned finger);
/* Whether it has more to report, now or in a report period. */
bool emu_touch_is_busy(const struct emu_touch *touch);

/* The chip shares the module's logic supply. Without it, it is as if in reset. */
void emu_touch_set_pins(struct emu_touch *touch, bool powered, bool reset_high);
void emu_touch_drive_interrupt(struct emu_touch *touch, enum emu_drive drive);

bool emu_touch_answers(const struct emu_touch *touch);
void emu_touch_write(struct emu_touch *touch, const uint8_t *bytes, size_t length);
void emu_touch_read(struct emu_touch *touch, uint8_t *bytes, size_t length);

/* For the models. Addresses beyond the chip's wrap round. */
uint8_t *emu_touch_register(struct emu_touch *touch, uint16_t address);
/* Moves the oldest queued report to touch->shown; false if there is none. */
bool emu_touch_next_report(struct emu_touch *touch);
void emu_touch_set_interrupt(struct emu_touch *touch, bool high);
/* Reports a breach unless `least` has passed. */
void emu_touch_require(struct emu_touch *touch, const char *what, int64_t since, int64_t least);
