liboled(3)

# NAME

liboled - draw on the OLED panels that oledd drives

# SYNOPSIS

*#include <oled.h>*

Compile and link with *pkg-config --cflags --libs oled*.

# DESCRIPTION

A program connects to *oledd*(8), makes surfaces, draws on them with cairo and
commits them. White is lit. Surfaces, layers and pages are described in
*oledctl*(1). For text, widgets and dialogs, see *liboled-ui*(3).

The library never prints, exits, starts a thread, raises SIGPIPE or waits
without end. A connection, with all that belongs to it, is for one thread at a
time, and is not for use in a forked child.

Unless stated otherwise, a function that returns *int* gives 0 or a negative
errno, and one that returns a pointer gives NULL and sets _errno_. Connections,
panels and surfaces may be NULL: such a call does nothing, or fails with EINVAL.
Later versions may add values to any enum.

# EXAMPLE

```
#include <oled.h>

int main(void)
{
	struct oled *oled = oled_connect(NULL);
	struct oled_surface *page = oled_surface_new(oled, "hello");

	cairo_t *cr = oled_surface_begin(page);
	cairo_rectangle(cr, 8, 8, 32, 16);
	cairo_fill(cr);
	oled_surface_commit(page);
	oled_sync(oled);

	oled_surface_free(page);
	oled_disconnect(oled);
}
```

The picture goes when this program does, unless it calls
*oled_surface_set_stay*() before the commit.

# CONNECTIONS

struct oled \**oled_connect*(const char \*_path_)
	Connects to the daemon, which must be running. A NULL _path_ means
	$OLED_SOCKET, or else /run/oledd/socket.

struct oled \**oled_connect_async*(const char \*_path_)
	The same, but the daemon need not be running. What is committed meanwhile
	appears when it starts.

void *oled_disconnect*(struct oled \*_oled_)
	Closes the connection, and frees the surfaces that are left.

int *oled_wait_connected*(struct oled \*_oled_, int _timeout_ms_)
	Tries to connect for up to _timeout_ms_, and at least once. A daemon that
	accepts the connection gets at least two seconds to answer.

bool *oled_is_connected*(const struct oled \*_oled_)
	Whether the daemon was there at the last call that read from it.

int *oled_sync*(struct oled \*_oled_)
	Waits, for at most 15 seconds a panel, until all that was committed is on
	the glass, or is covered or dark.

const char \**oled_get_error*(const struct oled \*_oled_)
	One sentence with the cause and the cure of the last failure. With NULL,
	that of this thread's last failed attempt to make a connection.

const char \**oled_get_version*(void)
	The library's version.

When the daemon restarts, the library reconnects and puts back the last commit
of each surface, with what is left of its time to live. That happens in
*oled_dispatch*(), or at the next commit of a program that never dispatches.

# SURFACES

struct oled_surface \**oled_surface_new*(struct oled \*_oled_, const char \*_name_)
	An opaque page as large as the default panel. Its first commit shows it,
	and replaces this user's surface of the same name there. A name is up to 63
	bytes of UTF-8 with no slash and no control characters. NULL makes one up.

void *oled_surface_free*(struct oled_surface \*_surface_)
	Its picture goes too, unless it was committed to stay.

cairo_t \**oled_surface_begin*(struct oled_surface \*_surface_)
	Starts a picture: black, or clear if the surface is transparent, with white
	to draw in. The context is the library's, and lasts until the surface's next
	begin or its end. Its target is an ARGB32 image, whose pixels may be written
	directly. It is never NULL: on failure it draws nothing, and the commit
	fails. A one-bit panel lights the pixels that are at least half bright.

int *oled_surface_commit*(struct oled_surface \*_surface_)
	Hands over the picture as it now is, with the properties, as one frame. It
	waits for the daemon's answer, for at most a second, but never for the bus:
	when the bus is slower than the program, the newest frame wins. It succeeds
	while the daemon is away. A refusal that comes too late for this call is
	returned by the next *oled_sync*().

