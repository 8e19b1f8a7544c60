/* What oledctl doctor asks on a terminal, and what it makes of the answers. */
#include <unistd.h>

#include "tests/system/kernel/module.h"
#include "tests/system/manage/tmux.h"

#define QUESTION_TEST(function) cmocka_unit_test_setup_teardown(function, fake_setup, tmux_teardown)
#define WRITE DOCTOR " --write-config"
#define ON_I2C(model) "[i2c 1]\n" I2C_MODULE("main", model, "/dev/i2c-1")
#define ON_SPI(model, device)                                                                                          \
	"[i2c 1]\n[spi 0.0]\n[spi 0.1]\n" FAKE_HEADER "[module main]\nmodel = " model "\nwire = spi\ndevice = " device \
	"\nglass = main.ppm\n"

static int answers;

static void start(const char *command)
{
	if (access("tmux.socket", F_OK) < 0)
		tmux_start(200, 200, "sh");
	tmux_type("clear\n");
	eventually("test \"$(" SCREEN ")\" = 'ready>'");
	tmux_type(command);
	tmux_type("; printf '\\nstatus %s\\n' $?\n");
	answers = 0;
}

/* Waits for the next question. */
static void await_question(const char *words)
{
	eventually(SCREEN " | grep -cE '[:?.] \\[[^]]*\\]( .*)?$' | grep -x %d", answers + 1);
	assert_contains(must(SCREEN " | grep . | tail -n 24"), words);
}

static void answer(const char *question, const char *text)
{
	await_question(question);
	answers++;
	tmux_type(text);
	tmux_type("\n");
}

static const char *finish(int status)
{
	eventually(SCREEN " | grep '^status'");
	must(SCREEN " | grep -x 'status %d'", status);
	return must(SCREEN);
}

static const char *keys(void)
{
	return must("sed -n 's/ *#.*//; /=/p' oledd.conf | sort | paste -s -d,");
}

/* Keeps what is on the glass while the question is asked. */
static void look(const char *file, const char *text)
{
	await_question("What do you see?");
	eventually("tail -n +5 main.ppm | tr -d '\\0' | wc -c | grep -vx 0 && cp main.ppm %s", file);
	answer("What do you see?", text);
}

/* The daemon shows the same with the file that was written. */
static void assert_is_the_test_pattern(const char *file)
{
	must("printf '" STILL "' >>oledd.conf");
	daemon_restart();
	must("oledctl test");
	eventually("cmp main.ppm %s", file);
}

static void a_wrong_size_and_a_turned_panel_are_mended(void **state UNUSED)
{
	fake_board(ON_I2C("ssd1306-128x32"));
	start(WRITE);
	answer("adafruit-pioled", "99");
	answer("Give a number from 1 to", "128x64");
	look("striped.ppm", "7");
	answer("Usually the size is wrong", "");
	answer("its size cannot be read", "");
	look("first.ppm", "2");
	look("turned.ppm", "1");
	assert_contains(finish(0), "Wrote oledd.conf.");
	assert_dark("main");
	assert_string_equal(keys(),
			    "address = 0x3c,bus = i2c,device = /dev/i2c-1,model = auto,rotate = 180,size = 128x32");
	must("! cmp striped.ppm first.ppm && ! cmp first.ppm turned.ppm");
	assert_is_the_test_pattern("turned.ppm");
}

/* Its own profile is right for the glass, so each mend must lead back to that picture. */
static void each_fault_of_the_picture_has_its_mend(void **state UNUSED)
{
	static const struct {
		const char *fault, *sight, *edge, *pixels;
	} cases[] = {
		{ "column-offset = 0", "6", "4", "" }, { "column-offset = 4", "6", "2", "" },
		{ "row-offset = 3", "6", "1", "3" },   { "row-offset = 60", "6", "3", "4" },
		{ "mirror-x = yes", "5", NULL, NULL }, { "rotate = 90", "4", NULL, NULL },
		{ "rotate = 270", "3", NULL, NULL },   { "com-pins = sequential", "7", "2", NULL },
	};

	fake_board(ON_I2C("sh1106-128x64"));
	for (size_t i = 0; i < ARRAY_LENGTH(cases); i++) {
		write_file("oledd.conf", I2C_PANEL("main", "sh1106-128x64", "/dev/i2c-1") "%s\n", cases[i].fault);
		start(WRITE);
		look("wrong.ppm", cases[i].sight);
		if (cases[i].edge)
			answer("Your answer", cases[i].edge);
		if (cases[i].pixels)
			answer("By how many pixels?", cases[i].pixels);
		look("mended.ppm", "");
		finish(0);
		must("! cmp wrong.ppm mended.ppm && cp -n mended.ppm first.ppm; cmp first.ppm mended.ppm");
	}
	write_file("oledd.conf", I2C_PANEL("main", "sh1106-128x64", "/dev/i2c-1"));
	assert_is_the_test_pattern("first.ppm");
}

