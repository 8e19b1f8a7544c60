/* Runs one reader, on a thread of its own if it may block: nothing short of that survives a dead NFS mount. */
#pragma once

#include "client/screen/sources/probe.h"

struct worker;

/* NULL when out of memory. No thread starts until one is needed. */
struct worker *worker_create(probe_reader *read, const char *root, const char *argument);

/* Ends a running command, and tells the thread to stop. */
void worker_cancel(struct worker *worker);

/* After worker_cancel(). A thread still stuck in the kernel at `deadline` is left to free the worker if it returns. */
void worker_destroy(struct worker *worker, uint64_t deadline);

/* The caller's, except between worker_start() and a worker_finished() that returns true. */
struct probe *worker_probe(struct worker *worker);

/* Reads at once if `done_fd` is -1. Otherwise reads on the thread, which then writes to that eventfd. */
void worker_start(struct worker *worker, int done_fd);

/* True once for each start, with what the reader returned. */
bool worker_finished(struct worker *worker, int *result);