Properties reach the glass with the next commit. Set the panel, the size and
transparency before *oled_surface_begin*().

int *oled_surface_set_panel*(struct oled_surface \*_surface_, const char \*_name_)
	NULL, the default, means $OLED_PANEL, or else the first panel.

int *oled_surface_set_layer*(struct oled_surface \*_surface_, enum oled_layer _layer_)
	From the bottom: OLED_LAYER_BACKGROUND, OLED_LAYER_PAGE, OLED_LAYER_OVERLAY,
	OLED_LAYER_NOTIFICATION and OLED_LAYER_ALERT. An alert takes all input, and
	keeps the panel awake.

int *oled_surface_set_position*(struct oled_surface \*_surface_, int _x_, int _y_)
	Of its top left corner. What is off the panel is cut off.

int *oled_surface_set_size*(struct oled_surface \*_surface_, int _width_, int _height_)
	Each side is at most 2048. A side of 0, the default, follows the panel's.

void *oled_surface_set_transparent*(struct oled_surface \*_surface_, bool _transparent_)
	What lies beneath shows wherever nothing is drawn.

void *oled_surface_set_stay*(struct oled_surface \*_surface_, bool _stay_)
	The picture outlives the surface and the program.

void *oled_surface_set_ttl*(struct oled_surface \*_surface_, uint64_t _milliseconds_)
	The picture goes this long after the last commit. The default on every
	layer is 0, which is never.

void *oled_surface_set_keep_awake*(struct oled_surface \*_surface_, bool _keep_awake_)
	The screensaver is held off while the surface shows.

void *oled_surface_set_wake*(struct oled_surface \*_surface_, bool _wake_)
	Every commit wakes the panel, and brings a page to the front.

void *oled_surface_come_forward*(struct oled_surface \*_surface_)
	The next commit alone brings it to the front, and wakes a panel that has gone
	to sleep. One that was switched off stays so.

void *oled_surface_set_hidden*(struct oled_surface \*_surface_, bool _hidden_)
	It keeps its name but shows nothing, and a page leaves the rotation. Showing
	it again is like showing a new surface.

void *oled_surface_set_dwell*(struct oled_surface \*_surface_, uint64_t _milliseconds_)
	The page timer leaves this page in front for at least so long, up to a
	minute. Use it for text that must scroll to its end.

void *oled_surface_set_secret*(struct oled_surface \*_surface_, bool _secret_)
	The picture is never saved, nor counted as wear. While it shows, other
	users' screenshots are black, except root's, and touch does not reach the
	Linux input device.

void *oled_surface_set_wants_touch*(struct oled_surface \*_surface_, bool _wants_touch_)++
void *oled_surface_set_wants_keys*(struct oled_surface \*_surface_, bool _wants_keys_)
	Input goes to what is visibly on top. Touch includes gestures. A surface
	above the pages that wants input is a dialog. It gets none in its first
	0.35 s on top, and its picture outlasts it by up to 0.6 s, so that the next
	dialog follows with no flash of the page.

int *oled_surface_set_keys*(struct oled_surface \*_surface_, const int \*_keys_, size_t _count_)
	Wants only these keys, up to 32, so that the others still turn pages or set
	the volume. With a _count_ of 0 it wants none.

void *oled_surface_set_user_data*(struct oled_surface \*_surface_, void \*_data_)++
void \**oled_surface_get_user_data*(const struct oled_surface \*_surface_)
	A pointer of the program's own.

int *oled_surface_get_width*(const struct oled_surface \*_surface_)++
int *oled_surface_get_height*(const struct oled_surface \*_surface_)
	The size that *oled_surface_begin*() will give. A panel that is not yet known
	is taken to be 128x64.

const char \**oled_surface_get_name*(const struct oled_surface \*_surface_)++
struct oled_panel \**oled_surface_get_panel*(const struct oled_surface \*_surface_)++
bool *oled_surface_is_shown*(const struct oled_surface \*_surface_)
	The panel is NULL until the daemon has told of it.

