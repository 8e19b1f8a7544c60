#include "daemon/care/saver.h"

#include <stdbool.h>
#include <string.h>

#include "common/pixel.h"
#include "common/util.h"
#include "daemon/care/frame.h"

/* Where a walk that starts at `start` is after `distance`, turning back at 0 and at `range`. */
static int bounce(int start, uint64_t distance, int range)
{
	if (range <= 0)
		return 0;
	const int phase = (int)(((uint64_t)start + distance) % (uint64_t)(2 * range));

	return phase <= range ? phase : 2 * range - phase;
}

static int drift_along(int room_before, int room_after, int length, uint64_t distance)
{
	const int before = MAX(room_before, length / 12), after = MAX(room_after, length / 12);

	return bounce(before, distance, before + after) - before;
}

void saver_drift(const uint32_t *frame, struct size size, uint64_t step, uint32_t *out)
{
	const struct margins room = frame_margins(frame, size);
	/* Uneven strides, so that the path does not soon repeat or keep to every other pixel. */
	const struct point offset = {
		drift_along(room.left, room.right, size.width, step * 31 / 11),
		drift_along(room.top, room.bottom, size.height, step * 13 / 7),
	};

	frame_move(frame, size, offset, box_of(size), out);
}

struct picture {
	uint32_t *pixels;
	struct size size;
};

static void fill(struct picture picture, int x, int y, int width, int height)
{
	for (int row = y; row < MIN(y + height, picture.size.height); row++)
		for (int column = x; column < MIN(x + width, picture.size.width); column++)
			picture.pixels[row * picture.size.width + column] = pixel_grey(255);
}

/* Seven segments, each `length` long, with the corners left open. */
static void draw_digit(struct picture picture, int digit, struct point at, int length)
{
	static const uint8_t lit[10] = { 0x3f, 0x06, 0x5b, 0x4f, 0x66, 0x6d, 0x7d, 0x07, 0x7f, 0x6f };
	static const struct {
		int column, row;
		bool upright;
	} segments[7] = { { 0, 0, false }, { 1, 0, true }, { 1, 1, true }, { 0, 2, false },
			  { 0, 1, true },  { 0, 0, true }, { 0, 1, false } };

	for (size_t i = 0; i < ARRAY_LENGTH(segments); i++) {
		const int x = at.x + segments[i].column * (length + 1), y = at.y + segments[i].row * (length + 1);

		if (!(lit[digit] >> i & 1))
			continue;
		if (segments[i].upright)
			fill(picture, x, y + 1, 1, length);
		else
			fill(picture, x + 1, y, length, 1);
	}
}

void saver_clock(int minute_of_day, bool twelve_hour, struct size size, uint64_t step, uint32_t *out)
{
	/* On a tall panel the minutes go below the hours. */
	const bool stacked = size.height > size.width;
	const int length = MAX(2, stacked ? size.width / 5 : MIN(size.width / 14, size.height / 5));
	const int gap = length / 3 + 1, advance = length + 2 + gap, digit_height = 2 * length + 3;
	const struct point minutes =
		stacked ? (struct point){ 0, digit_height + gap } : (struct point){ 2 * advance + gap + 1, 0 };
	const struct point at = {
		bounce(0, step * 17, size.width - (minutes.x + 2 * advance - gap)),
		bounce(0, step * 7, size.height - (minutes.y + digit_height)),
	};
	const struct picture picture = { out, size };
	const int hour = twelve_hour ? (minute_of_day / 60 + 11) % 12 + 1 : minute_of_day / 60;

	memset(out, 0, (size_t)size.width * (size_t)size.height * sizeof(*out));
	for (int pair = 0; pair < 2; pair++) {
		const int number = pair == 0 ? hour : minute_of_day % 60;
		const struct point first = { at.x + pair * minutes.x, at.y + pair * minutes.y };

		if (number >= 10 || pair == 1 || !twelve_hour)
			draw_digit(picture, number / 10, first, length);
		draw_digit(picture, number % 10, (struct point){ first.x + advance, first.y }, length);
		if (!stacked)
			fill(picture, at.x + 2 * advance, at.y + pair * (length + 1) + length / 2, 1, 2);
	}
}

void saver_invert(const uint32_t *frame, struct size size, uint32_t *out)
{
	for (int i = 0; i < size.width * size.height; i++)
		out[i] = frame[i] ^ PIXEL_RGB;
}
