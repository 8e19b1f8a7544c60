/* A well-behaved client with a picture on the panel, to show that what others do leaves no trace. */
#pragma once

#include "tests/system/hostile/peer.h"
#include "tests/system/hostile/usage.h"

#define WITNESS_LIT (40 * 20)

extern struct peer witness;

/* Starts a daemon with the witness on it, under a cap on memory and time. */
void witness_start(void);

/* The glass, the witness's surface, and the daemon's descriptors and buffers must return to what they were, and the
 * daemon to rest. */
void witness_finish(void);

/* The request gets that status and a text with those words, and leaves the glass as it was. */
void expect_refusal(struct peer *peer, struct message request, int fd, enum status status, const char *words);
