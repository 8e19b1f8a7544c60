/* A touch chip's reports, all the way to events: every point is on the glass, and every finger lands before it moves
 * and lifts exactly once. */
#include "daemon/input/fingers.h"
#include "tests/fuzz/fuzz.h"

static enum touch_news read_gt911(struct fuzz_input *input, size_t most_fingers, struct touch_report *report)
{
	uint8_t bytes[GT911_REPORT_BYTES];
	struct touch_report padded;

	memset(bytes, 0, sizeof(bytes));
	choose_bytes(input, bytes, 1);
	const size_t length = gt911_report_length(bytes[0], most_fingers);

	REQUIRE(length >= 1 && length <= sizeof(bytes));
	choose_bytes(input, bytes + 1, length - 1);
	const enum touch_news news = gt911_report_parse(bytes, most_fingers, report);

	/* What the driver does not fetch must not matter. */
	memset(bytes + length, 0xff, sizeof(bytes) - length);
	REQUIRE(gt911_report_parse(bytes, most_fingers, &padded) == news);
	for (size_t i = 0; news == TOUCH_NEWS_REPORT && i < report->count; i++)
		REQUIRE(padded.points[i].at.x == report->points[i].at.x &&
			padded.points[i].at.y == report->points[i].at.y);
	return news;
}

static enum touch_news read_ft6336u(struct fuzz_input *input, struct touch_report *report)
{
	uint8_t bytes[FT6336U_REPORT_BYTES];

	choose_bytes(input, bytes, sizeof(bytes));
	return ft6336u_report_parse(bytes, report);
}

/* `down` has a bit for each finger. */
static void follow(struct finger_events events, struct size glass, unsigned *down)
{
	REQUIRE(events.count <= ARRAY_LENGTH(events.events));
	for (const struct input_message *event = events.events; event < events.events + events.count; event++) {
		REQUIRE(event->x >= 0 && event->x < glass.width && event->y >= 0 && event->y < glass.height);
		REQUIRE(event->finger < TOUCH_MAX_FINGERS);
		if (event->kind > INPUT_TOUCH_CANCEL)
			continue;
		REQUIRE((*down >> event->finger & 1) == (event->kind != INPUT_TOUCH_DOWN));
		if (event->kind != INPUT_TOUCH_MOVE)
			*down ^= 1U << event->finger;
	}
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	struct fuzz_input input = { data, size };
	const int flags = choose(&input, 16), told_width = choose(&input, 65535), told_height = choose(&input, 65535);
	const struct touch_settings settings = { .swap_xy = flags & 1, .invert_x = flags & 2, .invert_y = flags & 4 };
	const size_t most_fingers = flags & 8 ? 1 + (size_t)choose(&input, TOUCH_MAX_FINGERS) : 2;
	const struct size glass = { 128, choose(&input, 2) ? 32 : 64 };
	const struct size range = touch_range(&settings, (struct size){ told_width, told_height }, glass);
	struct fingers fingers = { .picture = glass };
	unsigned down = 0;

	for (uint64_t now = HOUR; input.length > 0; now += (uint64_t)choose(&input, 256) * 5 * MILLISECOND) {
		struct touch_report report;
		const enum touch_news news =
			flags & 8 ? read_gt911(&input, most_fingers, &report) : read_ft6336u(&input, &report);

		if (news != TOUCH_NEWS_REPORT || !touch_report_scale(&report, &settings, range, glass))
			continue;
		REQUIRE(report.count <= most_fingers);
		follow(fingers_update(&fingers, now, &report), glass, &down);
		REQUIRE((size_t)__builtin_popcount(down) == report.count);
	}
	follow(fingers_cancel(&fingers), glass, &down);
	REQUIRE(down == 0);
	return 0;
}
