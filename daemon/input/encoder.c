#include "daemon/input/encoder.h"

#include <stdlib.h>

#include "common/clock.h"
#include "common/util.h"

#define QUICK_DETENT (120 * MILLISECOND)

static int phase_of(unsigned levels)
{
	static const int phases[] = {
		[0] = 0,
		[ENCODER_LINE_A] = 1,
		[ENCODER_LINE_A | ENCODER_LINE_B] = 2,
		[ENCODER_LINE_B] = 3,
	};

	return phases[levels & (ENCODER_LINE_A | ENCODER_LINE_B)];
}

struct encoder encoder_start(int steps_per_detent, unsigned levels)
{
	return (struct encoder){ .steps_per_detent = steps_per_detent, .phase = phase_of(levels), .direction = 1 };
}

int encoder_step(struct encoder *encoder, unsigned levels)
{
	int phase = phase_of(levels);
	int advance = (phase - encoder->phase + 4) % 4;

	encoder->phase = phase;
	if (advance == 2) {
		/* Both lines changed, so a step was missed. That takes speed, and a fast knob keeps its direction. */
		encoder->steps += 2 * encoder->direction;
	} else if (advance != 0) {
		encoder->direction = advance == 1 ? 1 : -1;
		encoder->steps += encoder->direction;
	}

	int detents = encoder->steps / encoder->steps_per_detent;

	encoder->steps %= encoder->steps_per_detent;
	return detents;
}

int encoder_count_run(struct encoder *encoder, int direction, uint64_t time)
{
	const int earlier = time > encoder->turned_at + QUICK_DETENT || encoder->run * direction < 0 ? 0 : encoder->run;

	encoder->turned_at = time;
	encoder->run = clamp_int(earlier + direction, INT16_MIN, INT16_MAX);
	return abs(earlier);
}
