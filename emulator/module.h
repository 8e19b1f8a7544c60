/* How each module's glass and supplies are wired to its controller. */
#pragma once

#include "common/error.h"
#include "emulator/datasheet.h"

/* The first six name the register setting that gives an upright, whole picture. */
enum emu_wiring {
	EMU_MIRRORED = 1 << 0,
	EMU_REVERSED = 1 << 1,
	EMU_ALTERNATING = 1 << 2,
	EMU_DUAL_COM = 1 << 3,
	EMU_BLUE_FIRST = 1 << 4,
	EMU_WHITE_GLASS = 1 << 5,  /* on a colour controller */
	EMU_NEEDS_PUMP = 1 << 6,   /* the chip's own converter makes the panel supply */
	EMU_EXTERNAL_VCC = 1 << 7, /* that converter must be off */
	EMU_VCC_AFTER_RAM = 1 << 8,
};

struct emu_module {
	const char *name;
	enum emu_chip_id chip;
	struct size glass;
	int first_column; /* in pixels */
	unsigned wiring;
	unsigned buses;	     /* 0: the chip's */
	uint32_t max_spi_hz; /* 0: the chip's */
};

/* Fills every field, with the chip's value where the module has none. */
int emu_module_for(const struct sim_settings *settings, struct emu_module *out, struct error *error);
