/* Stands in for picture.c in oledctl's commands, so that the decoders' libraries load with the first picture. */
#include <errno.h>
#include <stdlib.h>

#include "client/ui/picture/picture.h"
#include "common/module.h"

#define REAL(function, error) ((__typeof__(&(function)))module_find("pictures", #function, error))

struct picture_reader {
	struct picture_reader *real; /* NULL if the module cannot be loaded */
	__typeof__(&picture_reader_next) next;
	struct error failure;
};

static struct picture_reader *load(void)
{
	struct picture_reader *reader = calloc(1, sizeof(*reader));

	if (reader)
		reader->next = REAL(picture_reader_next, &reader->failure);
	return reader;
}

struct picture_reader *picture_reader_from_fd(int fd, picture_wait_fn *wait, void *data)
{
	struct picture_reader *reader = load();

	if (reader && reader->next)
		reader->real = REAL(picture_reader_from_fd, &reader->failure)(fd, wait, data);
	return reader;
}

struct picture_reader *picture_reader_from_memory(const void *bytes, size_t length)
{
	struct picture_reader *reader = load();

	if (reader && reader->next)
		reader->real = REAL(picture_reader_from_memory, &reader->failure)(bytes, length);
	return reader;
}

void picture_reader_destroy(struct picture_reader *reader)
{
	if (reader && reader->real)
		REAL(picture_reader_destroy, &reader->failure)(reader->real);
	free(reader);
}

int picture_reader_next(struct picture_reader *reader, const struct picture_options *options,
			struct picture_frame *frame, struct error *error)
{
	if (reader->real)
		return reader->next(reader->real, options, frame, error);
	*frame = (struct picture_frame){ 0 };
	return reader->next ? error_no_memory(error) : error_set(error, -ENOENT, "%s", reader->failure.message);
}
