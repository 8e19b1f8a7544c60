/* What a touch chip's registers say, and where that is on the glass. Pure functions that accept any bytes. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "daemon/input/settings.h"

#define TOUCH_MAX_FINGERS 5

#define GT911_POINT_BYTES 8
#define GT911_REPORT_BYTES (1 + TOUCH_MAX_FINGERS * GT911_POINT_BYTES) /* from register 0x814e */
#define FT6336U_REPORT_BYTES 15					       /* from register 0x00 */

struct touch_point {
	uint8_t id; /* the chip's, constant while the finger stays down */
	struct point at;
};

/* Every finger that is down. */
struct touch_report {
	size_t count;
	struct touch_point points[TOUCH_MAX_FINGERS];
};

enum touch_news {
	TOUCH_NEWS_NONE,     /* the last report still holds */
	TOUCH_NEWS_REPORT,   /* only this one fills the report */
	TOUCH_NEWS_NONSENSE, /* a report that cannot be true */
};

/* How many bytes of the report matter, given its first. `most_fingers` is the chip's configured limit. */
size_t gt911_report_length(uint8_t status, size_t most_fingers);
enum touch_news gt911_report_parse(const uint8_t bytes[GT911_REPORT_BYTES], size_t most_fingers,
				   struct touch_report *report);

enum touch_news ft6336u_report_parse(const uint8_t bytes[FT6336U_REPORT_BYTES], struct touch_report *report);

/* The range that the chip's coordinates have: the configured one, else the one that it told, else the glass's size. */
struct size touch_range(const struct touch_settings *settings, struct size told, struct size glass);

/* Turns the chip's coordinates into the glass's pixels. Returns false, changing nothing, if any is out of range. */
bool touch_report_scale(struct touch_report *report, const struct touch_settings *settings, struct size range,
			struct size glass);
