#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/un.h>
#include <unistd.h>

#include "client/lib/request.h"
#include "client/oledctl/core/presenter.h"
#include "client/oledctl/run/program.h"
#include "client/oledctl/run/trap.h"
#include "client/ui/picture/picture.h"
#include "common/clock.h"
#include "common/pixel.h"
#include "common/utf8.h"
#include "common/value.h"

/* A daemon that is there gets this long to say which SPI device is the panel's. */
#define PATIENCE SECOND
#define MOST_NAMESAKES 99
#define PPM_HEADER_SIZE 32

struct run {
	struct program program;
	struct capture capture;
	struct trap trap;
	enum rotation rotation;

	struct canvas canvas;
	struct presenter presenter;
	struct task frames, end;
	struct capture_frame frame;
	bool has_drawn;
	uint8_t ppm[PPM_HEADER_SIZE + 3 * EMU_MAX_GLASS_PIXELS];
};

/* As a picture file, so that it is fitted and dithered as any other is. */
static size_t write_ppm(struct run *run)
{
	const struct size from = run->frame.size, size = rotation_size(run->rotation, from);
	uint8_t *next =
		run->ppm + snprintf((char *)run->ppm, PPM_HEADER_SIZE, "P6 %d %d 255\n", size.width, size.height);

	for (int y = 0; y < size.height; y++)
		for (int x = 0; x < size.width; x++) {
			const struct point at = rotation_to_picture(run->rotation, size, (struct point){ x, y });

			for (int shift = 16; shift >= 0; shift -= 8)
				*next++ = (uint8_t)(run->frame.pixels[at.y * from.width + at.x] >> shift);
		}
	return (size_t)(next - run->ppm);
}

static void draw(void *data, cairo_t *cr)
{
	struct run *run = data;
	const struct picture_options options = { .box = run->canvas.size, .depth = run->canvas.depth, .moving = true };
	struct picture_reader *reader = run->frame.shows ? picture_reader_from_memory(run->ppm, write_ppm(run)) : NULL;
	struct picture_frame fitted;
	struct error error;

	if (reader && picture_reader_next(reader, &options, &fitted, &error) > 0) {
		cairo_set_source_surface(cr, fitted.image, 0, 0);
		cairo_paint(cr);
		cairo_surface_destroy(fitted.image);
	}
	picture_reader_destroy(reader);
}

static void on_panel(void *data)
{
	struct run *run = data;
	const struct panel_message *panel = request_panel_info(run->canvas.session.panel);

	trap_set_panel_spi(&run->trap, strncmp(panel->bus, "spi", 3) == 0 ? panel->device : "");
}

static void take_frame(struct run *run, uint64_t now)
{
	const bool showed = run->frame.shows;

	if (!capture_take(&run->capture, now, &run->frame, &run->frames.deadline))
		return;
	run->has_drawn |= run->frame.shows;
	if (run->presenter.ending || !(showed || run->frame.shows))
		return;
	presenter_renew(&run->presenter);
	presenter_announce(&run->presenter);
	if (showed != run->frame.shows) {
		oled_surface_set_hidden(run->canvas.surface, !run->frame.shows);
		presenter_insist(&run->presenter);
	}
}

static void on_capture(void *run)
{
	take_frame(run, clock_now());
}

static bool is_blank(const struct capture_frame *frame)
{
	for (int i = 0; frame->shows && i < frame->size.width * frame->size.height; i++)
		if (frame->pixels[i] & PIXEL_RGB)
			return false;
	return true;
}

static void on_end(void *data)
{
	struct run *run = data;

	trap_drain(&run->trap);
	take_frame(run, NEVER);
	if (!run->has_drawn && run->trap.opened_spi)
		warn_user("the program opened an SPI device and drew nothing over I2C; " TRAP_SPI_ADVICE);
	if (is_blank(&run->frame))
		presenter_stop(&run->presenter);
	else
		presenter_finish(&run->presenter);
	presenter_set_fed(false);
}

/* The script, for an interpreter. */
static const char *program_file(const char *const *arguments)
{
	const char *file = arguments[0];
	struct stat found;

	for (size_t i = 1; arguments[i] && file == arguments[0] && !strchr(arguments[0], '.'); i++)
		if (stat(arguments[i], &found) == 0 && S_ISREG(found.st_mode))
			file = arguments[i];
	return strrchr(file, '/') ? strrchr(file, '/') + 1 : file;
}

/* A program's next run replaces its last picture, while two that run at once get a page each. An abstract socket holds
 * the name for as long as we live, with or without the daemon. */
