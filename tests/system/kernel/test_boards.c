/* Every board that is known by name. The wiring here is written from the vendors' documents, not from the presets. */
#include <signal.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

#include "tests/system/kernel/module.h"

#define ON_I2C(bus) "device = /dev/i2c-" #bus "\n"
#define ON_SPI "wire = spi\ndevice = /dev/spidev0.0\ndc = 0:24\nreset = 0:25\n"
#define MACHINE "[i2c 0]\n[i2c 1]\n[spi 0.0]\n"

static const struct preset {
	const char *name, *model, *wiring;
	int rotation;
	const char *lines; /* all that it may take */
	struct {
		int line;
		const char *key; /* "" for one that switches the panel */
	} buttons[9];
} presets[] = {
	{ "adafruit-bonnet",
	  "ssd1306-128x64",
	  ON_I2C(1),
	  0,
	  "4 5 6 17 22 23 27",
	  { { 17, "UP" },
	    { 22, "DOWN" },
	    { 27, "LEFT" },
	    { 23, "RIGHT" },
	    { 4, "ENTER" },
	    { 6, "ENTER" },
	    { 5, "ESC" } } },
	{ "adafruit-pioled", "ssd1306-128x32", ON_I2C(1), 0, "", { { 0 } } },
	{ "argon-eon", "ssd1306-128x64", ON_I2C(1), 0, "", { { 0 } } },
	{ "geeekpi-minitower", "ssd1306-128x64", ON_I2C(1), 0, "", { { 0 } } },
	{ "nanohat-oled", "ssd1306-128x64", ON_I2C(0), 0, "0 2 3", { { 0, "UP" }, { 2, "DOWN" }, { 3, "ENTER" } } },
	{ "pikvm-v3", "ssd1306-128x32", ON_I2C(1), 0, "", { { 0 } } },
	{ "pikvm-v4-plus", "ssd1306-128x64", ON_I2C(1), 180, "", { { 0 } } },
	{ "pironman", "ssd1306-128x64", ON_I2C(1), 0, "16", { { 16, "DOWN" } } },
	{ "pironman5", "ssd1306-128x64", ON_I2C(1), 0, "", { { 0 } } },
	{ "radxa-penta", "ssd1306-128x32", ON_I2C(1) "reset = 0:23\n", 0, "17 23", { { 17, "DOWN" } } },
	{ "uctronics-u6143", "ssd1306-128x32", ON_I2C(1), 0, "", { { 0 } } },
	{ "waveshare-1.3-hat",
	  "sh1106-128x64",
	  ON_SPI,
	  180,
	  "5 6 13 16 19 20 21 24 25 26",
	  { { 6, "UP" },
	    { 19, "DOWN" },
	    { 5, "LEFT" },
	    { 26, "RIGHT" },
	    { 13, "ENTER" },
	    { 21, "ENTER" },
	    { 20, "ESC" },
	    { 16, "" } } },
	{ "waveshare-2.23-hat", "ssd1305-128x32", ON_SPI, 0, "24 25", { { 0 } } },
};

/* The NanoHat's buttons are active-high, with resistors on the board. */
static void wire(const struct preset *preset, int pressed)
{
	const bool nano = strcmp(preset->name, "nanohat-oled") == 0;
	char level[32] = "";

	if (pressed >= 0)
		snprintf(level, sizeof(level), "%s = %d\n", nano ? "high" : "low", pressed);
	fake_board(MACHINE "%s%s[module main]\nmodel = %s\nglass = main.ppm\n%s",
		   nano ? "[gpiochip 0]\nlabel = 1c20800.pinctrl\n" : FAKE_HEADER, level, preset->model,
		   preset->wiring);
}

static void assert_shows_turned(const struct preset *preset)
{
	assert_int_equal(draw_noise("main", preset->model, DEPTH_MONO, 1), 0);
	/* All three bytes of a pixel are alike, so half a turn is the same bytes backwards. */
	eventually("test \"$(sed -n 2p main.ppm; tail -n +5 main.ppm | od -An -v -tx1 -w1 | cksum)\" = "
		   "\"$(echo '# breaches 0'; tail -n +5 main-noise.ppm | od -An -v -tx1 -w1 | %s | cksum)\"",
		   preset->rotation ? "tac" : "cat");
}

