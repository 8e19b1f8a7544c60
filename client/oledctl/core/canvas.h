/* The surface of a drawing command, set up from the drawing options. A one-shot command is:
 *
 *   status = canvas_open(invocation, &(struct canvas_defaults){ .name = "main", .layer = OLED_LAYER_PAGE }, &canvas);
 *   if (status != EXIT_DONE)
 *           return status;
 *   draw(canvas_begin(&canvas), canvas.size, canvas.depth);
 *   status = canvas_show(&canvas);
 *   canvas_close(&canvas);
 *
 * One that runs in the foreground hands the open canvas to presenter.h. */
#pragma once

#include "client/oledctl/core/session.h"
#include "protocol/message.h"

/* What holds unless an option says otherwise. */
struct canvas_defaults {
	const char *name; /* NULL: a name of its own */
	enum oled_layer layer;
	bool wake;
	bool early;	   /* it opens without the daemon, for a presenter to attach later */
	uint64_t patience; /* of an early one, for a daemon that is there to tell of the panel */
};

/* Read the fields freely; only these functions change them. */
struct canvas {
	struct session session;
	struct oled_surface *surface;
	char name[NAME_SIZE]; /* from --name, or empty */
	bool displaces;	      /* another user's surface of that name, at the first commit */
	uint32_t displaced_owner;
	bool is_attached; /* until then, nothing is known of the panel */
	struct size panel_size;
	enum oled_depth depth;
	struct point at;
	struct size size; /* --size; else from `at` to the panel's far corner */
	bool at_given, size_given;
	enum oled_layer layer;
	bool wake;
	uint64_t ttl; /* --ttl; else 3 s on the notification layer, and NEVER on the others */
};

/* Nothing on the panel changes before the first commit. After a failure there is nothing to close. */
enum exit_status canvas_open(const struct invocation *invocation, const struct canvas_defaults *defaults,
			     struct canvas *canvas);
/* Waits --wait for the daemon, and finds the panel. */
enum exit_status canvas_attach(struct canvas *canvas);
void canvas_close(struct canvas *canvas);

/* For a command that picks its own rectangle, as a pop-up does; --at and --size still win. Call it before begin. */
void canvas_place(struct canvas *canvas, struct point at, struct size size);

/* Reads the panel's size and depth again, and undoes canvas_place(). A presenter calls this when the panel changes. */
void canvas_follow_panel(struct canvas *canvas);

/* As oled_surface_begin(): black or clear, drawing in white, and not the caller's to destroy. */
cairo_t *canvas_begin(struct canvas *canvas);

/* Before a commit: clears another user's surface that --name has named. */
int canvas_displace(struct canvas *canvas);

/* Commits the picture to stay, and waits until it is on the glass, or is covered or dark. */
enum exit_status canvas_show(struct canvas *canvas);
