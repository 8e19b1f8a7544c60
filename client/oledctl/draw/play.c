/* oledctl play */
#include <math.h>
#include <unistd.h>

#include "client/oledctl/core/loop.h"
#include "client/oledctl/draw/commands.h"
#include "client/oledctl/draw/feed.h"
#include "client/oledctl/draw/picture_file.h"
#include "client/oledctl/draw/standby.h"
#include "common/clock.h"

#define LOWEST_RATE 0.001
#define HIGHEST_RATE 1000
#define HIDDEN_FRAME_TIME (SECOND / 100)
#define LIKELY_SIZE ((struct size){ 128, 64 })

struct player {
	struct picture_file file;
	struct canvas canvas;
	uint64_t period; /* from --fps, or 0 */
	bool repeats;

	struct feed *feed;
	struct loop *loop;
	struct loop_timer *timer;
	cairo_surface_t *image;
	uint64_t duration; /* of the image; 0 lasts until it has been drawn */
	uint64_t due;	   /* when the next one is */
	bool drawn, listening, ended, failed;
};

static void on_frame(void *data);

static void listen_for_frames(struct player *player, bool listen)
{
	if (listen == player->listening)
		return;
	player->listening = listen;
	if (!listen)
		loop_remove_fd(player->loop, feed_fd(player->feed));
	else if (loop_add_fd(player->loop, feed_fd(player->feed), on_frame, player) < 0)
		loop_quit(player->loop, complain_no_memory());
}

/* Out of sight, frames are dropped so that their writer never stalls; on a hidden page, at about a bus's pace, or
 * an endless writer would take a whole core. A loop has no writer, and just waits. */
static void plan(void *data)
{
	struct player *player = data;
	bool visible = loop_is_visible(player->loop);
	bool waits = player->ended || (visible ? player->duration == 0 && !player->drawn : player->repeats);
	bool paced = player->duration > 0 || (!visible && oled_is_connected(player->canvas.session.oled));
	bool early = paced && clock_now() < player->due;

	loop_timer_set(player->timer, early && !waits ? player->due : NEVER);
	listen_for_frames(player, !early && !waits);
}

static void adopt(struct player *player, const struct picture_frame *frame)
{
	cairo_surface_destroy(player->image);
	player->image = frame->image;
	player->duration = player->period > 0 ? player->period : frame->duration;
	player->due = player->duration > 0 ? player->due + player->duration : clock_now() + HIDDEN_FRAME_TIME;
	player->drawn = false;
}

/* Returns whether there was another frame. */
static bool take_frame(struct player *player)
{
	struct picture_frame frame;
	struct error error;
	const int r = feed_take(player->feed, &player->file.options, &frame, &error);

	/* Only the first frame is worth a warning. */
	if (r < 0 || !player->image)
		player->failed = picture_file_check(&player->file, r, &frame, &error) != EXIT_DONE;
	if (r > 0)
		adopt(player, &frame);
	player->ended = r <= 0;
	return r > 0;
}

static void on_frame(void *data)
{
	struct player *player = data;

	picture_file_suit(&player->file, &player->canvas);
	if (take_frame(player))
		loop_redraw(player->loop);
	else
		loop_finish(player->loop);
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
static void on_event(void *data, const struct oled_event *event)
{
	const struct player *player = data;

	if (oled_event_get_type(event) == OLED_EVENT_REMOVED && oled_event_get_removal(event) == OLED_REMOVAL_DISMISSED)
		loop_quit(player->loop, EXIT_DONE);
}

static void on_visibility(void *data, bool visible)
{
	struct player *player = data;

	if (visible && player->repeats)
		player->due = clock_now() + player->duration;
	plan(player);
}

static enum exit_status run_loop(struct player *player)
{
	static const struct loop_handlers handlers = { .draw = on_draw,
						       .event = on_event,
						       .visibility = on_visibility };
	enum exit_status status;

	player->loop = loop_create(&player->canvas, &handlers, player);
	if (!player->loop)
		return complain_no_memory();
	player->timer = loop_add_timer(player->loop, plan, player);
	player->due = clock_now() + player->duration;
	if (player->ended)
		loop_finish(player->loop);
	status = player->timer ? loop_run(player->loop) : complain_no_memory();
	loop_destroy(player->loop);
	return status;
}

static bool start_feed(struct player *player)
{
	struct error error;
	int r;

	player->file.options.moving = true;
	r = feed_create(player->file.fd, &player->file.options, player->repeats, &player->feed, &error);
	player->failed = picture_file_check(&player->file, r, &(struct picture_frame){ 0 }, &error) != EXIT_DONE;
	return !player->failed;
}

/* Frames are read and dropped until the daemon comes. With --loop, starting the feed reads the pipe whole. */
static void stand_by(const struct invocation *invocation, struct player *player)
{
	struct standby standby;

	if (player->file.fd != STDIN_FILENO || !standby_begin(&standby, invocation))
		return;
	player->file.options.box = LIKELY_SIZE;
	if (start_feed(player) && !player->repeats)
		while (standby_await_input(&standby, feed_fd(player->feed)) && take_frame(player))
			continue;
	standby_end(&standby);
}

/* The panel is left alone until there is a first frame to show. */
static enum exit_status play(const struct invocation *invocation, struct player *player)
{
	enum exit_status status;

	stand_by(invocation, player);
	status = player->failed ? EXIT_FAILED : open_page(invocation, &player->canvas);
	if (status != EXIT_DONE)
		return status;
	picture_file_suit(&player->file, &player->canvas);
	if (player->image || ((player->feed || start_feed(player)) && take_frame(player)))
		status = run_loop(player);
	canvas_close(&player->canvas);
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
