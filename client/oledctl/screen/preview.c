#include "client/oledctl/screen/preview.h"

#include <glib.h>
#include <unistd.h>

#include "client/oledctl/core/lines.h"
#include "client/oledctl/core/loop.h"
#include "client/oledctl/core/signals.h"
#include "client/oledctl/core/words.h"
#include "client/oledctl/manage/keyboard.h"
#include "client/oledctl/manage/terminal.h"
#include "client/oledctl/manage/view.h"
#include "client/screen/locate.h"
#include "common/pixel.h"
#include "common/suggest.h"
#include "common/thread.h"
#include "common/utf8.h"
#include "emulator/chip.h"

#define USUAL_MODEL "ssd1306-128x64"
/* Reading the file again sees a save however the editor makes it, through a link, and on a network share. */
#define FILE_PERIOD (200 * MILLISECOND)
#define PLAIN_FRAME_TIME (500 * MILLISECOND)
#define FIRST_FRAME_PATIENCE (300 * MILLISECOND)

/* One of it, since a screen's warnings carry no pointer of ours. */
static struct preview {
	const char *word, *model;
	struct screen_options settings;
	enum oled_depth depth;
	bool once;

	struct screen_file file; /* as last read, good or bad */
	struct screen *screen;	 /* the last good one */
	uint64_t loaded_at;
	GHashTable *assignments; /* the last KEY=VALUE of each key, to give to each new screen */
	struct error mistake, warning;

	struct view view;
	struct raster glass;
	bool owes_frame;
	uint64_t next_frame_at;
	struct task saves, steps, input, resizes;
	struct keyboard keyboard;
	struct lines lines;
} preview;

static void ask_for_frame(void)
{
	preview.owes_frame = true;
	preview.steps.deadline = 0;
}

/* Standard error would write over the picture. */
static void report_warning(const char *message)
{
	if (!preview.view.live) {
		warn_user("%s", message);
		return;
	}
	error_set(&preview.warning, 0, "%s", message);
	ask_for_frame();
}

static void report_source(const char *name, const char *problem)
{
	g_autofree char *message = g_strdup_printf("{%s}: %s", name, problem);

	report_warning(message);
}

static void assign(UNUSED void *key, void *assignment, UNUSED void *data)
{
	struct error error;

	if (values_assign(screen_values(preview.screen), assignment, strlen(assignment), &error) < 0)
		report_warning(error.message);
}

static void take_line(UNUSED void *data, const char *text, UNUSED size_t length)
{
	char *assignment = strchr(text, '=') && text[strspn(text, " \t")] != '#' ? g_strdup(text) : NULL;

	if (!assignment)
		return;
	g_hash_table_replace(preview.assignments, g_strndup(text, strcspn(text, "=")), assignment);
	if (preview.screen)
		assign(NULL, assignment, NULL);
	preview.steps.deadline = 0;
}

static void note_mistake(const struct error *error)
{
	if (strcmp(preview.mistake.message, error->message) == 0)
		return;
	preview.mistake = *error;
	if (preview.view.live)
		ask_for_frame();
	else
		fprintf(stderr, "%s\n", error->message);
	if (preview.once)
		loop_quit(EXIT_FAILED);
}

static void load(void)
{
	const struct screen_file *file = &preview.file;
	struct screen *screen = NULL;
	struct error error;

	preview.warning.message[0] = '\0';
	if (screen_parse(file->path, file->text, file->length, &preview.settings, &screen, &error) < 0 ||
	    screen_open(screen, report_warning, &error) < 0) {
		screen_destroy(screen);
		note_mistake(&error);
		return;
	}
	screen_set_panel(screen, preview.glass.size, preview.depth);
	screen_destroy(preview.screen);
	preview.screen = screen;
	preview.loaded_at = clock_now();
	preview.mistake.message[0] = '\0';
	preview.steps.fd = screen_values(screen)->done_fd;
	if (preview.once)
		screen_hold_still(screen);
	g_hash_table_foreach(preview.assignments, assign, NULL);
	ask_for_frame();
}

