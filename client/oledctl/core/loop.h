/* The main loop of a command that draws in the foreground.
 *
 * It draws the first frame at once, and later ones when asked, but never faster than the panel takes them and never
 * while the surface is hidden or the daemon is away: what was asked for meanwhile is drawn once, on its return. A
 * hidden surface is kept from expiring. Timers and descriptors are served all the while. --wake applies to the first
 * frame, and to those that lines of input cause.
 *
 * SIGINT, SIGTERM and SIGHUP remove the surface and make loop_run() return; oledctl dies of that signal once the
 * command has tidied up. No signal is blocked, so children inherit nothing odd. Being replaced or cleared ends the loop
 * with EXIT_DONE. */
#pragma once

#include <stddef.h>

#include "client/oledctl/core/canvas.h"
#include "client/oledctl/core/lines.h"

struct loop;
struct loop_timer;

typedef void (*loop_callback)(void *data);

/* Give `draw` or `picture`. The others are optional. */
struct loop_handlers {
	/* Paints the whole picture, at the canvas's size and depth as they are now. It may call loop_redraw() to be
	 * called again as soon as this frame is on the glass. */
	void (*draw)(void *data, cairo_t *cr);
	/* For a command that keeps an image of the canvas's size up to date by itself, and takes no input. Frames that
	 * come well apart are sent without waiting for the answer, so it may hear from the daemon a second late. */
	cairo_surface_t *(*picture)(void *data);
	/* Every event of the library's, after the canvas has followed it and before the loop acts on it. With
	 * OLED_EVENT_PANEL_CHANGED, lay out again; a redraw follows. */
	void (*event)(void *data, const struct oled_event *event);
	/* loop_is_visible() has changed: stop or restart the timers that only serve drawing. */
	void (*visibility)(void *data, bool visible);
};

/* NULL without memory, like loop_add_timer(). The canvas stays the caller's, to close after loop_destroy(). */
struct loop *loop_create(struct canvas *canvas, const struct loop_handlers *handlers, void *data);
void loop_destroy(struct loop *loop);

enum exit_status loop_run(struct loop *loop);

/* Asks for a frame. Many calls before it is drawn make one. */
void loop_redraw(struct loop *loop);
/* Whether a frame that was asked for now would be drawn: true at the start, false while hidden or the daemon is away.
 */
bool loop_is_visible(const struct loop *loop);

/* Whether a surface that shows is kept from expiring too, for a picture that is current even while it stands still. */
void loop_keep_alive(struct loop *loop, bool keep_alive);

/* Both make loop_run() return, and the first call wins. This one draws any frame still owed, hidden or not, and leaves
 * the picture as canvas_show() does. */
void loop_finish(struct loop *loop);
/* This one takes the picture away. */
void loop_quit(struct loop *loop, enum exit_status status);

/* A timer belongs to the loop, and starts unset. It fires once for each setting. */
struct loop_timer *loop_add_timer(struct loop *loop, loop_callback fire, void *data);
/* `deadline` is on clock_now()'s scale; NEVER unsets it. */
void loop_timer_set(struct loop_timer *timer, uint64_t deadline);

/* Calls `ready` whenever a read would not block, at the end of input too. A regular file is always ready. Any callback
 * may add and remove descriptors; they stay the caller's to close. */
int loop_add_fd(struct loop *loop, int fd, loop_callback ready, void *data);
void loop_remove_fd(struct loop *loop, int fd);

/* Reads standard input as lines.h does, and calls `end` after the last line. Lines that arrive together are all
 * delivered before the next frame. At most once for a loop. */
int loop_read_lines(struct loop *loop, bool cuts_at_return, lines_handler line, loop_callback end, void *data);
