/* Which keys a keyboard shows, and where: all that it can on a large panel, and page by page on a small one. */
#pragma once

#include "client/ui/dialog/keypad.h"

enum characters {
	CHARACTERS_TEXT, /* printable ASCII */
	CHARACTERS_DIGITS,
	CHARACTERS_IP, /* those of IPv4 and IPv6 addresses */
};

extern const char *const characters_words[];

/* The meaning of any other key is its character. */
enum keymap_control {
	KEYMAP_DELETE = 1,
	KEYMAP_OK,
	KEYMAP_SHIFT,
	KEYMAP_GROUP, /* between letters and the rest */
	KEYMAP_PAGE,
};

enum shift {
	SHIFT_OFF,
	SHIFT_ONCE,
	SHIFT_LOCKED,
};

struct keymap {
	enum characters characters;
	enum shift shift;
	bool shows_symbols;
	int page;  /* goes round */
	int split; /* as for view_set_split() */
};

/* All that it can type; NULL for CHARACTERS_TEXT. */
const char *keymap_alphabet(enum characters characters);

/* Fills the keypad: Delete and OK, then the grid by rows. Returns the room for the entry. */
struct box keymap_lay_out(struct keymap *keymap, struct keypad *keypad, struct box box);

/* Follows a key that was struck. Returns whether the keys must be laid out again. */
bool keymap_follow(struct keymap *keymap, int meaning);
