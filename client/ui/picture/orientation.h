/* How a camera says that its picture must be turned. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* From the stored picture to the upright one: first the mirrors, then the transposition. All false is upright. */
struct orientation {
	bool mirror_x, mirror_y, transpose;
};

/* `tiff` is an EXIF block without its "Exif" label. A damaged one counts as upright. */
struct orientation orientation_from_exif(const uint8_t *tiff, size_t length);
