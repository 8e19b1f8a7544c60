/* A touch chip's wires: its registers over I2C, and its RST and INT pins. Belongs to the touch thread. A failure fills
 * `error`. */
#pragma once

#include <stdatomic.h>

#include "daemon/input/settings.h"

/* Starts zeroed but for the first three. */
struct touch_port {
	struct host *host;
	const struct touch_settings *settings;
	const atomic_bool *disturbed; /* another thread sets it to cut a sleep short */

	uint8_t address;
	struct host_i2c *i2c;
	struct host_outputs *reset, *driven_interrupt;
	struct host_input *interrupt;
	struct error error;
};

/* Lets go of everything. */
void touch_port_close(struct touch_port *port);

/* Opens the adapter for one address, afresh: it may have been unplugged since the last time. */
int touch_port_connect(struct touch_port *port, uint8_t address);
void touch_port_disconnect(struct touch_port *port);

/* A register's number is `number_length` bytes, high first. */
int touch_port_read(struct touch_port *port, uint16_t number, size_t number_length, uint8_t *values, size_t count);
int touch_port_write(struct touch_port *port, uint16_t number, size_t number_length, uint8_t value);

/* These do nothing for a pin that is not wired. */
int touch_port_drive_reset(struct touch_port *port, bool high);
int touch_port_drive_interrupt(struct touch_port *port, bool high);
int touch_port_listen(struct touch_port *port, enum line_bias bias);

void touch_port_release_interrupt(struct touch_port *port);

/* -1 unless INT is an input that can interrupt. */
int touch_port_edge_fd(const struct touch_port *port);

/* -ECANCELED if disturbed. */
int touch_port_sleep(struct touch_port *port, uint64_t duration);
