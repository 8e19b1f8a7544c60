#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "client/oledctl/core/signals.h"
#include "client/oledctl/core/words.h"
#include "client/oledctl/manage/follow.h"
#include "client/oledctl/manage/keyboard.h"
#include "client/oledctl/manage/terminal.h"
#include "client/oledctl/manage/view.h"
#include "common/clock.h"
#include "common/thread.h"

#define LIVE_FRAMES_PER_SECOND 30
#define PLAIN_FRAMES_PER_SECOND 2
/* A panel's state can change while its picture does not, and --frames must come to an end. */
#define STILL_PERIOD SECOND
#define ESCAPE_PAUSE (80 * MILLISECOND)
#define CAPTION_SIZE (3 * NAME_SIZE + SENTENCE_SIZE)

struct watcher {
	struct session session;
	struct follower follower;
	struct view view;
	struct raster glass;
	struct task frames, keys, resizes;
	uint64_t period, shown_at;
	int frames_left; /* 0: no end */
	struct keyboard keyboard;
	bool touching;
};

static bool is_simulated(const struct watcher *watcher)
{
	return request_panel_info(watcher->session.panel)->flags & PANEL_SIMULATED;
}

static void request_frame(void *data)
{
	struct watcher *watcher = data;

	watcher->frames.deadline = watcher->shown_at + watcher->period;
}

static void observe(UNUSED const struct message *message, void *data)
{
	request_frame(data);
}

static void write_caption(const struct watcher *watcher, bool is_away, char caption[static CAPTION_SIZE])
{
	const struct panel_message *info = request_panel_info(watcher->session.panel);

	if (is_away)
		snprintf(caption, CAPTION_SIZE, "%s: waiting for oledd", info->name);
	else
		snprintf(caption, CAPTION_SIZE, "%s: %s, %ux%u, %s%s%s", info->name, info->model, info->width,
			 info->height, word_for(state_words, info->state), info->problem[0] ? ": " : "", info->problem);
}

static void show_frame(void *data)
{
	struct watcher *watcher = data;
	struct oled *oled = watcher->session.oled;
	char caption[CAPTION_SIZE];
	int r = oled_is_connected(oled) ? oled_update_panels(oled) : -ENOTCONN;

	if (r == 0)
		r = raster_fetch_glass(&watcher->glass, &watcher->session, false);

	const bool is_away = r == -ENOTCONN || r == -ETIMEDOUT;

	if (r < 0 && !is_away) {
		follower_fail(&watcher->follower, r);
		return;
	}
	write_caption(watcher, is_away, caption);
	r = view_show(&watcher->view, &watcher->glass, caption,
		      is_simulated(watcher) ? "The mouse touches; arrows, Enter and Esc are keys; q quits" : "q quits");
	if (r < 0)
		follower_fail(&watcher->follower, request_fail(oled, r, "cannot draw"));
	/* main() reports a failed write. */
	if (fflush(stdout) != 0 || (watcher->frames_left > 0 && --watcher->frames_left == 0))
		loop_quit(EXIT_DONE);
}

/* A change that is heard of while the frame is being fetched sets the timer sooner. */
static void handle_frame_timer(void *data)
{
	struct watcher *watcher = data;

	watcher->shown_at = clock_now();
	if (watcher->view.live || watcher->frames_left > 0)
		watcher->frames.deadline = watcher->shown_at + MAX(STILL_PERIOD, watcher->period);
	show_frame(watcher);
}

static void redraw_screen(void *data)
{
	struct watcher *watcher = data;

	doorbell_clear(watcher->resizes.fd);
	view_forget(&watcher->view);
	request_frame(watcher);
}

/* Failures are let pass: the daemon may be away, and the caption says so. */
static void move_finger(struct watcher *watcher, struct keystroke stroke)
{
	struct point at;
	const bool on_picture = view_pixel_at(&watcher->view, watcher->glass.size, stroke.cell, &at);

	if (stroke.kind == KEYSTROKE_MOUSE_DOWN && on_picture)
		watcher->touching = true;
	if (!watcher->touching)
		return;
	watcher->touching = stroke.kind != KEYSTROKE_MOUSE_UP;
	manage_simulate(&watcher->session, watcher->touching ? SIMULATE_TOUCH : SIMULATE_LIFT, at, 0);
}

