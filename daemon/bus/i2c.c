/* I2C, on full adapters and on those that speak only SMBus. */
#include <errno.h>
#include <linux/i2c.h>
#include <stdlib.h>

#include "daemon/bus/driver.h"
#include "daemon/bus/i2c_message.h"

/* The CP2112 driver narrows a length to eight bits before checking it, and would lose a longer message in silence. */
#define DEFAULT_MAX_MESSAGE 255
#define KERNEL_MAX_MESSAGE 8192
#define FIRST_SMALLER_PAYLOAD 128

#define STANDARD_HZ 100000
#define FAST_HZ 400000

/* A touch chip waits for the message in hand: 1.5 ms at 400 kHz, and 3.1 ms at 100 kHz. */
#define SHARED_FAST_PAYLOAD 64
#define SHARED_SLOW_PAYLOAD 32

#define BUSY_RETRIES 3
#define BUSY_WAIT_NS 1000000

struct i2c_bus {
	struct bus bus;
	struct host_i2c *device;
	uint8_t *message;
};

static struct i2c_bus *i2c_from(struct bus *bus)
{
	return CONTAINER_OF(bus, struct i2c_bus, bus);
}

static bool adapter_has(const struct i2c_bus *i2c, unsigned long function)
{
	return (i2c->device->functions & function) == function;
}

static struct bus_model model_at(const struct bus_settings *settings, uint32_t clock_hz)
{
	size_t message = settings->max_message > 0 ? settings->max_message : DEFAULT_MAX_MESSAGE;
	size_t payload = MAX(2, MIN(message, KERNEL_MAX_MESSAGE)) - 1;

	if (settings->shared)
		payload = MIN(payload, clock_hz >= FAST_HZ ? SHARED_FAST_PAYLOAD : SHARED_SLOW_PAYLOAD);
	return (struct bus_model){ BUS_I2C, clock_hz, payload };
}

static int i2c_open(struct bus *bus, struct error *error)
{
	struct i2c_bus *i2c = i2c_from(bus);
	int r = bus->host->open_i2c(bus->host, bus->settings.device, bus->settings.address, &i2c->device, error);

	if (r < 0)
		return r;
	bus->model = model_at(&bus->settings, i2c->device->clock_hz > 0 ? i2c->device->clock_hz : STANDARD_HZ);
	if (!adapter_has(i2c, I2C_FUNC_I2C)) {
		if (adapter_has(i2c, I2C_FUNC_SMBUS_WRITE_I2C_BLOCK))
			bus->model.max_payload = MIN(bus->model.max_payload, I2C_SMBUS_BLOCK_MAX);
		else if (adapter_has(i2c, I2C_FUNC_SMBUS_WRITE_BYTE_DATA))
			bus->model.max_payload = 1;
		else
			return error_set(error, -EOPNOTSUPP,
					 "%s can make no write that a display understands; use another adapter",
					 bus->settings.device);
	}
	i2c->message = malloc(bus->model.max_payload + 1);
	return i2c->message ? 0 : error_no_memory(error);
}

static void i2c_close(struct bus *bus)
{
	struct i2c_bus *i2c = i2c_from(bus);

	if (i2c->device)
		i2c->device->close(i2c->device);
	free(i2c->message);
}

static int explain(const struct bus *bus, int code, struct error *error)
{
	const struct bus_settings *settings = &bus->settings;

	if (host_i2c_is_silence(code))
		return error_set(error, code,
				 "no answer at 0x%02x on %s; check the wiring, the supply and the address, or run "
				 "'oledctl doctor'",
				 settings->address, settings->device);
	if (code == -EAGAIN)
		return error_set(error, code, "%s stays busy; look for a second master, or a wire that is held low",
				 settings->device);
	return error_set(error, code, "%s refused a transfer to 0x%02x (%s); check that the adapter is connected",
			 settings->device, settings->address, strerror(-code));
}

/* SMBus puts the same bytes on the wire when the first control byte is given as its command. */
static int write_once(struct i2c_bus *i2c, size_t length)
{
	struct host_i2c *device = i2c->device;
	bool one_byte = length == 2 && adapter_has(i2c, I2C_FUNC_SMBUS_WRITE_BYTE_DATA);

	if (adapter_has(i2c, I2C_FUNC_I2C))
		return device->transfer(device, i2c->message, length, NULL, 0);
	return device->smbus_write(device, one_byte ? I2C_SMBUS_BYTE_DATA : I2C_SMBUS_I2C_BLOCK_DATA, i2c->message[0],
				   i2c->message + 1, length - 1);
}

/* A busy bridge has sent nothing, and arbitration is lost in the address, so the same message can go again. */
static bool try_again(struct i2c_bus *i2c, int result, int *retries)
{
	if (result != -EAGAIN || (*retries)++ == BUSY_RETRIES)
		return false;
	i2c->bus.host->sleep_ns(i2c->bus.host, BUSY_WAIT_NS);
	return true;
}

static int write_message(struct i2c_bus *i2c, size_t length)
{
	int r, retries = 0;

	do
		r = write_once(i2c, length);
	while (try_again(i2c, r, &retries));
	return r;
}

/* The size to try after `refused` bytes were too many, or 0. An adapter's limit cannot be asked for, and some SMBus
 * drivers claim the block write and then refuse it, so the steps go down to a single byte. */
static size_t smaller_payload(size_t refused)
{
	size_t payload = FIRST_SMALLER_PAYLOAD;

	while (payload >= refused && payload > 0)
		payload /= 2;
	return payload;
}

static int i2c_send(struct bus *bus, struct cursor at, struct error *error)
{
	struct i2c_bus *i2c = i2c_from(bus);
	size_t payload = bus->model.max_payload;

	while (!cursor_at_end(&at)) {
		struct cursor next = at;
		size_t length = i2c_message_build(&next, payload, i2c->message);
		int r = write_message(i2c, length);

		if (r == -EOPNOTSUPP || r == -EINVAL) {
			/* Refused before anything was sent, so the transfer resumes from the same place. */
			payload = smaller_payload(length - 1);
			if (payload > 0)
				continue;
		}
		if (r < 0)
			return explain(bus, r, error);
		bus->model.max_payload = payload;
		bus->bytes_sent += length;
		at = next;
	}
	return 0;
}

static int i2c_read(struct bus *bus, enum bus_reading what, uint8_t *bytes, size_t length, struct error *error)
{
	static const unsigned protocols[] = {
		[BUS_READ_UNASKED] = I2C_SMBUS_BYTE,
		[BUS_READ_STATUS] = I2C_SMBUS_BYTE_DATA,
		[BUS_READ_RAM] = I2C_SMBUS_I2C_BLOCK_DATA,
	};
	const uint8_t control = what == BUS_READ_RAM ? I2C_CONTROL_DATA : I2C_CONTROL_COMMAND;
	const size_t controls = what != BUS_READ_UNASKED;
	struct i2c_bus *i2c = i2c_from(bus);
	struct host_i2c *device = i2c->device;
	int r, retries = 0;

	do
		r = adapter_has(i2c, I2C_FUNC_I2C)
			    ? device->transfer(device, &control, controls, bytes, length)
			    : device->smbus_read(device, protocols[what], control, bytes, length);
	while (try_again(i2c, r, &retries));
	if (r < 0)
		return explain(bus, r, error);
	bus->bytes_sent += controls;
	return 0;
}

const struct bus_driver bus_i2c_driver = {
	.size = sizeof(struct i2c_bus),
	.cost = i2c_messages_cost,
	.open = i2c_open,
	.close = i2c_close,
	.send = i2c_send,
	.read = i2c_read,
};
