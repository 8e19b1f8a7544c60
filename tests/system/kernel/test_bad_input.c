/* Each mistake gets one sentence with the cause and the cure, where the user will see it. */

#include "tests/system/kernel/module.h"

#define GOOD_PANEL I2C_PANEL("good", "ssd1306-128x64", "/dev/i2c-1")
#define SPI_PANEL(name, device, dc) "[panel " name "]\nmodel = eo12832g\nbus = spi\ndevice = " device "\ndc = " dc "\n"
#define OWN_PROFILE "[profile]\ncontroller = ssd1306\nbuses = i2c\n"

static void assert_one_sentence(const char *place, const char *cause, const char *cure)
{
	assert_contains(shell_errors(), place);
	assert_contains(shell_errors(), cause);
	assert_contains(shell_errors(), cure);
	assert_null(strchr(shell_errors(), '\n'));
}

static void a_wrong_file_is_refused_before_any_hardware_is_touched(void **state UNUSED)
{
	static const struct {
		const char *keys, *profile, *place, *word, *allowed;
	} cases[] = {
		{ "model = ssd1306-128x64\nbus = ic2", "", "bad.conf:7:", "ic2", "i2c" },
		{ "model = sh1160-128x64\nbus = i2c", "", "bad.conf:6:", "sh1160", "the nearest are sh1106-128x64" },
		{ "model = eo12832g\nbus = i2c", "", "bad.conf:7:", "eo12832g cannot do i2c", "use spi" },
		{ "model = own.panel\nbus = spi", "size = 128x64", "bad.conf:7:", "own cannot do spi", "use i2c" },
		{ "model = own.panel\nbus = i2c", "size = 128x96", "own.panel:4:", "128x96", "at most 128x64" },
		{ "model = own.panel\nbus = i2c", "size = 96x16\ncolumn-offset = 40", "own.panel:5:", "40", "0 to 32" },
		{ "model = own.panel\nbus = i2c", "size = 96x16\n[init]\nx = D8 05", "own.panel:6:", "D8", "takes A0" },
	};

	fake_board("[i2c 1]\n[spi 0.0]\n" FAKE_HEADER);
	for (size_t i = 0; i < ARRAY_LENGTH(cases); i++) {
		write_file("own.panel", OWN_PROFILE "%s\n", cases[i].profile);
		write_file("bad.conf", GOOD_PANEL "[panel bad]\n%s\ndevice = /dev/i2c-2\n", cases[i].keys);
		for (int check = 0; check <= 1; check++) {
			assert_int_equal(shell("oledd --config bad.conf %s", check ? "--check" : ""), 1);
			assert_one_sentence(cases[i].place, cases[i].word, cases[i].allowed);
		}
	}
	write_file("good.conf", GOOD_PANEL SPI_PANEL("other", "/dev/spidev0.0", "GPIO24"));
	must("oledd --config good.conf --check");
	assert_string_equal(fake_take_calls(), "");
}

static void an_unusable_device_is_explained_to_the_client_and_in_the_log(void **state UNUSED)
{
	static const struct {
		const char *panel, *cause, *cure;
	} cases[] = {
		{ "missing", "/dev/spidev1.0 does not exist", "enable SPI" },
		{ "forbidden", "no permission to open /dev/i2c-2, which belongs to group daemon",
		  "usermod -aG daemon" },
		{ "held", "the kernel driver ssd1307fb holds 0x3c on /dev/i2c-3", "remove its device tree overlay" },
		{ "silent", "no answer at 0x3c on /dev/i2c-1", "check the wiring" },
		{ "busy", "GPIO line GPIO8 is busy, held by 'spi0 CS0'", "use another line" },
		{ "unknown", "no GPIO line is called 'PA6'", "use a name that 'gpioinfo' lists" },
	};

	fake_board("[i2c 1]\n[i2c 2]\nstate = forbidden\ngroup = daemon\n[i2c 3]\n[spi 0.0]\n[spi 0.1]\n" FAKE_HEADER
		   "held = 8 spi0 CS0\n[chip]\ndevice = /dev/i2c-3\naddress = 0x3c\ndriver = ssd1307fb");
	daemon_start("%s%s%s%s%s%s", SPI_PANEL("missing", "/dev/spidev1.0", "GPIO24"),
		     I2C_PANEL("forbidden", "auto", "/dev/i2c-2"), I2C_PANEL("held", "auto", "/dev/i2c-3"),
		     I2C_PANEL("silent", "auto", "/dev/i2c-1"), SPI_PANEL("busy", "/dev/spidev0.0", "GPIO8"),
		     SPI_PANEL("unknown", "/dev/spidev0.1", "PA6"));
	for (size_t i = 0; i < ARRAY_LENGTH(cases); i++) {
		assert_int_equal(shell("oledctl text --panel %s Hello", cases[i].panel), 4);
		assert_one_sentence(cases[i].panel, cases[i].cause, cases[i].cure);
		assert_contains(must("cat oledd.log"), cases[i].cause);
	}
}

static void an_unreadable_image_and_an_absent_daemon_are_explained(void **state UNUSED)
{
	assert_int_equal(shell("oledctl text --wait 0 Hello"), 3);
	assert_one_sentence("socket", "oledd is not running", "systemctl start oledd");

	daemon_start_sim("ssd1306-128x64", "");
	write_file("notes.png", "not a picture\n");
	assert_int_equal(shell("oledctl image notes.png"), 1);
	assert_one_sentence("notes.png", "not", "PNG");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		KERNEL_TEST(a_wrong_file_is_refused_before_any_hardware_is_touched),
		KERNEL_TEST(an_unusable_device_is_explained_to_the_client_and_in_the_log),
		KERNEL_TEST(an_unreadable_image_and_an_absent_daemon_are_explained),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