/* A busy machine can miss a press, or stretch it into a hold, so it is tried again. */
static void assert_answers(const struct preset *preset, int line, const char *key)
{
	must(": >events");
	for (int attempt = 0; attempt < HARNESS_PATIENCE_SECONDS; attempt++) {
		wire(preset, line);
		usleep(80 * 1000);
		wire(preset, -1);
		if (shell("for i in $(seq 40); do %s%s%s && exit; sleep 0.02; done; false",
			  *key ? "grep -x 'key KEY_" : "oledctl status --json | grep '\"state\": \"off\"'", key,
			  *key ? " release' events" : "") == 0)
			return;
	}
	fail_msg("%s: line %d does not give '%s'", preset->name, line, key);
}

static void every_preset_shows_a_picture_and_answers_each_button(void **state UNUSED)
{
	assert_int_equal(strtol(must("ls \"$SOURCE_ROOT\"/conf/boards/*.board | wc -l"), NULL, 10),
			 ARRAY_LENGTH(presets));
	for (const struct preset *preset = presets; preset < presets + ARRAY_LENGTH(presets); preset++) {
		must("grep '^| `%s` |' \"$SOURCE_ROOT/docs/boards.md\"; : >calls.log", preset->name);
		wire(preset, -1);
		daemon_start("[panel]\nboard = %s\n" STILL, preset->name);
		assert_shows_turned(preset);
		eventually("test \"$(sed -nE 's/.* (input|outputs) ([0-9]+).*/\\2/p' calls.log | sort -nu | xargs)\" = "
			   "'%s'",
			   preset->lines);

		const pid_t events = background("exec oledctl events >>events");

		for (size_t i = 0; preset->buttons[i].key; i++)
			assert_answers(preset, preset->buttons[i].line, preset->buttons[i].key);
		kill(events, SIGTERM);
		background_wait(events);
		must("oledctl power on");
		assert_int_equal(daemon_stop(SIGTERM), 0);
	}
}

static const char *check(const char *config)
{
	write_file("oledd.conf", "%s\n", config);
	shell("oledd --check --config oledd.conf 2>&1");
	return shell_output();
}

static void any_key_overrides_the_board(void **state UNUSED)
{
	assert_string_equal(check("[panel]\nboard = Waveshare-1.3-HAT\nrotate = 90\nbus = i2c\ndevice = /dev/i2c-3"),
			    "main: sh1106-128x64, 64x128, i2c on /dev/i2c-3 at 0x3c");
	assert_contains(check("[panel]\nboard = adafruit-bonnet\nbus = sim"), "simulated i2c");
	assert_contains(check("[panel]\nboard = adafruit-bonet"),
			"oledd.conf:2: board: unknown board 'adafruit-bonet'; the "
			"nearest are adafruit-bonnet");

	fake_board(MACHINE FAKE_HEADER I2C_MODULE("main", "ssd1306-128x32", "/dev/i2c-1"));
	daemon_start("[panel first]\nbus = sim\n[panel main]\nboard = radxa-penta\nreset = none\n"
		     "[button top]\npanel = main\nline = none\n" STILL);
	assert_shows("main", "ssd1306-128x32", DEPTH_MONO, 1);
	must("! grep gpiochip calls.log");

	daemon_reload("[panel]\nboard = adafruit-bonnet\n[button a]\nline = GPIO12\n[button mine]\nline = GPIO6\nbias "
		      "= none\nkey = KEY_F1\n");
	eventually("test \"$(sed -nE 's/.* input ([0-9]+).*/\\1/p' calls.log | sort -nu | xargs)\" = '4 6 12 17 22 23 "
		   "27'");
}

