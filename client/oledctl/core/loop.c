#include "client/oledctl/core/loop.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "client/lib/request.h"
#include "client/oledctl/core/lines.h"
#include "client/oledctl/core/poller.h"
#include "client/oledctl/core/signals.h"
#include "common/clock.h"

/* An offline panel answers at once, so the bus no longer sets the pace. */
#define OFFLINE_FRAME_TIME (SECOND / 25)
/* Frames this far apart need no pacing. If a bus is slower still, the newest frame wins. */
#define UNHURRIED_GAP (500 * MILLISECOND)
#define LONGEST_DOZE SECOND
#define READ_BYTES ((size_t)64 * 1024)

struct loop {
	struct canvas *canvas;
	struct loop_handlers handlers;
	void *data;
	struct poller poller;

	bool owes_frame, owes_wake;
	unsigned frames_in_flight;
	uint64_t next_frame_at;
	uint64_t committed_at;
	bool hidden, away, keeps_alive;
	bool dozing; /* the daemon is not listened to until something else wakes us */
	bool lapsed; /* expired or dismissed, until the next frame */

	bool keeps_picture;
	enum exit_status status;

	struct lines *lines;
	loop_callback end_of_lines;
	bool in_lines;
};

struct loop *loop_create(struct canvas *canvas, const struct loop_handlers *handlers, void *data)
{
	struct loop *loop = malloc(sizeof(*loop));

	if (loop)
		*loop = (struct loop){ .canvas = canvas,
				       .handlers = *handlers,
				       .data = data,
				       .owes_frame = true,
				       .owes_wake = canvas->wake };
	return loop;
}

void loop_destroy(struct loop *loop)
{
	if (!loop)
		return;
	poller_release(&loop->poller);
	free(loop->lines);
	free(loop);
}

void loop_redraw(struct loop *loop)
{
	loop->owes_frame = true;
	if (loop->in_lines && loop->canvas->wake)
		loop->owes_wake = true;
}

bool loop_is_visible(const struct loop *loop)
{
	return !loop->hidden && !loop->away;
}

void loop_keep_alive(struct loop *loop, bool keep_alive)
{
	loop->keeps_alive = keep_alive;
}

void loop_finish(struct loop *loop)
{
	if (!loop->poller.stopped)
		loop->keeps_picture = true;
	loop->poller.stopped = true;
}

void loop_quit(struct loop *loop, enum exit_status status)
{
	if (!loop->poller.stopped)
		loop->status = status;
	loop->poller.stopped = true;
}

struct loop_timer *loop_add_timer(struct loop *loop, loop_callback fire, void *data)
{
	return poller_add_timer(&loop->poller, fire, data);
}

int loop_add_fd(struct loop *loop, int fd, loop_callback ready, void *data)
{
	return poller_add_fd(&loop->poller, fd, ready, data);
}

void loop_remove_fd(struct loop *loop, int fd)
{
	poller_remove_fd(&loop->poller, fd);
}

static void read_lines(void *data)
{
	struct loop *loop = data;
	char bytes[READ_BYTES];
	const ssize_t count = read(STDIN_FILENO, bytes, sizeof(bytes));

	if (count < 0) {
		if (errno != EINTR && errno != EAGAIN)
			loop_quit(loop, complain(EXIT_FAILED, "cannot read standard input: %s", strerror(errno)));
		return;
	}
	loop->in_lines = true;
	if (count > 0)
		lines_feed(loop->lines, bytes, (size_t)count);
	else
		lines_end(loop->lines);
	loop->in_lines = false;
	if (count == 0) {
		loop_remove_fd(loop, STDIN_FILENO);
		if (loop->end_of_lines)
			loop->end_of_lines(loop->lines->data);
	}
}

int loop_read_lines(struct loop *loop, bool cuts_at_return, lines_handler line, loop_callback end, void *data)
{
	loop->lines = calloc(1, sizeof(*loop->lines));
	if (!loop->lines)
		return -ENOMEM;
	loop->lines->handler = line;
	loop->lines->data = data;
	loop->lines->cuts_at_return = cuts_at_return;
	loop->end_of_lines = end;
	return loop_add_fd(loop, STDIN_FILENO, read_lines, loop);
}

static void handle_removal(struct loop *loop, enum oled_removal removal)
{
	if (removal == OLED_REMOVAL_EXPIRED || removal == OLED_REMOVAL_DISMISSED) {
		/* Nothing is there to be hidden, and only a frame can bring it back. */
		loop->hidden = false;
		loop->lapsed = true;
	} else if (removal == OLED_REMOVAL_PANEL_GONE) {
		loop_quit(loop, complain(EXIT_FAILED, "oledd no longer has the panel '%s'; see 'oledctl status'",
					 oled_panel_get_name(loop->canvas->session.panel)));
	} else {
		loop_quit(loop, EXIT_DONE);
	}
}

static void follow_event(struct loop *loop, const struct oled_event *event)
{
	const enum oled_event_type type = oled_event_get_type(event);

	if (type == OLED_EVENT_CONNECTED || type == OLED_EVENT_DISCONNECTED) {
		loop->away = type == OLED_EVENT_DISCONNECTED;
	} else if (type == OLED_EVENT_SHOWN || type == OLED_EVENT_HIDDEN) {
		loop->hidden = type == OLED_EVENT_HIDDEN;
		loop->lapsed = false;
	} else if (type == OLED_EVENT_PRESENTED) {
		loop->frames_in_flight -= loop->frames_in_flight > 0;
		if (oled_event_get_outcome(event) == OLED_OUTCOME_OFFLINE)
			loop->next_frame_at = clock_now() + OFFLINE_FRAME_TIME;
	} else if (type == OLED_EVENT_REMOVED) {
		handle_removal(loop, oled_event_get_removal(event));
	} else if (type == OLED_EVENT_PANEL_CHANGED && !loop->lapsed) {
		loop_redraw(loop);
	}
}

