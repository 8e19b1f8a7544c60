/* How much light each pixel has given, sampled once a minute. Samples are taken late, when the picture is about to
 * change, so a still picture needs no timer. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "common/rotation.h"
#include "protocol/message.h"

struct wear {
	struct size glass;
	uint64_t
		*light_ms; /* for each pixel of the unrotated glass: time at full brightness that gives as much light */
	uint64_t tracked_seconds, lit_seconds;
	uint64_t started, samples; /* of this run */
};

/* What the panel has been showing. */
struct wear_picture {
	const uint32_t *pixels; /* as clients see them; NULL while dark */
	enum rotation rotation;
	enum depth depth;
	double light; /* of a white pixel, from 0 to 1 of that at full brightness */
};

int wear_init(struct wear *wear, struct size glass, uint64_t now);
void wear_finish(struct wear *wear);

bool wear_sample_is_due(const struct wear *wear, uint64_t now);

/* Takes every sample that has fallen due, all of the one picture. */
void wear_sample(struct wear *wear, const struct wear_picture *picture, uint64_t now);