static void choose_name(const char *const *arguments, char name[static NAME_SIZE])
{
	const int claim = socket(AF_UNIX, SOCK_DGRAM | SOCK_CLOEXEC, 0);
	char stem[NAME_SIZE - sizeof("-99") + 1];

	utf8_copy(stem, sizeof(stem), *program_file(arguments) ? program_file(arguments) : "run");
	utf8_make_plain(stem);
	for (int number = 1; number <= MOST_NAMESAKES; number++) {
		struct sockaddr_un address = { .sun_family = AF_UNIX };
		const char *daemon = getenv("OLED_SOCKET");
		uint32_t hash = 0;

		for (const char *letter = daemon ? daemon : ""; *letter; letter++)
			hash = 31 * hash + (uint8_t)*letter;
		snprintf(name, NAME_SIZE, number == 1 ? "%s" : "%s-%d", stem, number);
		snprintf(address.sun_path + 1, sizeof(address.sun_path) - 1, "oledctl-run/%08x/%u/%s", hash, geteuid(),
			 name);
		if (bind(claim, (const struct sockaddr *)&address, sizeof(address)) == 0 || errno != EADDRINUSE)
			return;
	}
}

static enum exit_status read_options(struct run *run, const struct invocation *invocation)
{
	static const char *const angles[] = { "0", "90", "180", "270", NULL };
	const char *address_text = option_text(invocation, "address");
	struct error error;
	uint8_t address = 0;
	int rotation = 0;

	if (!option_keyword(invocation, "rotate", angles, &rotation))
		return EXIT_USAGE;
	if (address_text && value_i2c_address(address_text, &address, &error) < 0)
		return complain(EXIT_USAGE, "--address: %s", error.message);
	run->rotation = (enum rotation)rotation;
	run->trap.capture = &run->capture;
	run->trap.device = option_text(invocation, "device");
	if (run->trap.device && strncmp(run->trap.device, "/dev/", 5) != 0)
		return complain(EXIT_USAGE, "--device: '%.80s' is no I2C bus; use a path such as /dev/i2c-1",
				run->trap.device);

	const int r = capture_init(&run->capture, option_text(invocation, "model"), address, &error);

	if (r < 0)
		return r == -EINVAL ? complain(EXIT_USAGE, "--model: %s", error.message)
				    : complain(EXIT_FAILED, "%s", error.message);
	return EXIT_DONE;
}

static enum exit_status start(struct run *run, const char *const *arguments)
{
	static const struct presenter_handlers handlers = { .draw = draw, .resize = on_panel };
	const enum exit_status status = program_prepare(&run->program, arguments);

	if (status != EXIT_DONE)
		return status;

	const int r = trap_start(&run->trap, run->program.listener);

	if (r < 0)
		return complain(EXIT_FAILED, "cannot start: %s", strerror(-r));
	presenter_set_fed(true);
	presenter_start(&run->presenter, &run->canvas, &handlers, run);
	loop_add(&run->frames, run->capture.doorbell, on_capture, run);
	loop_add(&run->end, run->program.ended, on_end, run);
	return program_release(&run->program);
}

static enum exit_status run_program(const struct invocation *invocation)
{
	static struct run run;
	char name[NAME_SIZE] = "";
	const struct canvas_defaults defaults = {
		.name = name, .layer = OLED_LAYER_PAGE, .early = true, .patience = PATIENCE
	};
	enum exit_status status = read_options(&run, invocation);

	if (!option_given(invocation, "name"))
		choose_name(invocation->arguments, name);
	if (status == EXIT_DONE)
		status = canvas_open(invocation, &defaults, &run.canvas);
	if (status != EXIT_DONE)
		return status;

	status = start(&run, invocation->arguments);
	if (status != EXIT_DONE) {
		canvas_close(&run.canvas);
		return status;
	}
	loop_run();
	program_wait(&run.program);
	return program_pass_on_status(&run.program);
}

static const struct command_option options[] = {
	{ "model", "NAME", "The profile that the program expects; by default an SSD1306 or SH1106 of any size" },
	{ "address", "ADDRESS", "The display's I2C address; by default 0x3c or 0x3d" },
	{ "device", "PATH", "The display's I2C bus; by default any" },
	{ "rotate", "0|90|180|270", "Turn the picture clockwise, for a program that draws it turned" },
	{ 0 },
};

static const char *const examples[] = {
	"oledctl run -- python3 stats.py",
	"oledctl run --name clock --model sh1107-128x128 -- ./clock",
	NULL,
};

static const struct command run_command = {
	.name = "run",
	.arguments = "-- PROGRAM [ARGUMENT...]",
	.summary = "Run a program that was written for an I2C OLED",
	.description =
		"The program is not changed. What it sends to its display becomes a page, named after its file, on "
		"whatever panel oledd drives. Other I2C addresses reach the real bus. The last picture stays, "
		"unless it is blank. Nothing that happens to oledd or to the page stops the program, and the exit "
		"status is the program's. It needs Linux 5.19.",
	.traits = COMMAND_DRAWS,
	.fewest_arguments = 1,
	.most_arguments = ANY_NUMBER,
	.options = options,
	.examples = examples,
	.run = run_program,
};

const struct command *const run_commands[] = { &run_command, NULL };
