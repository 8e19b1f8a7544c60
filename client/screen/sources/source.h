/* A source starts, stops, rings a descriptor, and publishes named values. Most are read on the wall clock's multiples
 * of their period, and never twice at once. One that follows keeps running, and is started again when it ends. */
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

struct source_settings {
	uint64_t every;
	uint64_t timeout; /* for an answer; of one that follows, for the first */
	uint64_t stale;	  /* how long values outlast their news, even through failures; 0 for until a failure */
	bool may_block;
	bool follows;
	bool on_demand; /* it follows only while it is wanted */
	bool merges;	/* each answer adds to those before it */
	bool is_users;
	bool has_paths; /* it publishes more than its own value */
};

struct source {
	char *name;
	struct worker *worker;
	struct source_settings settings;
	struct beat beat;

	bool running;
	bool stopping;
	bool overdue;
	bool answered;	   /* at least once, if only with a failure */
	uint64_t started;  /* monotonic, as are the next two */
	uint64_t retry_at; /* for a second sample or a restart; 0 if none is owed */
	uint64_t expires;  /* when the oldest value goes stale */
	uint64_t back_off;

	GHashTable *table;
	struct datum own; /* without a table; its text lasts until the next source_start() */
	char *problem;	  /* why it has failed, or a remark beside its values; otherwise NULL */
};

struct source *source_create(const char *name, probe_reader *read, const char *root, const char *argument,
			     const struct source_settings *settings);
/* Waits for its thread until `deadline`. To end several at once, source_stop() them all first. */
void source_destroy(struct source *source, uint64_t deadline);

/* Starts it if that is due, and says whether it did. It will ring `doorbell`, unless it has answered already. */
bool source_start(struct source *source, struct moment now, int doorbell);
void source_stop(struct source *source);

/* Takes an answer that has come, gives up on a late one, and drops what is stale. Says whether anything changed. */
bool source_collect(struct source *source, struct moment now);

/* NULL while it is unset. */
const struct datum *source_find(const struct source *source, const char *name);

/* When one of those next has work; a source that is not `wanted` starts nothing. */
uint64_t source_deadline(const struct source *source, struct moment now, bool wanted);

/* Whether an answer is on its way, and not yet late. */
bool source_is_busy(const struct source *source);
