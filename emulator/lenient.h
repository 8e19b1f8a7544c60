/* A controller for other people's programs, which shows what they mean rather than what the datasheet allows.
 *
 * RAM starts black and the display on, page and window commands count in any mode, nothing takes time, and commands
 * that would lock the chip, fade it or move its RAM do nothing. A turn by 180 degrees is left out, since it answers
 * how the program's own panel was mounted. */
#pragma once

#include "emulator/emu.h"

#define EMU_MAX_GLASS_PIXELS EMU_MAX_CELLS

struct emu_lenient {
	struct emu emu;
	struct sim_ledger ledger;
	bool guessing;		  /* no model was named */
	int first_column;	  /* the address at which the glass starts */
	struct box extent;	  /* of the addresses that have been written */
	bool lit_left, lit_right; /* a pixel in the columns that only an SSD1306 shows, or beyond those */
	uint32_t last_commands;	  /* four bytes, the newest lowest */
	bool on_high_page;	  /* one that only a taller chip has */
	bool is_other_chip;	  /* plainly so; nothing shows from then on */

	/* For the caller to read and to clear. */
	bool changed;
	bool frame_ended; /* the glass's last cell has been written */
};

/* `model` is a shipped profile with I2C, or NULL for an SSD1306 or SH1106 of any size, told by what it is sent.
 * `lenient` starts zeroed. */
int emu_lenient_init(struct emu_lenient *lenient, const char *model, struct error *error);
void emu_lenient_finish(struct emu_lenient *lenient);

/* One I2C message each, without the address. */
void emu_lenient_write(struct emu_lenient *lenient, const uint8_t *bytes, size_t length);
void emu_lenient_read(struct emu_lenient *lenient, uint8_t *bytes, size_t length);

/* Whether there is a picture: something has been drawn, by the chip's own commands, and the display is on. */
bool emu_lenient_shows(const struct emu_lenient *lenient);
/* Returns the size, which is at most EMU_MAX_GLASS_PIXELS. */
struct size emu_lenient_picture(const struct emu_lenient *lenient, uint32_t *pixels);
