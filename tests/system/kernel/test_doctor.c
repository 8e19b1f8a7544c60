/* What oledctl doctor finds and explains, and what it leaves alone. */
#include <stdio.h>

#include "tests/system/kernel/module.h"

#define MODEL "ssd1306-128x64"
#define MODULE I2C_MODULE("main", MODEL, "/dev/i2c-1")
#define PANEL I2C_PANEL("main", MODEL, "/dev/i2c-1")
#define SPI_PANEL "[panel]\nmodel = eo12832g\nbus = spi\ndevice = /dev/spidev0.0\ndc = GPIO24\n"
#define WITH_TOUCH(chip) "touch = " chip "\ntouch-device = /dev/i2c-1\n"

/* Runs doctor, and evaluates a Python expression in which `d` is its JSON. */
static const char *ask(const char *options, const char *expression)
{
	return must(DOCTOR " --json %s | python3 -S -c 'import json, sys; d = json.load(sys.stdin); print(%s)'",
		    options, expression);
}

static const char *chips(const char *options)
{
	return ask(options,
		   "*(\"{device} {address:x} {kind} {confirmed} {model};\".format(**c) for c in d[\"chips\"])");
}

static void assert_finding(const char *severity, const char *kind, const char *cause, const char *cure)
{
	char start[128];

	snprintf(start, sizeof(start), "{\"severity\": \"%s\", \"kind\": \"%s\", ", severity, kind);
	for (const char *finding = shell_output(); (finding = strstr(finding, start)); finding++) {
		const size_t length = (size_t)(strstr(finding, "\"}") - finding);

		if (memmem(finding, length, cause, strlen(cause)) && memmem(finding, length, cure, strlen(cure)))
			return;
	}
	fail_msg("no %s with '%s' and '%s' in %s", start, cause, cure, shell_output());
}

static void each_obstacle_is_explained_with_its_cure(void **state UNUSED)
{
	static const struct {
		const char *board, *config, *severity, *kind, *cause, *cure;
	} cases[] = {
		{ "", NULL, "problem", "bus-not-enabled", "there is no /dev/i2c-*", "raspi-config nonint do_i2c" },
		{ "", NULL, "advice", "bus-not-enabled", "there is no /dev/spidev*", "enable SPI" },
		{ "", NULL, "problem", "service-stopped", "oledd is not running", "systemctl start oledd" },
		{ "[i2c 1]\nstate = no-module", PANEL, "problem", "bus-not-enabled", "not loaded", "modprobe i2c-dev" },
		{ FAKE_HEADER, SPI_PANEL, "problem", "bus-not-enabled", "/dev/spidev0.0 does not exist", "enable SPI" },
		{ "[i2c 1]\nstate = forbidden\ngroup = daemon", NULL, "problem", "no-permission", "/dev/i2c-1",
		  "usermod -aG daemon" },
		{ "[i2c 0]\nstate = forbidden\n[i2c 1]\n" MODULE, NULL, "advice", "no-permission", "/dev/i2c-0",
		  "sudo" },
		{ "[spi 0.0]\n" FAKE_HEADER "state = forbidden", SPI_PANEL, "problem", "no-permission",
		  "/dev/gpiochip0", "udev rules" },
		{ "[i2c 1]\n" CHIP("/dev/i2c-1", "0x3c", "0") "driver = ssd1307fb", NULL, "problem", "address-held",
		  "ssd1307fb holds 0x3c", "1-003c/driver/unbind" },
		{ "[spi 0.0]\n" FAKE_HEADER "held = 24 w1-gpio", SPI_PANEL, "problem", "line-busy",
		  "GPIO24 is busy, held by 'w1-gpio'", "use another line" },
		{ "[i2c 1]\n" FAKE_HEADER "held = 4 onewire\n" MODULE, PANEL "[button]\nline = GPIO4\nkey = KEY_UP",
		  "problem", "line-busy", "GPIO4 is busy", "use another line" },
		{ "[spi 0.0]\n[gpiochip 0]", SPI_PANEL, "problem", "line-unknown", "'GPIO24'", "CHIP:OFFSET" },
		{ "[i2c 1]", NULL, "problem", "no-answer", "no display answers at 0x3c or 0x3d", "SDA and SCL" },
		{ "[i2c 1]\n" MODULE "address = 0x3d", PANEL, "problem", "no-answer", "at 0x3c on /dev/i2c-1",
		  "supply" },
		{ "[i2c 1]\n" FAKE_HEADER, PANEL "vdd = GPIO22", "advice", "no-answer", "vdd", "start oledd" },
		{ "[i2c 1]\n" MODULE, PANEL "[touch]\nchip = gt911\ndevice = /dev/i2c-1", "problem", "no-answer",
		  "the touch chip of panel main", "reset pin" },
		{ "[i2c 1]\nclock = 100kHz\n" MODULE, PANEL, "advice", "slow-clock", "runs at 100 kHz",
		  "i2c_arm_baudrate=400000" },
		{ "[i2c 1]\n" MODULE, "[panel]\nbus = sim", "problem", "not-configured", "0x3c on /dev/i2c-1",
		  "--write-config --config oledd.conf" },
		{ "[i2c 1]\n" MODULE, "[panel]\nbus = ic2", "problem", "bad-configuration", "oledd.conf:2:", "i2c" },
	};

	for (size_t i = 0; i < ARRAY_LENGTH(cases); i++) {
		remove("oledd.conf");
		if (cases[i].config)
			write_file("oledd.conf", "%s\n", cases[i].config);
		fake_board("%s", cases[i].board);
		assert_int_equal(shell(DOCTOR " --json"), 1);
		assert_finding(cases[i].severity, cases[i].kind, cases[i].cause, cases[i].cure);
	}
}

