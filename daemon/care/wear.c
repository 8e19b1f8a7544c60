#include "daemon/care/wear.h"

#include <errno.h>
#include <stdlib.h>

#include "common/clock.h"
#include "common/pixel.h"

int wear_init(struct wear *wear, struct size glass, uint64_t now)
{
	*wear = (struct wear){ .glass = glass, .started = now };
	wear->light_ms = calloc((size_t)glass.width * (size_t)glass.height, sizeof(*wear->light_ms));
	return wear->light_ms ? 0 : -ENOMEM;
}

void wear_finish(struct wear *wear)
{
	free(wear->light_ms);
	wear->light_ms = NULL;
}

/* Each sample falls at another point of its minute, a golden section on from the last. At a fixed point it would
 * always catch the same page of a carousel, or the same figure of a clock. */
static uint64_t next_sample(const struct wear *wear)
{
	const uint64_t golden_section = 37082039;

	return wear->started + wear->samples * MINUTE + (wear->samples + 1) * golden_section % MINUTE;
}

bool wear_sample_is_due(const struct wear *wear, uint64_t now)
{
	return now >= next_sample(wear);
}

static double pixel_light(uint32_t pixel, enum depth depth)
{
	const uint8_t luma = pixel_luma(pixel);

	return depth != DEPTH_MONO ? luma / 255.0 : luma >= 128 ? 1 : 0;
}

void wear_sample(struct wear *wear, const struct wear_picture *picture, uint64_t now)
{
	const struct size size = rotation_size(picture->rotation, wear->glass);
	uint64_t seconds = 0;

	for (; wear_sample_is_due(wear, now); wear->samples++)
		seconds += MINUTE / SECOND;
	wear->tracked_seconds += seconds;
	if (!picture->pixels)
		return;
	wear->lit_seconds += seconds;
	const double white_ms = (double)seconds * 1000 * picture->light;

	for (int y = 0; y < size.height; y++) {
		for (int x = 0; x < size.width; x++) {
			const struct point at =
				rotation_to_glass(picture->rotation, wear->glass, (struct point){ x, y });
			const double light = pixel_light(picture->pixels[y * size.width + x], picture->depth);

			wear->light_ms[at.y * wear->glass.width + at.x] += (uint64_t)(white_ms * light + 0.5);
		}
	}
}
