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

/* Says what a FORMAT_OTHER is, where that is known, and how to convert it. */
int format_refuse(struct source *source, struct error *error);
