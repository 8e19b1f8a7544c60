/* The configuration that oledctl doctor prints and writes. */
#include <signal.h>
#include <unistd.h>

#include "tests/system/kernel/module.h"

#define MODEL "ssd1306-128x64"
#define MODULE I2C_MODULE("main", MODEL, "/dev/i2c-1")
#define WRITE DOCTOR " --write-config"

static const char *check(void)
{
	return must("oledd --check --config oledd.conf");
}

static void the_shipped_file_becomes_one_that_lights_the_panel(void **state UNUSED)
{
	fake_board("[i2c 1]\n" I2C_MODULE("main", "sh1106-128x64", "/dev/i2c-1") "address = 0x3d");
	must("cp \"$SOURCE_ROOT/conf/oledd.conf\" shipped.conf; cp shipped.conf oledd.conf");
	daemon_restart();
	assert_contains(must("oledctl status --json"), "\"simulated\": true");
	assert_string_equal(fake_take_calls(), "");

	assert_contains(must(WRITE), "Wrote oledd.conf; the old one is oledd.conf.bak.");
	must("cmp shipped.conf oledd.conf.bak");
	assert_string_equal(must("diff shipped.conf oledd.conf | grep '^<' | cut -d' ' -f2"), "model\nbus");
	kill(daemon_pid(), SIGHUP);
	eventually("oledctl status --json | grep '\"model\": \"sh1106-128x64\"'");
	assert_shows("main", "sh1106-128x64", DEPTH_MONO, 1);

	assert_contains(must(WRITE), "oledd.conf already has every display that was found.");
	assert_string_equal(must("echo oledd.conf*"), "oledd.conf oledd.conf.bak");
}

static void what_is_printed_can_be_pasted(void **state UNUSED)
{
	fake_board("[i2c 1]\n[i2c 2]\n" I2C_MODULE("main", "ssd1306-128x32", "/dev/i2c-1") I2C_MODULE(
		"i2c-2-3c", "sh1106-128x64", "/dev/i2c-2") "touch = gt911\ntouch-device = /dev/i2c-2");
	must(DOCTOR " | sed -n '/^# For/,$p' >pasted; mv pasted oledd.conf");
	assert_string_equal(check(), "main: auto, 128x32, i2c on /dev/i2c-1 at 0x3c\n"
				     "i2c-2-3c: auto, 128x64, i2c on /dev/i2c-2 at 0x3c");
	must("grep -x '#.touch i2c-2-3c.' oledd.conf");
	daemon_restart();
	assert_shows("main", "ssd1306-128x32", DEPTH_MONO, 1);
	assert_shows("i2c-2-3c", "sh1106-128x64", DEPTH_MONO, 2);
}

static void an_spi_panel_gets_a_guess_that_is_never_written(void **state UNUSED)
{
	fake_board("[i2c 1]\n[spi 1.0]\n[module a]\nmodel = wep012864u\nwire = spi\ntouch = gt911\ntouch-device = "
		   "/dev/i2c-1");
	assert_int_equal(shell(WRITE " --model wep012864u >output"), 1);
	assert_contains(shell_errors(), "nothing was written, since no display was found on I2C");
	assert_int_equal(access("oledd.conf", F_OK), -1);
	must("sed -n '/^# If your panel is on SPI/,$p' output >oledd.conf; grep -x 'chip = gt911' oledd.conf");
	assert_string_equal(check(), "main: wep012864u, 128x64, spi on /dev/spidev1.0");

	must("sed -i '/^.touch/,$d' oledd.conf; " WRITE "; grep -x 'chip = gt911' oledd.conf");
	check();
}

static void any_line_ending_is_kept(void **state UNUSED)
{
	static const char *const endings[] = { "\n", "\r\n", "\r" };

	fake_board("[i2c 1]\n" MODULE);
	for (size_t i = 0; i < ARRAY_LENGTH(endings); i++) {
		const char *end = endings[i];

		write_file("oledd.conf", "%s# Mine%s[panel]%sbus = sim%srotate = 90", end, end, end, end);
		write_file("start", "%s# Mine%s[panel]%s", end, end, end);
		must(WRITE " && cmp -n \"$(wc -c <start)\" start oledd.conf");
		assert_string_equal(check(), "main: auto, 64x128, i2c on /dev/i2c-1 at 0x3c");
	}
}

static void a_touch_chip_is_driven_only_once_it_is_known(void **state UNUSED)
{
	fake_board("[i2c 1]\n" MODULE "touch = ft6336u\ntouch-device = /dev/i2c-1");
	must(WRITE);
	assert_int_equal(shell("grep '^.touch' oledd.conf"), 1);
	must(WRITE " --identify");
	assert_string_equal(must("grep -A2 '^.touch' oledd.conf"), "[touch]\nchip = ft6336u\ndevice = /dev/i2c-1");
	check();
}

