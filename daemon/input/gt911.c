/* Goodix GT911. Its configuration registers are only ever read, since the chip stores a write for good. */
#include <errno.h>
#include <stdio.h>
#include <string.h>

#include "common/clock.h"
#include "daemon/input/touch_driver.h"

#define NUMBER_LENGTH 2
#define REGISTER_CONFIGURED_RANGE 0x8048 /* X and Y, then the most points, then the INT mode */
#define REGISTER_PRODUCT_ID 0x8140	 /* four bytes, then the firmware version, then X and Y resolution */
#define REGISTER_STATUS 0x814e		 /* the points follow */

#define RESET_TIME (20 * MILLISECOND)
#define ADDRESS_SETUP_TIME MILLISECOND
#define ADDRESS_HOLD_TIME (6 * MILLISECOND)
#define INTERRUPT_SYNC_TIME (50 * MILLISECOND)
#define CALIBRATION_TIME (200 * MILLISECOND)

enum interrupt_mode {
	INTERRUPT_RISING_EDGE,
	INTERRUPT_FALLING_EDGE,
	INTERRUPT_LOW_LEVEL,
	INTERRUPT_HIGH_LEVEL,
};

static int gt911_park(struct touch_port *port)
{
	int r = touch_port_drive_reset(port, false);

	return r < 0 ? r : touch_port_drive_interrupt(port, false);
}

/* The level of INT as RST rises selects the address. */
static int reset_chip(struct touch_port *port, uint8_t address)
{
	const struct {
		int (*drive)(struct touch_port *port, bool high);
		bool high;
		uint64_t then_wait;
	} steps[] = {
		{ touch_port_drive_reset, false, 0 },
		{ touch_port_drive_interrupt, false, RESET_TIME },
		{ touch_port_drive_interrupt, address == GT911_ADDRESS_INT_HIGH, ADDRESS_SETUP_TIME },
		{ touch_port_drive_reset, true, ADDRESS_HOLD_TIME },
		{ touch_port_drive_interrupt, false, INTERRUPT_SYNC_TIME },
	};
	int r = 0;

	for (size_t i = 0; i < ARRAY_LENGTH(steps) && r >= 0; i++) {
		r = steps[i].drive(port, steps[i].high);
		if (r >= 0)
			r = touch_port_sleep(port, steps[i].then_wait);
	}
	return r;
}

static int prepare_pins(struct touch_port *port, uint8_t address)
{
	bool has_reset = line_is_wired(&port->settings->reset);
	int r = has_reset ? reset_chip(port, address) : 0;

	/* A pull resistor on INT is known to stop this chip from working. */
	if (r >= 0)
		r = touch_port_listen(port, LINE_BIAS_NONE);
	return r >= 0 && has_reset ? touch_port_sleep(port, CALIBRATION_TIME) : r;
}

static int little_endian(const uint8_t *bytes)
{
	return bytes[0] | bytes[1] << 8;
}

static struct size read_size(const uint8_t *bytes)
{
	return (struct size){ little_endian(bytes), little_endian(&bytes[2]) };
}

static int identify(struct touch_port *port, struct touch_traits *traits)
{
	uint8_t product[10], configuration[6];
	int r = touch_port_read(port, REGISTER_PRODUCT_ID, NUMBER_LENGTH, product, sizeof(product));

	if (r < 0)
		return r;
	if (memcmp(product, "911", 4) != 0)
		return error_set(&port->error, -EPROTO,
				 "the chip at 0x%02x on %s is not a GT911: its product ID reads %02x %02x %02x %02x; "
				 "check the chip's type and its address",
				 port->address, port->settings->device, product[0], product[1], product[2], product[3]);
	r = touch_port_read(port, REGISTER_CONFIGURED_RANGE, NUMBER_LENGTH, configuration, sizeof(configuration));
	if (r < 0)
		return r;

	struct size range = read_size(configuration);
	size_t most_fingers = configuration[4] & 0x0f;
	enum interrupt_mode mode = (enum interrupt_mode)(configuration[5] & 0x03);

	*traits = (struct touch_traits){
		.range = range.width > 0 && range.height > 0 ? range : read_size(&product[6]),
		.most_fingers =
			most_fingers >= 1 && most_fingers <= TOUCH_MAX_FINGERS ? most_fingers : TOUCH_MAX_FINGERS,
		.interrupt_is_high = mode == INTERRUPT_RISING_EDGE || mode == INTERRUPT_HIGH_LEVEL,
		.interrupt_is_level = mode == INTERRUPT_LOW_LEVEL || mode == INTERRUPT_HIGH_LEVEL,
	};
	snprintf(traits->identity, sizeof(traits->identity), "GT911 (firmware %04x)", little_endian(&product[4]));
	return 0;
}

/* Of two failures, anything says more than silence does. */
static int try_second_address(struct touch_port *port, uint8_t address, int first_result, struct touch_traits *traits)
{
	struct error first_error = port->error;
	int r = touch_port_connect(port, address);

	if (r >= 0)
		r = identify(port, traits);
	if (!host_i2c_is_silence(r))
		return r;
	if (host_i2c_is_silence(first_result))
		return error_set(&port->error, r,
				 "no answer at 0x%02x or 0x%02x on %s; check the wiring and the chip's type",
				 GT911_ADDRESS_INT_LOW, GT911_ADDRESS_INT_HIGH, port->settings->device);
	port->error = first_error;
	return first_result;
}

static int gt911_acknowledge(struct touch_port *port)
{
	return touch_port_write(port, REGISTER_STATUS, NUMBER_LENGTH, 0);
}

static int gt911_start(struct touch_port *port, struct touch_traits *traits)
{
	uint8_t addresses[TOUCH_MAX_ADDRESSES];
	size_t address_count = touch_settings_addresses(port->settings, addresses);

	/* The adapter comes first, so that a chip that belongs to a kernel driver is not reset under it. */
	int r = touch_port_connect(port, addresses[0]);

	if (r >= 0)
		r = prepare_pins(port, addresses[0]);
	if (r < 0)
		return r;
	r = identify(port, traits);
	if (r < 0 && address_count > 1)
		r = try_second_address(port, addresses[1], r, traits);

	/* The chip keeps a report until it is acknowledged, so one that waits now may be days old. */
	return r < 0 ? r : gt911_acknowledge(port);
}

static int gt911_read(struct touch_port *port, const struct touch_traits *traits, struct touch_report *report)
{
	const size_t first_part = 1 + GT911_POINT_BYTES;
	uint8_t bytes[GT911_REPORT_BYTES] = { 0 };
	int r = touch_port_read(port, REGISTER_STATUS, NUMBER_LENGTH, bytes, first_part);
	size_t length = gt911_report_length(bytes[0], traits->most_fingers);

	if (r >= 0 && length > first_part)
		r = touch_port_read(port, (uint16_t)(REGISTER_STATUS + first_part), NUMBER_LENGTH, &bytes[first_part],
				    length - first_part);
	return r < 0 ? r : (int)gt911_report_parse(bytes, traits->most_fingers, report);
}

const struct touch_driver gt911_driver = {
	.boot_time = INTERRUPT_SYNC_TIME + CALIBRATION_TIME,
	.ready_within = 20 * MILLISECOND,
	.start = gt911_start,
	.read = gt911_read,
	.acknowledge = gt911_acknowledge,
	.park = gt911_park,
};
