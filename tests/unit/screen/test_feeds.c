/* Filters, conditions, the formats of sources, and staleness. */
#include <fcntl.h>
#include <stdio.h>
#include <sys/stat.h>

#include "tests/unit/screen/rig.h"

#define assert_value(key, expected) assert_string_equal(rig_value(key), expected)

static void show_source(const char *text, const char *keys)
{
	g_autofree char *file = g_strdup_printf("[text]\ntext = %s\noverflow = cut\n[source a]\n%s\n", text, keys);

	rig_show(file, WIDE);
}

static void filters_chain_from_the_left(UNUSED void **state)
{
	static const char *const cases[][3] = {
		{ "round", "2.5", "3" },
		{ "round", "-0.4", "0" },
		{ "round", "2700 K", "2700" },
		{ "round:1", "21.46", "21.5" },
		{ "round:2", "1.5e+06", "1500000.00" },
		{ "times:100", "4.2e-05", "0.0042" },
		{ "times:0.001|round:1", "21460", "21.5" },
		{ "times:3", "0.1", "0.3" },
		{ "plus:-20", "20.1", "0.1" },
		{ "plus:1|times:2", "0x1f", "64" },
		{ "percent", "0.4271", "43" },
		{ "percent|round:1", "0.4271", "42.7" },
		{ "duration", "95", "1:35" },
		{ "duration", "3723.9", "1:02:03" },
		{ "duration", "12:34", "12:34" },
		{ "duration", "-5", "-0:05" },
		{ "short", "23456", "23.5k" },
		{ "short", "2,430,249", "2.4M" },
		{ "short", "999", "999" },
		{ "short", "999600", "1.0M" },
		{ "bytes", "1536", "1.5K" },
		{ "bytes", "-2048", "-2.0K" },
		{ "bits", "125000", "1.0M" },
		{ "fahrenheit", "47", "117" },
		{ "fahrenheit", "21,5", "70.7" },
		{ "degrees", "47", "47°C" },
		{ "default:none", "", "none" },
		{ "default:none", "x", "x" },
		{ "round|default:n/a", "unavailable", "n/a" },
		{ "default:0|percent", "", "0" },
		{ "round", "warm", "--" },
		{ "times:1e308", "1e308", "--" },
	};

	for (size_t i = 0; i < ARRAY_LENGTH(cases); i++) {
		g_autofree char *file = g_strdup_printf("[text]\ntext = {A|%s}\n", cases[i][0]);
		g_autofree char *key = g_strconcat("a|", cases[i][0], NULL);

		rig_show(file, WIDE);
		rig_give("a=%s", cases[i][1]);
		assert_value(key, cases[i][2]);
		assert_int_equal(rig.reports, strcmp(cases[i][2], "--") == 0);
	}
	rig_show("[text]\ntext = {time:%H|%M}\n", WIDE);
	assert_value("time:%H|%M", "20|08");
}

static void a_number_that_cannot_be_read_is_reported_once(UNUSED void **state)
{
	static const char *const files[] = { "[bar]\nvalue = {a}\n", "[text]\ntext = x\nwhen = {a} > 5\n" };

	for (size_t i = 0; i < ARRAY_LENGTH(files); i++) {
		rig_show(files[i], WIDE);
		rig_give("a=2,430,249");
		assert_int_equal(rig.reports, 0);
		rig_give("a=2,033");
		rig_give("a=2,034");
		rig_run(MINUTE);
		assert_int_equal(rig.reports, 1);
		assert_contains(rig.report, "a: '2,033' is ambiguous");
	}
}

