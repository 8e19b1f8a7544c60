/* What `image` and `play` have in common: their options and their file. */
#pragma once

#include "client/oledctl/core/canvas.h"
#include "client/ui/picture/picture.h"

/* clang-format off */
#define PICTURE_OPTIONS \
	{ "fit", "contain|cover|stretch|none", "Show all of it (the default), fill and crop, distort, or keep its size" }, \
	{ "dither", "auto|diffuse|ordered|none", "How to make the shades that the panel lacks" }, \
	{ "invert", NULL, "Swap light and dark" }
/* clang-format on */

struct picture_file {
	int fd;
	const char *name; /* for messages */
	struct picture_options options;
};

/* Reads PICTURE_OPTIONS, and opens the first argument. After a failure there is nothing to close. */
enum exit_status picture_file_open(struct picture_file *file, const struct invocation *invocation);
void picture_file_close(struct picture_file *file);

/* Sets the options' box and depth. */
void picture_file_suit(struct picture_file *file, const struct canvas *canvas);

/* Reports how reading the first frame went: `result` is picture_reader_next()'s. */
enum exit_status picture_file_check(const struct picture_file *file, int result, const struct error *error);
