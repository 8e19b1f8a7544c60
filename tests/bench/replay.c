/* replay: feeds recorded I2C messages to a simulated 128x64 SSD1306, so that no simulator has to run, and be paid for,
 * inside a program that is being measured.
 *
 * A line "NANOSECONDS HEX" on standard input is a message, and an empty line asks for the glass as a raw PBM frame.
 * The last thing printed is the number of breaches of the datasheet. */
#include <stdio.h>
#include <stdlib.h>

#include "common/pixel.h"
#include "daemon/sim/probe.h"

#define WIDTH 128
#define HEIGHT 64
#define ADDRESS 0x3c
#define LONGEST_MESSAGE 8192

static void print_glass(struct sim *sim)
{
	static uint32_t pixels[WIDTH * HEIGHT];

	sim_read_glass(sim, pixels);
	printf("P4\n%d %d\n", WIDTH, HEIGHT);
	for (int i = 0, dark = 0; i < WIDTH * HEIGHT; i++) {
		dark = (dark << 1 & 0xff) | !(pixels[i] & PIXEL_RGB);
		if (i % 8 == 7)
			putchar(dark);
	}
}

static int send_message(struct sim *sim, struct host_i2c *i2c, char *line)
{
	static uint8_t bytes[LONGEST_MESSAGE];
	size_t length = 0;

	sim_set_clock(sim, strtoull(line, &line, 10));
	for (line++; line[0] && line[1] && length < sizeof(bytes); line += 2)
		bytes[length++] = (uint8_t)strtoul((const char[]){ line[0], line[1], '\0' }, NULL, 16);
	return i2c->transfer(i2c, bytes, length, NULL, 0);
}

int main(void)
{
	static const struct sim_settings settings = { .module = "ssd1306-128x64", .address = ADDRESS };
	static char line[2 * LONGEST_MESSAGE + 64];
	struct host_i2c *i2c;
	struct error error;
	struct sim *sim;

	if (sim_create(&settings, &sim, &error) < 0 ||
	    sim_host(sim)->open_i2c(sim_host(sim), SIM_I2C_DEVICE, ADDRESS, &i2c, &error) < 0) {
		fprintf(stderr, "%s\n", error.message);
		return EXIT_FAILURE;
	}
	sim_set_quiet(sim, true);
	while (fgets(line, sizeof(line), stdin)) {
		if (line[0] == '\n') {
			print_glass(sim);
		} else if (send_message(sim, i2c, line) < 0) {
			fprintf(stderr, "the module refused %s", line);
			return EXIT_FAILURE;
		}
	}
	printf("%llu\n", (unsigned long long)sim_breach_count(sim));
	i2c->close(i2c);
	sim_destroy(sim);
	return 0;
}
