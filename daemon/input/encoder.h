/* Detents from a rotary encoder's two lines. It needs no debounce: a bouncing contact steps to and fro, and adds up to
 * nothing. */
#pragma once

#include <stdint.h>

#define ENCODER_LINE_A 1u
#define ENCODER_LINE_B 2u

struct encoder {
	int steps_per_detent;
	int phase;     /* 0 to 3 */
	int steps;     /* since the last detent; clockwise is positive */
	int direction; /* of the last step */
	int run;       /* quick detents in a row; anticlockwise is negative */
	uint64_t turned_at;
};

/* The knob is taken to rest in a detent. */
struct encoder encoder_start(int steps_per_detent, unsigned levels);

/* Returns how many detents this change completes: positive clockwise, negative anticlockwise. */
int encoder_step(struct encoder *encoder, unsigned levels);

/* Notes a detent, of direction 1 or -1. Returns how many came quickly before it, the same way. */
int encoder_count_run(struct encoder *encoder, int direction, uint64_t time);
