/* Prints what `oledctl watch` sees: in place on a terminal, or else frame after frame. */
#pragma once

#include "client/oledctl/manage/mosaic.h"

/* Starts zeroed, but for the first two. */
struct view {
	bool live; /* on a terminal that terminal.h has taken over */
	enum mosaic_style style;
	struct mosaic mosaic; /* as last shown */
	char **rows;	      /* likewise, so that only changed ones are sent */
	int row_count;
};

/* `glass` may be empty. Returns 0 or -ENOMEM. */
int view_show(struct view *view, const struct raster *glass, const char *caption, const char *hint);

/* Frees the rows, so the next frame is drawn whole. */
void view_forget(struct view *view);

/* The pixel under a character of the terminal, or the nearest. Returns whether it was on the picture. */
bool view_pixel_at(const struct view *view, struct size picture, struct point cell, struct point *pixel);
