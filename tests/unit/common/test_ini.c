#include "common/ini.h"

#include <stdio.h>

#include "tests/support/test.h"

static struct error error;

static struct ini *parse(const char *text, size_t length)
{
	struct ini *ini = NULL;

	if (ini_parse("f", text, length, &ini, &error) < 0)
		fail_msg("%s", error.message);
	return ini;
}

static void expect_one_key(const char *text, size_t length)
{
	struct ini *ini = parse(text, length);

	assert_int_equal(ini->section_count, 1);
	assert_string_equal(ini->sections[0].type, "panel");
	assert_string_equal(ini->sections[0].name, "Front");
	assert_int_equal(ini->sections[0].entry_count, 1);
	assert_string_equal(ini->sections[0].entries[0].key, "on-exit");
	assert_string_equal(ini->sections[0].entries[0].value, "keep");
	assert_int_equal(ini->sections[0].entries[0].line, 2);
	ini_destroy(ini);
}

static void every_way_of_saving_and_typing_means_the_same(UNUSED void **state)
{
	static const char *const variants[] = {
		"[panel Front]\non-exit = keep\n",
		"[panel Front]\r\non-exit = keep\r\n",
		"[panel Front]\ron-exit = keep",
		"\xef\xbb\xbf[PANEL Front]\nOn_Exit=keep",
		"  [ panel   Front ]  # note\n\t on-exit\t=\tkeep \t\n\n",
		"[panel \"Front\"]\non-exit = \"keep\" # note\n; note\n",
		"[panel Front]\non-exit = 'keep'\n",
		"[panel Front]\non-exit = keep ; it's a note\n",
		"[panel Front]\non-exit\xc2\xa0=\xc2\xa0keep #note",
	};
	char wide[128] = "\xff\xfe";

	for (size_t i = 0; i < ARRAY_LENGTH(variants); i++)
		expect_one_key(variants[i], strlen(variants[i]));
	for (size_t i = 0; variants[1][i]; i++)
		wide[2 + 2 * i] = variants[1][i];
	expect_one_key(wide, 2 + 2 * strlen(variants[1]));
}

static void free_text_keeps_what_only_looks_like_a_comment(UNUSED void **state)
{
	static const char *const cases[][2] = {
		{ "Track #1", "Track #1" },
		{ "#1", "#1" },
		{ "a ; b  # note", "a ; b" },
		{ "a \\# b", "a # b" },
		{ "\" a # b \"", " a # b " },
		{ "echo 'a # b' \"c\" # note", "echo 'a # b' \"c\"" },
		{ "\"a\" \"b\"", "\"a\" \"b\"" },
		{ "it's # that's a note", "it's" },
		{ "a = b", "a = b" },
		{ "# note", "" },
	};
	char text[128];

	for (size_t i = 0; i < ARRAY_LENGTH(cases); i++) {
		struct ini *ini = parse(text, (size_t)snprintf(text, sizeof(text), "[a]\nk = %s\n", cases[i][0]));

		assert_string_equal(ini->sections[0].entries[0].prose, cases[i][1]);
		ini_destroy(ini);
	}
}

static void a_long_line_is_read_whole(UNUSED void **state)
{
	static char text[200000] = "[a]\nk=";

	memset(text + 6, 'x', sizeof(text) - 6);
	struct ini *ini = parse(text, sizeof(text));

	assert_int_equal(strlen(ini->sections[0].entries[0].value), sizeof(text) - 6);
	ini_destroy(ini);
}

static void a_fault_names_its_line_and_cause(UNUSED void **state)
{
	static const char *const cases[][2] = {
		{ "k = v\n", "f:1: 'k' comes before any [section]" },
		{ "[a]\n\nk: v\n", "f:3: 'k: v' is not understood" },
		{ "[a\n", "f:1: '[a' is not a section" },
		{ "[a]\nk=1\nK=2\n", "f:3: 'k' is repeated; keep either this or line 2" },
		{ "[a x]\n[a X]\n", "f:2: [a X] is repeated" },
	};
	struct ini *ini;

	for (size_t i = 0; i < ARRAY_LENGTH(cases); i++) {
		assert_int_equal(ini_parse("f", cases[i][0], strlen(cases[i][0]), &ini, &error), -EINVAL);
		assert_contains(error.message, cases[i][1]);
	}
	assert_int_equal(ini_parse("f", "[a]\nk=\0v", 8, &ini, &error), -EINVAL);
	assert_contains(error.message, "f:2: this is not a text file");
	assert_int_equal(ini_load("/dev/zero", &ini, &error), -EFBIG);
}

static void a_misspelt_key_suggests_the_right_one(UNUSED void **state)
{
	static const char text[] = "[a]\nspeed = fast\nrotat = 90\n";
	struct ini *ini = parse(text, strlen(text));
	uint32_t hertz = 7;

	assert_int_equal(ini_check_keys(ini->sections, (const char *const[]){ "speed", "rotate", NULL }, &error),
			 -EINVAL);
	assert_string_equal(error.message,
			    "f:3: rotat: no such key in [a]; did you mean 'rotate'? Use speed or rotate");
	assert_int_equal(ini_frequency(ini->sections, "speed", &hertz, &error), -EINVAL);
	assert_contains(error.message, "f:2: speed: 'fast' is not a frequency");
	assert_int_equal(ini_frequency(ini->sections, "absent", &hertz, &error), 0);
	assert_int_equal(hertz, 7);
	ini_destroy(ini);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(every_way_of_saving_and_typing_means_the_same),
		cmocka_unit_test(free_text_keeps_what_only_looks_like_a_comment),
		cmocka_unit_test(a_long_line_is_read_whole),
		cmocka_unit_test(a_fault_names_its_line_and_cause),
		cmocka_unit_test(a_misspelt_key_suggests_the_right_one),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
