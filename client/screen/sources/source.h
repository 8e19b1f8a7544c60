/* When a reader runs: on the wall clock's multiples of its period, and never twice at once. */
#pragma once

#include "client/screen/sources/worker.h"

/* Fires on the wall clock's multiples of `every`. Starts zeroed but for that, and due. */
struct beat {
	uint64_t every;
	uint64_t last, next;
};

/* True once for each beat, and when the clock has been set back. */
bool beat_take(struct beat *beat, uint64_t wall);
/* On the monotonic clock. */
uint64_t beat_deadline(const struct beat *beat, struct moment now);

/* Starts zeroed, but for the first four. */
struct source {
	struct worker *worker;
	struct beat beat;
	uint64_t timeout;
	bool may_block;

	bool running;
	bool overdue;
	bool answered;	   /* at least once, if only with a failure */
	uint64_t started;  /* monotonic */
	uint64_t retry_at; /* for a second sample; 0 if none is owed */
};

struct source_news {
	bool any;
	const char *text;    /* NULL after a failure */
	const char *problem; /* "" unless there is something to tell the user */
};

/* Takes an answer that has come, or gives up on a late one. The texts last until the next source_start(). */
struct source_news source_collect(struct source *source, struct moment now);

/* Starts a reading if one is due, and says whether it did. */
bool source_start(struct source *source, struct moment now, int done_fd);

/* When either of those next has work; a source that is not `wanted` starts nothing. */
uint64_t source_deadline(const struct source *source, struct moment now, bool wanted);
