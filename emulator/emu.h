/* One emulated module: a controller, its glass and its supplies. It knows nothing of buses or threads. */
#pragma once

#include "common/error.h"
#include "emulator/basics.h"
#include "emulator/breach.h"
#include "emulator/chip.h"

#define EMU_MAX_SEGMENTS 480
#define EMU_MAX_CELLS (EMU_MAX_SEGMENTS * 128)
#define EMU_KEPT_ARGUMENTS 4

enum emu_addressing {
	EMU_PAGE_MODE,
	EMU_DOWN_PAGES,
	EMU_HORIZONTAL,
	EMU_VERTICAL,
};

/* One axis of the RAM pointer, in the chip's own addresses. */
struct emu_axis {
	int first, last, at;
	bool unknown; /* first and last are as some earlier program left them */
};

/* The parts of a page-mode address. */
#define EMU_SENT_LOW 1U
#define EMU_SENT_HIGH 2U
#define EMU_SENT_PAGE 4U

/* The registers that lie between RAM and the glass. */
struct emu_view {
	unsigned flags; /* enum emu_flag */
	int rows, offset, start_line;
	int first_shown, last_shown; /* partial display */
};

struct emu_registers {
	struct emu_view view;
	bool display_on, dimmed, converter, custom_greys;
	bool locked, settings_open;
	bool area_whole; /* the vertical scroll area is known to be all of RAM */
	bool blue_first, high_nibble_first;
	uint8_t contrast[3], master_current;

	enum emu_addressing addressing;
	struct emu_axis column, row; /* a row is a page on chips that have them */
	unsigned parts_sent;	     /* of an address, since the last RAM write */
	int start_column;	     /* as last addressed */
	int saved_column;	     /* in read-modify-write mode; otherwise -1 */
	bool write_enabled;
	bool data_selected; /* by the last I2C control byte, for a read */
	size_t cell_bytes;  /* bytes that one RAM address takes */

	uint8_t kept[256][EMU_KEPT_ARGUMENTS];
	bool was_sent[256];
};

/* The command or pixel that is on its way in. */
struct emu_input {
	uint8_t opcode, arguments[EMU_MAX_ARGUMENTS];
	size_t wanted, received;
	uint8_t cell[3];
	size_t cell_length;
	bool owes_no_op;
	bool interrupted; /* by a failed call, so whatever completes it is forgiven */
};

struct emu_pins {
	bool vdd, vcc, reset; /* levels: reset is RES# */
};

struct emu_supply {
	struct emu_pins pins;
	bool reset_wired, vcc_wired;
	bool was_reset;								/* properly, since VDD came on */
	bool unreachable;							/* the last transfer failed */
	int64_t vdd_since, vcc_since, reset_since, converter_since, dark_since; /* each one's last change */
};

struct emu {
	struct emu_module module;
	const struct emu_chip *chip;
	const struct emu_command *commands[256]; /* by opcode; NULL if the chip has none */
	struct sim_ledger *ledger;
	enum sim_wire wire;
	bool lenient; /* see lenient.h */
	int64_t now;  /* the caller keeps it current */

	struct emu_registers registers;
	struct emu_input input;
	struct emu_supply supply;

	/* A cell is a column of eight pixels on page chips, else one pixel: a byte of grey, or three of colour. */
	uint8_t *ram; /* NULL in a copy that only checks the rules */
	size_t cell_count, unwritten;
	uint8_t written[EMU_MAX_CELLS / 8];
	bool writes_lost; /* the bytes now arriving do not count as having filled RAM */
	uint64_t stores;
	struct point stored_at; /* the address of the last one */
	uint64_t noise;
	uint64_t command_bytes, data_bytes, lit_again, stray_pixels;
	struct emu_update *update; /* while one is followed; darkness and noise end that */
};

struct emu_update {
	struct emu before;
	uint8_t changed[EMU_MAX_CELLS / 8]; /* cells, since the last look */
	bool looked;
	uint32_t *old, *passing, *now; /* the glass; `passing` has what a pixel was seen to show other than `old` */
};