static void look_for_save(UNUSED void *data)
{
	struct screen_file file = { 0 };
	struct error error;
	const bool is_read = screen_file_read(preview.word, &file, &error) == 0;
	const bool is_new = is_read && (!preview.file.text || file.length != preview.file.length ||
					memcmp(file.text, preview.file.text, file.length) != 0);

	preview.saves.deadline = clock_now() + FILE_PERIOD;
	free(preview.file.text);
	preview.file = file;
	if (!is_read)
		note_mistake(&error);
	else if (is_new)
		load();
}

static uint32_t as_on_glass(uint32_t pixel)
{
	if (preview.depth == OLED_DEPTH_COLOUR)
		return pixel & PIXEL_RGB;
	if (preview.depth == OLED_DEPTH_GREY)
		return pixel_grey((uint8_t)((pixel_luma(pixel) >> 4) * 0x11));
	return pixel_grey(pixel_luma(pixel) >= 128 ? 0xff : 0);
}

static void copy_picture(cairo_surface_t *image)
{
	const struct size size = preview.glass.size;
	const uint32_t *pixels = (const void *)cairo_image_surface_get_data(image);
	const int stride = cairo_image_surface_get_stride(image) / (int)sizeof(*pixels);

	for (int y = 0; y < size.height; y++)
		for (int x = 0; x < size.width; x++)
			preview.glass.values[y * size.width + x] = as_on_glass(pixels[y * stride + x]);
}

/* A mistake takes both rows under the picture. */
static void show_frame(void)
{
	const bool shows_mistake = preview.view.live && preview.mistake.message[0];
	g_autofree char *caption = shows_mistake
					   ? g_strdup(preview.mistake.message)
					   : g_strdup_printf("%s on %s, %dx%d, %s", preview.file.name, preview.model,
							     preview.glass.size.width, preview.glass.size.height,
							     depth_words[preview.depth]);
	g_autofree char *rest = g_strdup(shows_mistake		      ? ""
					 : preview.warning.message[0] ? preview.warning.message
								      : "Each save is shown; q or Ctrl-C quits");
	const size_t width = (size_t)terminal_size().width;
	char *space = shows_mistake && strlen(caption) > width ? memrchr(caption, ' ', width) : NULL;

	utf8_make_plain(caption);
	utf8_make_plain(rest);
	if (space)
		*space = '\0';
	preview.owes_frame = false;
	preview.next_frame_at = preview.view.live ? 0 : clock_now() + PLAIN_FRAME_TIME;
	if (view_show(&preview.view, &preview.glass, caption, space ? space + 1 : rest) < 0)
		loop_quit(complain_no_memory());
	/* main() reports a failed write. */
	if (fflush(stdout) != 0 || preview.once)
		loop_quit(EXIT_DONE);
}

/* So that a screen does not open on a row of dashes. */
static uint64_t frame_due(void)
{
	if (!values_await_first(screen_values(preview.screen)))
		return preview.next_frame_at;
	return preview.once ? NEVER : MAX(preview.next_frame_at, preview.loaded_at + FIRST_FRAME_PATIENCE);
}

static void advance(UNUSED void *data)
{
	const struct moment now = { clock_read(CLOCK_REALTIME), clock_now() };

	if (!preview.screen) {
		if (preview.view.live)
			show_frame();
		return;
	}
	if (preview.steps.is_readable)
		doorbell_clear(preview.steps.fd);

	const struct screen_step step = screen_advance(preview.screen, now);

	preview.owes_frame |= step.changed;
	preview.steps.deadline = step.deadline;
	if (!preview.owes_frame || step.pending)
		return;
	if (now.monotonic < frame_due()) {
		preview.steps.deadline = MIN(step.deadline, frame_due());
		return;
	}
	copy_picture(screen_picture(preview.screen));
	show_frame();
}

static void read_input(UNUSED void *data)
{
	char bytes[4096];
	const ssize_t count = read(STDIN_FILENO, bytes, sizeof(bytes));

	if (count == 0 || (count < 0 && errno != EINTR && errno != EAGAIN)) {
		preview.input.fd = -1;
		lines_end(&preview.lines);
	} else if (count > 0 && !isatty(STDIN_FILENO)) {
		lines_feed(&preview.lines, bytes, (size_t)count);
	} else {
		for (ssize_t i = 0; i < count; i++)
			if (keyboard_feed(&preview.keyboard, bytes[i]).kind == KEYSTROKE_QUIT)
				loop_quit(EXIT_DONE);
	}
}

