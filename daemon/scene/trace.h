/* What a scene remembers of surfaces that are not there: those that left a moment ago, and those that were there before
 * a restart. A name has one trace at most. */
#pragma once

#include "common/clock.h"
#include "daemon/scene/surface.h"

/* What comes back this soon is a loop's routine, and no news. A job that runs each minute is within it. */
#define TRACE_ROUTINE_GAP (90 * SECOND)

/* What a client from before the restart finds. These are saved. */
enum fate {
	FATE_NONE = 0,
	FATE_AWAITED = 1,
	FATE_REPLACED = 2,
	FATE_CLEARED = 3,
};

struct trace {
	struct list link;
	uint32_t user;
	char name[NAME_SIZE];
	enum layer layer;
	enum fate fate;
	uint64_t rank;
	uint64_t seen_at; /* when it was last there */
	bool is_due;	  /* it was there until the restart, and has not left since */
};

struct traces {
	struct list all; /* oldest first */
	size_t count;
};

void traces_init(struct traces *traces);
void traces_finish(struct traces *traces);

struct trace *traces_find(const struct traces *traces, uint32_t user, const char *name);

/* Adds a copy, unless memory has run out. */
void traces_add(struct traces *traces, const struct trace *trace);

void traces_note_leaving(struct traces *traces, const struct surface *surface, uint64_t now);
bool traces_is_routine(const struct traces *traces, const struct surface *surface, uint64_t now);

/* Seals the fate of what is awaited under one of the user's names, or with "" under all. Returns whether any was. */
bool traces_overrule(struct traces *traces, uint32_t user, const char *name, enum fate fate);

/* Whether it is still worth saving. */
bool trace_matters(const struct trace *trace, uint64_t now);
