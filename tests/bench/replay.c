/* replay MODEL i2c|spi: feeds recorded messages to a simulated module, so that no simulator has to run, and be paid
 * for, inside a program that is being measured.
 *
 * A line "NANOSECONDS HEX" on standard input is a message; on SPI its first byte, 00 or 40, stands for the level of
 * D/C. An empty line asks for the glass, as a raw PBM frame on I2C and a PPM one on SPI. The last thing printed is the
 * number of breaches of the datasheet. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "common/pixel.h"
#include "daemon/sim/inspect.h"

#define ADDRESS 0x3c
#define SPI_HZ 4000000
#define LONGEST_MESSAGE 8192

static struct sim *sim;
static struct host_i2c *i2c;
static struct host_spi *spi;
static struct host_outputs *dc;

static void print_glass(void)
{
	static uint32_t pixels[256 * 128];
	const struct size size = sim_glass_size(sim);

	sim_read_glass(sim, pixels);
	printf(spi ? "P6\n%d %d\n255\n" : "P4\n%d %d\n", size.width, size.height);
	for (int i = 0, dark = 0; i < size.width * size.height; i++) {
		dark = (dark << 1 & 0xff) | !(pixels[i] & PIXEL_RGB);
		for (int shift = 16; spi && shift >= 0; shift -= 8)
			putchar_unlocked((int)(pixels[i] >> shift & 0xff));
		if (!spi && i % 8 == 7)
			putchar_unlocked(dark);
	}
}

static int send_message(char *line)
{
	static uint8_t bytes[LONGEST_MESSAGE];
	size_t length = 0;

	sim_set_clock(sim, strtoull(line, &line, 10));
	for (line++; line[0] && line[1] && length < sizeof(bytes); line += 2)
		bytes[length++] = (uint8_t)strtoul((const char[]){ line[0], line[1], '\0' }, NULL, 16);
	if (!spi)
		return i2c->transfer(i2c, bytes, length, NULL, 0);
	dc->set(dc, bytes[0] != 0);
	return spi->write(spi, bytes + 1, length - 1);
}

static int connect_module(const char *model, bool on_spi, struct error *error)
{
	struct sim_settings settings = { .wire = on_spi ? SIM_WIRE_SPI : SIM_WIRE_I2C, .address = ADDRESS };

	snprintf(settings.module, sizeof(settings.module), "%s", model);
	if (sim_create(&settings, &sim, error) < 0)
		return -1;
	struct host *host = sim_host(sim);

	sim_set_quiet(sim, true);
	if (!on_spi)
		return host->open_i2c(host, SIM_I2C_DEVICE, ADDRESS, &i2c, error);
	if (host->open_outputs(host, &(struct line_spec){ .name = SIM_LINE_DC }, 1, 0, &dc, error) < 0)
		return -1;
	return host->open_spi(host, SIM_SPI_DEVICE, SPI_HZ, &spi, error);
}

int main(int argc, char **argv)
{
	static char line[2 * LONGEST_MESSAGE + 64];
	struct error error = { "usage: replay MODEL i2c|spi" };

	if (argc != 3 || connect_module(argv[1], strcmp(argv[2], "spi") == 0, &error) < 0) {
		fprintf(stderr, "%s\n", error.message);
		return EXIT_FAILURE;
	}
	while (fgets(line, sizeof(line), stdin)) {
		if (line[0] == '\n') {
			print_glass();
		} else if (send_message(line) < 0) {
			fprintf(stderr, "the module refused %s", line);
			return EXIT_FAILURE;
		}
	}
	printf("%llu\n", (unsigned long long)sim_breach_count(sim));
	return 0;
}
