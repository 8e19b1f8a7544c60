/* Decodes frames on a thread, one ahead of the player. The decoders block on a slow pipe, and the main loop must
 * not; and the next frame is ready by the time that the bus has taken this one. */
#pragma once

#include "client/ui/picture/picture.h"

#define FEED_LIMIT_REPEATED_BYTES ((size_t)64 * 1024 * 1024)

struct feed;

/* With `repeat` it starts again at each end, for which a pipe is first read whole. The descriptor stays the caller's.
 */
int feed_create(int fd, const struct picture_options *options, bool repeat, struct feed **out, struct error *error);
void feed_destroy(struct feed *feed);

/* Readable while feed_take() would not wait. */
int feed_fd(const struct feed *feed);

/* As picture_reader_next(). `options` are for the frame after this one. Not to be called again after 0 or a failure. */
int feed_take(struct feed *feed, const struct picture_options *options, struct picture_frame *frame,
	      struct error *error);
