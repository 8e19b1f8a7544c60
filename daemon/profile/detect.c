#include "daemon/profile/detect.h"

#include <stddef.h>

/* Only a controller that is in reset sets it. Relay boards and magnetometers at the same addresses do. */
#define BUSY 0x80

const struct detection *detect_from_status(uint8_t status)
{
	static const struct detection ssd1306 = { "ssd1306", "ssd1306-128x64" }, low = { "ssd1306", "ssd1306-128x32" },
				      sh1106 = { "sh1106", "sh1106-128x64" }, sh1107 = { "sh1107", "sh1107-128x128" };
	static const struct detection *const by_low_nibble[16] = {
		[0x0] = &sh1106,  [0x3] = &low,	   [0x4] = &ssd1306, [0x6] = &ssd1306,
		[0x7] = &ssd1306, [0x8] = &sh1106, [0xf] = &sh1107,
	};

	return status & BUSY ? NULL : by_low_nibble[status & 0x0f];
}