static void handle_event(const struct oled_event *event, void *data)
{
	struct loop *loop = data;
	const bool was_visible = loop_is_visible(loop);

	if (loop->poller.stopped)
		return;
	if (oled_event_get_type(event) == OLED_EVENT_PANEL_CHANGED)
		canvas_follow_panel(loop->canvas);
	if (loop->handlers.event)
		loop->handlers.event(loop->data, event);
	follow_event(loop, event);
	if (loop->handlers.visibility && loop_is_visible(loop) != was_visible)
		loop->handlers.visibility(loop->data, !was_visible);
}

static void dispatch(void *data)
{
	const struct loop *loop = data;

	oled_dispatch(loop->canvas->session.oled);
}

static void stop_on_signal(void *data)
{
	loop_quit(data, EXIT_CANCELLED);
}

static void draw(struct loop *loop)
{
	loop->owes_frame = loop->lapsed = false;
	oled_surface_set_wake(loop->canvas->surface, loop->owes_wake);
	loop->owes_wake = false;
	if (loop->handlers.picture)
		request_use_image(loop->canvas->surface, loop->handlers.picture(loop->data));
	else
		loop->handlers.draw(loop->data, canvas_begin(loop->canvas));
}

static bool is_unhurried(const struct loop *loop)
{
	return loop->handlers.picture && oled_surface_is_shown(loop->canvas->surface) &&
	       clock_now() >= loop->committed_at + UNHURRIED_GAP;
}

/* At one frame a second, waking up costs more than drawing. So the answer waits for a timer, if one comes soon. */
static void doze(struct loop *loop)
{
	loop->dozing = poller_next_timer(&loop->poller) <= clock_now() + LONGEST_DOZE;
	if (loop->dozing)
		loop_remove_fd(loop, oled_get_fd(loop->canvas->session.oled));
}

static int listen_to_daemon(struct loop *loop)
{
	loop->dozing = false;
	return loop_add_fd(loop, oled_get_fd(loop->canvas->session.oled), dispatch, loop);
}

static void commit(struct loop *loop)
{
	const bool unhurried = is_unhurried(loop);
	const int r = unhurried ? request_post(loop->canvas->surface) : canvas_commit(loop->canvas);

	oled_surface_set_wake(loop->canvas->surface, false);
	loop->committed_at = clock_now();
	if (r == 0 && unhurried)
		doze(loop);
	else if (r == 0)
		loop->frames_in_flight++;
	else if (r == -EIDRM)
		dispatch(loop); /* for the event that says why */
	else
		loop_quit(loop, session_check(&loop->canvas->session, r));
}

/* A frame that wakes the panel is what makes the surface visible, so it cannot wait for that. */
static uint64_t frame_due(const struct loop *loop)
{
	const bool is_wanted = loop_is_visible(loop) || (loop->owes_wake && !loop->away);

	return loop->owes_frame && is_wanted && loop->frames_in_flight == 0 ? loop->next_frame_at : NEVER;
}

/* The frames that are not drawn while it is hidden would have kept the surface alive. */
static uint64_t renewal_due(const struct loop *loop)
{
	const uint64_t ttl = loop->canvas->ttl;

	if ((loop_is_visible(loop) && !loop->keeps_alive) || loop->lapsed || loop->committed_at == 0 || ttl == NEVER)
		return NEVER;
	return time_after(loop->committed_at, ttl / 2);
}

static void end_doze(struct loop *loop)
{
	if (listen_to_daemon(loop) < 0)
		loop_quit(loop, complain_no_memory());
	dispatch(loop);
}

static void run_once(struct loop *loop)
{
	const int r = poller_run_once(&loop->poller, MIN(frame_due(loop), renewal_due(loop)));

	if (r < 0)
		loop_quit(loop, complain(EXIT_FAILED, "cannot wait for events: %s", strerror(-r)));
	if (loop->dozing)
		end_doze(loop);
	if (loop->poller.stopped)
		return;
	if (frame_due(loop) <= clock_now()) {
		draw(loop);
		if (!loop->poller.stopped)
			commit(loop);
	} else if (renewal_due(loop) <= clock_now()) {
		commit(loop);
	}
}

static enum exit_status leave_picture(struct loop *loop)
{
	if (loop->owes_frame)
		draw(loop);
	return loop->lapsed ? EXIT_DONE : canvas_show(loop->canvas);
}

enum exit_status loop_run(struct loop *loop)
{
	struct oled *oled = loop->canvas->session.oled;
	const int signal_fd = signals_catch();

	if (signal_fd < 0)
		return complain(EXIT_FAILED, "cannot catch signals: %s", strerror(-signal_fd));
	if (loop_add_fd(loop, signal_fd, stop_on_signal, loop) < 0 || listen_to_daemon(loop) < 0)
		return complain_no_memory();
	oled_set_event_handler(oled, handle_event, loop);
	while (!loop->poller.stopped)
		run_once(loop);
	oled_set_event_handler(oled, NULL, NULL);

	/* Ctrl-C reaches a whole pipeline, so the end of input may be only its echo. */
	if (loop->keeps_picture && !signals_caught())
		return leave_picture(loop);
	/* A script's next command then finds the picture gone. */
	request_remove_surface(loop->canvas->surface);
	return loop->status;
}