static void obey(struct watcher *watcher, struct keystroke stroke)
{
	if (stroke.kind == KEYSTROKE_QUIT)
		loop_quit(EXIT_DONE);
	if (stroke.kind == KEYSTROKE_QUIT || stroke.kind == KEYSTROKE_NOTHING || !is_simulated(watcher))
		return;
	if (stroke.kind != KEYSTROKE_KEY) {
		move_finger(watcher, stroke);
		return;
	}
	manage_simulate(&watcher->session, SIMULATE_KEY_PRESS, stroke.cell, stroke.key);
	manage_simulate(&watcher->session, SIMULATE_KEY_RELEASE, stroke.cell, stroke.key);
}

static void read_keys(void *data)
{
	struct watcher *watcher = data;
	char bytes[256];

	if (!watcher->keys.is_readable) {
		obey(watcher, keyboard_pause(&watcher->keyboard));
		return;
	}

	const ssize_t count = read(STDIN_FILENO, bytes, sizeof(bytes));

	if (count == 0 || (count < 0 && errno != EINTR && errno != EAGAIN))
		loop_quit(EXIT_DONE);
	for (ssize_t i = 0; i < count; i++)
		obey(watcher, keyboard_feed(&watcher->keyboard, bytes[i]));
	watcher->keys.deadline = clock_now() + ESCAPE_PAUSE;
}

static void take_terminal(struct watcher *watcher)
{
	static char whole_frame[64 * 1024];

	setvbuf(stdout, whole_frame, _IOFBF, sizeof(whole_frame));
	signals_catch();

	const int r = terminal_enter(is_simulated(watcher));

	if (r < 0)
		follower_fail(&watcher->follower, request_fail(watcher->session.oled, r, "cannot start watching"));
	loop_add(&watcher->resizes, r, redraw_screen, watcher);
	loop_add(&watcher->keys, isatty(STDIN_FILENO) ? STDIN_FILENO : -1, read_keys, watcher);
}

static enum exit_status watch(struct watcher *watcher)
{
	struct follower *follower = &watcher->follower;

	*follower = (struct follower){ &watcher->session, SUBSCRIBE_GLASS, observe, request_frame, .data = watcher };
	loop_add(&watcher->frames, -1, handle_frame_timer, watcher);
	if (watcher->view.live)
		take_terminal(watcher);
	follower_start(follower);

	const enum exit_status status = loop_run();

	if (watcher->touching)
		manage_simulate(&watcher->session, SIMULATE_LIFT, (struct point){ 0, 0 }, 0);
	terminal_leave();
	view_forget(&watcher->view);
	raster_release(&watcher->glass);
	return follower_finish(follower, status);
}

static enum exit_status run(const struct invocation *invocation)
{
	static const char *const style_words[] = { "auto", "blocks", "braille", "ascii", NULL };
	const char *terminal = getenv("TERM");
	struct watcher watcher = { .view.live = isatty(STDOUT_FILENO) && !option_given(invocation, "frames") &&
						!(terminal && strcmp(terminal, "dumb") == 0) };
	int rate = watcher.view.live ? LIVE_FRAMES_PER_SECOND : PLAIN_FRAMES_PER_SECOND;
	int style = MOSAIC_AUTO;

	if (!option_keyword(invocation, "style", style_words, &style) ||
	    !option_int(invocation, "fps", 1, 1000, &rate) ||
	    !option_int(invocation, "frames", 1, INT_MAX, &watcher.frames_left))
		return EXIT_USAGE;
	watcher.view.style = (enum mosaic_style)style;
	watcher.period = SECOND / (uint64_t)rate;

	enum exit_status status = session_open(invocation, &watcher.session);

	if (status == EXIT_DONE)
		status = watch(&watcher);
	session_close(&watcher.session);
	return status;
}

static const struct command_option options[] = {
	{ "style", "auto|blocks|braille|ascii",
	  "The characters to draw with (default: blocks where they fit, or else braille)" },
	{ "fps", "N", "Show at most N frames a second (default: 30; 2 as plain text)" },
	{ "frames", "N", "Print N frames as plain text, and exit; a still picture counts once a second" },
	{ 0 },
};

const struct command watch_command = {
	.name = "watch",
	.summary = "Show the panel live in the terminal",
	.description =
		"On a simulated panel the mouse is a finger, and the arrows, Enter and Esc are its keys. q quits. "
		"When the output is not a terminal, each new picture is printed as plain text.",
	.options = options,
	.examples = (const char *const[]){ "oledctl watch", "oledctl watch --frames 1 --style ascii", NULL },
	.run = run,
};
