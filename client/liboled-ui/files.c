/* Screen files. */
#include "client/lib/driver.h"
#include "client/liboled-ui/page.h"
#include "client/screen/document.h"
#include "client/screen/locate.h"
#include "common/thread.h"

#define FIRST_FRAME_PATIENCE (300 * MILLISECOND) /* for sources, so that a screen does not open on a row of dashes */

struct file {
	struct screen *screen;
	struct size size;
	enum oled_depth depth;
	bool is_shown;
	uint64_t opens_at; /* at the latest; 0 once it has */
};

/* Whose screen is being advanced, for the reports, which carry no data. */
static struct oled_ui *current;

static void warn(const char *message)
{
	if (current)
		page_note_warning(current, message);
}

static void report(const char *name, const char *problem)
{
	g_autofree char *message = g_strdup_printf("{%s} shows -- for now: %s", name, problem);

	warn(message);
}

static void on_action(const char *name, const char *value, UNUSED void *data)
{
	page_note_action(name, value, current);
}

static struct screen_step advance(struct oled_ui *ui, struct size size, enum oled_depth depth, bool is_shown)
{
	const struct moment now = { clock_read(CLOCK_REALTIME), clock_now() };
	struct file *file = ui->state;

	current = ui;
	doorbell_clear(screen_values(file->screen)->done_fd);
	if (size.width != file->size.width || size.height != file->size.height || depth != file->depth)
		screen_set_panel(file->screen, size, depth);
	screen_set_split(file->screen, oled_surface_get_split_row(ui->surface));
	if (is_shown != file->is_shown)
		screen_set_visible(file->screen, is_shown);
	*file = (struct file){ file->screen, size, depth, is_shown,
			       MIN(file->opens_at, now.monotonic + FIRST_FRAME_PATIENCE) };

	struct screen_step step = screen_advance(file->screen, now);

	if (now.monotonic < file->opens_at && values_await_first(screen_values(file->screen))) {
		step.pending = true;
		step.deadline = MIN(step.deadline, file->opens_at);
	} else {
		file->opens_at = 0;
	}
	return step;
}

static struct screen *screen_of(const struct oled_ui *ui)
{
	return ((struct file *)ui->state)->screen;
}

static cairo_surface_t *present(struct oled_ui *ui)
{
	screen_dress_surface(screen_of(ui), ui->surface);
	return screen_picture(screen_of(ui));
}

static bool input(struct oled_ui *ui, const struct input *input)
{
	current = ui;
	return screen_input(screen_of(ui), input);
}

static void finish(struct oled_ui *ui)
{
	current = NULL;
	oled_private_watch(ui->surface, screen_values(screen_of(ui))->done_fd, false);
	screen_destroy(screen_of(ui));
	g_free(ui->state);
}

static int set_value(struct oled_ui *ui, const char *name, const char *text, struct error *error)
{
	g_autofree char *assignment = g_strconcat(name, "=", text, NULL);

	current = ui;
	return values_assign(screen_values(screen_of(ui)), assignment, strlen(assignment), error);
}

static bool get_value(struct oled_ui *ui, const char *name, const char **text)
{
	g_autofree char *key = g_strdup(name);

	for (char *at = key; *at && *at != ':'; at++)
		*at = (char)(*at == '_' ? '-' : g_ascii_tolower(*at));

	const struct value *value = values_find(screen_values(screen_of(ui)), key);

	*text = value ? value->text : NULL;
	return value;
}

static struct oled_ui *open_screen(struct oled_surface *surface, const char *path, const char *text, size_t length)
{
	static const struct page_kind kind = { advance, present, input, finish, set_value, get_value, NULL };
	static const struct screen_options options = { .report = report, .on_action = on_action, .warn = warn };
	struct screen *screen = NULL;
	struct oled_ui *ui = NULL;
	struct error error;

	current = NULL;

	int r = screen_parse(path, text, length, &options, &screen, &error);

	if (r == 0)
		r = screen_open(screen, NULL, &error);
	if (r < 0)
		page_fail(surface, r, &error);
	else if ((r = oled_private_watch(surface, screen_values(screen)->done_fd, true)) == 0 &&
		 !(ui = page_create(surface, &kind)))
		r = -errno;
	if (!ui) {
		screen_destroy(screen);
		return page_refuse(NULL, r, NULL);
	}

	struct file *file = ui->state = g_new(struct file, 1);

	*file = (struct file){ .screen = screen, .is_shown = true, .opens_at = NEVER };
	if (ini_find(screen_document(screen)->nodes->section, "layer"))
		oled_surface_set_layer(surface, screen_layer(screen));
	return ui;
}

struct oled_ui *oled_ui_parse(struct oled_surface *surface, const char *text)
{
	struct error error = { "a screen needs a text" };

	return surface && text ? open_screen(surface, "screen", text, strlen(text))
			       : page_refuse(surface, -EINVAL, &error);
}

struct oled_ui *oled_ui_load(struct oled_surface *surface, const char *file)
{
	struct error error = { "a screen needs a file" };
	struct screen_file found = { 0 };
	int r = surface && file ? screen_file_read(file, &found, &error) : -EINVAL;
	g_autofree char *text = found.text;

	return r < 0 ? page_refuse(surface, r, &error) : open_screen(surface, found.path, text, found.length);
}
