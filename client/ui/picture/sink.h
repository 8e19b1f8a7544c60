/* Where a decoder pours its pixels. It fits, turns and dithers them, holding no more than the result needs. */
#pragma once

#include "client/ui/picture/orientation.h"
#include "client/ui/picture/picture.h"
#include "client/ui/picture/scaler.h"

/* Starts zeroed, and serves frame after frame. */
struct sink {
	const struct picture_options *options;
	uint32_t *row; /* as wide as the picture: for the decoder to fill */

	struct orientation orientation;
	struct size box; /* the options', as the stored picture lies */
	struct scaler scaler;
	bool has_greys, has_clear, has_soft_edges;
	bool has_ink, has_more_inks;
	uint32_t ink; /* the first colour that was seen */
	bool started;
	bool whole_steps; /* settled by the first frame, so that a film keeps one size */
};

/* Refuses a picture that is empty or past the limits. */
int sink_check_size(int64_t width, int64_t height, int64_t most_pixels, struct error *error);

int sink_begin(struct sink *sink, struct size size, struct orientation orientation, struct error *error);
void sink_add(struct sink *sink, const struct run *run);
/* Adds the whole of `row`. */
void sink_add_row(struct sink *sink, int y, int width);
int sink_end(struct sink *sink, struct picture_frame *frame, struct error *error);

/* Releases what sink_begin() took, whether or not the frame was completed. */
void sink_reset(struct sink *sink);

static inline uint32_t sink_pixel(uint32_t red, uint32_t green, uint32_t blue)
{
	return UINT32_C(0xff000000) | red << 16 | green << 8 | blue;
}

static inline uint32_t sink_premultiply(uint32_t red, uint32_t green, uint32_t blue, uint32_t alpha)
{
	return alpha << 24 | (red * alpha + 127) / 255 << 16 | (green * alpha + 127) / 255 << 8 |
	       (blue * alpha + 127) / 255;
}
