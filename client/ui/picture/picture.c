#include "client/ui/picture/picture.h"

#include <ctype.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "client/ui/picture/decoder.h"
#include "common/utf8.h"

enum format {
	FORMAT_OTHER,
	FORMAT_PNG,
	FORMAT_JPEG,
	FORMAT_GIF,
	FORMAT_PNM,
};

struct picture_reader {
	struct source source;
	struct sink sink;
	enum format format; /* of the last frame */
	struct gif *gif;
	bool ended;
};

struct picture_reader *picture_reader_from_fd(int fd, picture_wait_fn *wait, void *data)
{
	struct picture_reader *reader = calloc(1, sizeof(*reader));

	if (reader) {
		reader->source.fd = fd;
		reader->source.wait = wait;
		reader->source.wait_data = data;
	}
	return reader;
}

struct picture_reader *picture_reader_from_memory(const void *bytes, size_t length)
{
	struct picture_reader *reader = picture_reader_from_fd(-1, NULL, NULL);

	if (reader) {
		reader->source.next = bytes;
		reader->source.available = length;
	}
	return reader;
}

void picture_reader_destroy(struct picture_reader *reader)
{
	if (reader)
		gif_close(reader->gif);
	free(reader);
}

static bool starts_with(const struct source *source, const char *bytes)
{
	return source->available >= strlen(bytes) && memcmp(source->next, bytes, strlen(bytes)) == 0;
}

/* By the first bytes, without consuming them. */
static enum format format_detect(struct source *source)
{
	/* An editor may put a byte-order mark before a plain PNM or an SVG. */
	source_want(source, 4);
	source_skip(source, utf8_mark_length((const char *)source->next, source->available));
	source_want(source, 4);
	if (source->available < 3)
		return FORMAT_OTHER;
	if (starts_with(source, "\x89PNG"))
		return FORMAT_PNG;
	if (starts_with(source, "\xff\xd8\xff"))
		return FORMAT_JPEG;
	if (starts_with(source, "GIF8"))
		return FORMAT_GIF;
	return source->next[0] == 'P' && source->next[1] >= '1' && source->next[1] <= '6' ? FORMAT_PNM : FORMAT_OTHER;
}

/* Cameras and editors append things to a PNG or JPEG. After a PNM, though, junk means that its size was wrong. */
static bool stream_has_ended(struct picture_reader *reader)
{
	struct source *source = &reader->source;

	while (isspace(source_peek(source)))
		source_skip(source, 1);
	if (reader->format == FORMAT_PNM)
		return source->available == 0 && source->failure == 0;
	return format_detect(source) != reader->format && source->failure == 0;
}

/* 1 with a frame in the sink. */
static int decode(struct picture_reader *reader, uint64_t *duration, struct error *error)
{
	struct source *source = &reader->source;
	int r = 0;

	if (!reader->gif) {
		if (reader->format != FORMAT_OTHER && stream_has_ended(reader))
			return 0;
		reader->format = format_detect(source);
	}
	switch (reader->format) {
	case FORMAT_OTHER:
		r = decode_other(source, &reader->sink, error);
		reader->ended = true;
		break;
	case FORMAT_GIF:
		r = reader->gif ? 0 : gif_open(source, &reader->gif, error);
		return r < 0 ? r : gif_next(reader->gif, &reader->sink, duration, error);
	case FORMAT_PNG:
		r = decode_png(source, &reader->sink, error);
		break;
	case FORMAT_JPEG:
		r = decode_jpeg(source, &reader->sink, error);
		break;
	case FORMAT_PNM:
		r = decode_pnm(source, &reader->sink, error);
		break;
	}
	return r < 0 ? r : 1;
}

int picture_reader_next(struct picture_reader *reader, const struct picture_options *options,
			struct picture_frame *frame, struct error *error)
{
	int r;

	*frame = (struct picture_frame){ 0 };
	if (reader->ended)
		return 0;
	reader->sink.options = options;
	r = decode(reader, &frame->duration, error);
	if (r > 0 && sink_end(&reader->sink, frame, error) < 0)
		r = -ENOMEM;
	sink_reset(&reader->sink);
	reader->ended |= r <= 0;
	return r;
}
