#include <glib.h>

#include "client/ui/text/clean.h"
#include "tests/support/test.h"

#define MARK "\ufffd"
#define assert_cleaned(literal, expected) check_cleaned(literal, sizeof(literal) - 1, expected)

static void check_cleaned(const char *bytes, size_t length, const char *expected)
{
	char *clean = text_clean(bytes, length);

	assert_string_equal(clean, expected);
	free(clean);
}

static void text_that_looks_like_code_is_left_alone(UNUSED void **state)
{
	assert_cleaned("%n %s <b>&amp;</b> {ip} $(id) \\n", "%n %s <b>&amp;</b> {ip} $(id) \\n");
}

static void line_endings_and_byte_order_marks_go(UNUSED void **state)
{
	assert_cleaned("\ufeffone\r\ntwo\r\n", "one\ntwo");
	assert_cleaned("one\n\n", "one\n");
	assert_cleaned("one\r\r\ntwo\u2028three", "one\ntwo\nthree");
}

static void a_progress_meter_shows_its_last_state(UNUSED void **state)
{
	assert_cleaned("head\n 10%\r 55%\r100%\r", "head\n100%");
	assert_cleaned("wait \u00e9\b/\b-", "wait -");
	assert_cleaned("a\n\b\bb", "a\nb");
}

static void tabs_line_up_by_characters(UNUSED void **state)
{
	assert_cleaned("\u00e9\tb\nabcd\te", "\u00e9   b\nabcd    e");
}

static void terminal_codes_go(UNUSED void **state)
{
	assert_cleaned("\033[1;38;5;196mred\033[0m\033[K", "red");
	assert_cleaned("\033[?25lplain\033(B\033[m\017", "plain");
	assert_cleaned("\033]0;title\a\033]8;;http://x\033\\link\033]8;;\033\\", "link");
	assert_cleaned("\033]never closed\nnext\033[", "\nnext");
}

static void bad_bytes_become_a_visible_mark(UNUSED void **state)
{
	assert_cleaned("caf\xe9 a\0b \x01", "caf" MARK " a" MARK "b " MARK);
	assert_cleaned("\xed\xa0\x80", MARK MARK MARK);
	assert_cleaned("\xe2\x82", MARK MARK);
}

static void any_bytes_give_plain_utf8(UNUSED void **state)
{
	static const char awkward[] = "\033[]\r\n\b\t\0;0m\\a\xc3\xa9\xe2\x80\xa8\xf0\x9f\xc2\x9b";
	uint64_t seed = 1;

	for (int round = 0; round < 5000; round++) {
		size_t length = 1 + (size_t)random_below(&seed, 24);
		char *bytes = g_malloc(length), *clean;

		for (size_t i = 0; i < length; i++)
			bytes[i] = awkward[random_below(&seed, sizeof(awkward) - 1)];
		clean = text_clean(bytes, length);
		assert_true(g_utf8_validate(clean, -1, NULL));
		for (const char *at = clean; *at; at = g_utf8_next_char(at))
			assert_true(*at == '\n' || !g_unichar_iscntrl(g_utf8_get_char(at)));
		free(clean);
		g_free(bytes);
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(text_that_looks_like_code_is_left_alone),
		cmocka_unit_test(line_endings_and_byte_order_marks_go),
		cmocka_unit_test(a_progress_meter_shows_its_last_state),
		cmocka_unit_test(tabs_line_up_by_characters),
		cmocka_unit_test(terminal_codes_go),
		cmocka_unit_test(bad_bytes_become_a_visible_mark),
		cmocka_unit_test(any_bytes_give_plain_utf8),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
