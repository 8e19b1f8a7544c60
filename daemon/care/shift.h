/* The pixel shift: a fixed orbit of 25 places, taken within the picture's free margins. */
#pragma once

#include <stdint.h>

#include "daemon/care/frame.h"

#define SHIFT_REACH 2
#define SHIFT_ORBIT_LENGTH 25

/* Starts zeroed. */
struct shift {
	uint64_t step;
	struct point offset;
	bool has_seen;
	struct margins narrowest; /* of all the frames since the last step */
};

/* The offset for a frame with these margins at this step of the orbit. It never cuts off a lit pixel. Between steps it
 * only ever yields to a picture that has grown, so changing content does not make it jitter. */
struct point shift_follow(struct shift *shift, uint64_t step, struct margins margins);
