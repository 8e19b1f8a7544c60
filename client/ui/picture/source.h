/* The bytes of a picture, from a descriptor or from memory. It never seeks, and never waits for more than is asked. */
#pragma once

#include "client/ui/picture/picture.h"

struct source {
	const uint8_t *next; /* decoders may consume these directly */
	size_t available;
	int failure; /* the negative errno that ended the input, or 0 */

	int fd; /* -1 once there is no more to read */
	picture_wait_fn *wait;
	void *wait_data;
	uint8_t buffer[32 * 1024];
};

/* Tries to have `count` bytes available, which is at most the size of the buffer. */
bool source_want(struct source *source, size_t count);

void source_skip(struct source *source, size_t count);
bool source_read(struct source *source, void *destination, size_t count);

/* The next byte, or -1. */
int source_peek(struct source *source);
int source_get(struct source *source);

/* Explains why a read came up short. */
int source_cut_short(const struct source *source, const char *format_name, struct error *error);
