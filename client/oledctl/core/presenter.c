#include "client/oledctl/core/presenter.h"

#include "client/lib/request.h"

/* An offline panel answers at once, so the bus no longer sets the pace. */
#define OFFLINE_FRAME_TIME (SECOND / 25)
/* Frames this far apart need no pacing. */
#define UNHURRIED_GAP (500 * MILLISECOND)
/* No bus is so slow: the daemon has stopped, and a command must not wait for it to take a frame. */
#define LONGEST_FRAME_TIME (2 * SECOND)

static struct {
	unsigned running;
	bool fed;
	enum exit_status status;
} all;

void presenter_set_fed(bool fed)
{
	all.fed = fed;
	if (all.running == 0 && !fed)
		loop_quit(all.status);
}

static void notify(const struct presenter *presenter, loop_callback handler)
{
	if (handler)
		handler(presenter->data);
}

static bool can_send(const struct presenter *presenter)
{
	return !presenter->away && !presenter->lapsed && presenter->awaited_since == NEVER;
}

static uint64_t frame_due(const struct presenter *presenter)
{
	if (!can_send(presenter) || (presenter->hidden && !presenter->is_urgent))
		return NEVER;
	return MAX(presenter->next_frame_at, presenter->owes_frame ? 0 : presenter->step_at);
}

/* News that brings no frame must still reach the daemon before the surface expires there. */
static uint64_t renewal_due(const struct presenter *presenter)
{
	const uint64_t expiry = presenter->committed_expiry;

	if (!can_send(presenter) || expiry == NEVER || (expiry >= presenter->expiry && !presenter->keeps_alive))
		return NEVER;
	return expiry - MIN(expiry, presenter->canvas->ttl / 2);
}

static uint64_t lapse_due(const struct presenter *presenter)
{
	return presenter->lapsed || presenter->keeps_alive ? NEVER : presenter->expiry;
}

static void plan(struct presenter *presenter)
{
	const uint64_t stuck_at = presenter->visible ? time_after(presenter->awaited_since, LONGEST_FRAME_TIME) : NEVER;
	const uint64_t sending = MIN(frame_due(presenter), renewal_due(presenter));
	const uint64_t waiting = MIN(MIN(stuck_at, presenter->give_up_at), lapse_due(presenter));

	presenter->task.deadline = presenter->ended ? NEVER : presenter->ending ? 0 : MIN(sending, waiting);
}

void presenter_step_at(struct presenter *presenter, uint64_t when)
{
	presenter->step_at = when;
	plan(presenter);
}

void presenter_redraw(struct presenter *presenter)
{
	presenter->owes_frame = true;
	if (presenter->keeps_alive)
		presenter->lapsed = false;
	plan(presenter);
}

void presenter_insist(struct presenter *presenter)
{
	presenter->is_urgent = true;
	presenter_redraw(presenter);
}

void presenter_announce(struct presenter *presenter)
{
	presenter->owes_wake = presenter->canvas->wake;
	presenter->is_urgent |= presenter->owes_wake;
	presenter_redraw(presenter);
}

void presenter_renew(struct presenter *presenter)
{
	presenter->expiry = time_after(clock_now(), presenter->canvas->ttl);
	presenter->owes_frame |= presenter->lapsed;
	presenter->lapsed = false;
	plan(presenter);
}

void presenter_quit(struct presenter *presenter, enum exit_status status)
{
	if (!presenter->ending)
		presenter->status = status;
	presenter->ending = true;
	plan(presenter);
}

static void end(struct presenter *presenter)
{
	presenter->ending = presenter->ended = true;
	presenter->visible = presenter->away = false;
	presenter->task.fd = -1;
	plan(presenter);
	canvas_close(presenter->canvas);
	notify(presenter, presenter->handlers->end);
	if (all.status == EXIT_DONE)
		all.status = presenter->status;
	all.running--;
	presenter_set_fed(all.fed);
}

