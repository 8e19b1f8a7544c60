/* An output line that the threads of several panels may hold at once, as two SPI panels do with D/C# and RES#. */
#pragma once

#include "daemon/host/host.h"

struct shared_line;

/* The first holder takes the line at that level. A later one leaves it as it is. */
int shared_line_take(struct host *host, const struct line_spec *spec, bool active, struct shared_line **out,
		     struct error *error);
void shared_line_release(struct shared_line *line);

/* Between these, no other holder comes, goes or changes the level. */
void shared_line_lock(struct shared_line *line);
void shared_line_unlock(struct shared_line *line);

/* These need the lock. Setting the level that it has makes no call. */
int shared_line_set(struct shared_line *line, bool active);
bool shared_line_has_other_holders(const struct shared_line *line);
