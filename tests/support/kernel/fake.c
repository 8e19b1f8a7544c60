#include "tests/support/kernel/fake.h"

#include <limits.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

#include "common/file.h"

static size_t calls_taken;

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

const char *fake_take_calls(void)
{
	static char *log;
	size_t length;
	char *out;

	free(log);
	log = NULL;
	if (file_read("calls.log", INT_MAX, &log, &length) < 0)
		return "";
	out = log;
	for (const char *line = log + calls_taken, *end; (end = strchr(line, '\n')); line = end + 1) {
		const char *call = strchr(line, ' ') + 1;

		memmove(out, call, (size_t)(end + 1 - call));
		out += end + 1 - call;
		calls_taken = (size_t)(end + 1 - log);
	}
	*out = '\0';
	return log;
}

void fake_write_picture(const char *name, int width, int height, uint64_t seed)
{
	char glass_name[NAME_MAX];
	FILE *picture = fopen(name, "we"), *glass;

	snprintf(glass_name, sizeof(glass_name), "%s.ppm", name);
	glass = fopen(glass_name, "we");
	assert_true(picture && glass);
	fprintf(picture, "P5\n%d %d\n255\n", width, height);
	fprintf(glass, "P6\n# breaches 0\n%d %d\n255\n", width, height);
	for (int i = 0; i < width * height; i++) {
		int level = random_below(&seed, 2) * 255;

		fputc(level, picture);
		fprintf(glass, "%c%c%c", level, level, level);
	}
	assert_int_equal(fclose(picture) | fclose(glass), 0);
}
