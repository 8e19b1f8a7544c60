#include "common/value.h"

#include "common/clock.h"
#include "common/suggest.h"
#include "common/utf8.h"
#include "tests/support/test.h"

static struct error error;

static void durations_are_read_as_people_write_them(UNUSED void **state)
{
	static const struct {
		const char *text;
		uint64_t expected;
	} cases[] = {
		{ "5min", 5 * MINUTE },
		{ "5 m", 5 * MINUTE },
		{ "300", 5 * MINUTE },
		{ "5 Minutes", 5 * MINUTE },
		{ "1,5h", 90 * MINUTE },
		{ "1h 30min", 90 * MINUTE },
		{ "0.25s", 250 * MILLISECOND },
		{ "20MS", 20 * MILLISECOND },
		{ "2d", 2 * DAY },
		{ "Never", NEVER },
		{ "off", NEVER },
		{ "0", 0 },
	};
	static const char *const refused[] = { "", "soon", "-1s", "1h30", "1 000", "5 parsecs", "1e9", "99999999d" };
	uint64_t value;

	for (size_t i = 0; i < ARRAY_LENGTH(cases); i++) {
		assert_int_equal(value_duration(cases[i].text, &value, &error), 0);
		assert_int_equal(value, cases[i].expected);
	}
	for (size_t i = 0; i < ARRAY_LENGTH(refused); i++) {
		assert_int_equal(value_duration(refused[i], &value, &error), -EINVAL);
		assert_contains(error.message, refused[i]);
		assert_contains(error.message, "5min");
	}
}

static void frequencies_take_any_unit(UNUSED void **state)
{
	static const char *const same[] = { "8MHz", "8 mhz", "8000000", "8000kHz", "8,0 MHz", "8M", "8000000 Hz" };
	uint32_t hertz;

	for (size_t i = 0; i < ARRAY_LENGTH(same); i++) {
		assert_int_equal(value_frequency(same[i], &hertz, &error), 0);
		assert_int_equal(hertz, 8000000);
	}
	assert_int_equal(value_frequency("0", &hertz, &error), -EINVAL);
	assert_int_equal(value_frequency("8GHz", &hertz, &error), -EINVAL);
}

static void addresses_are_hexadecimal_in_either_form(UNUSED void **state)
{
	static const char *const same[] = { "0x3c", "3c", "0X3C", "3Ch", "0x78", "78", "0x79" };
	uint8_t address;

	for (size_t i = 0; i < ARRAY_LENGTH(same); i++) {
		assert_int_equal(value_i2c_address(same[i], &address, &error), 0);
		assert_int_equal(address, 0x3c);
	}
	assert_int_equal(value_i2c_address("60", &address, &error), -EINVAL);
	assert_contains(error.message, "ambiguous: write 0x3c");
	assert_int_equal(value_i2c_address("0x100", &address, &error), -EINVAL);
	assert_int_equal(value_i2c_address("0x3g", &address, &error), -EINVAL);
}

static void a_comma_is_a_decimal_mark_unless_it_could_be_thousands(UNUSED void **state)
{
	double number;

	assert_int_equal(value_number("47,5", &number, &error), 0);
	assert_true(number == 47.5);
	assert_int_equal(value_number("-0,125", &number, &error), 0);
	assert_true(number == -0.125);
	assert_int_equal(value_number("1,000", &number, &error), -EINVAL);
	assert_contains(error.message, "ambiguous");
	assert_int_equal(value_number("nan", &number, &error), -EINVAL);
	assert_int_equal(value_percent("47,5 %", &number, &error), 0);
	assert_true(number == 47.5);
	assert_int_equal(value_percent("101%", &number, &error), -EINVAL);
}

static void booleans_have_synonyms(UNUSED void **state)
{
	static const char *const pairs[][2] = { { "yes", "no" }, { "On", "OFF" }, { "TRUE", "false" }, { "1", "0" } };
	bool value;

	for (size_t i = 0; i < ARRAY_LENGTH(pairs); i++) {
		assert_true(value_bool(pairs[i][0], &value, &error) == 0 && value);
		assert_true(value_bool(pairs[i][1], &value, &error) == 0 && !value);
	}
	assert_int_equal(value_bool("", &value, &error), -EINVAL);
	assert_int_equal(value_bool("yes please", &value, &error), -EINVAL);
}

