#include "client/ui/picture/source.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

static void read_more(struct source *source)
{
	ssize_t count;

	if (source->available > 0)
		memmove(source->buffer, source->next, source->available);
	source->next = source->buffer;
	source->failure = source->wait ? source->wait(source->fd, source->wait_data) : 0;
	if (source->failure < 0) {
		source->fd = -1;
		return;
	}
	count = read(source->fd, source->buffer + source->available, sizeof(source->buffer) - source->available);
	if (count > 0) {
		source->available += (size_t)count;
	} else if (count == 0 || errno != EINTR) {
		source->failure = count < 0 ? -errno : 0;
		source->fd = -1;
	}
}

bool source_want(struct source *source, size_t count)
{
	while (source->available < count && source->fd >= 0)
		read_more(source);
	return source->available >= count;
}

void source_skip(struct source *source, size_t count)
{
	source->next += count;
	source->available -= count;
}

bool source_read(struct source *source, void *destination, size_t count)
{
	uint8_t *out = destination;

	while (count > 0 && source_want(source, 1)) {
		size_t part = MIN(count, source->available);

		memcpy(out, source->next, part);
		source_skip(source, part);
		out += part;
		count -= part;
	}
	return count == 0;
}

int source_peek(struct source *source)
{
	return source_want(source, 1) ? *source->next : -1;
}

int source_get(struct source *source)
{
	int byte = source_peek(source);

	if (byte >= 0)
		source_skip(source, 1);
	return byte;
}

int source_cut_short(const struct source *source, const char *format_name, struct error *error)
{
	if (source->failure < 0)
		return error_set(error, source->failure, "cannot be read: %s", strerror(-source->failure));
	return error_set(error, -EBADMSG, "the %s picture is cut short; copy or save it again", format_name);
}
