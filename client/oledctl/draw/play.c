/* oledctl play */
#include <math.h>
#include <unistd.h>

#include "client/oledctl/core/presenter.h"
#include "client/oledctl/core/reader.h"
#include "client/oledctl/draw/commands.h"
#include "client/oledctl/draw/feed.h"
#include "client/oledctl/draw/picture_file.h"
#include "common/clock.h"

#define LOWEST_RATE 0.001
#define HIGHEST_RATE 1000
#define HIDDEN_FRAME_TIME (SECOND / 100)
#define SHORTEST_POSTED (SECOND / 50) /* quicker frames are drawn only as the bus takes them */
#define LIKELY_SIZE ((struct size){ 128, 64 })

struct player {
	struct picture_file file;
	struct canvas canvas;
	uint64_t period; /* from --fps, or 0 */
	bool repeats;

	struct feed *feed;
	struct presenter presenter;
	struct task task;
	cairo_surface_t *image;
	uint64_t duration; /* of the image; 0 lasts until it has been drawn */
	uint64_t due;	   /* when the next one is */
	bool drawn, ended, failed;
};

/* Out of sight, frames are dropped so that their writer never stalls; on a hidden page, at about a bus's pace, or
 * an endless writer would take a whole core. A loop has no writer, and just waits. */
static void plan(void *data)
{
	struct player *player = data;
	bool visible = player->presenter.visible;
	bool waits = player->ended || (visible ? player->duration == 0 && player->image && !player->drawn
					       : player->repeats && player->image);
	bool paced = player->duration > 0 || (!visible && !player->presenter.away);
	bool early = paced && clock_now() < player->due;

	player->task.deadline = early && !waits ? player->due : NEVER;
	player->task.fd = early || waits ? -1 : feed_fd(player->feed);
}

static void adopt(struct player *player, const struct picture_frame *frame)
{
	if (!player->image)
		player->due = clock_now();
	cairo_surface_destroy(player->image);
	player->image = frame->image;
	player->duration = player->period > 0 ? player->period : frame->duration;
	player->due = player->duration > 0 ? player->due + player->duration : clock_now() + HIDDEN_FRAME_TIME;
	player->drawn = false;
}

static void suit_canvas(struct player *player)
{
	if (player->canvas.is_attached)
		picture_file_suit(&player->file, &player->canvas);
}

static void take_frame(struct player *player)
{
	struct picture_frame frame;
	struct error error;

	suit_canvas(player);

	const int r = feed_take(player->feed, &player->file.options, &frame, &error);

	/* Only the first frame is worth a warning. */
	if (r < 0 || !player->image)
		player->failed = picture_file_check(&player->file, r, &error) != EXIT_DONE;
	player->ended = r <= 0;
	if (player->ended) {
		if (player->image)
			presenter_finish(&player->presenter);
		presenter_quit(&player->presenter, EXIT_DONE);
		presenter_set_fed(false);
		return;
	}
	adopt(player, &frame);
	presenter_renew(&player->presenter);
	if (player->duration >= SHORTEST_POSTED)
		presenter_step_at(&player->presenter, 0);
	else
		presenter_redraw(&player->presenter);
}

static void on_task(void *data)
{
	struct player *player = data;

	if (player->task.is_readable)
		take_frame(player);
	plan(player);
}

/* A frame that was decoded before the panel's size was known, or before it changed, is fitted roughly. */
static void on_draw(void *data, cairo_t *cr)
{
	struct player *player = data;
	const struct size room = player->canvas.size;
	const double width = cairo_image_surface_get_width(player->image);
	const double height = cairo_image_surface_get_height(player->image);
	const double scale = fmin(room.width / width, room.height / height);

	cairo_translate(cr, floor((room.width - scale * width) / 2), floor((room.height - scale * height) / 2));
	cairo_scale(cr, scale, scale);
	cairo_set_source_surface(cr, player->image, 0, 0);
	cairo_paint(cr);
	player->drawn = true;
	plan(player);
}

