/* Finds and reads the file that a command line means. */
#pragma once

#include <limits.h>
#include <stddef.h>

#include "common/error.h"
#include "protocol/limits.h"

struct screen_file {
	char path[PATH_MAX];
	char name[LIMIT_NAME_BYTES + 1]; /* for its surface */
	char *text;			 /* the caller frees it */
	size_t length;
};

/* `word` is "-", a path (it has a '/' or a '.'), or the name of one of the user's screens or of ours. */
int screen_file_read(const char *word, struct screen_file *file, struct error *error);

/* Every NAME, in order. Release it with g_strfreev(). */
char **screen_names(void);
