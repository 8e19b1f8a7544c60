/* Timers and descriptors with callbacks: the part of the loop that knows nothing of drawing. */
#pragma once

#include <poll.h>
#include <stddef.h>

#include "client/oledctl/core/loop.h"

struct poller_watch {
	loop_callback ready;
	void *data;
};

/* Starts zeroed. */
struct poller {
	struct loop_timer *timers;
	struct pollfd *fds; /* one that was removed is -1, until its place is taken */
	struct poller_watch *watches;
	size_t count;
	bool stopped; /* no further callback runs */
};

void poller_release(struct poller *poller);

struct loop_timer *poller_add_timer(struct poller *poller, loop_callback fire, void *data);
int poller_add_fd(struct poller *poller, int fd, loop_callback ready, void *data);
void poller_remove_fd(struct poller *poller, int fd);

uint64_t poller_next_timer(const struct poller *poller);

/* Sleeps until something is due, but not past `deadline`, and calls back once for each thing that is. */
int poller_run_once(struct poller *poller, uint64_t deadline);
