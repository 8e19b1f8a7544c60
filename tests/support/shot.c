/* The half of harness.h that looks at the glass. */
#include "common/file.h"
#include "tests/support/harness.h"

#define GLASS_IS "oledctl screenshot .now.pgm && cmp .now.pgm %s"

void shot_take(struct shot *shot, const char *options)
{
	char *file = NULL, *next;
	size_t length = 0;

	must("oledctl screenshot %s .shot.pgm", options);
	assert_int_equal(file_read(".shot.pgm", sizeof(shot->grey) + 64, &file, &length), 0);
	assert_memory_equal(file, "P5", 2);
	shot->width = (int)strtol(file + 2, &next, 10);
	shot->height = (int)strtol(next, &next, 10);
	assert_int_equal(strtol(next, &next, 10), 255);
	const size_t count = (size_t)shot->width * (size_t)shot->height;

	assert_true(count <= sizeof(shot->grey) && (size_t)(next + 1 - file) + count == length);
	memcpy(shot->grey, next + 1, count);
	free(file);
}

int shot_lit(const struct shot *shot, int x, int y, int width, int height)
{
	int lit = 0;

	assert_true(x >= 0 && y >= 0 && x + width <= shot->width && y + height <= shot->height);
	for (int row = y; row < y + height; row++)
		for (int column = x; column < x + width; column++)
			lit += shot->grey[row * shot->width + column] != 0;
	return lit;
}

bool shot_equal(const struct shot *a, const struct shot *b)
{
	return a->width == b->width && a->height == b->height &&
	       memcmp(a->grey, b->grey, (size_t)a->width * (size_t)a->height) == 0;
}

void await_glass(const char *file)
{
	eventually(GLASS_IS, file);
}

void assert_glass(const char *file)
{
	must(GLASS_IS, file);
}

long frames_sent(void)
{
	const char *field = strstr(must("oledctl status --json"), "\"frames\":");

	assert_non_null(field);
	return strtol(strchr(field, ':') + 1, NULL, 10);
}
