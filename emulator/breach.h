/* The ways in which a driver can depart from the datasheets, and the record that the simulator keeps of them. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "common/log.h"

#define SIM_BREACH_TEXT_SIZE 160

enum sim_breach {
	/* The wire. */
	SIM_BREACH_WRONG_BUS,	    /* the module lacks it, or is strapped for another */
	SIM_BREACH_CLOCK_TOO_FAST,  /* SPI or I2C */
	SIM_BREACH_FRAMING,	    /* a bad I2C control byte, part of a 9-bit word, or a missing no-op */
	SIM_BREACH_PARALLEL_TIMING, /* set-up, strobe or cycle time; a read strobe */
	/* Commands and pixels. */
	SIM_BREACH_UNKNOWN_OPCODE,
	SIM_BREACH_ARGUMENTS,  /* missing, or sent with the wrong D/C level */
	SIM_BREACH_STRAY_DATA, /* pixels with no write command, or part of a pixel */
	SIM_BREACH_UNDOCUMENTED_VALUE,
	SIM_BREACH_MIXED_ADDRESSING, /* page commands in a window mode, or the reverse */
	SIM_BREACH_POINTER,	     /* a write at an address that no datasheet defines */
	SIM_BREACH_LOCKED,
	SIM_BREACH_WHILE_SCROLLING,
	SIM_BREACH_NOT_EMULATED, /* legal, but the picture can no longer be trusted */
	SIM_BREACH_TWO_READINGS, /* the picture depends on how the datasheet is read */
	SIM_BREACH_STRAY_PIXEL,	 /* during an update, neither its old value nor its new one */
	/* Power. */
	SIM_BREACH_SIGNAL_WITHOUT_VDD,
	SIM_BREACH_NO_RESET, /* a byte before the first reset, or during one */
	SIM_BREACH_RESET_TOO_EARLY,
	SIM_BREACH_RESET_TOO_SHORT,
	SIM_BREACH_COMMAND_TOO_EARLY,
	SIM_BREACH_SUPPLY_ORDER,
	SIM_BREACH_CONVERTER, /* the pump or DC-DC setting does not suit the module */
	SIM_BREACH_LIT_TOO_EARLY,
	SIM_BREACH_UNWRITTEN_RAM,
	SIM_BREACH_CUT_WHILE_LIT,
	SIM_BREACH_POWER_DOWN_DELAY,
	/* Touch. */
	SIM_BREACH_TOUCH_TIMING,
	SIM_BREACH_TOUCH_WRITE, /* the GT911's configuration, a read-only register, hibernation with no way back */

	SIM_BREACH_KINDS,
};

struct sim_breaches {
	uint64_t total;
	uint64_t of_kind[SIM_BREACH_KINDS];
	char first[SIM_BREACH_TEXT_SIZE]; /* "kind: what happened"; "" while there is none */
	char last[SIM_BREACH_TEXT_SIZE];
};

/* Such as "unknown-opcode". */
const char *sim_breach_name(enum sim_breach kind);

/* For the simulator's own files. */
struct sim_ledger {
	struct sim_breaches breaches;
	const char *logged_as; /* NULL: counted, but not logged */
	struct log_limit limit;
};

void sim_ledger_add(struct sim_ledger *ledger, enum sim_breach kind, const char *format, ...) PRINTF_LIKE(3, 4);
