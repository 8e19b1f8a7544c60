/* Keeps a canvas showing what its command would draw now. It never waits for the daemon, which may come and go.
 *
 * A frame is drawn when one was asked for, but never faster than the panel takes them, and never while the surface is
 * hidden or the daemon is away: what was asked for meanwhile is drawn once, on its return. --ttl counts from the last
 * presenter_renew(), not from the last frame. */
#pragma once

#include "client/oledctl/core/canvas.h"
#include "client/oledctl/core/loop.h"

/* Give `draw` or `picture`. The others are optional. */
struct presenter_handlers {
	/* Paints the whole picture, at the canvas's size and depth as they are now. */
	void (*draw)(void *data, cairo_t *cr);
	/* For a command that keeps an image of the canvas's size up to date by itself. */
	cairo_surface_t *(*picture)(void *data);
	/* The panel is known, or has a new size or depth. It comes before the first frame. */
	loop_callback resize;
	/* Every event of the library's, for a surface that takes input. */
	void (*event)(void *data, const struct oled_event *event);
	/* `visible` has changed. */
	loop_callback visibility;
	/* It has expired or was dismissed, and stays away until presenter_renew(). */
	void (*lapse)(void *data, bool dismissed);
	/* It has ended, and no other handler will be called. */
	loop_callback end;
};

struct presenter {
	bool keeps_alive; /* for its owner to set: it is current even with no news, and expires only if we stop */
	bool lingers;	  /* likewise: a dialog, whose picture the daemon keeps for the next to replace */
	bool visible;	  /* a frame that was asked for now would be drawn */
	bool away;	  /* the daemon is absent */
	bool lapsed, ended;

	struct canvas *canvas;
	const struct presenter_handlers *handlers;
	void *data;
	struct task task;
	bool hidden, ending, owes_frame, owes_wake, is_urgent;
	enum exit_status status;
	uint64_t give_up_at; /* on a daemon that has never come */
	uint64_t step_at, next_frame_at;
	uint64_t awaited_since; /* the outcome of the last frame, or NEVER */
	uint64_t committed_at;
	uint64_t expiry, committed_expiry;
};

/* Joins the loop, and takes over closing the canvas. Nothing shows until a frame is asked for. */
void presenter_start(struct presenter *presenter, struct canvas *canvas, const struct presenter_handlers *handlers,
		     void *data);

/* loop_run() returns once every presenter has ended and no pipe feeds them, with the first failure among them; being
 * replaced or cleared is none. Then call this on each: after a signal, it takes the picture away. */
void presenter_stop(struct presenter *presenter);

/* While a pipe feeds the command, the loop goes on whatever happens to the display: waiting would stall the writer, and
 * leaving would kill it with SIGPIPE. An update must not fail for want of a display. */
void presenter_set_fed(bool fed);

/* Asks for a frame. Many calls before it is drawn make one. */
void presenter_redraw(struct presenter *presenter);
/* Asks for one at that time, or with NEVER for none, in place of the last such call. A timer sets the pace of these, so
 * nothing waits to hear of them; if the bus is slower, the newest wins. */
void presenter_step_at(struct presenter *presenter, uint64_t when);
/* Asks for one even while it is hidden, to carry the surface's changed properties. */
void presenter_insist(struct presenter *presenter);
/* Asks for one that, with --wake, wakes the panel. The first frame always does. */
void presenter_announce(struct presenter *presenter);
/* There is news: --ttl starts again, and a surface that has lapsed comes back. */
void presenter_renew(struct presenter *presenter);

/* Both end it, and the first call wins. This one draws any frame still owed, hidden or not, and leaves the picture as
 * canvas_show() does. Not for use in `event`. */
void presenter_finish(struct presenter *presenter);
/* This one takes the picture away. */
void presenter_quit(struct presenter *presenter, enum exit_status status);
