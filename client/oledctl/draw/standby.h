/* A command that a pipe feeds may start before the daemon does. Waiting would stall the writer, and giving up would
 * kill it with SIGPIPE: an update must not fail for want of a display. */
#pragma once

#include "client/lib/oled.h"
#include "client/oledctl/core/command.h"

struct standby {
	struct oled *oled;
	uint64_t warn_at;
};

/* False, with nothing to end, when the daemon is there or standard input is neither a pipe nor a socket. */
bool standby_begin(struct standby *standby, const struct invocation *invocation);
void standby_end(struct standby *standby);

/* True when `fd` is readable, and false once the daemon is there. Warns when --wait has passed. */
bool standby_await_input(struct standby *standby, int fd);
