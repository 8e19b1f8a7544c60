/* What the library's files share. None of it is exported; oledctl, which links them statically, uses request.h. */
#pragma once

#include "client/lib/driver.h"
#include "client/lib/request.h"
#include "common/clock.h"
#include "common/error.h"
#include "common/rotation.h"

/* How long the daemon may take. Its loop never blocks, so these pass only when it is stopped or starved. */
#define PATIENCE_BRIEF SECOND /* where the work can be finished later, as a commit's can */
#define PATIENCE_ANSWER (5 * SECOND)
#define PATIENCE_SYNC (15 * SECOND)

#define EVENT_QUEUE_LENGTH LIMIT_QUEUED_EVENTS

enum link_state {
	LINK_DOWN,
	LINK_GREETING, /* HELLO is sent */
	LINK_UP,
};

struct oled_event {
	enum oled_event_type type;
	struct oled_surface *surface;
	uint8_t outcome, removal, finger, direction;
	uint16_t key, steps;
	bool knob;
	int16_t x, y;
};

struct oled_panel {
	struct oled *oled;
	struct oled_panel *next_known;
	struct panel_message info;
	bool unsynced; /* changed since the last oled_sync() */
};

struct properties {
	char panel[NAME_SIZE]; /* "": the first */
	uint8_t layer;
	uint16_t flags;
	int16_t x, y;
	uint64_t ttl_ms;
	uint32_t dwell_ms;
	struct key_list keys;
};

/* The last commit, kept apart from the canvas so that it can be sent again while the next is half drawn. */
struct frame {
	uint32_t *pixels;
	struct size size;
	struct properties properties;
	uint64_t time;
	bool live;	 /* not expired, dismissed or refused */
	bool owed;	 /* still to be sent on this connection */
	bool unreported; /* owed, and the program has not been told an outcome */
};

/* The shared memory that takes a surface to the daemon, and the commits in it. It lasts for one connection, one size
 * and one panel. */
struct delivery {
	uint32_t id; /* 0: there is none */
	char panel[NAME_SIZE];
	struct size size;
	uint8_t *buffers;
	uint32_t create_serial;
	uint32_t buffer_serials[2]; /* of the commits that hold them; 0 if free */
	bool buffer_awaited[2];	    /* whether those commits are among `outcomes_due` */
	unsigned outcomes_due;
};

struct oled_surface {
	struct oled *oled;
	struct oled_surface *next;
	char name[NAME_SIZE];
	void *user_data;
	const struct surface_driver *driver;
	void *driver_data;
	bool owes_work;

	struct properties properties;
	struct size wanted_size;
	struct size panel_size; /* as the program last heard, like the depth */
	enum oled_depth depth;
	int split_row; /* the panel's */
	cairo_t *cr;
	void (*destroy_cr)(cairo_t *cr); /* so that a program that never draws need not load cairo */

	struct frame frame;
	struct delivery delivery;
	uint32_t retired_id; /* of an earlier delivery, whose picture shows until this one's does */
	bool has_shown;	     /* some daemon has had the picture, so after a restart it is not new */
	bool restoring;	     /* the next frame to be sent is such a picture */
	bool committing;     /* inside oled_surface_commit(), which can return a refusal itself */
	bool shown;
	bool gone;
	enum oled_removal removal;
	int refusal; /* from the daemon, not yet returned to the program */
	struct error refusal_error;
};

/* The one request whose result is being waited for. */
struct pending {
	uint32_t serial;
	reply_handler handler;
	void *data;
	bool done;
	int result;
};

struct oled {
	char *path;
	int epoll, timer, socket;
	uint64_t timer_deadline;

	enum link_state state;
	bool stalled; /* a wait has run out, and nothing has been heard since */
	bool backlog; /* some frame could not be sent yet */
	uint32_t last_serial, last_surface_id;
	struct pending pending;
	uint64_t retry_at, retry_interval;
	int absence; /* why the link is not up */
	struct error absence_error;
	char daemon_version[NAME_SIZE];

