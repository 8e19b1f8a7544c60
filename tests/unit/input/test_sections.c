#include <linux/input-event-codes.h>
#include <stdio.h>

#include "common/clock.h"
#include "tests/support/test.h"
#include "tests/unit/input/sections.h"

#define TOUCH "[touch]\nchip = gt911\ndevice = /dev/i2c-1\n"
#define BUTTON "[button next]\nline = GPIO4 active-low\n"

static struct input_settings settings;

static void accept(const char *text, const char *default_chip, struct sim_settings *sim)
{
	struct error error;

	if (read_sections(text, default_chip, sim, &settings, &error) < 0)
		fail_msg("%s", error.message);
}

static void touch_takes_its_chip_from_the_profile(UNUSED void **state)
{
	uint8_t addresses[TOUCH_MAX_ADDRESSES];

	accept("[touch]\ndevice = /dev/i2c-1\nreset = GPIO27 active-low\nrange = 256x128\ninvert-y = yes", "ft6336u",
	       NULL);
	assert_int_equal(settings.touch.chip, TOUCH_CHIP_FT6336U);
	assert_int_equal(touch_settings_addresses(&settings.touch, addresses), 1);
	assert_int_equal(addresses[0], 0x38);
	assert_false(settings.touch.reset.active_low);
	assert_int_equal(settings.touch.range.height, 128);
	assert_true(settings.touch.uinput && settings.touch.invert_y && !settings.touch.invert_x);
}

static void the_datasheets_eight_bit_addresses_are_understood(UNUSED void **state)
{
	accept(TOUCH "address = 0x28", NULL, NULL);
	assert_int_equal(settings.touch.address, 0x14);
	accept(TOUCH "address = 0xba", NULL, NULL);
	assert_int_equal(settings.touch.address, 0x5d);
	accept("[touch]\ndevice = /dev/i2c-1\naddress = 0x70", "ft6336u", NULL);
	assert_int_equal(settings.touch.address, 0x38);
}

static void a_simulated_panel_needs_no_wiring_and_gets_no_uinput(UNUSED void **state)
{
	struct sim_settings sim = { 0 };

	accept("[touch]\n[button a]\nkey = KEY_POWER\n[button b]\n[encoder]", "", &sim);
	assert_int_equal(sim.touch, SIM_TOUCH_GT911);
	assert_false(sim.touch_interrupt_wired || sim.touch_reset_wired);
	assert_false(settings.touch.uinput || settings.buttons[0].uinput || settings.encoders[0].uinput);
	assert_string_not_equal(settings.buttons[0].line.name, settings.buttons[1].line.name);

	accept(TOUCH "interrupt = GPIO17\nuinput = yes", "ft6336u", &sim);
	assert_true(sim.touch_interrupt_wired && settings.touch.uinput);
	assert_string_equal(settings.touch.device, SIM_I2C_DEVICE);
	assert_string_equal(settings.touch.interrupt.name, SIM_LINE_TOUCH_INTERRUPT);
}

static void a_button_is_pulled_up_and_held_for_a_second(UNUSED void **state)
{
	const struct button_settings *button = &settings.buttons[0];

	accept(BUTTON "key = down\naction = next-page\npanel = front", NULL, NULL);
	assert_true(button->line.active_low && button->bias == LINE_BIAS_PULL_UP && button->hold_time == NEVER);
	assert_int_equal(button->press.key, KEY_DOWN);
	assert_int_equal(button->press.action, INPUT_ACTION_NEXT_PAGE);
	assert_int_equal(button->debounce, 20 * MILLISECOND);

	accept(BUTTON "hold-key = Key_Enter", NULL, NULL);
	assert_int_equal(button->hold.key, KEY_ENTER);
	assert_int_equal(button->hold_time, SECOND);
}

static void an_encoder_turns_pages_unless_given_keys(UNUSED void **state)
{
	const struct encoder_settings *encoder = &settings.encoders[0];
	const struct line_spec *lines[INPUT_MAX_LINES];

	accept(BUTTON "[encoder]\na = GPIO5\nb = GPIO6\nclockwise-key = KEY_VOLUMEUP\nsteps = 2", NULL, NULL);
	assert_int_equal(encoder->clockwise.action, INPUT_ACTION_NONE);
	assert_int_equal(encoder->anticlockwise.key, KEY_UP);
	assert_int_equal(encoder->anticlockwise.action, INPUT_ACTION_PREVIOUS_PAGE);
	assert_int_equal(encoder->steps, 2);
	assert_int_equal(input_settings_lines(&settings, lines), 3);
	assert_string_equal(lines[2]->name, "GPIO6");
}