static void a_condition_may_have_values_and_texts_on_its_right(UNUSED void **state)
{
	static const struct {
		const char *when;
		bool holds;
	} cases[] = {
		{ "{a.inside} > {a.outside}", true },
		{ "{a.inside} = {a.same}", true },
		{ "{a.inside} != {a.outside}", true },
		{ "{a.status} = {a.status}", true },
		{ "{a.status} = {a.town}", false },
		{ "{a.status} = \"not charging\" and {a.inside} < 30", true },
		{ "{a.status} != 'Not charging'", false },
		{ "{a.town} = KÖLN", true },
		{ "{a.inside} = \"21.50\"", false },
		{ "{a.inside|round} = 22", true },
		{ "{a.big|short} > 23456", true },
		{ "width > {a.inside}", true },
		{ "{a.inside} > {a.absent}", false },
		{ "{a.absent} != ok", true },
		{ "{a.on} and not {a.off} and not {a.null}", true },
		{ "{a.off} = false", true },
	};

	rig_write(
		"a",
		"{\"inside\": 21.5, \"same\": \"21,50\", \"outside\": 9, \"status\": \"Not charging\", \"big\": 23457,"
		"\"town\": \"Köln\", \"on\": true, \"off\": false, \"null\": null}");
	for (size_t i = 0; i < ARRAY_LENGTH(cases); i++) {
		g_autofree char *file = g_strdup_printf(
			"[text]\ntext = x\nwhen = %s\n[source a]\nfile = a\nformat = json\n", cases[i].when);

		rig_show(file, WIDE);
		if ((rig_lit(box_of(WIDE)) > 0) != cases[i].holds)
			fail_msg("%s", cases[i].when);
	}
}

static void json_is_read_by_paths_and_stays_text(UNUSED void **state)
{
	rig_write("a", "\xef\xbb\xbf{\"Jobs\": [{\"file_name\": \"{cpu} \\u001b[1m%%n\xff\", \"at\": 0.1}], \"id\": "
		       "9007199254740993,"
		       "\"heater bed\": {\"t\": 60.0}, \"a/b.c\": 1e-7, \"none\": [], \"count\": 5}");
	show_source(
		"{a.jobs.0.file_name}{a.jobs.0.at}{a.jobs.count}{a.id}{a.heater-bed.t}{a.a.b.c}{a.none.count}{a.count}"
		"{a.jobs.1.at}",
		"file = a\nformat = json");
	assert_value("a.jobs.0.file-name", "{cpu} %n\ufffd");
	assert_value("a.jobs.0.at", "0.1");
	assert_value("a.jobs.count", "1");
	assert_value("a.id", "9007199254740993");
	assert_value("a.heater-bed.t", "60");
	assert_value("a.a.b.c", "1e-07");
	assert_value("a.none.count", "0");
	assert_value("a.count", "5");
	assert_value("a.jobs.1.at", "--");
	assert_int_equal(rig.reports, 1);
	rig_write("a", "{\"id\": 123456789012345678901234567890}");
	rig_run(SECOND);
	assert_value("a.id", "1.23456789012346e+29");
	assert_value("a.count", "--");
}

static void a_number_that_json_lacks_costs_only_itself(UNUSED void **state)
{
	rig_write("a", "{\"s\": \"\\\" NaN \\\\\", \"x\": [NaN, -Infinity, Infinity, -1]}");
	show_source("{a.s}{a.x.0}{a.x.1}{a.x.3}", "file = a\nformat = json");
	assert_value("a.s", "\" NaN \\");
	assert_value("a.x.0", "--");
	assert_value("a.x.1", "--");
	assert_value("a.x.3", "-1");
}

static void a_path_that_leads_nowhere_is_explained(UNUSED void **state)
{
	static const char *const cases[][2] = {
		{ "text = {a.obj}", "name one, as in {a.obj.x}" },
		{ "text = {item}\neach = a.obj", "'obj' is not a list" },
		{ "text = {item}\neach = a.jbos", "did you mean 'jobs.count'" },
		{ "text = {a.jobs.1.left}", "no 'jobs.1.left' now" },
		{ "text = {b.state}", "[source b] has no parts; give it format = json" },
	};

	rig_write("a", "{\"obj\": {\"y\": 1, \"x\": 2}, \"jobs\": [{\"left\": 1}, {}]}");
	for (size_t i = 0; i < ARRAY_LENGTH(cases); i++) {
		g_autofree char *file = g_strdup_printf(
			"[text]\n%s\n[source a]\nfile = a\nformat = json\n[source b]\nfile = a\n", cases[i][0]);

		rig_show(file, WIDE);
		assert_int_equal(rig.reports, 1);
		assert_contains(rig.report, cases[i][1]);
	}
}

static void a_toggle_alone_asks_whether_it_is_on(UNUSED void **state)
{
	rig_show("[toggle pump]\n[text on]\ntext = a\nwhen = {pump}\n[text zero]\ntext = b\nwhen = {n}\n", WIDE);
	assert_true(rig_widget("on")->hidden);
	rig_give("pump=active|n=0");
	assert_false(rig_widget("on")->hidden);
	assert_false(rig_widget("zero")->hidden);
	rig_give("pump=inactive");
	assert_true(rig_widget("on")->hidden);
}