/* The next frame would bring a dismissed pop-up straight back. */
static void on_lapse(void *data, bool dismissed)
{
	struct player *player = data;

	if (dismissed)
		presenter_quit(&player->presenter, EXIT_DONE);
}

static void on_visibility(void *data)
{
	struct player *player = data;

	if (player->presenter.visible && player->repeats)
		player->due = clock_now() + player->duration;
	plan(player);
}

/* The panel is left alone until there is a first frame to show. With --loop, starting the feed reads a pipe whole. */
static enum exit_status play(const struct invocation *invocation, struct player *player)
{
	static const struct presenter_handlers handlers = {
		.draw = on_draw, .visibility = on_visibility, .lapse = on_lapse, .end = plan
	};
	const bool is_piped = player->file.fd == STDIN_FILENO && reader_has_writer();
	const struct canvas_defaults defaults = {
		.name = "main", .layer = OLED_LAYER_PAGE, .early = is_piped, .patience = SECOND
	};
	enum exit_status status = canvas_open(invocation, &defaults, &player->canvas);
	struct error error;

	if (status != EXIT_DONE)
		return status;
	player->file.options.moving = true;
	player->file.options.box = LIKELY_SIZE;
	suit_canvas(player);
	if (feed_create(player->file.fd, &player->file.options, player->repeats, &player->feed, &error) < 0) {
		canvas_close(&player->canvas);
		return complain(EXIT_FAILED, "%s: %s", player->file.name, error.message);
	}
	presenter_start(&player->presenter, &player->canvas, &handlers, player);
	player->presenter.keeps_alive = player->repeats;
	presenter_set_fed(is_piped && !player->repeats);
	loop_add(&player->task, feed_fd(player->feed), on_task, player);
	status = loop_run();
	presenter_stop(&player->presenter);
	return player->failed ? EXIT_FAILED : status;
}

static bool read_period(const struct invocation *invocation, uint64_t *period)
{
	double rate = 0;

	if (!option_given(invocation, "fps"))
		return true;
	if (!option_number(invocation, "fps", &rate))
		return false;
	if (rate < LOWEST_RATE || rate > HIGHEST_RATE) {
		complain(EXIT_USAGE, "--fps: %g is out of range; give %g to %d", rate, LOWEST_RATE, HIGHEST_RATE);
		return false;
	}
	*period = (uint64_t)((double)SECOND / rate);
	return true;
}

static enum exit_status run(const struct invocation *invocation)
{
	struct player player = { .repeats = option_given(invocation, "loop") };
	enum exit_status status;

	if (!read_period(invocation, &player.period))
		return EXIT_USAGE;
	status = picture_file_open(&player.file, invocation);
	if (status != EXIT_DONE)
		return status;
	status = play(invocation, &player);
	feed_destroy(player.feed);
	cairo_surface_destroy(player.image);
	picture_file_close(&player.file);
	return status;
}

static const struct command_option options[] = {
	{ "fps", "N", "Keep time at this many frames a second, dropping those that the bus cannot take" },
	{ "loop", NULL, "Start again at the end, until stopped" },
	PICTURE_OPTIONS,
	{ 0 },
};

static const char *const examples[] = {
	"oledctl play --loop spinner.gif",
	"ffmpeg -v error -i film.mp4 -vf scale=128:-1,fps=25 -f image2pipe -c:v ppm - | oledctl play --fps 25 -",
	NULL,
};

const struct command play_command = {
	.name = "play",
	.arguments = "FILE|-",
	.summary = "Play a GIF or a stream of pictures",
	.description =
		"A GIF keeps its own time. A stream of PBM, PGM, PPM, PNG or JPEG pictures shows every frame, as "
		"fast as the bus allows. The last frame stays.",
	.traits = COMMAND_DRAWS,
	.fewest_arguments = 1,
	.most_arguments = 1,
	.options = options,
	.examples = examples,
	.run = run,
};
