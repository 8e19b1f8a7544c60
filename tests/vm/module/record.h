/* SPDX-License-Identifier: GPL-2.0-only OR MIT */
/* The format of the test board's traffic file, shared by the module that writes it and the program that replays it. */
#pragma once

#include <linux/types.h>

enum board_line {
	/* To the panel. */
	BOARD_DC,
	BOARD_RESET,
	BOARD_VDD,
	BOARD_VCC,
	BOARD_STROBE,
	BOARD_CS,
	BOARD_RD,
	BOARD_D0,
	BOARD_PANEL_LINES = BOARD_D0 + 8,
	/* The rest are not recorded. */
	BOARD_TOUCH_INT = BOARD_PANEL_LINES,
	BOARD_TOUCH_RESET,
	BOARD_BUTTON,
	BOARD_KNOB_A,
	BOARD_KNOB_B,
	BOARD_LINES,
};

#define BOARD_PANEL_ADDRESS 0x3c

enum record_kind {
	RECORD_LINES,
	RECORD_SPI,
	RECORD_I2C,
};

/* `length` bytes follow it. */
struct record {
	__u64 time_ns;
	__u32 kind;
	__u32 length;
	__u32 speed_hz; /* RECORD_SPI */
	__u16 driven;	/* RECORD_LINES: which of the panel's lines this call set, */
	__u16 levels;	/* and to what */
};
