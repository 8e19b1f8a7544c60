#include "daemon/profile/detect.h"

struct detection detect_from_status(uint8_t status)
{
	switch (status & 0x0f) {
	case 0x3:
		return (struct detection){ true, CONTROLLER_SSD1306, "ssd1306-128x32" };
	case 0x6:
		return (struct detection){ true, CONTROLLER_SSD1306, "ssd1306-128x64" };
	case 0x8:
		return (struct detection){ true, CONTROLLER_SH1106, "sh1106-128x64" };
	case 0x7: /* also seen on an SSD1306 */
	case 0xf:
		return (struct detection){ true, CONTROLLER_SH1107, "sh1107-128x128" };
	default:
		return (struct detection){ false, CONTROLLER_SSD1306, "ssd1306-128x64" };
	}
}