#define emu_breach(emu, ...)                                                                                           \
	((emu)->input.interrupted || (emu)->lenient ? (void)0 : sim_ledger_add((emu)->ledger, __VA_ARGS__))

static inline bool emu_is(const struct emu *emu, unsigned any_of_flags)
{
	return emu->registers.view.flags & any_of_flags;
}

/* emu.c: the byte stream. */
int emu_init(struct emu *emu, const struct sim_settings *settings, struct sim_ledger *ledger, struct error *error);
/* The same, with `chip` and `module` already set. */
int emu_start(struct emu *emu, const struct sim_settings *settings, struct sim_ledger *ledger, struct error *error);
void emu_finish(struct emu *emu);
/* `copy` is zeroed, or an earlier copy of the same chip. False without memory. */
bool emu_copy(struct emu *copy, const struct emu *emu);
void emu_reset(struct emu *emu);
/* Nothing has reset the chip, so an earlier program may have left any window and scroll area. */
void emu_forget_settings(struct emu *emu);
void emu_receive(struct emu *emu, bool is_data, const uint8_t *bytes, size_t length);
/* A call has failed, perhaps in the middle of a command. */
void emu_interrupt(struct emu *emu);
void emu_require_no_op(struct emu *emu);
/* The first one, or -1. */
int emu_opcode_for(const struct emu *emu, enum emu_action action);

/* module.c: these set `chip` and `module`. */
bool emu_find_module(struct emu *emu, const char *name);
int emu_choose_module(struct emu *emu, const struct sim_settings *settings, struct error *error);

/* commands.c: runs the command in emu->input. */
void emu_execute(struct emu *emu);

/* pointer.c */
int emu_row_count(const struct emu *emu);
void emu_reset_pointer(struct emu *emu);
void emu_set_pointer(struct emu *emu, enum emu_action action, uint8_t value);
void emu_write(struct emu *emu, uint8_t byte);
uint8_t emu_read(struct emu *emu);

/* i2c.c: one message each, without the address. */
typedef void emu_receiver(struct emu *emu, bool is_data, const uint8_t *bytes, size_t length);
void emu_i2c_decode(struct emu *emu, const uint8_t *bytes, size_t length, emu_receiver *receive);
void emu_i2c_read(struct emu *emu, uint8_t *bytes, size_t length);

/* ram.c */
size_t emu_cell_size(const struct emu *emu);
void emu_store(struct emu *emu, size_t cell, const uint8_t *value);
bool emu_is_written(const struct emu *emu, size_t cell);
void emu_scramble(struct emu *emu);
/* What RAM shows now depends on the reading: a breach if the glass is lit, or else if it is before RAM is rewritten. */
void emu_doubt(struct emu *emu, const char *cause);
/* Scrambles it and counts it all as never written. */
void emu_lose_ram(struct emu *emu);

/* glass.c */
bool emu_shows_ram(const struct emu *emu);
bool emu_glass_is_written(const struct emu *emu);
void emu_read_glass(const struct emu *emu, uint32_t *pixels);

/* update.c. `update` is zeroed, or from an earlier update of the same chip. False without memory. */
bool emu_begin_update(struct emu *emu, struct emu_update *update);
void emu_end_update(struct emu *emu);
void emu_finish_update(struct emu_update *update);
/* These two need emu->update. */
void emu_look(struct emu *emu);
void emu_look_before_change(struct emu *emu, size_t cell);

/* supply.c */
void emu_supply_init(struct emu *emu, const struct sim_settings *settings);
void emu_set_pins(struct emu *emu, struct emu_pins pins);
bool emu_is_awake(const struct emu *emu);
/* Whether the chip takes bytes now; says why not, and whether they come too soon. */
bool emu_accepts_bytes(struct emu *emu);
bool emu_is_lit(const struct emu *emu);
void emu_set_display(struct emu *emu, bool on);
void emu_set_converter(struct emu *emu, bool on);