int *oled_surface_get_split_row*(const struct oled_surface \*_surface_)
	On two-colour glass with a *split-row* (see *oledd.conf*(5)), the first of
	the surface's own rows in the second colour. It is 0 if the surface does not
	reach across that row, and on a panel that is turned on its side.

# EVENTS

void *oled_set_event_handler*(struct oled \*_oled_, oled_event_handler _handler_, void \*_data_)
	The handler is called with a const struct oled_event \*, which lasts for the
	call, and _data_. It may call anything but *oled_dispatch*() and
	*oled_disconnect*(). Without a handler, events are dropped.

int *oled_get_fd*(const struct oled \*_oled_)
	A descriptor that becomes readable when *oled_dispatch*() has work. It is the
	same for the connection's whole life. Do not read or close it.

int *oled_dispatch*(struct oled \*_oled_)
	Reads what the daemon has sent, reconnects if it is time to, and calls the
	handler, which nothing else does. It never waits, and returns the number of
	events delivered. Up to 1024 events are kept for it; beyond that the oldest
	outcomes and finger moves go first.

enum oled_event_type *oled_event_get_type*(const struct oled_event \*_event_)++
struct oled_surface \**oled_event_get_surface*(const struct oled_event \*_event_)++
enum oled_outcome *oled_event_get_outcome*(const struct oled_event \*_event_)++
enum oled_removal *oled_event_get_removal*(const struct oled_event \*_event_)++
int *oled_event_get_x*(const struct oled_event \*_event_)++
int *oled_event_get_y*(const struct oled_event \*_event_)++
int *oled_event_get_finger*(const struct oled_event \*_event_)++
enum oled_direction *oled_event_get_direction*(const struct oled_event \*_event_)++
int *oled_event_get_key*(const struct oled_event \*_event_)++
int *oled_event_get_steps*(const struct oled_event \*_event_)++
bool *oled_event_is_knob*(const struct oled_event \*_event_)
	A field that the event does not have reads as 0. Positions are in the
	surface's own pixels.

The types are:

OLED_EVENT_CONNECTED, OLED_EVENT_DISCONNECTED
	These have no surface. If the daemon is already there, the first handler's
	first event is OLED_EVENT_CONNECTED.

OLED_EVENT_PRESENTED
	One for each successful commit. The outcome is OLED_OUTCOME_ON_GLASS,
	OLED_OUTCOME_SUPERSEDED by a newer commit, OLED_OUTCOME_HIDDEN, or
	OLED_OUTCOME_OFFLINE if the panel or the daemon is away. An animation that
	draws its next frame on the first of these runs at the speed of the bus.

OLED_EVENT_SHOWN, OLED_EVENT_HIDDEN
	A hidden surface is covered, on another page, on a dark panel, or without
	its daemon. Drawing can stop until it is shown.

OLED_EVENT_REMOVED
	After OLED_REMOVAL_REPLACED, OLED_REMOVAL_CLEARED or OLED_REMOVAL_PANEL_GONE,
	commits fail: free the surface. After OLED_REMOVAL_EXPIRED or
	OLED_REMOVAL_DISMISSED, the next commit shows it again.

OLED_EVENT_PANEL_CHANGED
	The surface's panel has a new size, depth or split row: draw again.

OLED_EVENT_TOUCH_DOWN, OLED_EVENT_TOUCH_MOVE, OLED_EVENT_TOUCH_UP, OLED_EVENT_TOUCH_CANCEL
	With a position and a finger. A cancelled finger was lost, not lifted.

OLED_EVENT_TAP, OLED_EVENT_LONG_PRESS, OLED_EVENT_SWIPE
	With the position where it began. A swipe's direction is
	OLED_DIRECTION_LEFT, OLED_DIRECTION_RIGHT, OLED_DIRECTION_UP or
	OLED_DIRECTION_DOWN. A gesture comes before its finger's OLED_EVENT_TOUCH_UP.

