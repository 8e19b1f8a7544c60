/* The pages about panels say what the profiles, the code and the other tests do. */
#include <ctype.h>
#include <stdio.h>

#include "tests/support/harness.h"
#include "tests/unit/panel/rig.h"

#define PROFILE_PAGE "\"$SOURCE_ROOT/docs/man/oledd-profile.5.scd\""

static void append(char *text, size_t size, const char *joint, const char *word)
{
	snprintf(text + strlen(text), size - strlen(text), "%s%s", joint, word);
}

static void append_cell(char *row, size_t size, const struct choices *choices, const char *const *names)
{
	for (int i = 0; i < choices->count; i++)
		append(row, size, i ? ", " : " | ", names[choices->values[i]]);
}

static void check_row(const char *model)
{
	struct profile profile;
	struct error error;
	char row[256];

	assert_int_equal(profile_load(model, NULL, &profile, &error), 0);
	snprintf(row, sizeof(row), " %s", profile.controller->name);
	for (char *letter = row; *letter; letter++)
		*letter = (char)toupper(*letter);
	snprintf(row + strlen(row), sizeof(row) - strlen(row), " | %dx%d", profile.glass.width, profile.glass.height);
	append_cell(row, sizeof(row), &profile.depths, profile_depth_names);
	append_cell(row, sizeof(row), &profile.buses, bus_kind_names);
	append(row, sizeof(row), " | ",
	       shell("grep ', \"%s\", ' \"$SOURCE_ROOT/tests/system/panels/test_luma.c\"", model) == 0 ? "yes" : "no");
	append(row, sizeof(row), " | ",
	       must("sed -n 's/.*shows_and_stops %s \\([^ ]*\\) .*/\\1/p' \"$SOURCE_ROOT/tests/vm/guest/pictures.sh\" "
		    "| "
		    "paste -s -d, | sed 's/,/, /g' | grep . || echo no",
		    model));
	append(row, sizeof(row), " ", "|");
	assert_string_equal(must("grep '^| `%s` |' \"$SOURCE_ROOT/docs/panels.md\" | cut -d'|' -f4-", model), row);
}

static void the_list_has_every_profile_and_how_it_was_verified(void **state UNUSED)
{
	must("ls \"$SOURCE_ROOT/conf/panels\" | grep '[.]panel$' | sort >sources");
	must("ls \"$BUILD_ROOT/conf/panels\" | grep '[.]panel$' | sort | diff sources -");
	must("sed -n 's/^| `\\([^`]*\\)` |.*/\\1.panel/p' \"$SOURCE_ROOT/docs/panels.md\" | sort | diff sources -");
	for_each_profile(check_row);
}

static void every_configuration_shown_passes_the_check(void **state UNUSED)
{
	must("awk '/^```$/ { file = \"\" } file { print >file } /^```ini/ { file = ++n \".conf\" }' "
	     "\"$SOURCE_ROOT/docs/panels.md\" \"$SOURCE_ROOT/docs/wiring.md\"");
	must("for file in *.conf; do oledd --check --config $file || exit; done >panels");
	must("for model in wep012864u wep012832a eo12832g weo012832g dep128064h; do grep $model panels || exit; done");
}

static void the_example_profile_draws(void **state UNUSED)
{
	static struct shot shot;

	must("awk '/^```/ { inside = !inside; n++; next } inside { print >(n == 1 ? \"my-panel.panel\" : "
	     "\"oledd.conf\") }' " PROFILE_PAGE);
	daemon_restart();
	must("oledctl test");
	shot_take(&shot, "");
	assert_int_equal(shot_lit(&shot, 0, 0, 128, 1) + shot_lit(&shot, 0, 63, 128, 1), 2 * 128);
	assert_int_equal(shot_lit(&shot, 0, 0, 1, 64) + shot_lit(&shot, 127, 0, 1, 64), 2 * 64);
	assert_int_equal(shot_lit(&shot, 0, 0, 4, 4), 16);
}

static void every_key_controller_and_finding_is_described(void **state UNUSED)
{
	static const char *const keys[] = { PROFILE_KEYS };

	for (size_t i = 0; i < ARRAY_LENGTH(keys); i++)
		must("grep '^[*]' " PROFILE_PAGE " | grep -F '*%s*'", keys[i]);
	for (const char *const *name = controller_names(); *name; name++)
		must("grep -F '*%s*' " PROFILE_PAGE, *name);
	must("sed -n 's/.*FINDING_.* = \"\\(.*\\)\",/\\1/p' \"$SOURCE_ROOT/doctor/findings.c\" | sort "
	     ">kinds");
	must("test -s kinds && sed -n '/^### Findings/,/^## /s/^| `\\([^`]*\\)` |.*/\\1/p' "
	     "\"$SOURCE_ROOT/docs/troubleshooting.md\" | sort | diff kinds -");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		SYSTEM_TEST(the_list_has_every_profile_and_how_it_was_verified),
		SYSTEM_TEST(every_configuration_shown_passes_the_check),
		SYSTEM_TEST(the_example_profile_draws),
		SYSTEM_TEST(every_key_controller_and_finding_is_described),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
