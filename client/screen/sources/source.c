#include "client/screen/sources/source.h"

#include <errno.h>

#include "common/clock.h"

/* Long enough for the kernel's counters to move, short enough for a first frame to wait. */
#define SAMPLE_GAP (200 * MILLISECOND)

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

struct source_news source_collect(struct source *source, struct moment now)
{
	int result = 0;

	if (!source->running)
		return (struct source_news){ 0 };
	if (worker_finished(source->worker, &result)) {
		const struct probe *probe = worker_probe(source->worker);

		source->running = source->overdue = false;
		if (result == -EAGAIN) {
			/* A beat straight after the second sample would measure next to nothing. */
			source->retry_at = now.monotonic + SAMPLE_GAP;
			beat_skip_past(&source->beat, now.wall + SAMPLE_GAP + MIN(source->beat.every / 2, SAMPLE_GAP));
			return (struct source_news){ 0 };
		}
		source->answered = true;
		return (struct source_news){ true, result < 0 ? NULL : probe->text,
					     result < 0 ? probe->error.message : "" };
	}
	if (source->overdue || now.monotonic < time_after(source->started, source->timeout))
		return (struct source_news){ 0 };
	source->overdue = source->answered = true;
	return (struct source_news){ true, NULL, PROBE_TOO_LATE };
}

bool source_start(struct source *source, struct moment now, int done_fd)
{
	if (source->running)
		return false;
	if (source->retry_at ? now.monotonic < source->retry_at : !beat_take(&source->beat, now.wall))
		return false;

	struct probe *probe = worker_probe(source->worker);

	probe->now = now;
	if (probe->answer_holds && probe->answer_holds(probe))
		return false;
	probe->answer_holds = NULL;
	probe->timeout = source->timeout;
	source->retry_at = 0;
	source->running = true;
	source->started = now.monotonic;
	worker_start(source->worker, source->may_block ? done_fd : -1);
	return true;
}

uint64_t source_deadline(const struct source *source, struct moment now, bool wanted)
{
	if (source->running)
		return source->overdue ? NEVER : time_after(source->started, source->timeout);
	if (!wanted)
		return NEVER;
	return source->retry_at ? source->retry_at : beat_deadline(&source->beat, now);
}
