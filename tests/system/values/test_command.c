/* oledctl values, and through it what commands give. */
#include <signal.h>

#include "tests/support/harness.h"

static void write_source(const char *keys)
{
	write_file("my.screen", "[text]\ntext = {a}\n[source a]\n%s\n", keys);
}

static void it_lists_every_value_and_says_why_one_is_unset(UNUSED void **state)
{
	must("mkdir -p root/proc && echo '0.52 0.48 0.31 1/80 7' >root/proc/loadavg");
	assert_contains(must("oledctl values --root root"), "\nload5=0.48\n");
	assert_contains(shell_output(), "\nmemory=--\n");
	assert_contains(shell_output(), "\ndisks.0.name=root\n");
	assert_contains(shell_errors(), "{memory}: cannot read root/proc/meminfo: No such file");
	assert_string_equal(must("oledctl values --root root '{load|percent}' '{swap}' --json | jq -c '.[] | "
				 "[.name, .value, .unit, .problem != null]'"),
			    "[\"load|percent\",\"52\",\"%\",false]\n[\"swap\",null,\"%\",true]");
	assert_int_equal(shell("oledctl values '{dsik:/}'"), 2);
	assert_int_equal(shell("oledctl values sytem"), 1);
}

static void it_shows_all_that_a_screens_source_gives(UNUSED void **state)
{
	write_file("my.screen",
		   "[text]\ntext = {p.job.nmae} {p.job.done|percent} {mine}\n[source p]\nformat = json\n"
		   "command = echo '{\"job\": {\"name\": \"a\\\\nb\", \"done\": 0.4271}, \"T\": [20, 21.5]}'\n");
	assert_string_equal(must("oledctl values my.screen"),
			    "mine=--\np.job.done=0.4271\np.job.done|percent=43\np.job.name=a b\np.job.nmae=--\n"
			    "p.t=20 21.5\np.t.0=20\np.t.1=21.5\np.t.count=2");
	assert_contains(shell_errors(), "did you mean 'job.name'");
	assert_contains(shell_errors(), "mine=VALUE");
	assert_string_equal(must("oledctl values my.screen '{p.t.1}' '{mine}' mine=given"), "p.t.1=21.5\nmine=given");
	must("printf '[bar]\\neach = p.t\\nvalue = {item|round}\\n' >>my.screen");
	assert_contains(must("oledctl values my.screen"), "p.t.0|round=20\np.t.1=21.5\np.t.1|round=22\n");
	assert_string_equal(must("oledctl values '{cpuu}'"), "cpuu=--");
	assert_contains(shell_errors(), "did you mean {cpu}");
}

static void an_answer_counts_whatever_the_exit_status(UNUSED void **state)
{
	static const char *const cases[][3] = {
		{ "command = echo inactive; exit 3", "a=inactive", "" },
		{ "command = grep -c x /dev/null", "a=0", "" },
		{ "command = true", "a=", "" },
		{ "command = cat absent | wc -l", "a=0", "absent: No such file" },
		{ "command = absent-program", "a=--", "status 127: " },
		{ "command = echo '<html>'; echo 'error 502' >&2; exit 22\nformat = json", "a=--",
		  "status 22: error 502" },
		{ "command = yes >&2\ntimeout = 100ms", "a=--", "no answer in time" },
		{ "follow = echo first; exec sleep 1000", "a=first", "" },
		{ "follow = exec sleep 1000\ntimeout = 50ms", "a=--", "nothing has come" },
		{ "follow = printf '{\\n}\\n'; exec sleep 1000\nformat = json", "a=--", "as from jq -c" },
		{ "follow = yes", "a=y", "" },
		{ "follow = cat /dev/zero", "a=--", "over 4096 bytes" },
	};

	for (size_t i = 0; i < ARRAY_LENGTH(cases); i++) {
		write_source(cases[i][0]);
		assert_string_equal(must("oledctl values my.screen"), cases[i][1]);
		if (*cases[i][2])
			assert_contains(shell_errors(), cases[i][2]);
		else
			assert_string_equal(shell_errors(), "");
	}
}

