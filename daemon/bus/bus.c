#include "daemon/bus/bus.h"

#include <errno.h>
#include <stdlib.h>

#include "daemon/bus/driver.h"

const char *const bus_kind_names[] = { "i2c", "spi", "spi3", "8080", "6800", NULL };

static const struct bus_driver *const drivers[] = {
	[BUS_I2C] = &bus_i2c_driver,	   [BUS_SPI] = &bus_spi_driver,	      [BUS_SPI3] = &bus_spi3_driver,
	[BUS_8080] = &bus_parallel_driver, [BUS_6800] = &bus_parallel_driver,
};

int bus_open(const struct bus_settings *settings, struct host *host, struct bus **out, struct error *error)
{
	const struct bus_driver *driver = drivers[settings->kind];
	struct bus *bus = calloc(1, driver->size);
	int r;

	if (!bus)
		return error_no_memory(error);
	bus->driver = driver;
	bus->settings = *settings;
	bus->host = host;
	r = driver->open(bus, error);
	if (r < 0) {
		bus_close(bus);
		return r;
	}
	*out = bus;
	return 0;
}

void bus_close(struct bus *bus)
{
	if (!bus)
		return;
	bus->driver->close(bus);
	free(bus);
}

int bus_raise_lines(struct bus *bus, struct error *error)
{
	return bus->driver->raise_lines ? bus->driver->raise_lines(bus, error) : 0;
}

int bus_lower_lines(struct bus *bus, struct error *error)
{
	return bus->driver->lower_lines ? bus->driver->lower_lines(bus, error) : 0;
}

int bus_send(struct bus *bus, const struct bus_run *runs, size_t count, struct error *error)
{
	struct cursor start = cursor_start(runs, count);

	return cursor_at_end(&start) ? 0 : bus->driver->send(bus, start, error);
}

int bus_read(struct bus *bus, enum bus_reading what, uint8_t *bytes, size_t length, struct error *error)
{
	if (!bus->driver->read)
		return error_set(error, -EOPNOTSUPP, "a controller cannot be read over %s; name the model",
				 bus_kind_names[bus->settings.kind]);
	return bus->driver->read(bus, what, bytes, length, error);
}

uint64_t bus_bytes_sent(const struct bus *bus)
{
	return bus->bytes_sent;
}

struct bus_model bus_get_model(const struct bus *bus)
{
	return bus->model;
}

uint32_t bus_cost(const struct bus_model *model, const struct bus_run *runs, size_t count)
{
	struct cursor start = cursor_start(runs, count);
	uint64_t cost = cursor_at_end(&start) ? 0 : drivers[model->kind]->cost(model, start);

	return (uint32_t)MIN(cost, UINT32_MAX);
}

int bus_line_failure(const struct line_spec *line, int code, struct error *error)
{
	return error_set(error, code, "cannot drive GPIO line %s (%s); check that its chip is still connected",
			 line->name, strerror(-code));
}
