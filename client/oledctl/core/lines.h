/* Cuts a stream into lines, in bounded memory. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

/* The rest of a longer line is dropped. */
#define LINES_MAX_BYTES ((size_t)64 * 1024)

/* `text` lacks its "\n" or "\r\n", and the stream's byte-order mark. A NUL follows it; otherwise it is raw bytes. */
typedef void (*lines_handler)(void *data, const char *text, size_t length);

enum line_end {
	LINE_ENDS_IN_NEWLINE,
	LINE_ENDS_IN_RETURN,
	LINE_ENDS_THE_STREAM,
};

/* Starts zeroed, but for the first three. */
struct lines {
	lines_handler handler;
	void *data;
	bool cuts_at_return; /* a CR ends a line at once, as a meter needs; CRLF then adds an empty one */
	enum line_end end;   /* of the line that is being delivered */
	bool past_first;
	size_t length;
	char text[LINES_MAX_BYTES + 1];
};

void lines_feed(struct lines *lines, const char *bytes, size_t count);
/* Delivers a last line that has no newline. A stream with no newline at all is cut at its CRs. */
void lines_end(struct lines *lines);
