/* Several panels in one daemon, on one bus and on several. */
#include <signal.h>

#include "tests/system/kernel/module.h"

#define MODEL "ssd1306-128x64"
#define LEFT_MODULE I2C_MODULE("left", MODEL, "/dev/i2c-1")
#define RIGHT_MODULE I2C_MODULE("right", MODEL, "/dev/i2c-2")
#define TWO_BUSES I2C_PANEL("left", MODEL, "/dev/i2c-1") I2C_PANEL("right", MODEL, "/dev/i2c-2") STILL

static void two_panels_share_a_bus_and_one_may_die(void **state UNUSED)
{
	static const char board[] = "[i2c 1]\n" LEFT_MODULE I2C_MODULE("right", "sh1106-128x64", "/dev/i2c-1");

	fake_board("%saddress = 0x3d", board);
	daemon_start(I2C_PANEL("left", "auto", "/dev/i2c-1")
			     I2C_PANEL("right", "auto", "/dev/i2c-1") "address = 0x3d\n" STILL);
	assert_shows("left", MODEL, DEPTH_MONO, 1);
	assert_shows("right", MODEL, DEPTH_MONO, 2);
	await_noise("left");

	fake_board("%saddress = 0x3d\nplugged = no", board);
	assert_int_equal(draw_noise("right", MODEL, DEPTH_MONO, 3), 4);
	assert_shows("left", MODEL, DEPTH_MONO, 4);
}

static void two_panels_share_an_spi_controller(void **state UNUSED)
{
	fake_board("[spi 0.0]\n[spi 0.1]\n" FAKE_HEADER
		   "[module left]\nmodel = eo12832g\nwire = spi\ndevice = /dev/spidev0.0\ndc = 0:24\nglass = left.ppm\n"
		   "[module right]\nmodel = ssd1331-96x64\nwire = spi\ndevice = /dev/spidev0.1\ndc = 0:5\nglass = "
		   "right.ppm");
	daemon_start("[panel left]\nmodel = eo12832g\nbus = spi\ndevice = /dev/spidev0.0\ndc = GPIO24\n"
		     "[panel right]\nmodel = ssd1331-96x64\nbus = spi\ndevice = /dev/spidev0.1\ndc = GPIO5\n" STILL);
	assert_shows("left", "eo12832g", DEPTH_MONO, 1);
	assert_shows("right", "ssd1331-96x64", DEPTH_COLOUR, 2);
	await_noise("left");
}

#define SHARING_MODULE(name, model, device)                                                                            \
	"[module " name "]\nmodel = " model "\nwire = spi\ndevice = " device                                           \
	"\ndc = 0:24\nreset = 0:25\nglass = " name ".ppm\n"
#define SHARING_PANEL(name, model, device)                                                                             \
	"[panel " name "]\nmodel = " model "\nbus = spi\ndevice = " device "\ndc = GPIO24\nreset = GPIO25\n"

/* With no refresh, a reset that was meant for the other panel would leave this one dark. */
static void two_spi_panels_share_dc_and_reset_and_neither_spoils_the_other(void **state UNUSED)
{
	static const char board[] = "[spi 0.0]\n" FAKE_HEADER SHARING_MODULE("left", MODEL, "/dev/spidev0.0")
		SHARING_MODULE("right", "ssd1322-256x64", "/dev/spidev0.1") "[spi 0.1]\n";
	static const char config[] = SHARING_PANEL("left", MODEL, "/dev/spidev0.0") "refresh = never\n" SHARING_PANEL(
		"right", "ssd1322-256x64", "/dev/spidev0.1") "refresh = 100ms\n";

	fake_board("%sstate = absent", board);
	daemon_start("%s" STILL, config);
	assert_shows("left", MODEL, DEPTH_MONO, 1);
	for (int round = 0; round < 2; round++) {
		fake_board("%s", board);
		await_state("right", "on");
		assert_shows("right", "ssd1322-256x64", DEPTH_GREY, round);
		must("oledctl power --panel right cycle");
		await_noise("right");
		await_noise("left");
		for (int frame = 0; frame < 5; frame++)
			assert_shows("left", MODEL, DEPTH_MONO, frame);
		await_noise("right");
		fake_board("%sstate = absent", board);
		await_state("right", "offline");
		await_noise("left");
	}
	assert_string_equal(must("grep -c 'set 25=1' calls.log"), "1");

	fake_board("%s", board);
	assert_int_equal(daemon_stop(SIGTERM), 0);
	daemon_restart();
	assert_shows("right", "ssd1322-256x64", DEPTH_GREY, 7);
	assert_shows("left", MODEL, DEPTH_MONO, 8);

	write_file("switched.conf", "%svdd = GPIO22\n", config);
	assert_int_not_equal(shell("oledd --check --config switched.conf"), 0);
	assert_contains(shell_errors(), "by SPI panels that have no vdd or vcc");
}

/* The transfer is held for as long as the test likes, so no timing decides this. */
static void a_stalled_bus_holds_up_no_other_and_recovers(void **state UNUSED)
{
	fake_board("[i2c 1]\n[i2c 2]\n" LEFT_MODULE RIGHT_MODULE);
	daemon_start(TWO_BUSES);
	assert_shows("left", MODEL, DEPTH_MONO, 1);

	fake_board("[i2c 1]\nstate = hung\n[i2c 2]\n" LEFT_MODULE RIGHT_MODULE);
	fake_write_picture("left-noise.ppm", (struct size){ 128, 64 }, DEPTH_MONO, 2);

	const pid_t waiter = background("exec oledctl image --panel left left-noise.ppm");

	eventually("grep '/dev/i2c-1 hangs' calls.log");
	assert_shows("right", MODEL, DEPTH_MONO, 3);
	assert_int_equal(background_wait(waiter), 4);
	await_state("left", "offline");
	assert_shows("right", MODEL, DEPTH_MONO, 4);

	fake_board("[i2c 1]\n[i2c 2]\n" LEFT_MODULE RIGHT_MODULE);
	await_noise("left");
	await_state("left", "on");
}

