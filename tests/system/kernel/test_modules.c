/* From a client to the glass, through the real daemon and its system calls. */
#include <signal.h>
#include <stdio.h>

#include "daemon/profile/profile.h"
#include "tests/system/kernel/module.h"

#define PARALLEL_PINS                                                                                                  \
	"dc = 0:24\nstrobe = 0:12\ncs = 0:13\nrd = 0:16\n"                                                             \
	"d0 = 0:4\nd1 = 0:5\nd2 = 0:6\nd3 = 0:7\nd4 = 0:8\nd5 = 0:9\nd6 = 0:10\nd7 = 0:11"
#define PARALLEL_KEYS                                                                                                  \
	"dc = GPIO24\nstrobe = GPIO12\ncs = GPIO13\nrd = GPIO16\n"                                                     \
	"data = GPIO4, GPIO5, GPIO6, GPIO7, GPIO8, GPIO9, GPIO10, GPIO11"

static const struct {
	const char *pins, *keys;
} wirings[] = {
	[BUS_I2C] = { "device = /dev/i2c-1", "device = /dev/i2c-1" },
	[BUS_SPI] = { "device = /dev/spidev0.0\ndc = 0:24", "device = /dev/spidev0.0\ndc = GPIO24" },
	[BUS_SPI3] = { "device = /dev/spidev0.0", "device = /dev/spidev0.0" },
	[BUS_8080] = { PARALLEL_PINS, PARALLEL_KEYS },
	[BUS_6800] = { PARALLEL_PINS, PARALLEL_KEYS },
};

static void check_module(const char *model, enum bus_kind bus, enum depth depth)
{
	static uint64_t seed;

	print_message("%s on %s, %s\n", model, bus_kind_names[bus], profile_depth_names[depth]);
	fake_board("fixed = yes\n[i2c 1]\nclock = 400kHz\n[spi 0.0]\n" FAKE_HEADER
		   "[module main]\nmodel = %s\nwire = %s\n%s\nreset = 0:25\nvdd = 0:22\nvcc = 0:23\nglass = main.ppm",
		   model, bus_kind_names[bus], wirings[bus].pins);
	must("sed -i '/^log =/d' board.ini; rm -f main.ppm state/*");
	daemon_start(
		"[panel]\nmodel = %s\nbus = %s\n%s\ndepth = %s\nreset = GPIO25\nvdd = GPIO22\nvcc = GPIO23\n" STILL,
		model, bus_kind_names[bus], wirings[bus].keys, profile_depth_names[depth]);
	assert_shows("main", model, depth, ++seed);
	assert_int_equal(daemon_stop(SIGTERM), 0);
	assert_dark("main");
}

static void the_five_modules_work_on_each_of_their_buses(void **state UNUSED)
{
	static const struct {
		const char *model;
		int bus_count;
		enum bus_kind buses[4];
	} modules[] = {
		{ "wep012864u", 4, { BUS_SPI, BUS_I2C, BUS_8080, BUS_6800 } },
		{ "wep012832a", 4, { BUS_SPI, BUS_I2C, BUS_8080, BUS_6800 } },
		{ "eo12832g", 1, { BUS_SPI } },
		{ "weo012832g", 3, { BUS_SPI, BUS_SPI3, BUS_I2C } },
		{ "dep128064h", 2, { BUS_8080, BUS_6800 } },
	};

	for (size_t i = 0; i < ARRAY_LENGTH(modules); i++)
		for (int bus = 0; bus < modules[i].bus_count; bus++)
			check_module(modules[i].model, modules[i].buses[bus], DEPTH_MONO);
}

static void sixteen_greys_reach_the_glass(void **state UNUSED)
{
	check_module("wep012864u", BUS_SPI, DEPTH_GREY);
	check_module("ssd1322-256x64", BUS_SPI3, DEPTH_GREY);
	check_module("ssd1327-128x128", BUS_I2C, DEPTH_GREY);
}

static void colour_reaches_the_glass(void **state UNUSED)
{
	check_module("ssd1331-96x64", BUS_SPI, DEPTH_COLOUR);
	check_module("ssd1351-128x128", BUS_SPI, DEPTH_COLOUR);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		KERNEL_TEST(the_five_modules_work_on_each_of_their_buses),
		KERNEL_TEST(sixteen_greys_reach_the_glass),
		KERNEL_TEST(colour_reaches_the_glass),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
