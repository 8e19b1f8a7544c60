/* Keeps oledd-screen(5) in step with the code, in both directions. */
#include "client/screen/filter.h"
#include "client/screen/sources/builtin.h"
#include "tests/unit/screen/rig.h"

static char *manual;

static int read_manual(UNUSED void **state)
{
	g_autofree char *path = g_strconcat(getenv("SOURCE_ROOT"), "/docs/man/oledd-screen.5.scd", NULL);

	return g_file_get_contents(path, &manual, NULL, NULL) ? 0 : -1;
}

static int free_manual(UNUSED void **state)
{
	g_free(manual);
	return 0;
}

static char *part_under(const char *heading)
{
	g_autofree char *line = g_strdup_printf("# %s\n", heading);
	const char *start = strstr(manual, line);

	if (!start)
		print_error("the manual has no heading %s\n", heading);
	assert_non_null(start);

	const char *end = strstr(start, "\n#");

	return g_strndup(start, end ? (size_t)(end - start) : strlen(start));
}

/* A term is in bold, on a line that starts with one. */
static void compare_terms(const char *heading, const char *const *names)
{
	g_autofree char *part = part_under(heading);
	g_autoptr(GRegex) term =
		g_regex_new("(?:^|\\G, )\\*([a-zN0-9.-]+)\\*(?:\\[[^]]*\\])?", G_REGEX_MULTILINE, 0, NULL);
	g_autoptr(GPtrArray) terms = g_ptr_array_new_with_free_func(g_free);
	g_autoptr(GMatchInfo) match = NULL;

	for (g_regex_match(term, part, 0, &match); g_match_info_matches(match); g_match_info_next(match, NULL))
		g_ptr_array_add(terms, g_match_info_fetch(match, 1));
	for (const char *const *name = names; *name; name++)
		if (!g_ptr_array_find_with_equal_func(terms, *name, g_str_equal, NULL))
			fail_msg("'%s' is missing under %s", *name, heading);
	for (guint i = 0; i < terms->len; i++)
		if (!g_strv_contains(names, terms->pdata[i]))
			fail_msg("'%s' under %s is not in the code", (const char *)terms->pdata[i], heading);
}

static void every_section_has_its_keys(UNUSED void **state)
{
	g_autoptr(GPtrArray) common = binding_keys(&rule_widget);

	for (const struct widget_type *const *type = widget_types; *type; type++) {
		g_autofree char *heading = g_strdup_printf("[%s]", (*type)->name);
		g_autoptr(GPtrArray) keys = binding_keys(*type);

		for (guint i = keys->len - 1; i > 0 && *type != &screen_widget; i--)
			if (g_strv_contains((const char *const *)common->pdata, keys->pdata[i - 1]))
				g_ptr_array_remove_index(keys, i - 1);
		compare_terms(heading, (const char *const *)keys->pdata);
	}
	compare_terms("[source NAME]", source_keys);
	compare_terms("Keys of every widget", (const char *const *)common->pdata);
}

static void every_built_in_value_and_icon_is_listed(UNUSED void **state)
{
	const char *values[128] = { 0 }, *pictures[128] = { 0 }, *filters[128] = { 0 };

	for (size_t i = 0; builtins[i].name; i++)
		values[i] = builtins[i].name;
	for (size_t i = 0; filter_types[i].name; i++)
		filters[i] = filter_types[i].name;
	compare_terms("FILTERS", filters);
	for (size_t i = 0; icons[i].name; i++)
		pictures[i] = icons[i].name;
	compare_terms("BUILT-IN VALUES", values);
	compare_terms("ICONS", pictures);
}

static int check_examples(const char *text)
{
	g_auto(GStrv) pieces = g_strsplit(text, "```", -1);
	int checked = 0;

	for (guint i = 1; i < g_strv_length(pieces); i += 2) {
		const char *example = strchr(pieces[i], '\n');
		struct screen *screen = NULL;
		struct error error;

		if (!example || example[1] != '[' || g_str_has_prefix(pieces[i], "systemd"))
			continue;
		if (screen_parse("example", example, strlen(example), &(struct screen_options){ 0 }, &screen, &error) <
		    0)
			fail_msg("%s in %s", error.message, example);
		screen_destroy(screen);
		checked++;
	}
	return checked;
}

static void every_example_is_a_valid_screen(UNUSED void **state)
{
	g_autofree char *path = g_strconcat(getenv("SOURCE_ROOT"), "/docs/screens.md", NULL), *guide = NULL;

	assert_true(g_file_get_contents(path, &guide, NULL, NULL));
	assert_true(check_examples(guide) > 0);
	assert_true(check_examples(manual) > 0);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(every_section_has_its_keys),
		cmocka_unit_test(every_built_in_value_and_icon_is_listed),
		cmocka_unit_test(every_example_is_a_valid_screen),
	};

	return cmocka_run_group_tests(tests, read_manual, free_manual);
}
