/* Where things sit in a box. */
#pragma once

#include "common/geometry.h"

/* What a picture leaves dark on every side, so that the screensaver has room to shift it. */
#define SHIFT_MARGIN 2

/* Left to right, or top to bottom. */
enum align {
	ALIGN_START,
	ALIGN_CENTRE,
	ALIGN_END,
	ALIGN_NATURAL, /* the start, except for right-to-left text */
};

/* Where something `length` long begins in `room`. */
static inline int align_offset(enum align align, int length, int room)
{
	return align == ALIGN_CENTRE ? (room - length) / 2 : align == ALIGN_END ? room - length : 0;
}

static inline struct box box_centre(struct box room, struct size size)
{
	return (struct box){ room.x + align_offset(ALIGN_CENTRE, size.width, room.width),
			     room.y + align_offset(ALIGN_CENTRE, size.height, room.height), size.width, size.height };
}