static void a_chip_like_a_relay_board_needs_the_users_word(void **state UNUSED)
{
	static const char *const readings[] = { "0xff", "0xfe", "0x80" };

	for (size_t i = 0; i < ARRAY_LENGTH(readings); i++) {
		fake_board("[i2c 1]\n" CHIP("/dev/i2c-1", "0x3c", "%s"), readings[i]);
		assert_int_equal(shell(WRITE), 1);
		assert_contains(shell_output(), "relay board; if you know that it is a display, name it with --model");
		assert_int_equal(shell(WRITE " --model auto"), 1);
		assert_int_equal(access("oledd.conf", F_OK), -1);
	}
	must(WRITE " --model ssd1309-128x64");
	assert_string_equal(check(), "main: ssd1309-128x64, 128x64, i2c on /dev/i2c-1 at 0x3c");
}

static void the_users_lines_and_every_old_file_are_kept(void **state UNUSED)
{
	fake_board("[i2c 1]\n" MODULE);
	must("mkdir real; ln -s real/file oledd.conf; echo mine >oledd.conf.bak; echo mine >oledd.conf.new");
	write_file("real/file",
		   "# Mine\r\n[Panel front]\r\nmodel = ssd1309-128x64\r\nbus = i2c\r\ndevice = /dev/i2c-0\r\n"
		   "rotate = 90\r\n[pages]\r\ninterval = 3s");
	must("chmod 640 real/file; cp real/file first; umask 077; " WRITE);
	assert_string_equal(check(), "front: ssd1309-128x64, 64x128, i2c on /dev/i2c-1 at 0x3c");

	fake_board("[i2c 1]\n" MODULE CHIP("/dev/i2c-1", "0x3d", "0x48"));
	must(WRITE);
	assert_int_equal(shell(WRITE " --model SH1106-128x64"), 1);
	assert_contains(shell_errors(), "say with --panel which one");
	must(WRITE " --model SH1106-128x64 --panel i2c-1-3d");
	assert_string_equal(check(), "front: ssd1309-128x64, 64x128, i2c on /dev/i2c-1 at 0x3c\n"
				     "i2c-1-3d: sh1106-128x64, 128x64, i2c on /dev/i2c-1 at 0x3d");

	must("test -L oledd.conf && grep Mine oledd.conf && grep 'interval = 3s' oledd.conf && cmp first "
	     "oledd.conf.bak2");
	assert_string_equal(must("cat oledd.conf.bak oledd.conf.new; stat -c %%a real/* oledd.conf.bak4"),
			    "mine\nmine\n640\n640");
}

static void a_new_file_is_readable_by_the_daemon(void **state UNUSED)
{
	fake_board("[i2c 1]\n" MODULE);
	must("umask 077; oledctl doctor --write-config --config etc/oledd/oledd.conf");
	assert_string_equal(must("stat -c %%a etc etc/oledd etc/oledd/*"), "755\n755\n644");
}

static void a_file_that_cannot_be_mended_safely_is_not_touched(void **state UNUSED)
{
	static const struct {
		const char *command, *reason;
	} cases[] = {
		{ "printf '[panel]\\nbus = ic2\\n'", "mend it or move it away" },
		{ "printf '[panel]\\nbus = sim\\ndc = GPIO24\\n'", "would be wrong with the panel in it" },
		{ "printf '[panel]\\nbus = sim\\n' | iconv -t UTF-16", "not a plain file in UTF-8" },
	};

	fake_board("[i2c 1]\n" MODULE);
	for (size_t i = 0; i < ARRAY_LENGTH(cases); i++) {
		must("%s | tee before >oledd.conf", cases[i].command);
		assert_int_equal(shell(WRITE), 1);
		assert_contains(shell_errors(), cases[i].reason);
		assert_string_equal(must("cmp before oledd.conf && echo oledd.conf*"), "oledd.conf");
	}
	assert_int_equal(shell(WRITE " --model sh1160-128x64"), 2);
	assert_contains(shell_errors(), "the nearest are sh1106-128x64");
	assert_int_equal(shell("oledctl doctor --write-config --config before/oledd.conf"), 1);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		KERNEL_TEST(the_shipped_file_becomes_one_that_lights_the_panel),
		KERNEL_TEST(what_is_printed_can_be_pasted),
		KERNEL_TEST(an_spi_panel_gets_a_guess_that_is_never_written),
		KERNEL_TEST(a_touch_chip_is_driven_only_once_it_is_known),
		KERNEL_TEST(a_chip_like_a_relay_board_needs_the_users_word),
		KERNEL_TEST(the_users_lines_and_every_old_file_are_kept),
		KERNEL_TEST(any_line_ending_is_kept),
		KERNEL_TEST(a_new_file_is_readable_by_the_daemon),
		KERNEL_TEST(a_file_that_cannot_be_mended_safely_is_not_touched),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
