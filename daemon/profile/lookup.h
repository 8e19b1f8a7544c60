/* Finds a profile's or a board's file from what the user called it. */
#pragma once

#include "common/ini.h"

struct file_kind {
	const char *key;    /* that names one in the configuration */
	const char *folder; /* of the configuration's directory, and then of the data directory */
	const char *suffix;
};

extern const struct file_kind profile_files, board_files;

/* `name` is a path if it has a '/' or the suffix, counted from the file of `named_in`, which may be NULL. Else it is
 * sought in any letter case. Returns 1 for a shipped file and 0 for the user's; -ENOENT, with the nearest names, when
 * there is none. */
int lookup_load(const struct file_kind *kind, const char *name, const struct ini_section *named_in, struct ini **out,
		struct error *error);
