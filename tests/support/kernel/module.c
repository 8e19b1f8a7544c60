#include "tests/support/kernel/module.h"

#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "daemon/sim/inspect.h"
#include "tests/support/kernel/descriptor.h"

#define LARGEST_GLASS (256 * 256)

static const struct board_module *find_module(const struct board *board, const char *name)
{
	for (size_t i = 0; board && i < board->module_count; i++)
		if (strcmp(board->modules[i].name, name) == 0)
			return &board->modules[i];
	return NULL;
}

static int create_sim(const struct board *board, struct board_module *module, struct error *error)
{
	const struct board_node *adapter = board_find(board, module->device);
	/* The limits are the fake kernel's to enforce. */
	const struct sim_adapter unlimited = { .spi_max_message = 1 << 20 };
	int r;

	module->settings.i2c_clock_hz = adapter ? adapter->clock_hz : 0;
	r = sim_create(&module->settings, &module->sim, error);
	if (r == 0)
		sim_set_adapter(module->sim, &unlimited);
	return r;
}

int modules_attach(struct board *board, const struct board *previous, struct error *error)
{
	for (size_t i = 0; i < board->module_count; i++) {
		struct board_module *module = &board->modules[i];
		const struct board_module *before = find_module(previous, module->name);

		if (before)
			module->sim = before->sim;
		else if (create_sim(board, module, error) < 0)
			return -EINVAL;
		if (module->plugged != (!before || before->plugged))
			sim_set_plugged(module->sim, module->plugged);
		if (module->status_id >= 0)
			sim_set_status_id(module->sim, (uint8_t)module->status_id);
		if (module->touched)
			sim_touch(module->sim, 0, module->finger);
		else if (before && before->touched)
			sim_lift(module->sim, 0);
	}
	return 0;
}

void module_settle(const struct board_module *module)
{
	struct host *host = sim_host(module->sim);
	const uint64_t done = host->now_ns(host);

	while (kernel_now_ns() < done)
		continue;
}

static bool listens_at(const struct board_module *module, const char *device, unsigned address)
{
	if (address == module->settings.address)
		return strcmp(module->device, device) == 0;
	return (address == 0x14 || address == 0x38 || address == 0x5d) && strcmp(module->touch_device, device) == 0;
}

int modules_i2c(const struct board *board, const char *device, unsigned address, const uint8_t *out, size_t out_length,
		uint8_t *in, size_t in_length)
{
	for (size_t i = 0; i < board->module_count; i++) {
		struct host *host = sim_host(board->modules[i].sim);
		struct host_i2c *i2c;
		struct error error;
		int r;

		if (!listens_at(&board->modules[i], device, address) ||
		    host->open_i2c(host, SIM_I2C_DEVICE, (uint8_t)address, &i2c, &error) < 0)
			continue;
		r = i2c->transfer(i2c, out, out_length, in, in_length);
		i2c->close(i2c);
		module_settle(&board->modules[i]);
		if (r == 0)
			return 0;
	}
	return -ENXIO;
}

int modules_spi(const struct board *board, const char *device, uint32_t speed_hz, const uint8_t *bytes, size_t length)
{
	for (size_t i = 0; i < board->module_count; i++) {
		struct host *host = sim_host(board->modules[i].sim);
		struct host_spi *spi;
		struct error error;

		if (strcmp(board->modules[i].device, device) != 0 ||
		    host->open_spi(host, SIM_SPI_DEVICE, speed_hz, &spi, &error) < 0)
			continue;
		spi->write(spi, bytes, length);
		spi->close(spi);
		module_settle(&board->modules[i]);
		return 0;
	}
	return -ENXIO;
}

const char *module_pin(const struct board_module *module, int chip, unsigned offset)
{
	for (size_t i = 0; i < module->pin_count; i++)
		if (module->pins[i].chip == chip && module->pins[i].offset == offset)
			return module->pins[i].sim_line;
	return NULL;
}

struct snapshot {
	uint64_t breaches;
	uint32_t pixels[LARGEST_GLASS];
};

static void write_glass(const struct board_module *module, const struct snapshot *snapshot)
{
	struct size size = sim_glass_size(module->sim);
	char temporary[HOST_PATH_SIZE + 4];
	FILE *file;

	snprintf(temporary, sizeof(temporary), "%s.new", module->glass);
	file = fopen(temporary, "we");
	if (!file)
		return;
	fprintf(file, "P6\n# breaches %llu\n%d %d\n255\n", (unsigned long long)snapshot->breaches, size.width,
		size.height);
	for (int i = 0; i < size.width * size.height; i++)
		for (int shift = 16; shift >= 0; shift -= 8)
			fputc_unlocked((int)(snapshot->pixels[i] >> shift & 0xff), file);
	if (fclose(file) == 0)
		rename(temporary, module->glass);
}

void modules_save_glass(const struct board *board)
{
	static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
	static struct snapshot now, saved[BOARD_MOST];
	static const struct sim *saved_from[BOARD_MOST];

	pthread_mutex_lock(&lock);
	for (size_t i = 0; i < board->module_count; i++) {
		const struct board_module *module = &board->modules[i];
		struct size size = sim_glass_size(module->sim);
		size_t used = offsetof(struct snapshot, pixels) + sizeof(uint32_t) * (size_t)(size.width * size.height);

		if (module->glass[0] == '\0')
			continue;
		sim_read_glass(module->sim, now.pixels);
		now.breaches = sim_breach_count(module->sim);
		if (saved_from[i] == module->sim && memcmp(&now, &saved[i], used) == 0)
			continue;
		write_glass(module, &now);
		memcpy(&saved[i], &now, used);
		saved_from[i] = module->sim;
	}
	pthread_mutex_unlock(&lock);
}