static void a_bus_that_is_hung_from_the_start_delays_neither_start_nor_stop(void **state UNUSED)
{
	fake_board("[i2c 1]\nstate = hung\n[i2c 2]\n" LEFT_MODULE RIGHT_MODULE);
	daemon_start(TWO_BUSES);
	assert_shows("right", MODEL, DEPTH_MONO, 1);
	assert_int_equal(daemon_stop(SIGTERM), 0);
	assert_dark("right");
}

/* At 100 Hz a message takes a second, and the frame two minutes. */
static void a_slow_bus_holds_up_no_other(void **state UNUSED)
{
	static const char rest[] = "[i2c 2]\n[chip]\ndevice = /dev/i2c-1\naddress = 0x3c\n" RIGHT_MODULE;

	fake_board("[i2c 1]\n%s", rest);
	daemon_start(I2C_PANEL("left", MODEL, "/dev/i2c-1") "max-message = 9\n" I2C_PANEL("right", MODEL, "/dev/i2c-2")
			     STILL);
	must("oledctl text --panel left ready");
	fake_board("[i2c 1]\nclock = 100Hz\ntimed = yes\n%s", rest);
	fake_write_picture("slow.ppm", (struct size){ 128, 64 }, DEPTH_MONO, 1);
	must(": >calls.log");
	background("exec oledctl image --panel left slow.ppm");
	eventually("grep '/dev/i2c-1 i2c' calls.log");
	for (uint64_t frame = 0; frame < 3; frame++)
		assert_shows("right", MODEL, DEPTH_MONO, frame);
	assert_in_range(strtol(must("grep -c '/dev/i2c-1 i2c' calls.log"), NULL, 10), 1, 1024 / 8 - 1);
	await_state("left", "on");
	fake_board("[i2c 1]\n%s", rest);
}

static void each_panel_has_its_own_touch_and_screensaver(void **state UNUSED)
{
	static const char board[] =
		"[i2c 1]\n[i2c 2]\n" LEFT_MODULE "touch = gt911\ntouch-device = /dev/i2c-1\n" RIGHT_MODULE
		"touch = ft6336u\ntouch-device = /dev/i2c-2\n";

	fake_board("%s", board);
	daemon_start(TWO_BUSES "[touch left]\nchip = gt911\ndevice = /dev/i2c-1\nuinput = no\n"
			       "[touch right]\nchip = ft6336u\ndevice = /dev/i2c-2\nuinput = no\n"
			       "[screensaver right]\nenabled = yes\nshift-every = never\noff-after = 1s\n");
	assert_shows("left", MODEL, DEPTH_MONO, 1);
	await_state("right", "off");
	eventually("grep '/dev/i2c-2 i2c 3c' calls.log | tail -n 1 | grep '8d10 = 0'");
	await_state("left", "on");

	must(": >calls.log");
	fake_board("%sfinger = 10,20", board);
	eventually("grep '/dev/i2c-2 i2c 3c w=.*af = 0' calls.log");
	await_noise("left");
}

static void a_hung_refresh_is_noticed_and_a_reload_does_not_wait_for_it(void **state UNUSED)
{
	fake_board("[i2c 1]\n[i2c 2]\n" LEFT_MODULE RIGHT_MODULE);
	daemon_start(I2C_PANEL("left", MODEL, "/dev/i2c-1") "refresh = 4s\n" I2C_PANEL("right", MODEL, "/dev/i2c-2")
			     STILL);
	assert_shows("left", MODEL, DEPTH_MONO, 1);
	assert_shows("right", MODEL, DEPTH_MONO, 1);
	fake_board("[i2c 1]\nstate = hung\n[i2c 2]\n" LEFT_MODULE RIGHT_MODULE);
	eventually("grep 'left is offline: a transfer has hung' oledd.log");

	/* The other's power-down now hangs, and is given up on only after seconds. */
	fake_board("[i2c 1]\nstate = hung\n[i2c 2]\nstate = hung\n" LEFT_MODULE RIGHT_MODULE);
	daemon_reload("[panel right]\nbus = sim\n");
	eventually("grep '/dev/i2c-2 hangs' calls.log");
	assert_string_equal(must("oledctl status --json | jq '.panels | length'"), "2");
	eventually("grep 'is reloaded' oledd.log");
	must("oledctl text Hello");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		KERNEL_TEST(two_panels_share_a_bus_and_one_may_die),
		KERNEL_TEST(two_panels_share_an_spi_controller),
		KERNEL_TEST(two_spi_panels_share_dc_and_reset_and_neither_spoils_the_other),
		KERNEL_TEST(a_stalled_bus_holds_up_no_other_and_recovers),
		KERNEL_TEST(a_bus_that_is_hung_from_the_start_delays_neither_start_nor_stop),
		KERNEL_TEST(a_slow_bus_holds_up_no_other),
		KERNEL_TEST(each_panel_has_its_own_touch_and_screensaver),
		KERNEL_TEST(a_hung_refresh_is_noticed_and_a_reload_does_not_wait_for_it),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
