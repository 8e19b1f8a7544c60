/* board = NAME. A board's file has a [panel] section and [button] sections, which lie under the configuration's own. */
#pragma once

#include "daemon/profile/lookup.h"
#include "protocol/limits.h"

/* A configuration with each board written out. It points into the one that it was made from. */
struct boards {
	struct ini ini;
	struct ini *files[LIMIT_PANELS];
	struct ini_section *sections;
	struct ini_entry *entries;
	size_t entry_count;
};

/* `ini` has at most LIMIT_PANELS panels. Call boards_finish() after a failure too. */
int boards_expand(const struct ini *ini, struct boards *out, struct error *error);
void boards_finish(struct boards *boards);