static void equal_settings_are_equal_bytes(UNUSED void **state)
{
	static struct input_settings first;

	accept(TOUCH BUTTON "key = KEY_UP\n[encoder]\na = GPIO5\nb = GPIO6", NULL, NULL);
	memcpy(&first, &settings, sizeof(first));
	accept("[encoder]\nb=GPIO6\na=GPIO5 active-high\nsteps=4\n" BUTTON "key=up\n" TOUCH, "ft6336u", NULL);
	assert_memory_equal(&first, &settings, sizeof(first));
}

static void mistakes_name_the_line_and_the_cure(UNUSED void **state)
{
	static const char *const cases[][3] = {
		{ "[touch]\ndevice = /dev/i2c-1", "test.conf:1:", "add chip = gt911" },
		{ "[touch]\nchip = gt911", "test.conf:1:", "/dev/i2c-1" },
		{ "[touch]\nchip = ft6336", "test.conf:2:", "did you mean 'ft6336u'" },
		{ "[touch]\nchip = gt911\ndevice = 1", "test.conf:3:", "not a path" },
		{ TOUCH "address = 0x3c", "test.conf:4:", "0x5d or 0x14" },
		{ TOUCH "interupt = GPIO17", "test.conf:4:", "did you mean 'interrupt'" },
		{ TOUCH "interrupt = GPIO17\nreset = GPIO17", "test.conf:5:", "GPIO17 is already used" },
		{ TOUCH "reset = GPIO4\n" BUTTON, "test.conf:6:", "GPIO4 is already used" },
		{ "[button]\nkey = KEY_UP", "test.conf:1:", "GPIO4 active-low" },
		{ BUTTON "key = KEY_ENTR", "test.conf:3:", "did you mean 'KEY_ENTER'" },
		{ BUTTON "key = KEY_RESERVED", "test.conf:3:", "there is no key" },
		{ BUTTON "action = next", "test.conf:3:", "next-page" },
		{ BUTTON "debounce = 20", "test.conf:3:", "20ms" },
		{ BUTTON "hold-time = 2s", "test.conf:3:", "add hold-key" },
		{ BUTTON "hold-key = ok\nhold-time = 10ms", "test.conf:4:", "every press would be a hold" },
		{ "[encoder]\na = GPIO5", "test.conf:1:", "GPIO6" },
		{ "[encoder]\na = GPIO5\nb = GPIO6\nsteps = 3", "test.conf:4:", "1, 2 or 4" },
	};
	struct error error;

	for (size_t i = 0; i < ARRAY_LENGTH(cases); i++) {
		assert_int_equal(read_sections(cases[i][0], "", NULL, &settings, &error), -EINVAL);
		assert_contains(error.message, cases[i][1]);
		assert_contains(error.message, cases[i][2]);
	}
}

static void too_many_buttons_are_refused(UNUSED void **state)
{
	char text[1024] = "";
	struct error error;

	for (int i = 0; i <= INPUT_MAX_BUTTONS; i++)
		snprintf(&text[strlen(text)], sizeof(text) - strlen(text), "[button b%d]\nline = GPIO%d\n", i, i);
	assert_int_equal(read_sections(text, "", NULL, &settings, &error), -EINVAL);
	assert_contains(error.message, "16 buttons at most");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(touch_takes_its_chip_from_the_profile),
		cmocka_unit_test(the_datasheets_eight_bit_addresses_are_understood),
		cmocka_unit_test(a_simulated_panel_needs_no_wiring_and_gets_no_uinput),
		cmocka_unit_test(a_button_is_pulled_up_and_held_for_a_second),
		cmocka_unit_test(an_encoder_turns_pages_unless_given_keys),
		cmocka_unit_test(equal_settings_are_equal_bytes),
		cmocka_unit_test(mistakes_name_the_line_and_the_cure),
		cmocka_unit_test(too_many_buttons_are_refused),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
