#include "tests/unit/screen/rig.h"

#include <ftw.h>
#include <poll.h>
#include <stdio.h>
#include <sys/eventfd.h>
#include <unistd.h>

#define START (UINT64_C(1790798880) * SECOND)
#define PATIENCE_MILLISECONDS 30000

struct rig rig;
static char directory[64];

int rig_setup(UNUSED void **state)
{
	rig = (struct rig){ 0 };
	snprintf(directory, sizeof(directory), "/tmp/oledd-screen-XXXXXX");
	return mkdtemp(directory) && chdir(directory) == 0 && setenv("TZ", "UTC0", 1) == 0 ? 0 : -1;
}

static int remove_entry(const char *path, UNUSED const struct stat *status, UNUSED int type, UNUSED struct FTW *walk)
{
	return remove(path);
}

int rig_teardown(UNUSED void **state)
{
	screen_destroy(rig.screen);
	return chdir("/") == 0 ? nftw(directory, remove_entry, 16, FTW_DEPTH | FTW_PHYS) : -1;
}

void rig_write(const char *path, const char *format, ...)
{
	g_autofree char *parent = g_path_get_dirname(path);
	va_list arguments;

	assert_int_equal(g_mkdir_with_parents(parent, 0755), 0);

	FILE *file = fopen(path, "we");

	assert_non_null(file);
	va_start(arguments, format);
	vfprintf(file, format, arguments);
	va_end(arguments);
	assert_int_equal(fclose(file), 0);
}

static void note_report(const char *name, const char *problem)
{
	rig.reports++;
	snprintf(rig.report, sizeof(rig.report), "%s: %.400s", name, problem);
}

static void note_warning(const char *message)
{
	g_strlcpy(rig.warning, message, sizeof(rig.warning));
}

static void note_action(const char *name, const char *value, UNUSED void *data)
{
	g_autofree char *line = g_strconcat(name, value ? "=" : "", value ? value : "", "|", NULL);

	g_strlcat(rig.actions, line, sizeof(rig.actions));
}

static int load(const char *text, struct error *error)
{
	const struct screen_options options = {
		.root = directory, .report = note_report, .on_action = note_action, .warn = note_warning
	};

	screen_destroy(rig.screen);
	rig = (struct rig){ .now = { START, HOUR } };

	int r = screen_parse("my.screen", text, strlen(text), &options, &rig.screen, error);

	return r < 0 ? r : screen_open(rig.screen, NULL, error);
}

void rig_open(const char *text, struct size size, enum oled_depth depth)
{
	struct error error;

	if (load(text, &error) < 0)
		fail_msg("%s", error.message);
	rig.size = size;
	screen_set_panel(rig.screen, size, depth);
}

void rig_show(const char *text, struct size size)
{
	rig_open(text, size, OLED_DEPTH_MONO);
	rig_settle();
}

const char *rig_refusal(const char *text)
{
	static struct error error;

	if (load(text, &error) == 0)
		fail_msg("accepted: %s", text);
	return error.message;
}

void rig_give(const char *format, ...)
{
	char text[2 * SCREEN_MAX_TEXT_BYTES], *rest = text;
	struct error error;
	va_list arguments;

	va_start(arguments, format);
	vsnprintf(text, sizeof(text), format, arguments);
	va_end(arguments);
	for (const char *pair; (pair = strsep(&rest, "|"));)
		if (*pair && values_assign(screen_values(rig.screen), pair, strlen(pair), &error) < 0)
			fail_msg("%s", error.message);
	rig_settle();
}

struct screen_step rig_step(void)
{
	struct screen_step step = screen_advance(rig.screen, rig.now);

	rig.frames += step.changed;
	rig.urgent_frames += step.urgent;
	return step;
}

static void move_to(uint64_t monotonic)
{
	assert_true(monotonic > rig.now.monotonic);
	rig.now = (struct moment){ rig.now.wall + monotonic - rig.now.monotonic, monotonic };
}

/* The clock stands still while threads work, so a slow machine makes no source late. */
static struct screen_step step_with_answers(void)
{
	struct pollfd answers = { screen_values(rig.screen)->done_fd, POLLIN, 0 };
	struct screen_step step = rig_step();
	eventfd_t count;

	while (values_are_busy(screen_values(rig.screen))) {
		assert_int_equal(poll(&answers, 1, PATIENCE_MILLISECONDS), 1);
		eventfd_read(answers.fd, &count);
		step = rig_step();
	}
	return step;
}

void rig_settle(void)
{
	for (struct screen_step step; (step = step_with_answers()).pending;)
		move_to(step.deadline);
}

void rig_run(uint64_t duration)
{
	for (uint64_t end = rig.now.monotonic + duration;;) {
		struct screen_step step = step_with_answers();

		if (rig.now.monotonic == end)
			return;
		move_to(MIN(step.deadline, end));
	}
}

const char *rig_value(const char *key)
{
	const struct value *value = values_find(screen_values(rig.screen), key);

	if (value)
		return value->text ? value->text : UNSET_TEXT;
	fail_msg("no value is named %s", key);
	abort();
}

const struct widget *rig_widget(const char *name)
{
	const struct document *document = screen_document(rig.screen);

	for (size_t i = 0; i < document->bindings->len; i++)
		if (strcmp(document_binding(document, i)->section->name, name) == 0)
			return document_binding(document, i)->widget;
	fail_msg("no widget is named %s", name);
	abort();
}

uint32_t rig_pixel(int x, int y)
{
	const uint32_t *pixels = (const void *)cairo_image_surface_get_data(screen_picture(rig.screen));

	assert_true(x >= 0 && y >= 0 && x < rig.size.width && y < rig.size.height);
	return pixels[y * rig.size.width + x];
}

int rig_grey(int x, int y)
{
	return (int)(rig_pixel(x, y) & 0xff);
}

int rig_lit(struct box box)
{
	int lit = 0;

	for (int y = box.y; y < box.y + box.height; y++)
		for (int x = box.x; x < box.x + box.width; x++)
			lit += rig_grey(x, y) != 0;
	return lit;
}

struct box rig_ink(struct box box)
{
	struct box ink = { 0 };

	for (int y = box.y; y < box.y + box.height; y++)
		for (int x = box.x; x < box.x + box.width; x++)
			if (rig_grey(x, y))
				ink = box_union(ink, (struct box){ x, y, 1, 1 });
	return ink;
}

uint64_t rig_hash(struct box box)
{
	uint64_t hash = 0;

	for (int y = box.y; y < box.y + box.height; y++)
		for (int x = box.x; x < box.x + box.width; x++)
			hash = (hash + (uint64_t)rig_grey(x, y) + 1) * UINT64_C(0x100000001b3);
	return hash;
}
