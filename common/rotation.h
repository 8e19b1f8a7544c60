/* The picture, as clients see it, is turned clockwise onto the glass. */
#pragma once

#include "common/geometry.h"

enum rotation {
	ROTATION_0,
	ROTATION_90,
	ROTATION_180,
	ROTATION_270,
};

/* The picture's size for a glass, and the glass's for a picture. */
static inline struct size rotation_size(enum rotation rotation, struct size size)
{
	return rotation == ROTATION_90 || rotation == ROTATION_270 ? (struct size){ size.height, size.width } : size;
}

static inline struct point rotation_to_glass(enum rotation rotation, struct size glass, struct point picture)
{
	switch (rotation) {
	case ROTATION_0:
		break;
	case ROTATION_90:
		return (struct point){ glass.width - 1 - picture.y, picture.x };
	case ROTATION_180:
		return (struct point){ glass.width - 1 - picture.x, glass.height - 1 - picture.y };
	case ROTATION_270:
		return (struct point){ picture.y, glass.height - 1 - picture.x };
	}
	return picture;
}

/* A line across the glass, just above `row`, as the picture's first column or first row beyond it. The other is 0, and
 * for a row of 0 both are. */
static inline struct point rotation_split(enum rotation rotation, struct size glass, int row)
{
	const int place = row && rotation >= ROTATION_180 ? glass.height - row : row;

	return rotation == ROTATION_90 || rotation == ROTATION_270 ? (struct point){ place, 0 }
								   : (struct point){ 0, place };
}

static inline struct point rotation_to_picture(enum rotation rotation, struct size glass, struct point on_glass)
{
	return rotation_to_glass((enum rotation)((4 - rotation) % 4), rotation_size(rotation, glass), on_glass);
}