static void a_missing_edge_on_a_full_width_ssd1306_means_an_sh1106(void **state UNUSED)
{
	fake_board(ON_I2C("sh1106-128x64"));
	start(WRITE);
	answer("its size cannot be read", "ssd1360-128x64");
	answer("the nearest are ssd1306-128x64", "ssd1306-128x64");
	look("shifted.ppm", "6");
	answer("At which edge", "");
	answer("By how many pixels?", "");
	look("right.ppm", "");
	finish(0);
	assert_contains(keys(), "model = sh1106-128x64");
}

static void an_spi_panel_is_asked_for_its_model_and_pins(void **state UNUSED)
{
	fake_board(ON_SPI("ssd1331-96x64", "/dev/spidev0.1") "dc = 0:5\nreset = 0:25");
	must("cp \"$SOURCE_ROOT/conf/oledd.conf\" .");
	start(WRITE);
	answer("waveshare-1.3-hat", "");
	assert_contains(finish(1), "nothing was written");

	start(WRITE);
	answer("If yours is on SPI", "SSD1331-96x64");
	answer("Which device", "2");
	answer("D/C", "GPIO99");
	answer("GPIO99", "5");
	answer("RES", "");
	look("pattern.ppm", "");
	finish(0);
	assert_string_equal(keys(),
			    "bus = spi,dc = GPIO5,device = /dev/spidev0.1,model = SSD1331-96x64,reset = GPIO25");
	assert_is_the_test_pattern("pattern.ppm");
}

static void a_board_is_chosen_from_the_list(void **state UNUSED)
{
	fake_board(ON_SPI("sh1106-128x64", "/dev/spidev0.0") "dc = 0:24\nreset = 0:25");
	start(WRITE);
	answer("9  waveshare-1.3-hat   Waveshare 1.3\" OLED HAT", "9");
	look("pattern.ppm", "");
	finish(0);
	assert_string_equal(keys(), "board = waveshare-1.3-hat");
	assert_is_the_test_pattern("pattern.ppm");
}

static void leaving_darkens_the_panel_and_writes_nothing(void **state UNUSED)
{
	fake_board(ON_I2C("ssd1306-128x64"));
	for (int interrupts = 0; interrupts < 2; interrupts++) {
		start("trap : INT; " WRITE);
		answer("its size cannot be read", "");
		await_question("What do you see?");
		tmux_type(interrupts ? "\x03" : "\x04");
		finish(interrupts ? 130 : 1);
		assert_dark("main");
		assert_int_equal(access("oledd.conf", F_OK), -1);
	}
}

static void a_script_is_asked_nothing_and_told_what_was_assumed(void **state UNUSED)
{
	static const char *const scripts[] = { WRITE " </dev/null", WRITE " | cat", "sleep 0 | " WRITE,
					       WRITE " & wait $!" };

	fake_board(ON_I2C("ssd1306-128x64"));
	for (size_t i = 0; i < ARRAY_LENGTH(scripts); i++) {
		unlink("oledd.conf");
		start(scripts[i]);
		assert_contains(finish(0), "panel main is assumed to be 128x64");
	}
	start(WRITE " --size 72x40");
	assert_null(strstr(finish(0), "assumed"));
	assert_string_equal(must("oledd --check --config oledd.conf"), "main: auto, 72x40, i2c on /dev/i2c-1 at 0x3c");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		QUESTION_TEST(a_wrong_size_and_a_turned_panel_are_mended),
		QUESTION_TEST(each_fault_of_the_picture_has_its_mend),
		QUESTION_TEST(a_missing_edge_on_a_full_width_ssd1306_means_an_sh1106),
		QUESTION_TEST(an_spi_panel_is_asked_for_its_model_and_pins),
		QUESTION_TEST(a_board_is_chosen_from_the_list),
		QUESTION_TEST(leaving_darkens_the_panel_and_writes_nothing),
		QUESTION_TEST(a_script_is_asked_nothing_and_told_what_was_assumed),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
