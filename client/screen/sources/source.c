#include "client/screen/sources/source.h"

#include "common/clock.h"

/* Long enough for the kernel's counters to move, short enough for a first frame to wait. */
#define SAMPLE_GAP (200 * MILLISECOND)
#define FIRST_BACK_OFF (500 * MILLISECOND)
#define LONGEST_BACK_OFF (30 * SECOND)

static void beat_skip_past(struct beat *beat, uint64_t wall)
{
	beat->next = beat->every == NEVER ? NEVER : time_after(wall - wall % beat->every, beat->every);
}

bool beat_take(struct beat *beat, uint64_t wall)
{
	if (wall < beat->next && (wall >= beat->last || beat->every == NEVER))
		return false;
	beat->last = wall;
	beat_skip_past(beat, wall);
	return true;
}

uint64_t beat_deadline(const struct beat *beat, struct moment now)
{
	return beat->next == NEVER ? NEVER : time_after(now.monotonic, beat->next - MIN(beat->next, now.wall));
}

struct source *source_create(const char *name, probe_reader *read, const char *root, const char *argument,
			     const struct source_settings *settings)
{
	struct source *source = g_new0(struct source, 1);

	source->name = g_strdup(name);
	source->worker = worker_create(read, root, argument, settings->merges);
	source->settings = *settings;
	source->beat.every = settings->every;
	source->expires = NEVER;
	return source;
}

static void forget(struct source *source)
{
	g_clear_pointer(&source->table, g_hash_table_unref);
	source->own.text = NULL;
	source->expires = NEVER;
}

void source_destroy(struct source *source, uint64_t deadline)
{
	source_stop(source);
	worker_destroy(source->worker, deadline);
	forget(source);
	g_free(source->problem);
	g_free(source->name);
	g_free(source);
}

bool source_start(struct source *source, struct moment now, int doorbell)
{
	if (source->running || now.monotonic < source->retry_at)
		return false;
	if (!source->retry_at && !source->settings.follows && !beat_take(&source->beat, now.wall))
		return false;

	struct probe *probe = worker_probe(source->worker);
	const enum effort usual = source->settings.may_block ? EFFORT_THREAD : EFFORT_QUICK;

	probe->now = now;
	source->retry_at = 0;

	const enum effort effort = probe->next_effort ? probe->next_effort(probe) : usual;

	if (effort == EFFORT_NONE)
		return false;
	probe->next_effort = NULL;
	probe->timeout = source->settings.timeout;
	source->running = true;
	source->started = now.monotonic;
	worker_start(source->worker, effort == EFFORT_THREAD ? doorbell : -1);
	return true;
}

void source_stop(struct source *source)
{
	if (source->running && !source->stopping)
		worker_interrupt(source->worker);
	source->stopping = source->running;
}

static void set_problem(struct source *source, const char *problem)
{
	g_free(source->problem);
	source->problem = *problem ? g_strdup(problem) : NULL;
}

static void fail(struct source *source, const char *problem)
{
	source->answered = true;
	set_problem(source, problem);
	if (!source->settings.stale)
		forget(source);
}

static void take_table(struct source *source, GHashTable *table, uint64_t now, uint64_t age)
{
	const uint64_t stale = source->settings.stale;
	/* A file can be older than the monotonic clock, so what is kept is the end of its life and not its birth. */
	const uint64_t expires = stale ? time_after(now, stale - MIN(age, stale)) : NEVER;
	GHashTableIter each;
	gpointer datum;

	for (g_hash_table_iter_init(&each, table); stale && g_hash_table_iter_next(&each, NULL, &datum);)
		((struct datum *)datum)->expires = expires;
	if (source->table && source->settings.merges) {
		table_merge(source->table, table);
	} else {
		forget(source);
		source->table = table;
	}
	source->expires = MIN(source->expires, expires);
}

static bool drop_stale(struct source *source, uint64_t now)
{
	GHashTableIter each;
	gpointer found;

	if (now < source->expires)
		return false;
	source->expires = NEVER;
	for (g_hash_table_iter_init(&each, source->table); g_hash_table_iter_next(&each, NULL, &found);) {
		const struct datum *datum = found;

		if (datum->expires <= now)
			g_hash_table_iter_remove(&each);
		else
			source->expires = MIN(source->expires, datum->expires);
	}
	if (g_hash_table_size(source->table) > 0)
		return true;
	forget(source);
	if (!source->problem)
		set_problem(source, "it is stale: there has been no news for too long");
	return true;
}

static void plan_restart(struct source *source, uint64_t now)
{
	const bool lasted = now - source->started > LONGEST_BACK_OFF;

	source->back_off = lasted || !source->back_off ? FIRST_BACK_OFF : MIN(2 * source->back_off, LONGEST_BACK_OFF);
	source->retry_at = now + source->back_off;
}

static bool take_answer(struct source *source, struct moment now)
{
	const struct probe *probe = worker_probe(source->worker);
	struct answer answer;

	if (!worker_take_answer(source->worker, &answer))
		return false;
	if (answer.table)
		take_table(source, answer.table, now.monotonic, answer.ended ? probe->age : 0);
	source->overdue = false;
	if (answer.ended)
		source->running = source->stopping = false;
	if (answer.result == -ECANCELED) {
		source->answered = false;
		set_problem(source, "");
		forget(source);
		return true;
	}
	if (answer.result == -EAGAIN) {
		/* A beat straight after the second sample would measure next to nothing. */
		source->retry_at = now.monotonic + SAMPLE_GAP;
		beat_skip_past(&source->beat, now.wall + SAMPLE_GAP + MIN(source->beat.every / 2, SAMPLE_GAP));
		return false;
	}
	if (answer.ended && source->settings.follows)
		plan_restart(source, now.monotonic);
	if (answer.result < 0) {
		fail(source, answer.error.message);
		return true;
	}
	source->answered = true;
	set_problem(source, source->settings.is_users ? answer.error.message : "");
	if (!answer.table && answer.ended)
		source->own = (struct datum){ .text = probe->text, .number = probe->number };
	return true;
}

bool source_is_busy(const struct source *source)
{
	return source->running && !source->overdue && !(source->settings.follows && source->answered);
}

bool source_collect(struct source *source, struct moment now)
{
	bool changed = source->running && take_answer(source, now);

	if (source_is_busy(source) && now.monotonic >= time_after(source->started, source->settings.timeout)) {
		source->overdue = changed = true;
		fail(source, source->settings.follows	 ? "nothing has come from it yet; it must flush each line"
			     : source->settings.is_users ? PROBE_TOO_LATE "; if it is only slow, raise its timeout"
							 : PROBE_TOO_LATE);
	}
	return drop_stale(source, now.monotonic) || changed;
}

const struct datum *source_find(const struct source *source, const char *name)
{
	if (source->table)
		return g_hash_table_lookup(source->table, name);
	return source->own.text && !*name ? &source->own : NULL;
}

static uint64_t reading_deadline(const struct source *source, struct moment now, bool wanted)
{
	if (source->running)
		return source_is_busy(source) ? time_after(source->started, source->settings.timeout) : NEVER;
	if (!wanted)
		return NEVER;
	return source->retry_at || source->settings.follows ? source->retry_at : beat_deadline(&source->beat, now);
}

uint64_t source_deadline(const struct source *source, struct moment now, bool wanted)
{
	const uint64_t reading = reading_deadline(source, now, wanted);

	return MIN(reading, source->expires);
}
