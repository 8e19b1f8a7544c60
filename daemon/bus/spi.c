/* 4-wire SPI, where a GPIO line carries D/C, and 3-wire SPI, where it is the first bit of a 9-bit word. */
#include <stdlib.h>

#include "daemon/bus/driver.h"
#include "daemon/bus/shared_line.h"

/* spidev rounds a length up to the DMA alignment before holding it against bufsiz. */
#define DMA_ALIGNMENT 128
/* The Raspberry Pi's and Rockchip's controllers take under 64 KiB at once. */
#define LONGEST_MESSAGE 32768

/* Many controllers send only 8-bit words, so 9-bit words travel in groups that fill whole bytes. */
#define GROUP_WORDS 8
#define GROUP_BYTES 9

/* Estimates for a small board. They only weigh one plan against another. */
#define SPI_CALL_US 20
#define GPIO_CALL_US 3

struct spi_bus {
	struct bus bus;
	struct host_spi *device;
	struct shared_line *dc;
	uint8_t *message;
};

static struct spi_bus *spi_from(struct bus *bus)
{
	return CONTAINER_OF(bus, struct spi_bus, bus);
}

static struct bus_model model_for(const struct bus_settings *settings, size_t bufsiz)
{
	size_t bytes = MIN(bufsiz < DMA_ALIGNMENT ? bufsiz : bufsiz - bufsiz % DMA_ALIGNMENT, LONGEST_MESSAGE);
	size_t payload = settings->kind == BUS_SPI3 ? MAX(1, bytes / GROUP_BYTES) * GROUP_WORDS : MAX(1, bytes);

	return (struct bus_model){ settings->kind, settings->speed_hz, payload };
}

static int spi_open(struct bus *bus, struct error *error)
{
	const struct bus_settings *settings = &bus->settings;
	struct spi_bus *spi = spi_from(bus);
	int r = bus->host->open_spi(bus->host, settings->device, settings->speed_hz, &spi->device, error);

	if (r < 0)
		return r;
	bus->model = model_for(settings, spi->device->max_message);
	spi->message = malloc(divide_up(bus->model.max_payload, GROUP_WORDS) * GROUP_BYTES);
	if (!spi->message)
		return error_no_memory(error);
	if (settings->kind == BUS_SPI3)
		return 0;
	return shared_line_take(bus->host, &settings->dc, false, &spi->dc, error);
}

static void spi_close(struct bus *bus)
{
	struct spi_bus *spi = spi_from(bus);

	shared_line_release(spi->dc);
	if (spi->device)
		spi->device->close(spi->device);
	free(spi->message);
}

static int write_message(struct spi_bus *spi, size_t length, struct error *error)
{
	int r = spi->device->write(spi->device, spi->message, length);

	if (r < 0)
		return error_set(error, r, "cannot write to %s (%s); check that its controller is there and awake",
				 spi->bus.settings.device, strerror(-r));
	spi->bus.bytes_sent += length;
	return 0;
}

static uint64_t clocks_in(const struct bus_model *model, uint64_t microseconds)
{
	return microseconds * model->clock_hz / 1000000;
}

/* D/C# stays as it is set until the message has gone, since another panel may be on the same line. */
static int write_with_dc(struct spi_bus *spi, bool high, size_t length, struct error *error)
{
	int r;

	shared_line_lock(spi->dc);
	r = shared_line_set(spi->dc, high);
	if (r < 0)
		bus_line_failure(&spi->bus.settings.dc, r, error);
	else if (length > 0)
		r = write_message(spi, length, error);
	shared_line_unlock(spi->dc);
	return r;
}

static int spi4_lower_lines(struct bus *bus, struct error *error)
{
	return write_with_dc(spi_from(bus), false, 0, error);
}

static int spi4_send(struct bus *bus, struct cursor at, struct error *error)
{
	struct spi_bus *spi = spi_from(bus);
	int r = 0;

	while (r >= 0 && !cursor_at_end(&at)) {
		const size_t length = MIN(cursor_stretch(&at), bus->model.max_payload);
		const bool is_data = cursor_payload(&at) == BUS_DATA;

		cursor_read(&at, spi->message, length);
		r = write_with_dc(spi, is_data, length, error);
	}
	return r;
}

static uint64_t spi4_cost(const struct bus_model *model, struct cursor at)
{
	enum bus_payload dc = BUS_DATA;
	uint64_t bytes = 0, calls = 0, dc_changes = 0;

	while (!cursor_at_end(&at)) {
		size_t stretch = cursor_stretch(&at);

		dc_changes += cursor_payload(&at) != dc;
		dc = cursor_payload(&at);
		calls += divide_up(stretch, model->max_payload);
		bytes += stretch;
		cursor_skip(&at, stretch);
	}
	return 8 * bytes + calls * clocks_in(model, SPI_CALL_US) + dc_changes * clocks_in(model, GPIO_CALL_US);
}

/* Past the end come no-op commands. Zero words would not do: 00 is a command that moves the column. */
static void pack_group(struct cursor *at, uint8_t no_op, uint8_t *out)
{
	uint32_t bits = 0;

	for (unsigned word = 0; word < GROUP_WORDS; word++) {
		bits <<= 9;
		if (cursor_at_end(at)) {
			bits |= no_op;
		} else {
			bits |= cursor_payload(at) == BUS_DATA ? 0x100 : 0;
			bits |= cursor_read_byte(at);
		}
		out[word] = (uint8_t)(bits >> (word + 1));
	}
	out[GROUP_WORDS] = (uint8_t)bits;
}

static int spi3_send(struct bus *bus, struct cursor at, struct error *error)
{
	struct spi_bus *spi = spi_from(bus);
	int r = 0;

	while (r >= 0 && !cursor_at_end(&at)) {
		size_t groups = 0;

		for (; groups < bus->model.max_payload / GROUP_WORDS && !cursor_at_end(&at); groups++)
			pack_group(&at, bus->settings.no_op, spi->message + groups * GROUP_BYTES);
		r = write_message(spi, groups * GROUP_BYTES, error);
	}
	return r;
}

static uint64_t spi3_cost(const struct bus_model *model, struct cursor at)
{
	size_t words = 0;

	for (const struct bus_run *run = at.run; run != at.end; run++)
		words += run->length;
	return (uint64_t)divide_up(words, GROUP_WORDS) * GROUP_BYTES * 8 +
	       divide_up(words, model->max_payload) * clocks_in(model, SPI_CALL_US);
}

const struct bus_driver bus_spi_driver = {
	.size = sizeof(struct spi_bus),
	.cost = spi4_cost,
	.open = spi_open,
	.close = spi_close,
	.send = spi4_send,
	.lower_lines = spi4_lower_lines,
};

const struct bus_driver bus_spi3_driver = {
	.size = sizeof(struct spi_bus),
	.cost = spi3_cost,
	.open = spi_open,
	.close = spi_close,
	.send = spi3_send,
};
