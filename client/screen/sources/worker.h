/* Runs one reader, on a thread of its own if it may block: nothing short of that survives a dead NFS mount. */
#pragma once

#include "client/screen/sources/probe.h"

struct worker;

/* What a reader has said since it was last asked. */
struct answer {
	bool ended; /* the reader has returned, so the probe may be looked at */
	int result;
	GHashTable *table; /* the taker's; it may come before a failure */
	struct error error;
};

/* With `merges`, a table adds to the one before it. No thread starts until one is needed. */
struct worker *worker_create(probe_reader *read, const char *root, const char *argument, bool merges);

/* Makes the reader return -ECANCELED, which ends its command. */
void worker_interrupt(struct worker *worker);

/* After worker_interrupt(). A thread still stuck in the kernel at `deadline` is left to free the worker. */
void worker_destroy(struct worker *worker, uint64_t deadline);

/* The caller's, except between worker_start() and the answer that has `ended`. */
struct probe *worker_probe(struct worker *worker);

/* Reads at once if `doorbell` is -1. Otherwise reads on the thread, which rings it for each answer. */
void worker_start(struct worker *worker, int doorbell);

bool worker_take_answer(struct worker *worker, struct answer *answer);

/* For a reader that keeps running: hands over the probe's table, or a failure, as if it had returned `result`. */
void worker_publish(struct probe *probe, int result);
