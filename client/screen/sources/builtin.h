/* The values that a screen can name without defining them. */
#pragma once

#include "client/screen/sources/probe.h"

enum builtin_argument {
	ARGUMENT_NONE,
	ARGUMENT_TEXT,
	ARGUMENT_MOUNT, /* a path, or a number from 1 */
};

struct builtin {
	const char *name;
	const char *unit; /* not part of its text, but widgets add it */
	probe_reader *read;
	int field;
	enum builtin_argument argument;
	const char *widest; /* room is kept for this, however short the figure is now; NULL for a text */
	int rest_seconds;   /* read no more often than this */
	bool may_block;
};

/* Ends with an entry that has no name. */
extern const struct builtin builtins[];

const struct builtin *builtin_find(const char *name);

/* The name that `name` is probably a slip for, or NULL. */
const char *builtin_nearest(const char *name);
