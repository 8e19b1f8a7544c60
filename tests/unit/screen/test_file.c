/* Screen files as people type them, and what a wrong one is told. */
#include "tests/unit/screen/rig.h"

static void a_wrong_file_is_told_its_line_and_the_cause(UNUSED void **state)
{
	static const char *const cases[][3] = {
		{ "", "my.screen:1:", "nothing to show" },
		{ "text = a\n", "my.screen:1:", "before any [section]" },
		{ "\n[txet]\n", "my.screen:2:", "'text'" },
		{ "[bar]\nvalue = 1\nlabl = a\n", "my.screen:3:", "'label'" },
		{ "[bar]\nlabel = a\n", "my.screen:1:", "value" },
		{ "[text]\ntext = a\ntext = b\n", "my.screen:3:", "repeated" },
		{ "[text]\ntext =\n", "my.screen:2:", "empty" },
		{ "[text]\ntext = {cpu\n", "my.screen:2:", "not closed" },
		{ "[text]\ntext = {two words}\n", "my.screen:2:", "{{" },
		{ "[text]\ntext = {dsik:/}\n", "my.screen:2:", "did you mean 'disk'" },
		{ "[text]\ntext = {disk:home}\n", "my.screen:2:", "not a mount point" },
		{ "[text]\ntext = {load:1}\n", "my.screen:2:", "takes nothing" },
		{ "[text]\ntext = {cpu:all}\n", "my.screen:2:", "not a core" },
		{ "[text]\ntext = {day:lnog}\n", "my.screen:2:", "did you mean 'long'" },
		{ "[text]\ntext = {a|ruond}\n", "my.screen:2:", "'round'" },
		{ "[text]\ntext = {a|round:9}\n", "my.screen:2:", "0 to 6" },
		{ "[text]\ntext = {a|times}\n", "my.screen:2:", "needs a number" },
		{ "[text]\ntext = {a|times:1,000}\n", "my.screen:2:", "ambiguous" },
		{ "[text]\ntext = {a|}\n", "my.screen:2:", "must follow" },
		{ "[text]\ntext = {time|round}\n", "my.screen:2:", "takes no filter" },
		{ "[text]\ntext = a\nwhen = {a} = \"open\n", "my.screen:3:", "cannot follow" },
		{ "[source a]\nfollow = b\nevery = 1s\n", "my.screen:3:", "as it comes" },
		{ "[source a]\ncommand = b\nstale = 5s\n", "my.screen:3:", "longer than every" },
		{ "[source a]\nfile = b\nformat = json\nscale = 2\n", "my.screen:4:", "use a filter" },
		{ "[text]\ntext = {cpu>0}\n", "my.screen:2:", "from 1 to 64" },
		{ "[text]\ntext = a\nalign = rihgt\n", "my.screen:3:", "'right'" },
		{ "[text]\ntext = a\nicon = wfii\n", "my.screen:3:", "'wifi'" },
		{ "[text]\ntext = a\nfont = 900\n", "my.screen:3:", "256" },
		{ "[text]\ntext = a\nsize = 8x8\nwidth = 9\n", "my.screen:4:", "size gives this already" },
		{ "[text]\ntext = a\nwhen = cpu > 5\n", "my.screen:3:", "in braces, as in {cpu}" },
		{ "[text]\ntext = a\nwhen = {s} = Not charging\n", "my.screen:3:", "as in \"Not charging\"" },
		{ "[text]\ntext = {p.jobs[0].name}\n", "my.screen:2:", "jobs.0.name" },
		{ "[text]\ntext = a\nwhen = {cpu} > high\n", "my.screen:3:", "cannot follow 'high'" },
		{ "[bar]\nvalue = cpu\n", "my.screen:2:", "not a number" },
		{ "[bar]\nvalue = {a}\nmax = 1,000\n", "my.screen:3:", "not a number" },
		{ "[bar]\nvalue = {a}\nmin = 5\nmax = 5\n", "my.screen:4:", "more than min" },
		{ "[screen]\nevery = 1ms\n", "my.screen:2:", "40ms" },
		{ "[screen]\n[screen]\n", "my.screen:2:", "line 1 has one already" },
		{ "[row]\nwidgets = lfet\n[text left]\ntext = a\n", "my.screen:2:", "did you mean 'left'" },
		{ "[row]\nwidgets = a, a\n[text a]\ntext = a\n", "my.screen:2:", "one place" },
		{ "[row a]\nwidgets = b\n[column b]\nwidgets = a\n", "my.screen:4:", "inside itself" },
		{ "[row]\nwidgets = a\n[text a]\ntext = a\n[rule a]\n", "my.screen:2:", "both named" },
		{ "[source a]\n", "my.screen:1:", "a file or a command" },
		{ "[source a]\nfile = a\ncommand = b\n", "my.screen:1:", "a file or a command" },
		{ "[source]\nfile = a\n", "my.screen:1:", "name it" },
		{ "[source a]\ncommand = b\ntimeout = never\n", "my.screen:3:", "must end" },
		{ "[image]\nfile = absent.png\n", "my.screen:2:", "No such file" },
		{ "[image]\nfile = .\n", "my.screen:2:", "not an ordinary file" },
	};

	for (size_t i = 0; i < ARRAY_LENGTH(cases); i++) {
		const char *message = rig_refusal(cases[i][0]);

		assert_contains(message, cases[i][2]);
		if (!g_str_has_prefix(message, cases[i][1]))
			fail_msg("expected %s at the start of %s", cases[i][1], message);
	}
}

