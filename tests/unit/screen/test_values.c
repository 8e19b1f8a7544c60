/* A value is only ever text, and figures are read as people write them. */
#include <errno.h>
#include <math.h>

#include "client/ui/figure.h"
#include "tests/unit/screen/rig.h"

static void a_value_is_shown_as_its_writer_meant(UNUSED void **state)
{
	static const char *const cases[][2] = {
		{ "%n%s%n", "[%n%s%n]" },
		{ "<b>x</b> &amp;", "[<b>x</b> &amp;]" },
		{ "{b} {{", "[{b} {{]" },
		{ "$(id) `id` # ;", "[$(id) `id` # ;]" },
		{ "x=y", "[x=y]" },
		{ "\033[1;31mred\033[0m", "[red]" },
		{ "half\033[", "[half]" },
		{ "bad \xff", "[bad \ufffd]" },
		{ "", "[]" },
	};

	rig_show("[text t]\ntext = [{a}]\n[text]\ntext = {b}\n", WIDE);
	assert_string_equal(rig_widget("t")->field.string, "[--]");
	for (size_t i = 0; i < ARRAY_LENGTH(cases); i++) {
		rig_give("b=secret|a=%s", cases[i][0]);
		assert_string_equal(rig_widget("t")->field.string, cases[i][1]);
	}
}

static void a_long_value_is_cut_between_characters(UNUSED void **state)
{
	g_autoptr(GString) value = g_string_new("x");

	while (value->len < SCREEN_MAX_TEXT_BYTES + 100)
		g_string_append(value, "é");
	rig_show("[text t]\ntext = {a}{a}\n", WIDE);
	rig_give("a=%s", value->str);
	assert_true(g_utf8_validate(rig_widget("t")->field.string, -1, NULL));
	assert_in_range(strlen(rig_widget("t")->field.string), SCREEN_MAX_TEXT_BYTES - 4, SCREEN_MAX_TEXT_BYTES);
}

static void the_users_value_overrides_a_built_in_one_for_good(UNUSED void **state)
{
	rig_write("proc/sys/kernel/hostname", "nas\n");
	rig_show("[text]\ntext = {hostname}\n", WIDE);
	assert_string_equal(rig_value("hostname"), "nas");
	rig_give("HostName = mine");
	rig_run(MINUTE);
	assert_string_equal(rig_value("hostname"), "mine");
}

static void a_wrong_assignment_is_explained(UNUSED void **state)
{
	struct error error;

	rig_show("[text]\ntext = {title}\n", WIDE);
	assert_int_equal(values_assign(screen_values(rig.screen), "titel=x", 7, &error), -ENOENT);
	assert_contains(error.message, "did you mean 'title'");
	assert_int_equal(values_assign(screen_values(rig.screen), "title", 5, &error), -EINVAL);
	assert_contains(error.message, "KEY=VALUE");
}

static void a_width_keeps_what_follows_in_place(UNUSED void **state)
{
	rig_open("[screen]\nfont = 8\n[text]\ntext = {n>3} left\n", WIDE, OLED_DEPTH_MONO);
	rig_give("n=7");

	const struct box word = { 18, 0, 110, 64 };
	uint64_t before = rig_hash(word);

	assert_true(rig_lit(word) > 0);
	rig_give("n=111");
	assert_int_equal(rig_hash(word), before);
}

static void figures_are_read_with_their_units(UNUSED void **state)
{
	static const struct {
		const char *text;
		double figure;
	} cases[] = { { "47", 47 },
		      { " 47,5%", 47.5 },
		      { "-61 dBm", -61 },
		      { "+3", 3 },
		      { "1.5K", 1536 },
		      { "2MiB/s", 2 << 20 },
		      { "5 Mbit", 5 },
		      { "3:25", 205 },
		      { "1:02:03", 3723 },
		      { "48.3°C", 48.3 },
		      { "12, or so", 12 },
		      { "2700 K", 2700 },
		      { "12 GB", 12 },
		      { "4.2e-05", 4.2e-05 },
		      { "1.5e+06", 1.5e6 },
		      { "1E3", 1000 },
		      { "0x1f", 31 },
		      { "2,430,249", 2430249 },
		      { "1.234,5", 1234.5 },
		      { "1,234.5", 1234.5 },
		      { "1 234", 1234 },
		      { "1\u202f234,567", 1234.567 },
		      { "1'234'567", 1234567 },
		      { "1.234.567", 1234567 },
		      { "1.234", 1.234 },
		      { "0,125", 0.125 },
		      { "1234,567", 1234.567 },
		      { "12 34", 12 },
		      { "1 2345", 1 },
		      { ".5", 0.5 },
		      { "\u22124", -4 },
		      { "3 eggs", 3 },
		      { "3eggs", 3 },
		      { "7.", 7 } };
	double figure = 0;

	for (size_t i = 0; i < ARRAY_LENGTH(cases); i++) {
		assert_non_null(figure_parse(cases[i].text, &figure));
		if (fabs(figure / cases[i].figure - 1) > 1e-12)
			fail_msg("%s was read as %g", cases[i].text, figure);
	}
	assert_null(figure_parse("--", &figure));
	assert_null(figure_parse("nan", &figure));
	assert_null(figure_parse("1,000", &figure));
	assert_null(figure_parse("1e999", &figure));
	assert_null(figure_parse("1,2,3", &figure));
	assert_null(figure_parse("192.168.100.200", &figure));
	assert_null(figure_parse("192.168.1.1", &figure));
}

static void a_size_has_at_most_four_characters_and_reads_back(UNUSED void **state)
{
	char text[16];
	double back = 0;

	for (uint64_t bytes = 1; bytes < UINT64_MAX / 2; bytes += bytes / 100 + 1) {
		figure_format_bytes((double)bytes, text, sizeof(text));
		assert_in_range(strlen(text), 2, 4);
		assert_non_null(figure_parse(text, &back));
		assert_float_equal(back / (double)bytes, 1, 0.06);
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		RIG_TEST(a_value_is_shown_as_its_writer_meant),
		RIG_TEST(a_long_value_is_cut_between_characters),
		RIG_TEST(the_users_value_overrides_a_built_in_one_for_good),
		RIG_TEST(a_wrong_assignment_is_explained),
		RIG_TEST(a_width_keeps_what_follows_in_place),
		RIG_TEST(figures_are_read_with_their_units),
		RIG_TEST(a_size_has_at_most_four_characters_and_reads_back),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