OLED_EVENT_KEY_PRESS, OLED_EVENT_KEY_REPEAT, OLED_EVENT_KEY_RELEASE
	With a key from <linux/input-event-codes.h>. A press or repeat also has
	steps: how far it should move a number or a list. That is 1, rising to 10
	for a held key or a quick knob. A knob turned clockwise sends KEY_DOWN by
	default, and should raise a number where a button would lower it.

# PANELS

Panels belong to the connection, and the pointers last as long as it does.

int *oled_get_panel_count*(const struct oled \*_oled_)++
struct oled_panel \**oled_get_panel*(struct oled \*_oled_, int _index_)++
struct oled_panel \**oled_find_panel*(struct oled \*_oled_, const char \*_name_)
	A NULL _name_ means $OLED_PANEL, or else the first. None are known before the
	first connection.

const char \**oled_panel_get_name*(const struct oled_panel \*_panel_)++
const char \**oled_panel_get_model*(const struct oled_panel \*_panel_)++
int *oled_panel_get_width*(const struct oled_panel \*_panel_)++
int *oled_panel_get_height*(const struct oled_panel \*_panel_)++
enum oled_depth *oled_panel_get_depth*(const struct oled_panel \*_panel_)++
bool *oled_panel_has_touch*(const struct oled_panel \*_panel_)++
bool *oled_panel_has_keys*(const struct oled_panel \*_panel_)
	The size is after rotation. The depth is OLED_DEPTH_MONO, OLED_DEPTH_GREY
	(16 levels) or OLED_DEPTH_COLOUR (5-6-5).

int *oled_panel_count_arrows*(const struct oled_panel \*_panel_)
	How many of KEY_UP, KEY_DOWN, KEY_LEFT and KEY_RIGHT its buttons and encoders
	send. With only one, a list or a number must go round at its end.

enum oled_state *oled_panel_get_state*(const struct oled_panel \*_panel_)++
double *oled_panel_get_brightness*(const struct oled_panel \*_panel_)++
int *oled_update_panels*(struct oled \*_oled_)
	The state is OLED_STATE_ON, OLED_STATE_DIM, OLED_STATE_SAVER, OLED_STATE_OFF
	or OLED_STATE_OFFLINE, and brightness is in per cent. Both are as of the
	connection, or of the last *oled_update_panels*().

int *oled_panel_set_brightness*(struct oled_panel \*_panel_, double _percent_)++
int *oled_panel_set_power*(struct oled_panel \*_panel_, enum oled_power _power_)++
int *oled_panel_wake*(struct oled_panel \*_panel_)
	As *oledctl brightness*, *power* and *wake*; _power_ is OLED_POWER_OFF,
	OLED_POWER_ON or OLED_POWER_CYCLE. They wait for the daemon's answer, and
	*oled_sync*() then waits for the panel.

int *oled_panel_turn_page*(struct oled_panel \*_panel_, bool _forwards_)++
int *oled_panel_show_page*(struct oled_panel \*_panel_, const char \*_name_)
	As *oledctl page*. _name_ is this user's page, or else anyone's; ENOENT if
	there is none.

# ERRORS

ENOENT, ECONNREFUSED
	On connecting: the daemon is not running.

EACCES
	On connecting: the user is not in the socket's group.

EPROTONOSUPPORT
	On connecting: the daemon and the library share no protocol version.

ENOTCONN
	The daemon is away. Pictures are kept for its return.

EIO
	The panel is offline. Pictures are kept for its return.

ETIMEDOUT
	The daemon has stopped answering.

ENODEV
	There is no such panel.

EIDRM
	The surface was replaced or cleared, or its panel has gone.

EDQUOT
	The user has reached one of the daemon's limits.

EINVAL, ENAMETOOLONG, ENOMEM
	As usual.

# ENVIRONMENT

*OLED_SOCKET* and *OLED_PANEL* give the default socket and panel. Both are
ignored in a set-user-ID program.

# SEE ALSO

*liboled-ui*(3), *oledctl*(1), *oledd*(8)
