#include "daemon/config/config.h"

#include "common/clock.h"
#include "tests/support/test.h"

#define SIM "[panel]\nbus = sim\n"
#define I2C "model = ssd1306-128x64\nbus = i2c\ndevice = /dev/i2c-1\n"
#define SPI "model = ssd1306-128x64\nbus = spi\ndc = GPIO24\n"

static struct config config;
static struct error error;

static int read_text(const char *text)
{
	struct ini *ini;

	config_finish(&config);
	assert_int_equal(ini_parse("f", text, strlen(text), &ini, &error), 0);
	const int r = config_read(ini, &config, &error);

	ini_destroy(ini);
	return r;
}

static const struct display_settings *must_read(const char *text)
{
	if (read_text(text) < 0)
		fail_msg("%s", error.message);
	return config.displays;
}

static void only_a_panel_with_input_goes_dark_by_default(UNUSED void **state)
{
	assert_int_equal(must_read(SIM)->care.off_after, NEVER);
	assert_int_equal(must_read(SIM "[button]\nkey = KEY_DOWN\n")->care.off_after, HOUR);
	assert_int_equal(must_read(SIM "[touch]\n")->care.saver_after, 20 * MINUTE);
	assert_int_equal(must_read(SIM "[screensaver]\noff-after = 2h\n")->care.off_after, 2 * HOUR);
}

static void named_sections_override_unnamed_ones_key_by_key(UNUSED void **state)
{
	const struct display_settings *panels =
		must_read("[screensaver Back]\ndim-after = 1min\nenabled = yes\n[pages back]\ninterval = never\n"
			  "[screensaver]\nenabled = no\ndim-after = 5min\nsaver = Page: Clock\n[pages]\ninterval = 3s\n"
			  "[panel front]\nbus = sim\n[panel back]\nbus = sim\n[button]\npanel = BACK\nkey = KEY_UP\n");

	assert_true(panels[0].care.dim_after == NEVER && panels[0].page_interval == 3 * SECOND);
	assert_true(panels[1].care.dim_after == MINUTE && panels[1].page_interval == NEVER);
	assert_string_equal(panels[1].care.saver_page, "Clock");
	assert_true(panels[0].hardware.input.button_count == 0 && panels[1].hardware.input.button_count == 1);
}

static void night_is_read_in_several_spellings(UNUSED void **state)
{
	static const char *const same[] = { SIM "[screensaver]\nnight = 23:00-07:00",
					    SIM "[screensaver]\nnight = 23 - 7",
					    SIM "[screensaver]\nnight = 11pm to 7am",
					    SIM "[screensaver]\nnight = 23.00\u20137.00" };

	for (size_t i = 0; i < ARRAY_LENGTH(same); i++) {
		const struct care_settings *care = &must_read(same[i])->care;

		assert_true(care->night_count == 1 && care->nights[0].start == 23 * 60 &&
			    care->nights[0].end == 7 * 60);
	}
	const struct care_settings *two = &must_read(SIM "[screensaver]\nnight = 23:00-07:00, 9am to 5pm")->care;

	assert_true(two->night_count == 2 && two->nights[1].start == 9 * 60 && two->nights[1].end == 17 * 60);
}

static void a_panel_yields_its_bus_to_any_touch_chip_on_it(UNUSED void **state)
{
	const struct display_settings *panels =
		must_read("[panel a]\n" I2C "[panel b]\n" SPI "device = /dev/spidev0.0\n"
			  "[touch b]\nchip = gt911\ndevice = /dev/i2c-1\n");

	assert_true(panels[0].hardware.panel.bus.shared);
	assert_false(
		must_read("[panel]\n" I2C "[touch]\nchip = gt911\ndevice = /dev/i2c-2\n")->hardware.panel.bus.shared);
}

static void a_fault_names_its_line_its_word_and_what_is_allowed(UNUSED void **state)
{
	static const char *const cases[][2] = {
		{ "# nothing\n", "f:1: there is no [panel] section" },
		{ SIM "[screensavr]\n", "f:3: [screensavr]: no such section; did you mean 'screensaver'?" },
		{ SIM "dim-after = 1min\n", "f:3: dim-after: no such key in [panel]; it belongs in [screensaver]." },
		{ SIM "[pages]\nreset = GPIO4\n",
		  "f:4: reset: no such key in [pages]; it belongs in [panel] or [touch]." },
		{ SIM "model = adafruit-pioled\n", "is a board, not a model; write 'board = adafruit-pioled'" },
		{ SIM "board = ssd1306-128x64\n", "is a model, not a board; write 'model = ssd1306-128x64'" },
		{ SIM SIM, "f:3: [panel]: this repeats line 1" },
		{ SIM "[panel Main]\nbus = sim\n", "f:3: [panel Main]: another panel is named" },
		{ "[panel ../x]\nbus = sim\n", "f:1: [panel ../x]: a panel's name is up to 63 letters" },
		{ SIM "[pages mian]\n", "f:3: [pages mian]: there is no panel named 'mian'; did you mean 'main'?" },
		{ SIM "[pages]\ninterval = 0\n", "f:4: interval: '0' is too short; write 100ms or more, or never" },
		{ SIM "[screensaver]\nsaver = clok\n", "did you mean 'clock'? Use drift, clock, invert or page:NAME" },
		{ SIM "[screensaver]\nsaver = page:\n", "f:4: saver: 'page:' needs a page's name" },
		{ SIM "[screensaver]\nnight = 23:00\n", "f:4: night: '23:00' is not a span of hours" },
		{ SIM "[screensaver]\nnight = 23:00-25:00\n", "f:4: night: '25:00' is not a time of day" },
		{ SIM "[screensaver]\nnight = 1-2, 3\n", "f:4: night: '3' is not a span of hours" },
		{ SIM "[screensaver]\nnight = 1-2,2-3,3-4,4-5,5-6,6-7,7-8,8-9,9-10\n", "at most 8 spans" },
		{ SIM "[button]\nkey = up\nhold-key = ok\nrepeat = yes\n", "f:6: repeat: a button with a hold" },
		{ SIM "[button]\naction = page:\n", "f:4: action: 'page:' needs a page's name" },
		{ SIM "[button]\nuinput = some\n", "use auto, yes or no" },
		{ SIM "[screensaver]\nnight = 0:00-24:00\n", "could mean always or never" },
		{ "[panel a]\n" I2C "[panel b]\n" I2C,
		  "f:5: [panel b]: address 0x3c on /dev/i2c-1 is taken by the [panel] at line 1" },
		{ "[panel]\n" SPI "device = /dev/spidev0.0\n[button]\nline = gpio24\n",
		  "f:6: [button]: gpio24 is taken by the [panel]" },
	};

	for (size_t i = 0; i < ARRAY_LENGTH(cases); i++) {
		assert_int_equal(read_text(cases[i][0]), -EINVAL);
		assert_contains(error.message, cases[i][1]);
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(only_a_panel_with_input_goes_dark_by_default),
		cmocka_unit_test(named_sections_override_unnamed_ones_key_by_key),
		cmocka_unit_test(night_is_read_in_several_spellings),
		cmocka_unit_test(a_panel_yields_its_bus_to_any_touch_chip_on_it),
		cmocka_unit_test(a_fault_names_its_line_its_word_and_what_is_allowed),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
