/* Stands between a rig's driver and its module, and notes each step of power that the module goes through. */
#pragma once

#include "tests/unit/panel/rig.h"

#define TRACE_MAX_EVENTS 64

struct trace_event {
	const char *name;
	uint64_t began, ended; /* the call that caused it */
};

struct trace {
	struct host host;
	struct rig *rig;
	struct sim_state state;
	uint64_t command_bytes;
	uint64_t ram_bytes_due; /* "RAM" is noted once so many more data bytes have arrived */
	uint64_t data_bytes;
	bool addressed;
	size_t count;
	struct trace_event events[TRACE_MAX_EVENTS];
};

/* After the module is built, and before the driver starts. */
void trace_attach(struct trace *trace, struct rig *rig);

void trace_note(struct trace *trace, const char *name);

/* Checks the events since the last call against "vdd on, 20, reset high, ...": names in order, and between them the
 * least milliseconds from the one before to the one after. */
void trace_expect(struct trace *trace, const char *expected);
