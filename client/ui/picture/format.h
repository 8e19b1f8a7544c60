/* Tells a picture's format by its first bytes, without consuming them. */
#pragma once

#include "client/ui/picture/source.h"

enum format {
	FORMAT_OTHER,
	FORMAT_PNG,
	FORMAT_JPEG,
	FORMAT_GIF,
	FORMAT_PNM,
};

enum format format_detect(struct source *source);

struct signature {
	size_t offset;
	const char *bytes;
	size_t length;
	const char *name, *cure; /* the cure is for when it cannot be read */
	const char *loader;	 /* gdk-pixbuf's name for it, or NULL */
};

/* What a FORMAT_OTHER is; NULL, with the error filled, where that is not known. */
const struct signature *format_of_other(struct source *source, struct error *error);