static void json_past_its_limits_fails_with_one_message(UNUSED void **state)
{
	static const struct {
		const char *piece;
		int count;
		const char *message;
	} cases[] = { { "0,", SOURCE_MAX_NAMES, "over 16384 values" },
		      { " ", SOURCE_MAX_BYTES, "over 1048576 bytes" },
		      { "[", 100000, "depth" },
		      { "nan,", 1, "not JSON" } };

	for (size_t i = 0; i < ARRAY_LENGTH(cases); i++) {
		g_autoptr(GString) json = g_string_new("[");

		for (int n = 0; n < cases[i].count; n++)
			g_string_append(json, cases[i].piece);
		rig_write("a", "%s0]", json->str);
		show_source("{a.0}{a.1}{time}", "file = a\nformat = json");
		rig_run(SECOND);
		assert_value("a.0", "--");
		assert_value("time", "20:08");
		assert_int_equal(rig.reports, 1);
		assert_contains(rig.report, cases[i].message);
	}
}

static void pairs_are_read_as_programs_write_them(UNUSED void **state)
{
	rig_write("sensors/28-0b/state", "other=1");
	rig_write("sensors/28-0a/state",
		  "# made up\r\nPRETTY_NAME=\"Debian 12\"\r\n\r\n  load = a=b\r\nbattery.charge: 97\r\n"
		  "home/room/t=21\r\nno pair here\r\nat: 12:30");
	show_source("{a.pretty_name}{a.load}{a.battery.charge}{a.home.room.t}{a.at}",
		    "file = sensors/28-*/state\nformat = pairs");
	assert_value("a.pretty-name", "Debian 12");
	assert_value("a.load", "a=b");
	assert_value("a.battery.charge", "97");
	assert_value("a.home.room.t", "21");
	assert_value("a.at", "12:30");
}

static void write_now(const char *text)
{
	const struct timespec now = { .tv_sec = (time_t)(rig.now.wall / SECOND) };

	rig_write("a", "%s", text);
	assert_int_equal(utimensat(AT_FDCWD, "a", (struct timespec[]){ now, now }, 0), 0);
}

static void values_outlast_a_failure_until_they_are_stale(UNUSED void **state)
{
	rig_open("[text]\ntext = {a.n}\n[source a]\nfile = a\nformat = json\nstale = 1min\n", WIDE, OLED_DEPTH_MONO);
	write_now("{\"n\": 1}");
	rig_run(59 * SECOND);
	assert_value("a.n", "1");
	rig_run(MINUTE);
	assert_value("a.n", "--");
	assert_int_equal(rig.reports, 1);
	assert_contains(rig.report, "stale");
	write_now("{\"n\": 2}");
	rig_run(SECOND);
	write_now("{\"n\"");
	rig_run(58 * SECOND);
	assert_value("a.n", "2");
	rig_run(SECOND);
	assert_value("a.n", "--");
}

static void a_failure_that_comes_and_goes_is_reported_once_an_hour(UNUSED void **state)
{
	show_source("{a}", "file = a\nevery = 10min");
	for (int i = 0; i < 4; i++) {
		assert_int_equal(rig.reports, 1);
		rig_write("a", "1");
		rig_run(10 * MINUTE);
		assert_int_equal(remove("a"), 0);
		rig_run(10 * MINUTE);
	}
	assert_int_equal(rig.reports, 2);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		RIG_TEST(filters_chain_from_the_left),
		RIG_TEST(a_number_that_cannot_be_read_is_reported_once),
		RIG_TEST(a_condition_may_have_values_and_texts_on_its_right),
		RIG_TEST(json_is_read_by_paths_and_stays_text),
		RIG_TEST(a_number_that_json_lacks_costs_only_itself),
		RIG_TEST(a_path_that_leads_nowhere_is_explained),
		RIG_TEST(a_toggle_alone_asks_whether_it_is_on),
		RIG_TEST(json_past_its_limits_fails_with_one_message),
		RIG_TEST(pairs_are_read_as_programs_write_them),
		RIG_TEST(values_outlast_a_failure_until_they_are_stale),
		RIG_TEST(a_failure_that_comes_and_goes_is_reported_once_an_hour),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
