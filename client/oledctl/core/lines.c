#include "client/oledctl/core/lines.h"

#include <string.h>

#include "common/util.h"

static const char byte_order_mark[] = "\xef\xbb\xbf";

static void deliver(struct lines *lines)
{
	const size_t mark_length = sizeof(byte_order_mark) - 1;
	const bool has_mark = !lines->past_first && lines->length >= mark_length &&
			      memcmp(lines->text, byte_order_mark, mark_length) == 0;
	const size_t start = has_mark ? mark_length : 0;
	size_t end = lines->length;

	if (end > start && lines->text[end - 1] == '\r')
		end--;
	lines->text[end] = '\0';
	lines->length = 0;
	lines->past_first = true;
	lines->handler(lines->data, lines->text + start, end - start);
}

void lines_feed(struct lines *lines, const char *bytes, size_t count)
{
	while (count > 0) {
		const char *newline = memchr(bytes, '\n', count);
		const size_t piece = newline ? (size_t)(newline - bytes) : count;
		const size_t kept = MIN(piece, LINES_MAX_BYTES - lines->length);

		memcpy(lines->text + lines->length, bytes, kept);
		lines->length += kept;
		if (!newline)
			return;
		deliver(lines);
		bytes += piece + 1;
		count -= piece + 1;
	}
}

void lines_end(struct lines *lines)
{
	if (lines->length > 0)
		deliver(lines);
}
