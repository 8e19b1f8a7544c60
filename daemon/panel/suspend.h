/* Notices that the machine has been suspended, without waking while it has not. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

struct suspend_watch {
	int fd;		     /* readable when there may have been one; -1 where the kernel refuses a timer */
	int64_t time_asleep; /* since boot */
};

void suspend_watch_init(struct suspend_watch *watch);
void suspend_watch_finish(struct suspend_watch *watch);

/* Clears the descriptor. Returns whether there has been a suspend since the last call. */
bool suspend_watch_check(struct suspend_watch *watch);