	struct oled_panel *known_panels; /* all that there have ever been */
	struct oled_panel *panels[LIMIT_PANELS];
	struct oled_panel *listing[LIMIT_PANELS]; /* becomes `panels` when the last has arrived */
	int panel_count, panels_listed;
	uint32_t listing_serial;       /* of the request that `listing` answers */
	struct oled_surface *surfaces; /* oldest first */

	oled_event_handler handler;
	void *handler_data;
	reply_handler observer;
	void *observer_data;
	bool dispatching;
	size_t event_count;
	struct oled_event events[EVENT_QUEUE_LENGTH];

	struct error error;
};

static inline size_t frame_bytes(struct size size)
{
	return (size_t)size.width * (size_t)size.height * sizeof(uint32_t);
}

/* link.c: the socket. Only the functions that take a time wait, and none calls the program's handler. */
void link_open(struct oled *oled);
void link_close(struct oled *oled);
/* Closes it for the reason in `absence_error`, and plans the next try. */
void link_drop(struct oled *oled, int reason);
/* Gives the message its serial. -EAGAIN when the socket is full; any other loss drops the link. */
int link_send(struct oled *oled, struct message *message, int fd);
/* Acts on what has arrived. */
void link_read(struct oled *oled);
/* Sleeps until something arrives, and acts on it. False if the link is down or the deadline has passed. */
bool link_wait(struct oled *oled, uint64_t deadline);
/* Notices a lost daemon, and tries once to reach the new one. */
void link_revive(struct oled *oled, uint64_t patience);
/* Returns -ENOTCONN, with the reason as the last error. */
int link_absent(struct oled *oled);
/* Returns -ETIMEDOUT, and says so. */
int link_silent(struct oled *oled);
int link_request(struct oled *oled, struct message *request, int fd, uint64_t patience, reply_handler handler,
		 void *data);

/* receive.c */
void receive_message(struct oled *oled, const struct message *message);

/* explain.c */
void explain_connect_failure(const char *path, int code, struct error *error);
/* The errno for a result; a failure's text goes into `error`. */
int explain_result(const struct result_message *result, struct error *error);

/* driver.c */
void driver_work_all(struct oled *oled);

/* event.c */
void event_push(struct oled *oled, struct oled_event event);
void event_forget_surface(struct oled *oled, const struct oled_surface *surface);
/* Makes the descriptor readable when there are events, or when it is time to reconnect. */
void event_update_timer(struct oled *oled);

/* panel.c */
struct oled_panel *panel_lookup(const struct oled *oled, const char *name);
const char *panel_default_name(void);
void panel_receive(struct oled *oled, const struct message *message);
/* Takes any result; the one that ends a list of panels puts that list in force. */
void panel_end_listing(struct oled *oled, uint32_t serial);
void panel_free_all(struct oled *oled);

/* surface.c */
int surface_check_name(struct oled *oled, const char *kind, const char *name);
void surface_follow_panels(struct oled *oled);

/* delivery.c: keeps the daemon's copy of each surface up to date. */
void delivery_send(struct oled_surface *surface);
void delivery_send_backlog(struct oled *oled);
/* Whether the daemon has answered every commit. */
bool delivery_is_settled(const struct oled_surface *surface);
/* `remove` takes away even a picture that was to stay. */
void delivery_destroy(struct oled_surface *surface, bool remove);
void delivery_restore_all(struct oled *oled);
void delivery_lose_all(struct oled *oled);
void delivery_receive_result(struct oled *oled, const struct message *message);
void delivery_receive_event(struct oled *oled, const struct message *message);
/* Returns the surface's refusal, once, with its text as the last error. */
int delivery_take_refusal(struct oled_surface *surface);
/* Settles a frame that the daemon has not seen. */
void delivery_report_unsent(struct oled_surface *surface, enum oled_outcome outcome);
