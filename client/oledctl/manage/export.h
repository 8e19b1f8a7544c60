/* Writes a raster of pixels to a picture file. */
#pragma once

#include "client/oledctl/manage/raster.h"

#define EXPORT_OPTIONS                                                                                                 \
	{ "format", "png|pgm|ppm", "The kind of file (default: from the file's name, or else png)" },                  \
	{                                                                                                              \
		"scale", "N", "Make every pixel N pixels wide and high"                                                \
	}

enum export_format {
	EXPORT_PNG,
	EXPORT_PGM,
	EXPORT_PPM,
};

struct export_settings {
	const char *path; /* "-": standard output */
	enum export_format format;
	int scale;
};

/* Reads EXPORT_OPTIONS and judges the path, before anything is asked of the daemon. */
enum exit_status export_prepare(const struct invocation *invocation, const char *path,
				struct export_settings *settings);
enum exit_status export_write(const struct export_settings *settings, const struct raster *pixels);