static void a_missing_font_is_explained(void **state UNUSED)
{
	write_file("fonts.conf", "<fontconfig></fontconfig>\n");
	assert_int_equal(shell("FONTCONFIG_FILE=$PWD/fonts.conf FAKE_KERNEL_HIDE=/usr/share/fonts " DOCTOR " --json"),
			 1);
	assert_finding("problem", "missing-font", "Terminus", "apt install fonts-terminus-otb");
	assert_finding("advice", "missing-font", "Japanese", "apt install fonts-unifont");
}

static void by_default_it_only_reads_and_only_at_five_addresses(void **state UNUSED)
{
	fake_board("[i2c 1]\n[i2c 2]\nadapter = smbus-byte\n[i2c 3]\nadapter = cp2112\n[spi 0.0]\n" FAKE_HEADER MODULE
			   WITH_TOUCH("gt911") CHIP("/dev/i2c-1", "0x20", "0") CHIP("/dev/i2c-1", "0x38", "0x1c")
				   CHIP("/dev/i2c-2", "0x3d", "0x48") CHIP("/dev/i2c-3", "0x3c", "0xff"));
	write_file("oledd.conf", SPI_PANEL "reset = GPIO25\n");
	assert_string_equal(chips(""), "/dev/i2c-1 3c display False ssd1306-128x64; /dev/i2c-1 5d gt911 False None; "
				       "/dev/i2c-1 38 ft6336u False None; /dev/i2c-2 3d display False sh1106-128x64; "
				       "/dev/i2c-3 3c other False None;");
	must(DOCTOR " --write-config");
	assert_string_equal(must("grep -cE ' (i2c|smbus) (14|38|3c|3d|5d) r=1 = ' calls.log"), "30");
	assert_int_equal(shell("grep -vE ' (open|close|slave ..|(i2c|smbus) (14|38|3c|3d|5d) r=1) = ' calls.log"), 1);
}

static void identify_warns_and_tells_the_chips_apart(void **state UNUSED)
{
	static const char *const adapters[] = { "plain", "smbus-byte" };

	for (size_t i = 0; i < ARRAY_LENGTH(adapters); i++) {
		fake_board("[i2c 1]\nadapter = %s\n" I2C_MODULE("a", "sh1106-128x64", "/dev/i2c-1") WITH_TOUCH("gt911")
				   I2C_MODULE("b", "ssd1306-128x32", "/dev/i2c-1") "address = 0x3d\n" WITH_TOUCH(
					   "ft6336u") "[i2c 2]\n" CHIP("/dev/i2c-2", "0x14", "0"),
			   adapters[i]);
		assert_string_equal(
			chips("--identify"),
			"/dev/i2c-1 3c display True sh1106-128x64; /dev/i2c-1 3d display True ssd1306-128x32; "
			"/dev/i2c-1 5d gt911 True None; /dev/i2c-1 38 ft6336u True None; "
			"/dev/i2c-2 14 other False None;");
		assert_contains(shell_errors(), "warning: --identify writes");
	}
	write_file("oledd.conf", PANEL);
	assert_int_equal(shell(DOCTOR " --identify --json"), 1);
	assert_finding("advice", "wrong-model", "is set up as ssd1306-128x64", "set model = sh1106-128x64");
}

