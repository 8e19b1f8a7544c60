/* A live status screen: a file's widgets, kept painted on an image as their values change. It does no I/O but its
 * sources', and is told the time, so that whoever owns it owns the loop. */
#pragma once

#include <cairo.h>

#include "client/lib/oled.h"
#include "client/screen/values.h"
#include "client/ui/input.h"

struct document;
struct screen;

struct screen_options {
	const char *root; /* goes before /proc, /sys and mount points; NULL for this machine's own */
	bool fahrenheit, twelve_hour;
	values_problem_fn *report; /* optional */
	/* Optional. The person has worked the widget of this name, and any `run` has succeeded. A button's `value` is
	 * NULL. */
	void (*on_action)(const char *name, const char *value, void *data);
	/* Optional. For what goes wrong while it runs, other than a value. */
	void (*warn)(const char *message);
	void *data;
};

/* Touches nothing but `text`, which makes it the entry for a fuzzer. `path` labels messages, and relative files are
 * sought beside it. */
int screen_parse(const char *path, const char *text, size_t length, const struct screen_options *options,
		 struct screen **out, struct error *error);

/* Reads the pictures that it names and checks its fonts. Call it before screen_advance(), which starts sources. */
int screen_open(struct screen *screen, void (*warn)(const char *message), struct error *error);

/* Ends any command that is still running. */
void screen_destroy(struct screen *screen);

struct values *screen_values(struct screen *screen);

/* Whether it has a text that only the user can fill in. Ask before the first screen_advance(). */
bool screen_expects_input(struct screen *screen);

/* The widgets, as last laid out. */
const struct document *screen_document(const struct screen *screen);

void screen_set_panel(struct screen *screen, struct size size, enum oled_depth depth);

/* As view_set_split(). */
void screen_set_split(struct screen *screen, int row);

/* For a picture that is drawn once: text that would scroll ends in an ellipsis. Call it before screen_advance(). */
void screen_hold_still(struct screen *screen);

/* While hidden it paints nothing, and reads only what its graphs record and what could bring it into sight. */
void screen_set_visible(struct screen *screen, bool visible);

struct screen_step {
	bool changed;	   /* the picture, or what screen_dress_surface() sets, is not what it was */
	bool urgent;	   /* commit it even while it is hidden */
	bool pending;	   /* changes are held back until the deadline, at most a few hundredths of a second */
	uint64_t deadline; /* monotonic */
};

/* Call it at the deadline, when the values' done_fd is readable, and after any of the calls above. */
struct screen_step screen_advance(struct screen *screen, struct moment now);

/* Clear where nothing is drawn. It stays the screen's. */
cairo_surface_t *screen_picture(const struct screen *screen);

bool screen_takes_input(const struct screen *screen);

/* Its [screen]'s `layer`. */
enum oled_layer screen_layer(const struct screen *screen);

/* Call it before each commit: it sets what input the surface takes, whether it is hidden, keeps the panel awake or
 * comes forward, and how long its page should stay. */
void screen_dress_surface(struct screen *screen, struct oled_surface *surface);

/* Returns whether it had a use for it. Call screen_advance() afterwards. */
bool screen_input(struct screen *screen, const struct input *input);
