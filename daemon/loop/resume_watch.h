/* Tells when the machine has come back from suspend, without waking meanwhile. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

struct resume_watch {
	int fd; /* becomes readable after a resume, and whenever the date is set */
	uint64_t time_suspended;
};

int resume_watch_open(struct resume_watch *watch);
void resume_watch_close(struct resume_watch *watch);

/* Clears the descriptor. Returns whether there has been a suspend since the last call. */
bool resume_watch_check(struct resume_watch *watch);