static void a_late_command_leaves_nothing_running_and_is_reported_once(UNUSED void **state)
{
	daemon_start_sim("ssd1306-128x32", "");
	write_source("command = echo oops >&2; timeout 230 flock -s lock sh -c 'echo >>runs; setsid -w sleep 220' | "
		     "cut -c1\n"
		     "every = 40ms\ntimeout = 200ms");

	const pid_t screen = background("exec oledctl screen my.screen 2>errors");

	eventually("test $(wc -l <runs) -ge 3");
	kill(screen, SIGTERM);
	background_wait(screen);
	eventually("flock -n lock true");
	assert_string_equal(must("wc -l <errors"), "1");
}

static void a_feed_that_ends_or_babbles_costs_only_its_own_values(UNUSED void **state)
{
	daemon_start_sim("ssd1306-128x32", "[screensaver]\nenabled = no");
	write_file("my.screen", "[text]\ntext = {a.n} {b}\n[source a]\nfollow = echo >>starts; cat a\nformat = json\n"
				"[source b]\nfollow = yes steady\n");
	must("mkfifo a && for n in 1 2 --; do printf '[text]\\ntext = {a} {b}' | oledctl screen --once - a=$n b=steady "
	     "&& "
	     "oledctl screenshot ./$n.pgm; done; oledctl clear");
	background("exec oledctl screen my.screen 2>errors");
	background("exec >a; echo '{\"n\": 1}'; until test -e bad; do sleep 0.02; done; echo '{\"n\":'; echo nonsense; "
		   "until test -e end; do sleep 0.02; done");
	await_glass("1.pgm");
	must("touch bad");
	await_glass("./--.pgm");
	must("touch end");
	eventually("test $(wc -l <starts) = 2");
	background("exec >a; echo '{\"n\": 2}'; exec sleep 1000");
	await_glass("2.pgm");
	assert_contains(must("cat errors"), "{a}: it is not JSON");
	assert_string_equal(must("wc -l <errors"), "1");
}

static void the_options_change_the_clock_and_degrees_but_no_number(UNUSED void **state)
{
	must("mkdir -p root/sys/class/thermal/thermal_zone0 && echo 47000 >root/sys/class/thermal/thermal_zone0/temp");
	assert_string_equal(must("oledctl values --root root --fahrenheit '{temperature|degrees}' '{temperature}'"),
			    "temperature|degrees=117°F\ntemperature=47");
	eventually(
		"test \"$(oledctl values --12-hour '{clock}' '{clock:am-pm}' '{clock:hour}' | cut -d= -f2 | xargs)\" = "
		"\"$(LC_ALL=C date '+%%-I:%%M %%p %%-I')\"");
}

static void dates_are_in_the_locales_order(UNUSED void **state)
{
	static const char *const cases[][2] = {
		{ "en_US", "%b %-d|%A %B %-d|%b" },
		{ "sv_SE", "%-d %b|%A %-d %B|%-d" },
		{ "ja_JP", "%-m月%-d日|%-m月%-d日 %A|%-m月" },
	};

	for (size_t i = 0; i < ARRAY_LENGTH(cases); i++) {
		must("localedef -i %s -f UTF-8 ./%s.UTF-8", cases[i][0], cases[i][0]);
		eventually("unset LC_ALL; export LOCPATH=$PWD LC_TIME=%s.UTF-8; test \"$(date '+%s')\" = "
			   "\"$(oledctl values '{day}' '{day:long}' '{day:first}' | cut -d= -f2 | paste -sd'|')\" && "
			   "test \"$(locale -k LC_TIME | grep ^d_fmt)\" != 'd_fmt=\"%%m/%%d/%%y\"'",
			   cases[i][0], cases[i][1]);
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		SYSTEM_TEST(it_lists_every_value_and_says_why_one_is_unset),
		SYSTEM_TEST(it_shows_all_that_a_screens_source_gives),
		SYSTEM_TEST(an_answer_counts_whatever_the_exit_status),
		SYSTEM_TEST(a_late_command_leaves_nothing_running_and_is_reported_once),
		SYSTEM_TEST(a_feed_that_ends_or_babbles_costs_only_its_own_values),
		SYSTEM_TEST(the_options_change_the_clock_and_degrees_but_no_number),
		SYSTEM_TEST(dates_are_in_the_locales_order),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