static const char *refusal_of_repeats(const char *before, const char *after, int count)
{
	g_autoptr(GString) text = g_string_new("[text]\ntext = a");

	for (int i = 0; i < count; i++)
		g_string_append_printf(text, "%s%d%s", before, i, after);
	return rig_refusal(text->str);
}

static void a_file_past_a_limit_is_told_the_limit(UNUSED void **state)
{
	g_autoptr(GString) nest = g_string_new("[rule w0]\n");

	assert_contains(refusal_of_repeats("\n[rule r", "]", SCREEN_MAX_WIDGETS), "at most 128 widgets");
	assert_contains(refusal_of_repeats("{cpu:", "}", SCREEN_MAX_SOURCES + 1), "at most 256 sources");
	assert_contains(refusal_of_repeats("word ", " ", 1000), "at most 4096 bytes");
	for (int i = 0; i <= SCREEN_MAX_DEPTH; i++)
		g_string_append_printf(nest, "[row w%d]\nwidgets = w%d\n", i + 1, i);
	assert_contains(rig_refusal(nest->str), "at most 8 deep");
}

static uint64_t picture_of(const char *text)
{
	rig_open(text, WIDE, OLED_DEPTH_MONO);
	rig_give("job=running|heat=30");
	return rig_hash(box_of(WIDE));
}

static void every_spelling_gives_the_same_picture(UNUSED void **state)
{
	static const char *const spellings[] = {
		"\xef\xbb\xbf[text]\r\ntext = Job {job}\r\nalign = centre\r\n[bar]\r\nvalue = {heat}\r\nmax = 47.5\r\n"
		"label-at = top\r\nicon = fan",
		"[TEXT]\nText=Job {JOB}\nALIGN=Center\n[Bar]\nVALUE={ Heat }\nMax=47,5\nLabel_At=TOP\nIcon=Fan\n",
		"  [ text ]\n\ttext = \"Job {job}\"\n\talign = 'centre'\n  [bar]\n\tvalue = \"{heat}\"\n\tmax = "
		"'47.5'\n"
		"\tlabel-at = top\n\ticon = \"fan\"\n",
		"[text] # a\ntext = Job {job}  # b\nalign = centre #c\n[bar]\nvalue = {heat} #d\nmax = 47.5 # e\n"
		"label-at = top\nicon = fan #f\n",
		"; a\n[text] ; b\ntext = Job {job} ; c\nalign = centre ;d\n[bar]\nvalue = {heat} ;e\nmax = 47.5 ; f\n"
		"label-at = top\nicon = fan ; g\n",
	};
	uint64_t plain = picture_of("[text]\ntext = Job {job}\nalign = centre\n"
				    "[bar]\nvalue = {heat}\nmax = 47.5\nlabel-at = top\nicon = fan\n");

	for (size_t i = 0; i < ARRAY_LENGTH(spellings); i++)
		if (picture_of(spellings[i]) != plain)
			fail_msg("another picture from: %s", spellings[i]);
}

static void marks_in_a_text_can_be_written(UNUSED void **state)
{
	static const char *const cases[][2] = {
		{ "Track #1", "Track #1" },	      { "#1 # first", "#1" },	{ "a \\# b", "a # b" },
		{ "\"a # b ; c\"", "a # b ; c" },     { "wink ;)", "wink ;)" }, { "{{ip}} }", "{ip} }" },
		{ "it's 100% <b>", "it's 100% <b>" }, { "a = b", "a = b" },
	};

	for (size_t i = 0; i < ARRAY_LENGTH(cases); i++) {
		g_autofree char *text = g_strdup_printf("[text t]\ntext = %s\n", cases[i][0]);

		rig_show(text, WIDE);
		assert_string_equal(rig_widget("t")->field.string, cases[i][1]);
	}
}

static void a_condition_tests_the_panel_and_values(UNUSED void **state)
{
	static const struct {
		const char *when;
		bool holds;
	} cases[] = {
		{ "width >= 128", true },
		{ "HEIGHT>64", false },
		{ "{n} > 47,4 and {n} <= 47.5", true },
		{ "{n} != 47.5", false },
		{ "{word} = playing", true },
		{ "{word} != playing", false },
		{ "{size} > 900K", true },
		{ "{unset} or {empty}", false },
		{ "{unset} < 5", false },
		{ "not {unset} and {word}", true },
		{ "{word} or {unset} and {empty}", true },
		{ "{unset} and {word} or {empty}", false },
	};

	for (size_t i = 0; i < ARRAY_LENGTH(cases); i++) {
		g_autofree char *text =
			g_strdup_printf("[text]\ntext = {n}{word}{size}{empty}\n[rule r]\nwhen = %s\n", cases[i].when);

		rig_open(text, WIDE, OLED_DEPTH_MONO);
		rig_give("n=47.5|word=Playing|size=1.2M|empty=");
		if (rig_widget("r")->placed != cases[i].holds)
			fail_msg("wrong about: %s", cases[i].when);
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		RIG_TEST(a_wrong_file_is_told_its_line_and_the_cause), RIG_TEST(a_file_past_a_limit_is_told_the_limit),
		RIG_TEST(every_spelling_gives_the_same_picture),       RIG_TEST(marks_in_a_text_can_be_written),
		RIG_TEST(a_condition_tests_the_panel_and_values),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
