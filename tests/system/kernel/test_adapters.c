/* The real daemon on adapters as they are, and on hardware that comes and goes. */
#include <signal.h>
#include <stdio.h>

#include "tests/system/kernel/module.h"

#define MODEL "ssd1306-128x64"
#define MODULE I2C_MODULE("main", MODEL, "/dev/i2c-1")
#define PANEL I2C_PANEL("main", MODEL, "/dev/i2c-1") STILL

#define SPI_MODULE(chip)                                                                                               \
	"[spi 0.0]\n[module main]\nmodel = wep012864u\nwire = spi\ndevice = /dev/spidev0.0\nglass = main.ppm\n"        \
	"dc = " chip ":24\nreset = " chip ":25\n"
#define SPI_PANEL                                                                                                      \
	"[panel]\nmodel = wep012864u\nbus = spi\ndevice = /dev/spidev0.0\ndc = GPIO24\nreset = pinctrl-rp1:25\n" STILL

static void auto_finds_and_drives_a_panel_on_every_adapter(void **state UNUSED)
{
	static const struct {
		const char *name, *keys, *model;
	} buses[] = {
		{ "plain", "", "sh1106-128x64" },
		{ "intel", "adapter = smbus\nnack = ENXIO", "sh1106-128x64" },
		{ "amd", "adapter = smbus-byte\nnack = ENXIO", "sh1106-128x64" },
		{ "cp2112", "adapter = cp2112", MODEL },
		{ "cp2615", "max-write = 54", MODEL },
		{ "child", "parent = 3", "sh1106-128x64" },
		{ "contended", "state = contended", "sh1106-128x64" },
	};
	char board[2048] = "", config[2048] = "";

	for (size_t i = 0; i < ARRAY_LENGTH(buses); i++) {
		snprintf(board + strlen(board), sizeof(board) - strlen(board),
			 "[i2c %zu]\n%s\n" I2C_MODULE("%s", "%s", "/dev/i2c-%zu") "address = 0x3%c\n", i, buses[i].keys,
			 buses[i].name, buses[i].model, i, buses[i].name, "cd"[i % 2 == 0]);
		snprintf(config + strlen(config), sizeof(config) - strlen(config),
			 I2C_PANEL("%s", "auto", "/dev/i2c-%zu") "address = 0x3%c\n", buses[i].name, i,
			 "cd"[i % 2 == 0]);
	}
	fake_board("%s", board);
	daemon_start("%s" STILL, config);
	for (size_t i = 0; i < ARRAY_LENGTH(buses); i++) {
		assert_shows(buses[i].name, buses[i].model, DEPTH_MONO, i);
		must("grep 'panel %s: found %s' oledd.log", buses[i].name, buses[i].model);
		must("oledctl status --json --panel %s | grep '\"model\": \"%s\".*\"errors\": 0'", buses[i].name,
		     buses[i].model);
	}
}

static void a_small_spidev_buffer_and_a_renumbered_chip_change_nothing(void **state UNUSED)
{
	fake_board("bufsiz = 200\n[gpiochip 0]\n[gpiochip 4]\nlabel = pinctrl-rp1\nprefix = GPIO\n" SPI_MODULE("4"));
	daemon_start(SPI_PANEL);
	assert_shows("main", "wep012864u", DEPTH_GREY, 1);
	assert_int_equal(daemon_stop(SIGTERM), 0);

	fake_board("[gpiochip 0]\nlabel = pinctrl-rp1\nprefix = GPIO\n[gpiochip 4]\n" SPI_MODULE("0"));
	daemon_restart();
	assert_shows("main", "wep012864u", DEPTH_GREY, 2);
	assert_int_equal(shell("grep -e '= -' calls.log"), 1);
}

static void a_bus_that_comes_late_gets_the_picture_that_waited(void **state UNUSED)
{
	fake_board("[i2c 1]\nstate = absent\n" MODULE);
	daemon_start(PANEL);
	assert_int_equal(draw_noise("main", MODEL, DEPTH_MONO, 1), 4);

	/* udev gives a node its group a moment after making it. */
	fake_board("[i2c 1]\nstate = forbidden\n" MODULE);
	eventually("oledctl status | grep 'no permission to open /dev/i2c-1'");
	fake_board("[i2c 1]\n" MODULE);
	await_noise("main");
	await_state("main", "on");
}

static void a_loose_wire_and_a_replugged_bridge_both_heal(void **state UNUSED)
{
	fake_board("[i2c 1]\nadapter = cp2112\n" MODULE);
	daemon_start(PANEL);
	assert_shows("main", MODEL, DEPTH_MONO, 1);

	fake_board("[i2c 1]\nadapter = cp2112\n" MODULE "plugged = no");
	assert_int_equal(draw_noise("main", MODEL, DEPTH_MONO, 2), 4);
	fake_board("[i2c 1]\nadapter = cp2112\n" MODULE);
	await_noise("main");

	fake_board("[i2c 1]\nstate = absent\n" MODULE "plugged = no");
	assert_int_equal(draw_noise("main", MODEL, DEPTH_MONO, 3), 4);
	fake_board("[i2c 1]\nadapter = cp2112\n" MODULE);
	await_noise("main");
}

static void a_busy_line_is_taken_once_it_is_free(void **state UNUSED)
{
	fake_board("[gpiochip 0]\nlabel = pinctrl-rp1\nprefix = GPIO\nheld = 25 python3\n" SPI_MODULE("0"));
	daemon_start(SPI_PANEL);
	assert_int_equal(draw_noise("main", "wep012864u", DEPTH_GREY, 1), 4);
	fake_board("[gpiochip 0]\nlabel = pinctrl-rp1\nprefix = GPIO\n" SPI_MODULE("0"));
	await_noise("main");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		KERNEL_TEST(auto_finds_and_drives_a_panel_on_every_adapter),
		KERNEL_TEST(a_small_spidev_buffer_and_a_renumbered_chip_change_nothing),
		KERNEL_TEST(a_bus_that_comes_late_gets_the_picture_that_waited),
		KERNEL_TEST(a_loose_wire_and_a_replugged_bridge_both_heal),
		KERNEL_TEST(a_busy_line_is_taken_once_it_is_free),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