static void doctor_writes_a_board_whether_or_not_it_answers(void **state UNUSED)
{
	fake_board(MACHINE FAKE_HEADER);
	must("cp \"$SOURCE_ROOT/conf/oledd.conf\" .; " DOCTOR " --write-config --board radxa-penta");
	assert_string_equal(must("grep '^[a-z]' oledd.conf"), "board = radxa-penta");
	assert_contains(must(DOCTOR " --write-config --board radxa-penta"), "already has");
	must(DOCTOR " --write-config --model ssd1322-256x64 --device /dev/spidev0.0 --dc GPIO24");
	assert_string_equal(must("oledd --check --config oledd.conf"),
			    "main: ssd1322-256x64, 256x64, spi on /dev/spidev0.0");

	fake_board(MACHINE FAKE_HEADER I2C_MODULE("main", "ssd1306-128x64", "/dev/i2c-1"));
	must("rm oledd.conf; " DOCTOR " --write-config; " DOCTOR " --write-config --board adafruit-bonnet");
	assert_string_equal(must("grep -E '^(model|board)' oledd.conf"), "board = adafruit-bonnet");
	assert_int_equal(shell(DOCTOR " --board pironman6"), 2);
	assert_contains(shell_errors(), "the nearest are pironman");
}

static const char *advice_while_running(const char *unit, const char *command)
{
	write_file(
		"bin/systemctl",
		"#!/bin/sh\ncase $* in 'is-active %s') ;; show*) echo 'ExecStart={ argv[]=%s }' ;; *) exit 3 ;; esac\n",
		unit, command);
	assert_int_equal(chmod("bin/systemctl", 0755), 0);
	return must(DOCTOR " | sed -n '/same panel/p'");
}

static void doctor_never_says_to_stop_a_service_that_runs_a_fan(void **state UNUSED)
{
	static const struct {
		const char *unit, *cure;
		bool vital;
	} cases[] = {
		{ "pironman5.service", "pironman5 --oled-enable false", true },
		{ "pironman.service", "oledctl run", true },
		{ "argononed.service", "enabled=N", true },
		{ "rockpi-penta.service", "oledctl run", true },
		{ "rockpi-quad.service", "disks' power", true },
		{ "kvmd-oled.service", "disable --now kvmd-oled kvmd-oled-reboot", false },
		{ "minitower_oled.service", "disable --now minitower_oled", false },
	};

	for (size_t i = 0; i < ARRAY_LENGTH(cases); i++) {
		const char *advice = advice_while_running(cases[i].unit, "/usr/bin/vendor");

		assert_contains(advice, cases[i].unit);
		assert_contains(advice, cases[i].cure);
		assert_int_equal(strstr(advice, "Leave it running") && !strstr(advice, "disable"), cases[i].vital);
	}
	assert_string_equal(advice_while_running("pironman.service", "/usr/bin/oledctl run -- /usr/bin/vendor"), "");
	assert_string_equal(advice_while_running("other.service", ""), "");
}

static void doctor_reads_a_start_up_script_for_a_vendors_program(void **state UNUSED)
{
	write_file("rc.local", "#!/bin/sh\n# /usr/local/bin/paint\n");
	must("cp -r \"$OLED_DATA_DIRECTORY\" data");
	must("printf '[panel]\\n[vendor %%s/rc.local]\\nstarts = paint\\n' \"$PWD\" >data/boards/mine.board");
	assert_null(strstr(must("OLED_DATA_DIRECTORY=data " DOCTOR " | cat"), "same panel"));
	must("echo '/usr/local/bin/paint &' >>rc.local");
	must("OLED_DATA_DIRECTORY=data " DOCTOR " | grep 'rc.local draws on the same panel'");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		KERNEL_TEST(every_preset_shows_a_picture_and_answers_each_button),
		KERNEL_TEST(any_key_overrides_the_board),
		KERNEL_TEST(doctor_writes_a_board_whether_or_not_it_answers),
		KERNEL_TEST(doctor_never_says_to_stop_a_service_that_runs_a_fan),
		KERNEL_TEST(doctor_reads_a_start_up_script_for_a_vendors_program),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
