/* FocalTech FT6336U. It is never told to hibernate, since only a reset would end that. */
#include <stdio.h>

#include "common/clock.h"
#include "daemon/input/touch_driver.h"

#define NUMBER_LENGTH 1
#define REGISTER_REPORT 0x00
#define REGISTER_ALLOW_MONITOR_MODE 0x86
#define REGISTER_CHIP_ID 0xa3
#define REGISTER_FIRMWARE 0xa6
#define REGISTER_VENDOR_ID 0xa8

#define RESET_TIME (6 * MILLISECOND)
#define BOOT_TIME (300 * MILLISECOND)

/* INT is the chip's output, and some modules give the chip a supply of its own: it is pulled, never driven. */
static int ft6336u_park(struct touch_port *port)
{
	int r = touch_port_drive_reset(port, false);

	return r < 0 ? r : touch_port_listen(port, LINE_BIAS_PULL_DOWN);
}

static int reset_chip(struct touch_port *port)
{
	int r = touch_port_drive_reset(port, false);

	if (r >= 0)
		r = touch_port_sleep(port, RESET_TIME);
	if (r >= 0)
		r = touch_port_drive_reset(port, true);
	return r < 0 ? r : touch_port_sleep(port, BOOT_TIME);
}

/* The datasheet gives none of these values, and sister chips work alike, so they are only logged. */
static int identify(struct touch_port *port, struct touch_traits *traits)
{
	static const uint8_t registers[] = { REGISTER_CHIP_ID, REGISTER_FIRMWARE, REGISTER_VENDOR_ID };
	uint8_t values[ARRAY_LENGTH(registers)];

	for (size_t i = 0; i < ARRAY_LENGTH(registers); i++) {
		int r = touch_port_read(port, registers[i], NUMBER_LENGTH, &values[i], 1);

		if (r < 0)
			return r;
	}
	*traits = (struct touch_traits){ .most_fingers = 2, .may_doze = touch_port_edge_fd(port) >= 0 };
	snprintf(traits->identity, sizeof(traits->identity), "FT6336U (chip ID %02x, firmware %02x, vendor %02x)",
		 values[0], values[1], values[2]);
	return 0;
}

static int ft6336u_start(struct touch_port *port, struct touch_traits *traits)
{
	bool has_reset = line_is_wired(&port->settings->reset);
	uint8_t addresses[TOUCH_MAX_ADDRESSES];

	touch_settings_addresses(port->settings, addresses);

	int r = touch_port_connect(port, addresses[0]);

	if (r >= 0 && has_reset)
		r = reset_chip(port);
	if (r >= 0)
		r = touch_port_listen(port, LINE_BIAS_PULL_UP);
	if (r < 0)
		return r;

	r = identify(port, traits);
	if (host_i2c_is_silence(r) && !has_reset)
		return error_set(&port->error, r, "%s, or touch the glass in case the chip is dozing",
				 port->error.message);
	if (r < 0 || traits->may_doze)
		return r;
	/* Monitor mode may close the I2C port, and a polled chip has no other way to be heard. */
	return touch_port_write(port, REGISTER_ALLOW_MONITOR_MODE, NUMBER_LENGTH, 0);
}

static int ft6336u_read(struct touch_port *port, const struct touch_traits *traits UNUSED, struct touch_report *report)
{
	uint8_t bytes[FT6336U_REPORT_BYTES];
	int r = touch_port_read(port, REGISTER_REPORT, NUMBER_LENGTH, bytes, sizeof(bytes));

	return r < 0 ? r : (int)ft6336u_report_parse(bytes, report);
}

const struct touch_driver ft6336u_driver = {
	.boot_time = BOOT_TIME,
	.start = ft6336u_start,
	.read = ft6336u_read,
	.park = ft6336u_park,
};