void presenter_stop(struct presenter *presenter)
{
	if (presenter->ended)
		return;
	/* A script's next command then finds the picture gone. */
	if (!presenter->lingers)
		request_remove_surface(presenter->canvas->surface);
	end(presenter);
}

static void lapse(struct presenter *presenter, bool dismissed)
{
	presenter->lapsed = true;
	if (presenter->handlers->lapse)
		presenter->handlers->lapse(presenter->data, dismissed);
}

static void follow_removal(struct presenter *presenter, enum oled_removal removal)
{
	/* Nothing is there to be hidden, and only a frame can bring it back. */
	presenter->hidden = false;
	if (removal == OLED_REMOVAL_DISMISSED)
		lapse(presenter, true);
	else if (removal == OLED_REMOVAL_EXPIRED)
		presenter->owes_frame = true; /* if it has been renewed meanwhile */
	else if (removal == OLED_REMOVAL_PANEL_GONE)
		presenter_quit(presenter,
			       complain(EXIT_FAILED, "oledd no longer has the panel '%s'; see 'oledctl status'",
					oled_panel_get_name(presenter->canvas->session.panel)));
	else
		presenter_quit(presenter, EXIT_DONE);
}

static void meet_daemon(struct presenter *presenter)
{
	const enum exit_status status = canvas_attach(presenter->canvas);

	presenter->give_up_at = NEVER;
	if (status == EXIT_DONE)
		notify(presenter, presenter->handlers->resize);
	else
		presenter_quit(presenter, status);
}

static void handle_event(const struct oled_event *event, void *data)
{
	struct presenter *presenter = data;
	const enum oled_event_type type = oled_event_get_type(event);

	if (presenter->ending)
		return;
	if (type == OLED_EVENT_CONNECTED || type == OLED_EVENT_DISCONNECTED) {
		presenter->away = type == OLED_EVENT_DISCONNECTED;
		if (!presenter->away && !presenter->canvas->is_attached)
			meet_daemon(presenter);
	} else if (type == OLED_EVENT_SHOWN || type == OLED_EVENT_HIDDEN) {
		presenter->hidden = type == OLED_EVENT_HIDDEN;
	} else if (type == OLED_EVENT_PRESENTED) {
		presenter->awaited_since = NEVER;
		if (oled_event_get_outcome(event) == OLED_OUTCOME_OFFLINE)
			presenter->next_frame_at = clock_now() + OFFLINE_FRAME_TIME;
	} else if (type == OLED_EVENT_REMOVED) {
		follow_removal(presenter, oled_event_get_removal(event));
	} else if (type == OLED_EVENT_PANEL_CHANGED && presenter->canvas->is_attached) {
		canvas_follow_panel(presenter->canvas);
		notify(presenter, presenter->handlers->resize);
		presenter->owes_frame |= presenter->committed_at > 0;
	}
	if (presenter->handlers->event && !presenter->ending)
		presenter->handlers->event(presenter->data, event);
}

static void give_up_waiting(struct presenter *presenter)
{
	struct oled *oled = presenter->canvas->session.oled;

	presenter->give_up_at = NEVER;
	if (all.fed && request_absence(oled) < 0)
		warn_user("%s (reading on meanwhile)", oled_get_error(oled));
	else if (!all.fed && oled_wait_connected(oled, 0) < 0)
		presenter_quit(presenter, complain(EXIT_UNREACHABLE, "%s", oled_get_error(oled)));
}

static void draw(struct presenter *presenter)
{
	struct canvas *canvas = presenter->canvas;

	presenter->owes_frame = presenter->is_urgent = false;
	presenter->step_at = NEVER;
	if (presenter->handlers->picture)
		request_use_image(canvas->surface, presenter->handlers->picture(presenter->data));
	else
		presenter->handlers->draw(presenter->data, canvas_begin(canvas));
}

