/* A place in a transfer. Neighbouring runs of one payload read as a single stretch, and empty runs do not show. */
#pragma once

#include <string.h>

#include "daemon/bus/bus.h"

struct cursor {
	const struct bus_run *run, *end;
	size_t offset;
};

static inline void cursor_skip(struct cursor *cursor, size_t length)
{
	cursor->offset += length;
	while (cursor->run != cursor->end && cursor->offset >= cursor->run->length) {
		cursor->offset -= cursor->run->length;
		cursor->run++;
	}
}

static inline struct cursor cursor_start(const struct bus_run *runs, size_t count)
{
	struct cursor cursor = { runs, count > 0 ? runs + count : runs, 0 };

	cursor_skip(&cursor, 0);
	return cursor;
}

static inline bool cursor_at_end(const struct cursor *cursor)
{
	return cursor->run == cursor->end;
}

static inline enum bus_payload cursor_payload(const struct cursor *cursor)
{
	return cursor->run->payload;
}

/* How many bytes there are before the payload changes. */
static inline size_t cursor_stretch(const struct cursor *cursor)
{
	size_t length = 0;

	for (const struct bus_run *run = cursor->run; run != cursor->end; run++) {
		if (run->length > 0 && run->payload != cursor->run->payload)
			break;
		length += run->length;
	}
	return length - cursor->offset;
}

static inline void cursor_read(struct cursor *cursor, uint8_t *out, size_t length)
{
	while (length > 0) {
		size_t part = MIN(length, cursor->run->length - cursor->offset);

		memcpy(out, cursor->run->bytes + cursor->offset, part);
		cursor_skip(cursor, part);
		out += part;
		length -= part;
	}
}

static inline uint8_t cursor_read_byte(struct cursor *cursor)
{
	uint8_t byte = cursor->run->bytes[cursor->offset];

	cursor_skip(cursor, 1);
	return byte;
}
