/* The values that a screen can name without defining them. */
#pragma once

#include "client/screen/sources/probe.h"

enum builtin_argument {
	ARGUMENT_NONE,
	ARGUMENT_TEXT,
	ARGUMENT_FORMAT, /* of strftime(), which may hold a '|' */
	ARGUMENT_MOUNT,	 /* a path, a number from 1, or "fullest" */
	ARGUMENT_SPACE,	 /* the same, or "all" */
	ARGUMENT_CORE,
	ARGUMENT_CLOCK,
	ARGUMENT_DAY,
	ARGUMENT_ITEM, /* none, but each item of its list is read by itself, so that one may hang alone */
};

enum builtin_reading {
	READ_QUICK,
	READ_MAY_BLOCK,
	READ_FOLLOWS,
};

struct builtin {
	const char *name; /* with a dot, it is from its reader's table; 'N' stands for an item's number */
	const char *unit; /* not part of its text, but widgets add it */
	probe_reader *read;
	int field;
	enum builtin_argument argument;
	const char *widest; /* room is kept for this, however short the number is now; NULL for a text */
	int rest_seconds;   /* read no more often than this */
	enum builtin_reading reading;
};

/* Ends with an entry that has no name. */
extern const struct builtin builtins[];

/* How to read one value. Those with the same source name and argument share a source. */
struct builtin_use {
	const struct builtin *builtin; /* NULL if the name is the user's own */
	char source_name[32];
	char argument[SCREEN_MAX_NAME_BYTES + 1];
	const char *path; /* points into the key */
};

/* `key` is "name", "name:argument" or "list.3.field". */
int builtin_resolve(const char *key, struct builtin_use *use, struct error *error);

/* Whether the key, in any spelling, names the time or the date. */
bool builtin_takes_format(const char *key);

/* The name that `name` is probably a slip for, or NULL. */
const char *builtin_nearest(const char *name);