static void whole_numbers_sizes_and_points_keep_to_their_range(UNUSED void **state)
{
	struct point point;
	struct size size;
	int number;

	assert_true(value_int("010", 0, 99, &number, &error) == 0 && number == 10);
	assert_true(value_int("0x10", 0, 99, &number, &error) == 0 && number == 16);
	assert_int_equal(value_int("99999999999999999999", 0, 99, &number, &error), -EINVAL);
	assert_true(value_size("128 X 64", 256, &size, &error) == 0 && size.width == 128 && size.height == 64);
	assert_int_equal(value_size("0x64", 256, &size, &error), -EINVAL);
	assert_int_equal(value_size("128x257", 256, &size, &error), -EINVAL);
	assert_true(value_point("-8, 16", &point, &error) == 0 && point.x == -8 && point.y == 16);
	assert_int_equal(value_point("8,40000", &point, &error), -EINVAL);
}

static void times_of_day_take_both_clocks(UNUSED void **state)
{
	static const struct {
		const char *text;
		int minutes;
	} cases[] = { { "23:00", 1380 }, { "7", 420 },	     { "07.30", 450 },
		      { "11pm", 1380 },	 { "12:15 AM", 15 }, { "24:00", 0 } };
	int minutes;

	for (size_t i = 0; i < ARRAY_LENGTH(cases); i++) {
		assert_int_equal(value_time_of_day(cases[i].text, &minutes, &error), 0);
		assert_int_equal(minutes, cases[i].minutes);
	}
	assert_int_equal(value_time_of_day("7.5", &minutes, &error), -EINVAL);
	assert_int_equal(value_time_of_day("24:01", &minutes, &error), -EINVAL);
	assert_int_equal(value_time_of_day("13pm", &minutes, &error), -EINVAL);
}

static void a_slip_gets_a_suggestion_and_nonsense_does_not(UNUSED void **state)
{
	static const char *const names[] = { "rotate", "reset", "brightness", "address", NULL };

	assert_string_equal(suggest_nearest("brigthness", names), "brightness");
	assert_string_equal(suggest_nearest("rotation", names), "rotate");
	assert_string_equal(suggest_nearest("ADDR", names), "address");
	assert_null(suggest_nearest("banana", names));
}

static void text_from_outside_is_made_plain(UNUSED void **state)
{
	char text[] = "a\x1b[2J\n\xc2\x9b\xc0\xaf\xed\xa0\x80\xc3\xa9\xe6\x97";
	char small[4];

	assert_false(utf8_is_plain(text));
	utf8_make_plain(text);
	assert_string_equal(text, "a?[2J????????\xc3\xa9??");
	assert_true(utf8_is_plain(text));
	assert_false(utf8_is_plain("a\xe2\x80\xa8"));
	assert_true(utf8_is_plain("\u05e9\u05dc\u05d5\u05dd \U0001f469\u200d\U0001f52c"));
	assert_false(utf8_copy(small, sizeof(small), "ab\xc3\xa9"));
	assert_string_equal(small, "ab");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(durations_are_read_as_people_write_them),
		cmocka_unit_test(frequencies_take_any_unit),
		cmocka_unit_test(addresses_are_hexadecimal_in_either_form),
		cmocka_unit_test(a_comma_is_a_decimal_mark_unless_it_could_be_thousands),
		cmocka_unit_test(booleans_have_synonyms),
		cmocka_unit_test(whole_numbers_sizes_and_points_keep_to_their_range),
		cmocka_unit_test(times_of_day_take_both_clocks),
		cmocka_unit_test(a_slip_gets_a_suggestion_and_nonsense_does_not),
		cmocka_unit_test(text_from_outside_is_made_plain),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
