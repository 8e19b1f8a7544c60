/* Screen files, laid out and painted: a refusal names its line, and the picture does not depend on the spelling. After
 * a NUL, the input is KEY=VALUE lines, and after another, what each of its own sources gives. No source is ever
 * started, and no file that a screen names is read. */
#include "client/screen/screen.h"

#include <spawn.h>

#include "client/screen/sources/format.h"
#include "common/clock.h"
#include "common/file.h"
#include "tests/fuzz/typed_file.h"

DECLARE_WRAP(source_start);
DECLARE_WRAP(posix_spawn);
DECLARE_WRAP(file_read);

static struct fuzz_input answer;

/* Fontconfig keeps offsets in place of pointers, which the leak checker cannot follow. */
const char *__lsan_default_suppressions(void)
{
	return "leak:libfontconfig";
}

bool WRAP(source_start)(struct source *source, struct moment now, UNUSED int doorbell)
{
	struct probe *probe = worker_probe(source->worker);

	if (!source->settings.is_users || source->running)
		return false;
	source->running = true;
	source->started = now.monotonic;
	worker_publish(probe, format_read(probe, (const char *)answer.next, answer.length));
	return true;
}

static void require_a_cause(UNUSED const char *name, const char *problem)
{
	REQUIRE(problem && *problem);
}

int WRAP(posix_spawn)(UNUSED pid_t *pid, UNUSED const char *path, UNUSED const posix_spawn_file_actions_t *actions,
		      UNUSED const posix_spawnattr_t *attributes, UNUSED char *const arguments[],
		      UNUSED char *const environment[])
{
	abort();
}

int WRAP(file_read)(UNUSED const char *path, UNUSED size_t limit, UNUSED char **data, UNUSED size_t *length)
{
	abort();
}

static int parse(const char *text, size_t length, struct screen **screen, struct error *error)
{
	return screen_parse(TYPED_FILE_PATH, text, length,
			    &(struct screen_options){ .root = "/nonexistent", .report = require_a_cause }, screen,
			    error);
}

static void assign(struct screen *screen, struct fuzz_input lines)
{
	struct error error;

	while (lines.length > 0) {
		const uint8_t *end = memchr(lines.next, '\n', lines.length);
		const size_t length = end ? (size_t)(end - lines.next) + 1 : lines.length;

		if (values_assign(screen_values(screen), (const char *)lines.next, length - (end ? 1 : 0), &error) < 0)
			require_printable(&error);
		lines = (struct fuzz_input){ lines.next + length, lines.length - length };
	}
}

/* The panel goes by the file's length, which leaves the file as people write it. */
static cairo_surface_t *paint(struct screen *screen, size_t file_length, struct fuzz_input values)
{
	static const struct size panels[] = { { 128, 64 }, { 128, 32 }, { 32, 128 }, { 96, 16 }, { 256, 64 } };
	const struct size panel = panels[file_length % ARRAY_LENGTH(panels)];
	struct moment now = { .monotonic = HOUR, .wall = 20000 * DAY };

	screen_set_panel(screen, panel, file_length % 2 ? OLED_DEPTH_GREY : OLED_DEPTH_MONO);
	screen_set_split(screen, (int)(file_length % 4) * panel.height / 4);
	screen_advance(screen, now);
	assign(screen, values);
	now.monotonic += 2 * SECOND;
	now.wall += 2 * SECOND;
	screen_advance(screen, now);
	cairo_surface_t *picture = screen_picture(screen);

	REQUIRE(cairo_surface_status(picture) == CAIRO_STATUS_SUCCESS);
	REQUIRE(cairo_image_surface_get_width(picture) == panel.width);
	return picture;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	const size_t file_length = strnlen((const char *)data, size), skipped = MIN(file_length + 1, size);
	const struct fuzz_input values = { data + skipped, strnlen((const char *)data + skipped, size - skipped) };
	const size_t answer_start = MIN(skipped + values.length + 1, size);
	struct screen *screen, *again;
	struct error error;
	size_t length;

	answer = (struct fuzz_input){ data + answer_start, size - answer_start };
	if (parse((const char *)data, file_length, &screen, &error) < 0) {
		typed_file_require_blame(&error, data, file_length);
		return 0;
	}
	char *respelt = typed_file_respell(data, file_length, &length);

	REQUIRE(parse(respelt, length, &again, &error) == 0);
	cairo_surface_t *first = paint(screen, file_length, values), *second = paint(again, file_length, values);

	REQUIRE(memcmp(cairo_image_surface_get_data(first), cairo_image_surface_get_data(second),
		       (size_t)cairo_image_surface_get_stride(first) * (size_t)cairo_image_surface_get_height(first)) ==
		0);
	screen_destroy(again);
	screen_destroy(screen);
	free(respelt);
	return 0;
}
