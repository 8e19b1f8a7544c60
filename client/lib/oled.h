/* liboled: draw on the panels of oledd. Build with `pkg-config --cflags --libs oled`; liboled(3) is the manual.
 *
 * A function that returns int gives 0 or a negative errno, and one that returns a pointer gives NULL and sets errno,
 * unless its comment says otherwise. oled_get_error() then has a sentence for people. Connections, panels and surfaces
 * may be NULL, so that a short program can leave its checks to the end: such a call does nothing, or fails with EINVAL.
 *
 * The library never prints, exits, starts a thread, raises SIGPIPE or waits without end. A connection and all that
 * belongs to it is for one thread at a time, and is not for use in a forked child. */
#ifndef OLED_H
#define OLED_H

#include <stdbool.h>
#include <stddef.h> /* NULL, so that a program needs no other header */
#include <stdint.h>

#include <cairo.h>

#ifdef __cplusplus
extern "C" {
#endif

struct oled;	     /* a connection, which outlives restarts of the daemon */
struct oled_panel;   /* one panel of the daemon's */
struct oled_surface; /* a named rectangle of pixels on a panel */
struct oled_event;

/* Values never change. Later versions may add more, so ignore those that you do not know. */

enum oled_layer {
	OLED_LAYER_BACKGROUND = 0,
	OLED_LAYER_PAGE = 1,
	OLED_LAYER_OVERLAY = 2,
	OLED_LAYER_NOTIFICATION = 3,
	OLED_LAYER_ALERT = 4 /* takes all input, and keeps the panel awake */
};

enum oled_depth {
	OLED_DEPTH_MONO = 0,
	OLED_DEPTH_GREY = 1,  /* 16 levels */
	OLED_DEPTH_COLOUR = 2 /* 5-6-5 */
};

enum oled_state {
	OLED_STATE_ON = 0,
	OLED_STATE_DIM = 1,
	OLED_STATE_SAVER = 2,
	OLED_STATE_OFF = 3,
	OLED_STATE_OFFLINE = 4
};

enum oled_power {
	OLED_POWER_OFF = 0,
	OLED_POWER_ON = 1,
	OLED_POWER_CYCLE = 2 /* power down, reset and repaint */
};

enum oled_event_type {
	/* Of the connection: these have no surface. */
	OLED_EVENT_CONNECTED = 0,
	OLED_EVENT_DISCONNECTED = 1,

	OLED_EVENT_PRESENTED = 2, /* a commit has ended: see its outcome */
	OLED_EVENT_SHOWN = 3,
	OLED_EVENT_HIDDEN = 4,	      /* drawing can stop until it is shown */
	OLED_EVENT_REMOVED = 5,	      /* see its removal */
	OLED_EVENT_PANEL_CHANGED = 6, /* the panel has a new size, depth or split row: draw again */

	OLED_EVENT_TOUCH_DOWN = 7, /* these four have x, y and a finger */
	OLED_EVENT_TOUCH_MOVE = 8,
	OLED_EVENT_TOUCH_UP = 9,
	OLED_EVENT_TOUCH_CANCEL = 10, /* the finger was lost, not lifted */
	OLED_EVENT_TAP = 11,	      /* these three have x and y */
	OLED_EVENT_LONG_PRESS = 12,
	OLED_EVENT_SWIPE = 13,	   /* and a direction; x and y are where it began */
	OLED_EVENT_KEY_PRESS = 14, /* these three have a key */
	OLED_EVENT_KEY_RELEASE = 15,
	OLED_EVENT_KEY_REPEAT = 16 /* between the two, while it is held */
};

enum oled_outcome {
	OLED_OUTCOME_ON_GLASS = 0,
	OLED_OUTCOME_SUPERSEDED = 1, /* a newer commit overtook it */
	OLED_OUTCOME_HIDDEN = 2,     /* covered, on another page, or the panel is dark */
	OLED_OUTCOME_OFFLINE = 3     /* the panel or the daemon is away; the picture is kept for its return */
};

enum oled_removal {
	/* After these three, commits fail with EIDRM: free the surface. */
	OLED_REMOVAL_REPLACED = 0,
	OLED_REMOVAL_CLEARED = 1,
	OLED_REMOVAL_PANEL_GONE = 2,
	/* After these, the next commit shows it again. */
	OLED_REMOVAL_EXPIRED = 3,
	OLED_REMOVAL_DISMISSED = 4
};

enum oled_direction {
	OLED_DIRECTION_LEFT = 0,
	OLED_DIRECTION_RIGHT = 1,
	OLED_DIRECTION_UP = 2,
	OLED_DIRECTION_DOWN = 3
};

/* Connections */

/* The library's version, such as "1.0.0". */
const char *oled_get_version(void);

/* Connects to the daemon, which must be running. A NULL path means $OLED_SOCKET, or else /run/oledd/socket. */
struct oled *oled_connect(const char *path);

/* The same, but the daemon need not be running: what is committed meanwhile appears when it starts. */
struct oled *oled_connect_async(const char *path);

/* Also frees the surfaces that are left. */
void oled_disconnect(struct oled *oled);

/* Tries to connect for up to `timeout_ms`, and at least once. Fails with the reason that the last try did. */
int oled_wait_connected(struct oled *oled, int timeout_ms);
bool oled_is_connected(const struct oled *oled);

/* Waits until all that was committed is on the glass, or is covered or dark. Fails with ENOTCONN when the daemon is
 * away and EIO when a panel is offline; either way the pictures are kept for its return. */
int oled_sync(struct oled *oled);

/* The cause and the cure of the last failure; "" if there was none. Valid until the next call on the connection.
 * With NULL, that of this thread's last failed oled_connect() or oled_connect_async(). */
const char *oled_get_error(const struct oled *oled);

/* Events */

/* The event lasts for the call. The handler may call anything but oled_dispatch() and oled_disconnect(). If the
 * daemon is already there, the first handler's first event is OLED_EVENT_CONNECTED. */
typedef void (*oled_event_handler)(const struct oled_event *event, void *data);
void oled_set_event_handler(struct oled *oled, oled_event_handler handler, void *data);

/* Becomes readable when oled_dispatch() has work. It is the same for the connection's whole life; do not close it. */
int oled_get_fd(const struct oled *oled);

/* Reads what the daemon has sent, reconnects if it is time to, and calls the handler, which nothing else does. Never
 * waits. Returns the number of events delivered; an absent daemon is not a failure. */
int oled_dispatch(struct oled *oled);

/* A field that the event does not have reads as 0. Positions are in the surface's own pixels. */
enum oled_event_type oled_event_get_type(const struct oled_event *event);
struct oled_surface *oled_event_get_surface(const struct oled_event *event);
enum oled_outcome oled_event_get_outcome(const struct oled_event *event);
enum oled_removal oled_event_get_removal(const struct oled_event *event);
int oled_event_get_x(const struct oled_event *event);
int oled_event_get_y(const struct oled_event *event);
int oled_event_get_finger(const struct oled_event *event);
enum oled_direction oled_event_get_direction(const struct oled_event *event);
int oled_event_get_key(const struct oled_event *event); /* KEY_ENTER and so on, from <linux/input-event-codes.h> */
/* How far a press or repeat should move a number or a list: 1, rising to 10 for a held key or a quick knob. */
int oled_event_get_steps(const struct oled_event *event);
/* The key is an encoder's detent. Clockwise is KEY_DOWN by default, and should raise a number. */
bool oled_event_is_knob(const struct oled_event *event);

/* Panels. They belong to the connection, and the pointers last as long as it does. */

/* None are known before the first connection. */
int oled_get_panel_count(const struct oled *oled);
struct oled_panel *oled_get_panel(struct oled *oled, int index);
/* A NULL name means $OLED_PANEL, or else the first. Fails with ENODEV. */
struct oled_panel *oled_find_panel(struct oled *oled, const char *name);

/* Size and depth are always current. State and brightness are as of the connection, or of the last call to this. */
int oled_update_panels(struct oled *oled);

const char *oled_panel_get_name(const struct oled_panel *panel);
const char *oled_panel_get_model(const struct oled_panel *panel);
int oled_panel_get_width(const struct oled_panel *panel); /* after rotation, like the height */
int oled_panel_get_height(const struct oled_panel *panel);
enum oled_depth oled_panel_get_depth(const struct oled_panel *panel);
enum oled_state oled_panel_get_state(const struct oled_panel *panel);
double oled_panel_get_brightness(const struct oled_panel *panel); /* per cent */
bool oled_panel_has_touch(const struct oled_panel *panel);
bool oled_panel_has_keys(const struct oled_panel *panel);
int oled_panel_count_arrows(const struct oled_panel *panel); /* 1 for one button, 2 for a knob, 4 for a stick */

/* These wait for the daemon's answer, but not for the bus. They fail with ENOTCONN while it is away. */
int oled_panel_set_brightness(struct oled_panel *panel, double percent);
int oled_panel_set_power(struct oled_panel *panel, enum oled_power power);
int oled_panel_wake(struct oled_panel *panel);
int oled_panel_turn_page(struct oled_panel *panel, bool forwards);
/* This user's page of that name, or else anyone's. Fails with ENOENT. */
int oled_panel_show_page(struct oled_panel *panel, const char *name);

/* Surfaces */

/* An opaque page as large as the default panel. Its first commit shows it, and replaces this user's surface of the
 * same name there. A name is up to 63 bytes of UTF-8 with no '/' and no control characters; NULL makes one up. */
struct oled_surface *oled_surface_new(struct oled *oled, const char *name);

/* Its picture goes too, unless it was committed to stay. */
void oled_surface_free(struct oled_surface *surface);

/* Properties reach the glass with the next commit, in the same frame as its pixels. Set the panel and the size before
 * oled_surface_begin(). */
int oled_surface_set_panel(struct oled_surface *surface, const char *name); /* NULL: the default panel */
int oled_surface_set_layer(struct oled_surface *surface, enum oled_layer layer);
int oled_surface_set_position(struct oled_surface *surface, int x, int y);
int oled_surface_set_size(struct oled_surface *surface, int width, int height); /* a side of 0 follows the panel's */
/* What lies beneath shows wherever nothing is drawn. Set it before oled_surface_begin(). */
void oled_surface_set_transparent(struct oled_surface *surface, bool transparent);
/* The picture outlives the surface and the program. */
void oled_surface_set_stay(struct oled_surface *surface, bool stay);
/* The picture goes this long after the last commit; 0 is never. */
void oled_surface_set_ttl(struct oled_surface *surface, uint64_t milliseconds);
/* The screensaver is held off while the surface shows. */
void oled_surface_set_keep_awake(struct oled_surface *surface, bool keep_awake);
/* Every commit wakes the panel and brings a page to the front. */
void oled_surface_set_wake(struct oled_surface *surface, bool wake);
/* The next commit alone brings it to the front and is activity. A panel that was switched off stays so. */
void oled_surface_come_forward(struct oled_surface *surface);
/* It keeps its name but shows nothing, and a page leaves the rotation. Showing it again is like showing a new one. */
void oled_surface_set_hidden(struct oled_surface *surface, bool hidden);
/* The page timer leaves this page in front for at least so long, up to a minute. */
void oled_surface_set_dwell(struct oled_surface *surface, uint64_t milliseconds);
/* The picture is never saved, and other users can read neither it nor the touches on it. */
void oled_surface_set_secret(struct oled_surface *surface, bool secret);
/* Input goes to what is visibly on top. Touch includes gestures. A surface above the pages that wants input is a
 * dialog: it gets none in its first moment on top, and its picture outlasts it by a moment, for the next to replace. */
void oled_surface_set_wants_touch(struct oled_surface *surface, bool wants_touch);
void oled_surface_set_wants_keys(struct oled_surface *surface, bool wants_keys);
/* Wants only these keys, up to 32; with a count of 0, none. */
int oled_surface_set_keys(struct oled_surface *surface, const int *keys, size_t count);

void oled_surface_set_user_data(struct oled_surface *surface, void *data);
void *oled_surface_get_user_data(const struct oled_surface *surface);

const char *oled_surface_get_name(const struct oled_surface *surface);
/* NULL until the daemon has told of the panel. */
struct oled_panel *oled_surface_get_panel(const struct oled_surface *surface);
/* The size that oled_surface_begin() will give. A panel that is not yet known is taken to be 128x64. */
int oled_surface_get_width(const struct oled_surface *surface);
int oled_surface_get_height(const struct oled_surface *surface);
/* On two-colour glass, the first of its own rows in the second colour; 0 if it has only one colour from top to bottom.
 */
int oled_surface_get_split_row(const struct oled_surface *surface);
bool oled_surface_is_shown(const struct oled_surface *surface);

/* Starts a picture: black, or clear if transparent, with white to draw in. The context is the library's, and lasts
 * until the surface's next begin or its end. Never NULL: on failure it draws nothing, and the commit fails. */
cairo_t *oled_surface_begin(struct oled_surface *surface);

/* Hands over the picture as it now is, with the properties; without a new begin, that is the same picture again.
 * Never waits for the bus, and succeeds while the daemon is away. Each success is followed by one
 * OLED_EVENT_PRESENTED, unless the surface is freed first. */
int oled_surface_commit(struct oled_surface *surface);

#ifdef __cplusplus
}
#endif

#endif
