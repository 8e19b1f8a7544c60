#include "daemon/scene/trace.h"

#include <stdlib.h>
#include <string.h>

/* A program that never dispatches comes back only with its next commit. */
#define LONGEST_WAIT HOUR
#define MOST_TRACES 512

void traces_init(struct traces *traces)
{
	list_init(&traces->all);
	traces->count = 0;
}

static void forget(struct traces *traces, struct trace *trace)
{
	list_remove(&trace->link);
	free(trace);
	traces->count--;
}

void traces_finish(struct traces *traces)
{
	LIST_FOR_EACH(struct trace, trace, &traces->all, link)
		forget(traces, trace);
}

struct trace *traces_find(const struct traces *traces, uint32_t user, const char *name)
{
	LIST_FOR_EACH(struct trace, trace, &traces->all, link)
		if (trace->user == user && strcmp(trace->name, name) == 0)
			return trace;
	return NULL;
}

void traces_add(struct traces *traces, const struct trace *trace)
{
	struct trace *copy = malloc(sizeof(*copy));

	if (!copy)
		return;
	*copy = *trace;
	list_insert_before(&traces->all, &copy->link);
	traces->count++;
}

bool trace_matters(const struct trace *trace, uint64_t now)
{
	return now < time_after(trace->seen_at, trace->fate == FATE_NONE ? TRACE_ROUTINE_GAP : LONGEST_WAIT);
}

void traces_note_leaving(struct traces *traces, const struct surface *surface, uint64_t now)
{
	struct trace trace = { .user = surface->account->user, .layer = surface->properties.layer, .seen_at = now };

	if (surface->unnamed)
		return;
	memcpy(trace.name, surface->name, NAME_SIZE);
	LIST_FOR_EACH(struct trace, old, &traces->all, link) {
		const bool same = old->user == trace.user && strcmp(old->name, trace.name) == 0;

		if (same) {
			trace.fate = old->fate;
			trace.rank = old->rank;
		}
		if (same || !trace_matters(old, now) || traces->count >= MOST_TRACES)
			forget(traces, old);
	}
	traces_add(traces, &trace);
}

bool traces_is_routine(const struct traces *traces, const struct surface *surface, uint64_t now)
{
	const enum layer layer = surface->properties.layer;
	const struct trace *trace = traces_find(traces, surface->account->user, surface->name);

	return layer <= LAYER_OVERLAY && trace && trace->layer == layer &&
	       now < time_after(trace->seen_at, TRACE_ROUTINE_GAP);
}

bool traces_overrule(struct traces *traces, uint32_t user, const char *name, enum fate fate)
{
	bool any = false;

	LIST_FOR_EACH(struct trace, trace, &traces->all, link) {
		if (trace->fate == FATE_AWAITED && trace->user == user && (!*name || strcmp(trace->name, name) == 0)) {
			trace->fate = fate;
			any = true;
		}
	}
	return any;
}
