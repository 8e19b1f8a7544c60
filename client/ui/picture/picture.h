/* Reads pictures, whose format is told by their content, and makes each frame ready for a panel. */
#pragma once

#include <cairo.h>
#include <stdbool.h>
#include <stdint.h>

#include "client/ui/box.h"
#include "client/ui/picture/dither.h"
#include "common/error.h"

#define PICTURE_LIMIT_SIDE 32768
#define PICTURE_LIMIT_PIXELS ((int64_t)256 * 1000 * 1000)
#define PICTURE_LIMIT_GIF_PIXELS ((int64_t)16 * 1000 * 1000)   /* a GIF's frame must be held whole */
#define PICTURE_LIMIT_JPEG_BYTES (512L * 1024 * 1024)	       /* and so must a progressive JPEG */
#define PICTURE_LIMIT_OTHER_PIXELS ((int64_t)64 * 1000 * 1000) /* and whatever gdk-pixbuf reads */
#define PICTURE_LIMIT_OTHER_BYTES (256U * 1024 * 1024)

enum picture_fit {
	PICTURE_FIT_CONTAIN, /* as large as fits. Black and white is enlarged only by whole steps, so it stays crisp */
	PICTURE_FIT_COVER,   /* fills the box, and loses the edges */
	PICTURE_FIT_STRETCH,
	PICTURE_FIT_NONE, /* pixel for pixel, centred */
};

/* For enum picture_fit and enum dither. */
extern const char *const picture_fit_words[], *const picture_dither_words[];

struct picture_options {
	struct size box;
	enum oled_depth depth;
	enum picture_fit fit;
	enum dither dither;
	bool invert;
	bool moving; /* frames follow one another, so their dither should hold still */
};

/* Opens a picture's file for reading. Returns the descriptor. */
int picture_open(const char *path, struct error *error);

/* Frame after frame, from a GIF, or from pictures that follow one another in a stream. */
struct picture_reader;

struct picture_frame {
	/* ARGB32, the size of the box: centred, and clear where the picture is not. */
	cairo_surface_t *image;
	uint64_t duration; /* how long the file wants it shown; 0 if it does not say */
};

/* Called before each read() of the descriptor. Returns 0 once it is readable, or a negative errno to give up. */
typedef int picture_wait_fn(int fd, void *data);

/* The descriptor stays the caller's. `wait` may be NULL. These return NULL when memory runs out. */
struct picture_reader *picture_reader_from_fd(int fd, picture_wait_fn *wait, void *data);
struct picture_reader *picture_reader_from_memory(const void *bytes, size_t length);
void picture_reader_destroy(struct picture_reader *reader);

/* Returns 1 with a frame, whose image the caller releases; 0 after the last; or a negative errno. */
int picture_reader_next(struct picture_reader *reader, const struct picture_options *options,
			struct picture_frame *frame, struct error *error);
