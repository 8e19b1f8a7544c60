/* A screen's own [source] sections: a file, a command, or a command to follow. */
#pragma once

#include "client/screen/sources/source.h"
#include "common/ini.h"

extern const char *const source_keys[];

/* A relative file is sought in `directory`. `every` is the screen's. It opens nothing and starts nothing. */
int user_source_create(const struct ini_section *section, const char *name, const char *directory, uint64_t every,
		       struct source **out, struct error *error);