static void redraw_terminal(UNUSED void *data)
{
	doorbell_clear(preview.resizes.fd);
	view_forget(&preview.view);
	ask_for_frame();
}

static enum exit_status choose_panel(const struct invocation *invocation)
{
	g_autoptr(GPtrArray) names = g_ptr_array_new();
	const char *model = option_given(invocation, "model") ? option_text(invocation, "model") : USUAL_MODEL;

	for (const struct emu_chip *chip = emu_chips; chip < emu_chips + emu_chip_count; chip++) {
		for (const struct emu_module *glass = chip->modules; glass < chip->modules + chip->module_count;
		     glass++) {
			const bool has_colour = chip->format == EMU_COLOUR && !(glass->wiring & EMU_WHITE_GLASS);

			g_ptr_array_add(names, (void *)glass->name);
			if (g_ascii_strcasecmp(glass->name, model) != 0)
				continue;
			preview.model = glass->name;
			preview.glass.size = glass->glass;
			preview.depth = has_colour		    ? OLED_DEPTH_COLOUR
					: chip->format == EMU_PAGES ? OLED_DEPTH_MONO
								    : OLED_DEPTH_GREY;
			return option_size(invocation, "size", LIMIT_SURFACE_SIDE, &preview.glass.size) ? EXIT_DONE
													: EXIT_USAGE;
		}
	}
	g_ptr_array_add(names, NULL);

	const char *nearest = suggest_nearest(model, (const char *const *)names->pdata);

	return complain(EXIT_USAGE, "--model: no shipped profile is named '%s'; give one such as %s, or --size", model,
			nearest ? nearest : USUAL_MODEL);
}

static enum exit_status run(const struct invocation *invocation)
{
	static char whole_frame[64 * 1024];
	const bool reads_input = !preview.once && (preview.view.live || !isatty(STDIN_FILENO));

	loop_add(&preview.steps, -1, advance, NULL);
	loop_add(&preview.saves, -1, look_for_save, NULL);
	loop_add(&preview.input, reads_input ? STDIN_FILENO : -1, read_input, NULL);
	for (int i = 1; i < invocation->argument_count; i++)
		take_line(NULL, invocation->arguments[i], 0);
	if (preview.view.live) {
		setvbuf(stdout, whole_frame, _IOFBF, sizeof(whole_frame));
		signals_catch();

		const int fd = terminal_enter(false);

		if (fd < 0)
			return complain(EXIT_FAILED, "cannot take over the terminal: %s", strerror(-fd));
		loop_add(&preview.resizes, fd, redraw_terminal, NULL);
	}
	load();
	preview.saves.deadline = preview.once ? NEVER : clock_now() + FILE_PERIOD;

	const enum exit_status status = loop_run();

	terminal_leave();
	return status;
}

enum exit_status screen_preview(const struct invocation *invocation, const struct screen_options *settings)
{
	struct error error;

	preview.word = invocation->arguments[0];
	preview.settings = *settings;
	preview.settings.report = report_source;
	preview.settings.warn = report_warning;
	preview.once = option_given(invocation, "once") || strcmp(preview.word, "-") == 0;
	preview.view.live = !preview.once && isatty(STDOUT_FILENO) && g_strcmp0(getenv("TERM"), "dumb") != 0;
	preview.lines.handler = take_line;
	for (int i = 1; i < invocation->argument_count; i++)
		if (!strchr(invocation->arguments[i], '='))
			return complain(EXIT_USAGE, "--preview shows one screen, and '%s' is no KEY=VALUE",
					invocation->arguments[i]);
	if (choose_panel(invocation) != EXIT_DONE)
		return EXIT_USAGE;
	if (screen_file_read(preview.word, &preview.file, &error) < 0)
		return complain(EXIT_FAILED, "%s", error.message);
	preview.glass.values = g_new0(uint32_t, (size_t)preview.glass.size.width * (size_t)preview.glass.size.height);
	preview.assignments = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);

	const enum exit_status status = run(invocation);

	screen_destroy(preview.screen);
	view_forget(&preview.view);
	g_hash_table_destroy(preview.assignments);
	g_free(preview.glass.values);
	free(preview.file.text);
	return status;
}
