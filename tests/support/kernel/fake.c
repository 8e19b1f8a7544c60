#include "tests/support/kernel/fake.h"

#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

#include "common/file.h"

static off_t calls_taken;

/* Only our own programs get the library: built with a sanitizer, it does not belong in a shell. AddressSanitizer must
 * be told to accept a library ahead of its own. */
static void write_wrapper(const char *path)
{
	write_file(path,
		   "#!/bin/sh\n"
		   "export ASAN_OPTIONS=\"$ASAN_OPTIONS:verify_asan_link_order=0\"\n"
		   "LD_PRELOAD=\"$BUILD_ROOT/tests/support/kernel/libfake-kernel.so\" exec \"$BUILD_ROOT/%s\" \"$@\"\n",
		   basename(path));
	assert_int_equal(chmod(path, 0755), 0);
}

int fake_setup(void **state)
{
	static char first_path[4 * PATH_MAX];
	char here[PATH_MAX], text[sizeof(first_path) + sizeof(here) + 8];

	if (first_path[0] == '\0')
		snprintf(first_path, sizeof(first_path), "%s", getenv("PATH"));
	setenv("PATH", first_path, 1);
	if (harness_setup(state) < 0 || !getcwd(here, sizeof(here)) || mkdir("bin", 0755) < 0)
		return -1;
	write_wrapper("bin/oledd");
	write_wrapper("bin/oledctl");
	snprintf(text, sizeof(text), "%s/bin:%s", here, getenv("PATH"));
	setenv("PATH", text, 1);
	fake_board("\n");
	snprintf(text, sizeof(text), "%s/board.ini", here);
	setenv("FAKE_KERNEL", text, 1);
	calls_taken = 0;
	return 0;
}

void fake_board(const char *format, ...)
{
	char text[4096];
	va_list arguments;

	va_start(arguments, format);
	assert_in_range(vsnprintf(text, sizeof(text), format, arguments), 0, sizeof(text) - 1);
	va_end(arguments);
	write_file("board.new", "[board]\nlog = calls.log\n%s\n", text);
	assert_int_equal(rename("board.new", "board.ini"), 0);
}

static int read_new_calls(char **log)
{
	const int fd = open("calls.log", O_RDONLY | O_CLOEXEC);
	size_t length;
	int r;

	if (fd < 0)
		return -1;
	r = lseek(fd, calls_taken, SEEK_SET) < 0 ? -1 : file_read_fd(fd, INT_MAX, log, &length);
	close(fd);
	return r;
}

const char *fake_take_calls(void)
{
	static char *log;
	char *out;

	free(log);
	log = NULL;
	if (read_new_calls(&log) < 0)
		return "";
	out = log;
	for (const char *line = log, *end; (end = strchr(line, '\n')); line = end + 1) {
		const char *call = strchr(line, ' ') + 1;

		memmove(out, call, (size_t)(end + 1 - call));
		out += end + 1 - call;
		calls_taken += end + 1 - line;
	}
	*out = '\0';
	return log;
}

/* A level with that many bits, spread over eight. */
static int random_level(uint64_t *seed, int bits)
{
	const int level = random_below(seed, 1 << bits);

	return bits == 1 ? level * 255 : level << (8 - bits) | level >> (2 * bits - 8);
}

void fake_write_picture(const char *path, struct size size, enum depth depth, uint64_t seed)
{
	FILE *file = fopen(path, "we");

	assert_non_null(file);
	fprintf(file, "P6\n# breaches 0\n%d %d\n255\n", size.width, size.height);
	for (int i = 0; i < size.width * size.height; i++) {
		const int red = random_level(&seed, depth == DEPTH_COLOUR ? 5 : depth == DEPTH_GREY ? 4 : 1);

		fputc(red, file);
		fputc(depth == DEPTH_COLOUR ? random_level(&seed, 6) : red, file);
		fputc(depth == DEPTH_COLOUR ? random_level(&seed, 5) : red, file);
	}
	assert_int_equal(fclose(file), 0);
}
