#include "daemon/input/touch_report.h"

#include "common/util.h"

#define GT911_STATUS_READY 0x80
#define COUNT_MASK 0x0f

#define FT6336U_MAX_FINGERS 2
#define FT6336U_COUNT_REGISTER 0x02
#define FT6336U_FIRST_POINT_REGISTER 0x03
#define FT6336U_POINT_BYTES 6
#define FT6336U_INVALID_ID 0x0f

enum ft6336u_event {
	FT6336U_EVENT_DOWN,
	FT6336U_EVENT_UP,
	FT6336U_EVENT_CONTACT,
	FT6336U_EVENT_NONE,
};

/* Two fingers cannot share an id. */
static bool add_point(struct touch_report *report, uint8_t id, int x, int y)
{
	for (size_t i = 0; i < report->count; i++) {
		if (report->points[i].id == id)
			return false;
	}
	report->points[report->count++] = (struct touch_point){ id, { x, y } };
	return true;
}

static bool gt911_count_is_possible(size_t count, size_t most_fingers)
{
	return count <= most_fingers && count <= TOUCH_MAX_FINGERS;
}

size_t gt911_report_length(uint8_t status, size_t most_fingers)
{
	size_t count = status & COUNT_MASK;

	if (!(status & GT911_STATUS_READY) || !gt911_count_is_possible(count, most_fingers))
		return 1;
	return 1 + count * GT911_POINT_BYTES;
}

enum touch_news gt911_report_parse(const uint8_t bytes[GT911_REPORT_BYTES], size_t most_fingers,
				   struct touch_report *report)
{
	size_t count = bytes[0] & COUNT_MASK;
	struct touch_report found = { 0 };

	if (!(bytes[0] & GT911_STATUS_READY))
		return TOUCH_NEWS_NONE;
	if (!gt911_count_is_possible(count, most_fingers))
		return TOUCH_NEWS_NONSENSE;

	for (size_t i = 0; i < count; i++) {
		const uint8_t *point = &bytes[1 + i * GT911_POINT_BYTES];

		if (!add_point(&found, point[0], point[1] | point[2] << 8, point[3] | point[4] << 8))
			return TOUCH_NEWS_NONSENSE;
	}
	*report = found;
	return TOUCH_NEWS_REPORT;
}

enum touch_news ft6336u_report_parse(const uint8_t bytes[FT6336U_REPORT_BYTES], struct touch_report *report)
{
	size_t count = bytes[FT6336U_COUNT_REGISTER] & COUNT_MASK;
	struct touch_report found = { 0 };
	bool lifted = false;

	if (count > FT6336U_MAX_FINGERS)
		return TOUCH_NEWS_NONSENSE;

	/* When the first of two fingers lifts, the one that remains may still be in the second place. */
	for (size_t i = 0; i < FT6336U_MAX_FINGERS && found.count < count; i++) {
		const uint8_t *point = &bytes[FT6336U_FIRST_POINT_REGISTER + i * FT6336U_POINT_BYTES];
		enum ft6336u_event event = (enum ft6336u_event)(point[0] >> 6);
		uint8_t id = point[2] >> 4;

		lifted |= event == FT6336U_EVENT_UP;
		if (event == FT6336U_EVENT_UP || event == FT6336U_EVENT_NONE || id == FT6336U_INVALID_ID)
			continue;
		if (!add_point(&found, id, (point[0] & 0x0f) << 8 | point[1], (point[2] & 0x0f) << 8 | point[3]))
			return TOUCH_NEWS_NONSENSE;
	}
	if (count > 0 && found.count == 0 && !lifted)
		return TOUCH_NEWS_NONSENSE;
	*report = found;
	return TOUCH_NEWS_REPORT;
}

static bool is_a_size(struct size size)
{
	return size.width > 0 && size.height > 0;
}

struct size touch_range(const struct touch_settings *settings, struct size told, struct size glass)
{
	if (is_a_size(settings->range))
		return settings->range;
	if (is_a_size(told))
		return told;
	return settings->swap_xy ? (struct size){ glass.height, glass.width } : glass;
}

static int scale_axis(int value, int range, int pixels, bool invert)
{
	int pixel = MIN(value, range - 1) * pixels / range;

	return invert ? pixels - 1 - pixel : pixel;
}

bool touch_report_scale(struct touch_report *report, const struct touch_settings *settings, struct size range,
			struct size glass)
{
	/* Firmwares differ on whether a range includes its end, so that one value is let through. */
	for (size_t i = 0; i < report->count; i++) {
		if (report->points[i].at.x > range.width || report->points[i].at.y > range.height)
			return false;
	}
	if (settings->swap_xy)
		range = (struct size){ range.height, range.width };

	for (size_t i = 0; i < report->count; i++) {
		struct point *at = &report->points[i].at;

		if (settings->swap_xy)
			*at = (struct point){ at->y, at->x };
		at->x = scale_axis(at->x, range.width, glass.width, settings->invert_x);
		at->y = scale_axis(at->y, range.height, glass.height, settings->invert_y);
	}
	return true;
}
