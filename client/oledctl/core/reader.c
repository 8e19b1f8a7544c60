#include "client/oledctl/core/reader.h"

#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "client/oledctl/core/presenter.h"

bool reader_has_writer(void)
{
	struct stat status;

	return fstat(STDIN_FILENO, &status) == 0 && (S_ISFIFO(status.st_mode) || S_ISSOCK(status.st_mode));
}

static void read_some(void *data)
{
	struct reader *reader = data;
	char bytes[LINES_MAX_BYTES];
	const ssize_t count = read(STDIN_FILENO, bytes, sizeof(bytes));

	if (count > 0) {
		if (!reader->has_read && !reader->may_leave)
			presenter_set_fed(reader_has_writer());
		reader->has_read = true;
		lines_feed(&reader->lines, bytes, (size_t)count);
	} else if (count == 0) {
		reader->task.fd = -1;
		lines_end(&reader->lines);
		reader->end(reader->lines.data);
		presenter_set_fed(false);
	} else if (errno != EINTR && errno != EAGAIN) {
		loop_quit(complain(EXIT_FAILED, "cannot read standard input: %s", strerror(errno)));
	}
}

void reader_start(struct reader *reader, bool is_for_us)
{
	presenter_set_fed(is_for_us && reader_has_writer());
	loop_add(&reader->task, STDIN_FILENO, read_some, reader);
}
