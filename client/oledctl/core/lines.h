/* Cuts a stream into lines, in bounded memory. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

/* The rest of a longer line is dropped. */
#define LINES_MAX_BYTES ((size_t)64 * 1024)

/* `text` lacks its "\n" or "\r\n", and the stream's byte-order mark. A NUL follows it; otherwise it is raw bytes. */
typedef void (*lines_handler)(void *data, const char *text, size_t length);

/* Starts zeroed, but for `handler` and `data`. */
struct lines {
	lines_handler handler;
	void *data;
	bool past_first;
	size_t length;
	char text[LINES_MAX_BYTES + 1];
};

void lines_feed(struct lines *lines, const char *bytes, size_t count);
/* Delivers a last line that has no newline. */
void lines_end(struct lines *lines);