static void a_chip_is_listed_once_on_its_own_side_of_a_multiplexer(void **state UNUSED)
{
	fake_board("[i2c 1]\n[i2c 10]\nparent = 1\n[i2c 11]\nparent = 1\n%s%s%s%s%s",
		   CHIP("/dev/i2c-1", "0x3c", "0x46"), CHIP("/dev/i2c-10", "0x3c", "0x46"),
		   CHIP("/dev/i2c-11", "0x3c", "0x46"), CHIP("/dev/i2c-1", "0x3d", "0x48"),
		   CHIP("/dev/i2c-11", "0x3d", "0x48"));
	assert_string_equal(chips(""),
			    "/dev/i2c-1 3c display False ssd1306-128x64; /dev/i2c-11 3d display False sh1106-128x64;");
}

static void a_bus_that_hangs_or_answers_everything_hides_no_other(void **state UNUSED)
{
	fake_board("[i2c 0]\nstate = hung\n[i2c 1]\n[i2c 13]\n" MODULE "%s%s%s%s%s", CHIP("/dev/i2c-13", "0x3c", "0"),
		   CHIP("/dev/i2c-13", "0x3d", "0"), CHIP("/dev/i2c-13", "0x5d", "0"), CHIP("/dev/i2c-13", "0x14", "0"),
		   CHIP("/dev/i2c-13", "0x38", "0"));
	must(DOCTOR " --write-config --json");
	assert_finding("advice", "bus-faulty", "/dev/i2c-0 hangs", "holds SCL low");
	assert_finding("advice", "bus-faulty", "every address answers on /dev/i2c-13", "SDA to ground");
	assert_string_equal(must("grep device oledd.conf"), "device = /dev/i2c-1");
}

static void a_panel_that_the_daemon_drives_is_left_alone(void **state UNUSED)
{
	fake_board("[i2c 1]\nclock = 400kHz\n" FAKE_HEADER MODULE WITH_TOUCH("gt911"));
	daemon_start(PANEL "reset = GPIO25\n[touch]\nchip = gt911\ndevice = /dev/i2c-1\nuinput = no\n" STILL);
	assert_shows("main", MODEL, DEPTH_MONO, 1);
	eventually("oledctl status | grep 'Touch.*online'");

	/* Each process has its own fake kernel, so doctor's must be told of the daemon's line. */
	must("sed 's/^log.*/log = doctor.log/; s/^prefix.*/&\\nheld = 25 oledd/; /^glass/d' board.ini >doctor.ini");
	assert_contains(must("FAKE_KERNEL=doctor.ini " DOCTOR " --identify"), "No problem found.");
	assert_contains(shell_output(), "0x3c  display (panel main)");
	assert_contains(shell_output(), "GPIO25, held by oledd");
	assert_int_equal(shell("grep -E ' 3c | 5d w' doctor.log"), 1);
}

static void the_daemons_own_troubles_are_passed_on(void **state UNUSED)
{
	fake_board("[i2c 1]\nstate = forbidden");
	daemon_start(PANEL "[panel spare]\nbus = sim\n");
	await_state("main", "offline");
	assert_int_equal(shell(DOCTOR " --json"), 1);
	assert_finding("problem", "panel-offline", "panel main is offline: no permission", "udev rules");
	must(DOCTOR " --panel spare");
	assert_int_equal(shell(DOCTOR " --panel none"), 1);
	assert_contains(shell_errors(), "no panel named 'none'");

	write_file("oledd.conf", I2C_PANEL("spare", MODEL, "/dev/i2c-1"));
	assert_int_equal(shell(DOCTOR " --json"), 1);
	assert_finding("problem", "not-reloaded", "panel spare", "systemctl reload oledd");
}