static void prepare_commit(struct presenter *presenter, uint64_t now)
{
	const struct canvas *canvas = presenter->canvas;

	if (presenter->keeps_alive || presenter->expiry == NEVER)
		presenter->expiry = time_after(now, canvas->ttl);
	if (presenter->expiry != NEVER)
		oled_surface_set_ttl(canvas->surface,
				     (presenter->expiry - MIN(now, presenter->expiry)) / MILLISECOND + 1);
	oled_surface_set_wake(canvas->surface, presenter->owes_wake);
	presenter->owes_wake = false;
	presenter->committed_at = now;
	presenter->committed_expiry = presenter->expiry;
}

static int send_frame(struct presenter *presenter, uint64_t now)
{
	const bool is_paced = !presenter->owes_frame || now >= presenter->committed_at + UNHURRIED_GAP;
	const bool is_posted = is_paced && oled_surface_is_shown(presenter->canvas->surface);

	if (frame_due(presenter) <= now)
		draw(presenter);
	prepare_commit(presenter, now);
	presenter->awaited_since = is_posted ? NEVER : now;
	/* Waking up for the daemon's answer costs more than drawing, but a finger cannot wait. */
	presenter->task.dozes = is_posted && !presenter->handlers->event;

	const int r = canvas_displace(presenter->canvas);

	return r < 0 ? r : request_post(presenter->canvas->surface, !is_posted);
}

static void follow_time(struct presenter *presenter, uint64_t now)
{
	const bool was_visible = presenter->visible;

	if (presenter->give_up_at <= now)
		give_up_waiting(presenter);
	if (lapse_due(presenter) <= now)
		lapse(presenter, false);
	presenter->visible = !presenter->hidden && !presenter->away && (!presenter->lapsed || presenter->keeps_alive) &&
			     now < time_after(presenter->awaited_since, LONGEST_FRAME_TIME);
	if (presenter->visible != was_visible)
		notify(presenter, presenter->handlers->visibility);
}

static void serve(void *data)
{
	struct presenter *presenter = data;
	const struct canvas *canvas = presenter->canvas;

	if (presenter->ended)
		return;
	oled_dispatch(canvas->session.oled);

	const uint64_t now = clock_now();
	int r = presenter->ending ? 0 : request_refusal(canvas->surface);

	if (r == 0 && !presenter->ending)
		follow_time(presenter, now);
	if (r == 0 && !presenter->ending && MIN(frame_due(presenter), renewal_due(presenter)) <= now)
		r = send_frame(presenter, now);
	/* After EIDRM, an event says why. */
	if (r < 0 && r != -EIDRM && !presenter->ending)
		presenter_quit(presenter, session_check(&canvas->session, r));
	if (presenter->ending)
		presenter_stop(presenter);
	plan(presenter);
}

void presenter_finish(struct presenter *presenter)
{
	/* Ctrl-C reaches a whole pipeline, so the end of input may be only its echo. */
	if (presenter->ending || loop_is_quitting())
		return;
	if (!presenter->canvas->is_attached)
		meet_daemon(presenter);
	if (presenter->ending || presenter->lapsed) {
		presenter_stop(presenter);
		return;
	}
	if (presenter->owes_frame || presenter->step_at != NEVER)
		draw(presenter);
	prepare_commit(presenter, clock_now());
	presenter->status = canvas_show(presenter->canvas);
	end(presenter);
}

void presenter_start(struct presenter *presenter, struct canvas *canvas, const struct presenter_handlers *handlers,
		     void *data)
{
	*presenter = (struct presenter){
		.canvas = canvas,
		.handlers = handlers,
		.data = data,
		.visible = canvas->is_attached,
		.away = !canvas->is_attached,
		.owes_wake = canvas->wake,
		.give_up_at = canvas->is_attached ? NEVER : clock_now() + canvas->session.wait,
		.step_at = NEVER,
		.awaited_since = NEVER,
		.expiry = NEVER,
		.committed_expiry = NEVER,
	};
	all.running++;
	loop_add(&presenter->task, oled_get_fd(canvas->session.oled), serve, presenter);
	oled_set_event_handler(canvas->session.oled, handle_event, presenter);
	if (canvas->is_attached)
		notify(presenter, handlers->resize);
	plan(presenter);
}
