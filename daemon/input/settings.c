#include "daemon/input/settings.h"

#include <linux/input-event-codes.h>

static bool sends(const struct input_settings *settings, uint16_t key)
{
	bool found = false;

	for (const struct button_settings *button = settings->buttons;
	     button < settings->buttons + settings->button_count; button++)
		found |= button->press.key == key || button->hold.key == key || button->twice.key == key;
	for (size_t i = 0; i < settings->encoder_count; i++)
		found |= settings->encoders[i].clockwise.key == key || settings->encoders[i].anticlockwise.key == key;
	return found;
}

uint8_t input_settings_count_arrows(const struct input_settings *settings)
{
	return (uint8_t)(sends(settings, KEY_UP) + sends(settings, KEY_DOWN) + sends(settings, KEY_LEFT) +
			 sends(settings, KEY_RIGHT));
}

size_t touch_settings_addresses(const struct touch_settings *touch, uint8_t addresses[TOUCH_MAX_ADDRESSES])
{
	switch (touch->chip) {
	case TOUCH_CHIP_NONE:
		break;
	case TOUCH_CHIP_GT911:
		addresses[0] = touch->address ? touch->address : GT911_ADDRESS_INT_LOW;
		addresses[1] = GT911_ADDRESS_INT_HIGH;
		return touch->address ? 1 : 2;
	case TOUCH_CHIP_FT6336U:
		addresses[0] = touch->address ? touch->address : FT6336U_ADDRESS;
		return 1;
	}
	return 0;
}

size_t input_settings_lines(const struct input_settings *settings, const struct line_spec *lines[INPUT_MAX_LINES])
{
	size_t count = 0;

	if (line_is_wired(&settings->touch.interrupt))
		lines[count++] = &settings->touch.interrupt;
	if (line_is_wired(&settings->touch.reset))
		lines[count++] = &settings->touch.reset;
	for (size_t i = 0; i < settings->button_count; i++)
		lines[count++] = &settings->buttons[i].line;
	for (size_t i = 0; i < settings->encoder_count; i++) {
		lines[count++] = &settings->encoders[i].a;
		lines[count++] = &settings->encoders[i].b;
	}
	return count;
}
