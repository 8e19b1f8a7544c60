/* Detents from a rotary encoder's two lines. It needs no debounce: a bouncing contact steps to and fro, and adds up to
 * nothing. */
#pragma once

#define ENCODER_LINE_A 1u
#define ENCODER_LINE_B 2u

struct encoder {
	int steps_per_detent;
	int phase;     /* 0 to 3 */
	int steps;     /* since the last detent; clockwise is positive */
	int direction; /* of the last step */
};

/* The knob is taken to rest in a detent. */
struct encoder encoder_start(int steps_per_detent, unsigned levels);

/* Returns how many detents this change completes: positive clockwise, negative anticlockwise. */
int encoder_step(struct encoder *encoder, unsigned levels);
