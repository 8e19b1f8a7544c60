#include "daemon/input/touch_port.h"

#include <errno.h>
#include <linux/i2c.h>
#include <string.h>

#include "common/clock.h"

#define SLEEP_SLICE (10 * MILLISECOND)
#define TRANSFER_ATTEMPTS 3

static void close_outputs(struct host_outputs **outputs)
{
	if (*outputs)
		(*outputs)->close(*outputs);
	*outputs = NULL;
}

static void close_input(struct host_input **input)
{
	if (*input)
		(*input)->close(*input);
	*input = NULL;
}

void touch_port_disconnect(struct touch_port *port)
{
	if (port->i2c)
		port->i2c->close(port->i2c);
	port->i2c = NULL;
}

void touch_port_release_interrupt(struct touch_port *port)
{
	close_outputs(&port->driven_interrupt);
	close_input(&port->interrupt);
}

void touch_port_close(struct touch_port *port)
{
	touch_port_disconnect(port);
	touch_port_release_interrupt(port);
	close_outputs(&port->reset);
}

int touch_port_connect(struct touch_port *port, uint8_t address)
{
	touch_port_disconnect(port);
	port->address = address;
	return port->host->open_i2c(port->host, port->settings->device, address, &port->i2c, &port->error);
}

static bool adapter_can(const struct host_i2c *i2c, unsigned long functions)
{
	return (i2c->functions & functions) == functions;
}

/* SMBus has room for one byte of register number. A second has to go as data, in a transfer of its own. */
static int smbus_read_byte(struct host_i2c *i2c, uint16_t number, size_t number_length, uint8_t *value)
{
	uint8_t low = (uint8_t)number;

	if (number_length == 1)
		return i2c->smbus_read(i2c, I2C_SMBUS_BYTE_DATA, low, value, 1);

	int r = i2c->smbus_write(i2c, I2C_SMBUS_BYTE_DATA, (uint8_t)(number >> 8), &low, 1);

	return r < 0 ? r : i2c->smbus_read(i2c, I2C_SMBUS_BYTE, 0, value, 1);
}

static int read_once(struct host_i2c *i2c, uint16_t number, size_t number_length, uint8_t *values, size_t count)
{
	const uint8_t bytes[] = { (uint8_t)(number >> 8), (uint8_t)number };
	int r = 0;

	if (adapter_can(i2c, I2C_FUNC_I2C))
		return i2c->transfer(i2c, &bytes[sizeof(bytes) - number_length], number_length, values, count);
	if (number_length == 1 && count <= I2C_SMBUS_BLOCK_MAX && adapter_can(i2c, I2C_FUNC_SMBUS_READ_I2C_BLOCK))
		return i2c->smbus_read(i2c, I2C_SMBUS_I2C_BLOCK_DATA, bytes[1], values, count);
	for (size_t i = 0; i < count && r >= 0; i++)
		r = smbus_read_byte(i2c, (uint16_t)(number + i), number_length, &values[i]);
	return r;
}

static int write_once(struct host_i2c *i2c, uint16_t number, size_t number_length, uint8_t value)
{
	const uint8_t bytes[] = { (uint8_t)(number >> 8), (uint8_t)number, value };

	if (adapter_can(i2c, I2C_FUNC_I2C))
		return i2c->transfer(i2c, &bytes[2 - number_length], number_length + 1, NULL, 0);
	if (number_length == 1)
		return i2c->smbus_write(i2c, I2C_SMBUS_BYTE_DATA, bytes[1], &value, 1);
	if (adapter_can(i2c, I2C_FUNC_SMBUS_WRITE_I2C_BLOCK))
		return i2c->smbus_write(i2c, I2C_SMBUS_I2C_BLOCK_DATA, bytes[0], &bytes[1], 2);
	return -EOPNOTSUPP;
}

static int explain(struct touch_port *port, int code)
{
	const char *device = port->settings->device;

	if (code >= 0)
		return 0;
	if (host_i2c_is_silence(code))
		return error_set(&port->error, code,
				 "no answer at 0x%02x on %s; check the wiring, the chip's type and its address",
				 port->address, device);
	if (code == -EOPNOTSUPP)
		return error_set(&port->error, code,
				 "%s cannot make the transfers that this chip needs; use a full I2C adapter", device);
	return error_set(&port->error, code, "a transfer on %s failed: %s; check the adapter", device, strerror(-code));
}

/* One lost arbitration or one spike should not cost a touch. A timeout has taken a second already. */
static bool is_worth_repeating(int code)
{
	return code == -EAGAIN || (host_i2c_is_silence(code) && code != -ETIMEDOUT);
}

int touch_port_read(struct touch_port *port, uint16_t number, size_t number_length, uint8_t *values, size_t count)
{
	int r = -EAGAIN;

	for (int attempt = 0; attempt < TRANSFER_ATTEMPTS && is_worth_repeating(r); attempt++)
		r = read_once(port->i2c, number, number_length, values, count);
	return explain(port, r);
}

int touch_port_write(struct touch_port *port, uint16_t number, size_t number_length, uint8_t value)
{
	int r = -EAGAIN;

	for (int attempt = 0; attempt < TRANSFER_ATTEMPTS && is_worth_repeating(r); attempt++)
		r = write_once(port->i2c, number, number_length, value);
	return explain(port, r);
}

static int drive(struct touch_port *port, const struct line_spec *line, struct host_outputs **outputs, bool high)
{
	if (!line_is_wired(line))
		return 0;
	if (*outputs && (*outputs)->set(*outputs, high) >= 0)
		return 0;
	/* A line that has stopped working went with its adapter, which may be back by now. */
	close_outputs(outputs);
	return port->host->open_outputs(port->host, line, 1, high, outputs, &port->error);
}

int touch_port_drive_reset(struct touch_port *port, bool high)
{
	return drive(port, &port->settings->reset, &port->reset, high);
}

int touch_port_drive_interrupt(struct touch_port *port, bool high)
{
	close_input(&port->interrupt);
	return drive(port, &port->settings->interrupt, &port->driven_interrupt, high);
}

int touch_port_listen(struct touch_port *port, enum line_bias bias)
{
	if (!line_is_wired(&port->settings->interrupt))
		return 0;
	touch_port_release_interrupt(port);
	return port->host->open_input(port->host, &port->settings->interrupt, bias, &port->interrupt, &port->error);
}

int touch_port_edge_fd(const struct touch_port *port)
{
	return port->interrupt ? port->interrupt->edge_fd : -1;
}

int touch_port_sleep(struct touch_port *port, uint64_t duration)
{
	while (duration > 0 && !atomic_load(port->disturbed)) {
		uint64_t slice = MIN(duration, SLEEP_SLICE);

		port->host->sleep_ns(port->host, slice * 1000);
		duration -= slice;
	}
	return duration > 0 ? error_set(&port->error, -ECANCELED, "interrupted") : 0;
}
