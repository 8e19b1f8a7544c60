/* A panel's picture as rows of characters. */
#pragma once

#include <stdio.h>

#include "client/oledctl/manage/raster.h"

enum mosaic_style {
	MOSAIC_AUTO,
	MOSAIC_BLOCKS,	/* 1x2 pixels a character, each in its own colour */
	MOSAIC_BRAILLE, /* 2x4, in one colour */
	MOSAIC_ASCII,	/* 1x2, lit or not */
};

enum mosaic_palette {
	MOSAIC_PLAIN, /* no escape sequences */
	MOSAIC_256,
	MOSAIC_TRUE_COLOUR,
};

struct mosaic {
	enum mosaic_style style; /* never MOSAIC_AUTO */
	enum mosaic_palette palette;
	int shrink;	   /* a dot stands for this many pixels each way */
	struct size cells; /* of the picture, without its border */
};

/* The truest view that fits `room` characters, border included. */
struct mosaic mosaic_fit(enum mosaic_style style, enum mosaic_palette palette, struct size picture, struct size room);

/* Rows go from -1 to cells.height: the first and last are the border. No newline is written. */
void mosaic_write_row(const struct mosaic *mosaic, const struct raster *pixels, int row, FILE *out);

/* The pixel in the middle of a character, counted from the picture's first; the nearest, for one outside it. */
struct point mosaic_pixel_at(const struct mosaic *mosaic, struct size picture, struct point cell);
