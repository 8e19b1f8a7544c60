/* Follows the one or two lines of a button or an encoder from the event loop: by their edges where they have
 * interrupts, else by polling. Lines that are missing, fail or fire without pause are logged and tried again. */
#pragma once

#include <systemd/sd-event.h>

#include "common/log.h"
#include "daemon/host/host.h"

#define LINE_WATCH_MAX_LINES 2

/* Bit n of `levels` is line n. Times never go back. */
struct line_listener {
	/* The lines can be trusted from now on. */
	void (*found)(void *data, unsigned levels);
	/* They cannot any more. May be NULL. */
	void (*lost)(void *data);
	/* `time` is that of the edge, however late the loop is. */
	void (*changed)(void *data, uint64_t time, unsigned levels);
	/* Every change up to `now` has been told. Returns when it wants to be called again, or NEVER. May be NULL. */
	uint64_t (*caught_up)(void *data, uint64_t now);
	void *data;
};

struct line_watch_settings {
	const char *panel, *kind, *name; /* for the log; the pointers are kept */
	struct line_spec lines[LINE_WATCH_MAX_LINES];
	size_t line_count;
	enum line_bias bias;
	uint64_t poll_period;
};

struct line_watch;

int line_watch_start(const struct line_watch_settings *settings, struct host *host, sd_event *loop,
		     struct line_listener listener, struct line_watch **out);
void line_watch_stop(struct line_watch *watch);

/* Catches up at once. For a listener whose deadline has changed for a reason of its own. */
void line_watch_update(struct line_watch *watch);
