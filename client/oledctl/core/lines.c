#include "client/oledctl/core/lines.h"

#include <string.h>

#include "common/utf8.h"
#include "common/util.h"

static void deliver(struct lines *lines, enum line_end how)
{
	const size_t start = utf8_mark_length(lines->text, lines->length);
	size_t end = lines->length;

	if (end > start && lines->text[end - 1] == '\r')
		end--;
	lines->text[end] = '\0';
	lines->length = 0;
	lines->end = how;
	lines->past_first = true;
	lines->handler(lines->data, lines->text + start, end - start);
}

static const char *find_end(const struct lines *lines, const char *bytes, size_t count)
{
	if (!lines->cuts_at_return)
		return memchr(bytes, '\n', count);
	for (const char *at = bytes; at < bytes + count; at++)
		if (*at == '\n' || *at == '\r')
			return at;
	return NULL;
}

void lines_feed(struct lines *lines, const char *bytes, size_t count)
{
	while (count > 0) {
		const char *newline = find_end(lines, bytes, count);
		const size_t piece = newline ? (size_t)(newline - bytes) : count;
		const size_t kept = MIN(piece, LINES_MAX_BYTES - lines->length);

		memmove(lines->text + lines->length, bytes, kept);
		lines->length += kept;
		if (!newline)
			return;
		deliver(lines, *newline == '\r' ? LINE_ENDS_IN_RETURN : LINE_ENDS_IN_NEWLINE);
		bytes += piece + 1;
		count -= piece + 1;
	}
}

void lines_end(struct lines *lines)
{
	/* With no LF in the whole stream, its CRs were the ends of its lines. Each moves down over those before it. */
	if (!lines->past_first) {
		const size_t length = lines->length;

		lines->cuts_at_return = true;
		lines->length = 0;
		lines_feed(lines, lines->text, length);
	}
	if (lines->length > 0)
		deliver(lines, LINE_ENDS_THE_STREAM);
}
