/* How a picture lies in a controller's RAM. RAM is rows of cells, a cell being what one column address holds: eight
 * pixels downwards on a page controller, and one to four across on the others. A frame is the glass's part of that. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "common/damage.h"
#include "daemon/profile/profile.h"

#define PACKING_MAX_COLUMNS 160
#define PACKING_MAX_ROWS 160
#define PACKING_MAX_WIDTH 480
_Static_assert(PACKING_MAX_WIDTH <= DAMAGE_MOST_ROWS, "a glass may be turned on its side");

enum cell_format {
	CELL_PAGE,	  /* a bit for each of eight rows */
	CELL_NIBBLES,	  /* four bits a pixel, the first nibble high */
	CELL_MONO_BYTE,	  /* 00 or FF */
	CELL_GREY_TRIPLE, /* the same six-bit level on three channels */
	CELL_RGB565,
};

/* RAM cells; both ends are included. */
struct area {
	uint8_t left, top, right, bottom;
};

static inline int area_width(struct area area)
{
	return area.right - area.left + 1;
}

static inline int area_height(struct area area)
{
	return area.bottom - area.top + 1;
}

struct packing {
	enum cell_format format;
	enum depth depth;
	struct size glass; /* in pixels */
	int cell_bytes;
	int pixel_nibbles;	/* of CELL_NIBBLES */
	int nibble_swap;	/* XORed with a nibble's place in its row, to reverse those of each cell */
	struct size ram, frame; /* in cells; `ram` is all the columns of the rows in use */
	int first_column;
	int start_lines; /* how many the picture may use; 1 if it stays put */
	/* The glass's pixel (x, y) is the picture's at origin + x * step_x + y * step_y. */
	ptrdiff_t origin, step_x, step_y;
	bool sideways; /* the picture's rows are the glass's columns */
	bool mirror_x, mirror_y;
};

void packing_init(struct packing *packing, const struct profile *profile, enum depth depth, enum rotation rotation);

static inline size_t packing_ram_stride(const struct packing *packing)
{
	return (size_t)packing->ram.width * (size_t)packing->cell_bytes;
}

static inline size_t packing_frame_stride(const struct packing *packing)
{
	return (size_t)packing->frame.width * (size_t)packing->cell_bytes;
}

static inline size_t packing_ram_bytes(const struct packing *packing)
{
	return packing_ram_stride(packing) * (size_t)packing->ram.height;
}

static inline size_t packing_frame_bytes(const struct packing *packing)
{
	return packing_frame_stride(packing) * (size_t)packing->frame.height;
}

/* The rows of RAM that show those rows of a frame at that start line. */
struct damage packing_ram_rows(const struct packing *packing, const struct damage *rows, int start_line);

/* Puts rows of a frame where the glass shows them at that start line. The rest of `ram` is left alone. */
void packing_place(const struct packing *packing, const uint8_t *frame, const struct damage *rows, int start_line,
		   uint8_t *ram);

/* Between two frames, or two copies of RAM. */
void packing_copy_rows(uint8_t *to, const uint8_t *from, size_t stride, const struct damage *rows);