static void a_pi_5_as_it_comes_has_no_bus_for_a_panel(void **state UNUSED)
{
	static const char rest[] = "[spi 10.0]\n[i2c 13]\nname = 107d508200.i2c\n"
				   "[i2c 14]\nname = 107d508280.i2c\n" FAKE_HEADER;

	fake_board("compatible = raspberrypi,5-model-b brcm,bcm2712\n%s", rest);
	assert_int_equal(shell(DOCTOR " >output"), 1);
	assert_contains(must("grep -A1 Problems output; grep -v oledd output"), "do_i2c 0");
	must("! grep -E 'spidev10|i2c-1[34]|SDA' output");

	daemon_start(SPI_PANEL "[panel flash]\nmodel = eo12832g\nbus = spi\ndevice = /dev/spidev10.0\ndc = GPIO5\n");
	eventually("oledctl status --panel flash | grep 'boot flash.*do_spi 0'");
	eventually("oledctl status --panel main | grep 'does not exist.*and restart$'");
	must("! grep -E 'spidev10|i2c-1[34]' calls.log");

	fake_board("compatible = rockchip,rk3588\n%s", rest);
	assert_contains(must(DOCTOR " | cat"), "/dev/spidev10.0 SPI");
}

static void the_report_has_what_confirms_a_profile_and_names_nobody(void **state UNUSED)
{
	fake_board(
		"model = Raspberry Pi 4 Model B\n[i2c 1]\nclock = 400kHz\n" I2C_MODULE("attic", MODEL, "/dev/i2c-1"));
	must("mkdir carol; cp \"$SOURCE_ROOT/conf/panels/" MODEL ".panel\" carol/mine.panel");
	daemon_start(I2C_PANEL("attic", "carol/mine.panel", "/dev/i2c-1") "rotate = 180\n");
	must("oledctl text Hello; " DOCTOR " --report >report");
	assert_contains(must("cat report"), "Board:    Raspberry Pi 4 Model B\n");
	assert_contains(shell_output(), "Profile:  mine, 128x64, i2c\n          model = mine.panel\n");
	assert_contains(shell_output(),
			"rotate = 180\nStatus:   0x46, on bcm2835 (i2c@7e804000) at 400 kHz\nCounters: on; ");
	must("grep -F \"$(uname -r)\" report && grep -E '[1-9][0-9]* bytes, 0 errors' report");
	must("! grep -v '^Kernel' report | grep -w -e attic -e carol -e \"$(uname -n)\" -e \"$PWD\"");
}

static void the_buses_are_listed(void **state UNUSED)
{
	fake_board("[i2c 10]\nadapter = smbus\n[i2c 2]\nclock = 400kHz\n[spi 0.1]\n" FAKE_HEADER "held = 8 spi0 CS0");
	assert_int_equal(shell(DOCTOR), 1);
	assert_contains(shell_output(), "Buses\n"
					"  /dev/i2c-2      bcm2835 (i2c@7e804000), 400 kHz\n"
					"  /dev/i2c-10     SMBus I801 adapter at f040, SMBus only\n"
					"  /dev/spidev0.1  SPI, which cannot be probed\n"
					"  /dev/gpiochip0  pinctrl-bcm2711, 32 lines\n"
					"    8     GPIO8, held by spi0 CS0\n");
	assert_string_equal(
		ask("", "*((b[\"type\"], b.get(\"clock\")) for b in d[\"buses\"]), d[\"service\"][\"running\"]"),
		"('i2c', 400000) ('i2c', None) ('spi', None) ('gpio', None) False");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		KERNEL_TEST(the_buses_are_listed),
		KERNEL_TEST(the_report_has_what_confirms_a_profile_and_names_nobody),
		KERNEL_TEST(a_pi_5_as_it_comes_has_no_bus_for_a_panel),
		KERNEL_TEST(each_obstacle_is_explained_with_its_cure),
		KERNEL_TEST(a_missing_font_is_explained),
		KERNEL_TEST(by_default_it_only_reads_and_only_at_five_addresses),
		KERNEL_TEST(identify_warns_and_tells_the_chips_apart),
		KERNEL_TEST(a_chip_is_listed_once_on_its_own_side_of_a_multiplexer),
		KERNEL_TEST(a_bus_that_hangs_or_answers_everything_hides_no_other),
		KERNEL_TEST(a_panel_that_the_daemon_drives_is_left_alone),
		KERNEL_TEST(the_daemons_own_troubles_are_passed_on),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
