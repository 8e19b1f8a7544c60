/* oledctl run on the fake kernel, which only oledctl and oledd see: what reaches the real buses, and what does not. */
#include "tests/support/kernel/fake.h"

#define PROGRAM "-- \"$BUILD_ROOT/tests/system/run/oled-program\" "
#define CHIP(address) "[chip " address "]\ndevice = /dev/i2c-1\naddress = " address "\nreads = 0xa5\n"

static void other_addresses_reach_the_real_bus_and_the_displays_does_not(void **state UNUSED)
{
	fake_board("[i2c 1]\n" CHIP("0x3c") CHIP("0x1a"));
	daemon_start_sim("ssd1306-128x64", "");
	assert_string_equal(must("oledctl run " PROGRAM "u8g2 status address 0x1a write 8032 read 2 get 07 3 status "
				 "address 0x1b write 00"),
			    "06\nok\na5a5\na5a5a5\na5\nRemote I/O error");
	assert_string_equal(
		must("cut -d ' ' -f 3- calls.log | grep -v '^open\\|^close'"),
		"slave 1a = 0\ni2c 1a w=8032 = 0\ni2c 1a r=2 = 0\nsmbus 1a w=07 r=3 = 0\ni2c 1a w=00 r=1 = 0\n"
		"slave 1b = 0\ni2c 1b w=00 = -121");
}

static void without_a_real_bus_nothing_else_answers(void **state UNUSED)
{
	daemon_start_sim("ssd1306-128x64", "");
	assert_string_equal(must("oledctl run " PROGRAM "address 0x1a write 00"), "No such device or address");
	assert_string_equal(shell_errors(), "");
	fake_board("[i2c 1]\nstate = forbidden\n");
	must("oledctl run " PROGRAM "u8g2");
	assert_string_equal(shell_errors(), "");
	must("oledctl run " PROGRAM "address 0x1a write 00");
	assert_contains(shell_errors(), "cannot be opened for it: Permission denied");
}

static void options_narrow_the_address_and_the_bus(void **state UNUSED)
{
	fake_board("[i2c 1]\n" CHIP("0x3c"));
	daemon_start_sim("ssd1306-128x64", "");
	assert_string_equal(must("oledctl run --address 0x3d " PROGRAM "status address 0x3d status"), "a5\n06");
	must("oledctl run " PROGRAM "u8g2 address 0x3d u8g2");
	assert_contains(shell_errors(), "only its display at 0x3c is shown");
	assert_string_equal(must("oledctl run --device /dev/oled-bus " PROGRAM "open /dev/oled-bus"), "");
}

static void a_program_for_spi_is_pointed_to_the_python_package(void **state UNUSED)
{
	fake_board("[spi 9.0]\n" FAKE_HEADER);
	daemon_start(
		"[panel]\nmodel = ssd1306-128x64\nbus = spi\ndevice = /dev/spidev9.0\ndc = GPIO24\nreset = GPIO25\n");
	assert_int_equal(shell("oledctl run " PROGRAM "open /dev/spidev9.0"), 1);
	assert_contains(shell_errors(), "the panel's own device");
	assert_contains(shell_errors(), "python3-oledd");
	assert_contains(shell_errors(), "/dev/spidev9.0: Device or resource busy");
	assert_int_equal(shell("oledctl run " PROGRAM "open /dev/spidev9.1"), 1);
	assert_contains(shell_errors(), "/dev/spidev9.1: No such file");
	assert_contains(shell_errors(), "drew nothing over I2C");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		KERNEL_TEST(other_addresses_reach_the_real_bus_and_the_displays_does_not),
		KERNEL_TEST(without_a_real_bus_nothing_else_answers),
		KERNEL_TEST(options_narrow_the_address_and_the_bus),
		KERNEL_TEST(a_program_for_spi_is_pointed_to_the_python_package),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
