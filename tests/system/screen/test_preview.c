/* oledctl screen --preview. */
#include <signal.h>

#include "tests/system/manage/tmux.h"

#define PICTURE " | grep '^│'"

static void it_needs_no_daemon_and_shows_what_the_panel_would(UNUSED void **state)
{
	static const char *const models[] = { "ssd1306-128x32", "wep012864u", "ssd1331-96x64", "sh1107-64x128" };

	write_file("a.screen", "[text]\ntext = Job: {job}\ndim = yes\n[bar]\nvalue = 40\ncolour = red\n");
	for (size_t i = 0; i < ARRAY_LENGTH(models); i++) {
		must("oledctl screen a.screen job=done --preview --once --model %s" PICTURE " >preview", models[i]);
		daemon_start("[panel]\nmodel = %s\nbus = sim\n[screensaver]\nenabled = no\n", models[i]);
		must("oledctl brightness 100%% && oledctl screen a.screen job=done --once </dev/null");
		must("oledctl watch --frames 1" PICTURE " | diff - preview");
		assert_int_equal(daemon_stop(SIGTERM), 0);
	}
}

static void every_shipped_profile_has_its_size(UNUSED void **state)
{
	write_file("a.screen", "[rule]\n");
	must("for file in \"$SOURCE_ROOT\"/conf/panels/*.panel; do model=$(basename \"$file\" .panel);"
	     " size=$(awk '$1 == \"size\" { print $3 }' \"$file\");"
	     " oledctl screen a.screen --preview --once --model $model | grep \"^a on $model, $size, \" || exit; done");
	must("oledctl screen a.screen --preview --once --size 32x128 | grep ', 32x128, mono'");
}

static void each_save_shows_and_a_mistake_keeps_the_last_good_picture(UNUSED void **state)
{
	write_file("a.screen", "[text]\ntext = One {job}\n");
	tmux_start(80, 24, "sh");
	tmux_type("oledctl screen a.screen job=done --preview; echo ended $?\r");
	eventually(SCREEN " | grep -q 'Each save'");
	must(SCREEN PICTURE " >one");

	write_file("next", "[text]\ntext = One {job}\n[bar]\nvaleu = 4\n");
	must("mv next a.screen");
	eventually(SCREEN " | grep -q 'a.screen:4: .*valeu'");
	must(SCREEN PICTURE " | cmp - one");

	write_file("a.screen", "[text]\ntext = Two {job}\n");
	eventually(SCREEN " >now && grep -q 'Each save' now && ! grep '^│' now | cmp - one");
	must("rm a.screen");
	eventually(SCREEN " | grep -q 'cannot read a.screen'");
	write_file("a.screen", "[text]\ntext = One done\n");
	eventually(SCREEN PICTURE " | cmp - one");
	tmux_type("q");
	eventually(SCREEN " | grep -q '^ended 0'");
}

static void a_pipe_gives_values_that_outlast_a_save(UNUSED void **state)
{
	write_file("a.screen", "[text]\ntext = Job {job}\n");
	write_file("b.screen", "[message]\ntext = {job}\n");
	background("echo job=done | oledctl screen a.screen --preview >frames");
	for (const char *name = "ab"; *name; name++) {
		must("oledctl screen %c.screen job=done --preview --once" PICTURE " >wanted", *name);
		eventually("cat frames" PICTURE " | tail -n $(wc -l <wanted) | cmp - wanted");
		must("cp b.screen next && mv next a.screen");
	}
}

static void what_is_wrong_is_named(UNUSED void **state)
{
	static const struct {
		const char *words, *cause;
		int status;
	} cases[] = {
		{ "clock --preview --model ssd1306-128x46", "such as ssd1306-128x64", 2 },
		{ "clock --preview --model ssd1306", "such as ssd1306-128x64", 2 },
		{ "clock --model wep012864u", "--model is for --preview", 2 },
		{ "clock system --preview", "shows one screen", 2 },
		{ "absent.screen --preview", "cannot read absent.screen", 1 },
		{ "a.screen --preview --once", "a.screen:2: ", 1 },
	};

	write_file("a.screen", "[bar]\nvaleu = 4\n");
	for (size_t i = 0; i < ARRAY_LENGTH(cases); i++) {
		assert_int_equal(shell("oledctl screen %s", cases[i].words), cases[i].status);
		assert_contains(shell_errors(), cases[i].cause);
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		SYSTEM_TEST(it_needs_no_daemon_and_shows_what_the_panel_would),
		SYSTEM_TEST(every_shipped_profile_has_its_size),
		TERMINAL_TEST(each_save_shows_and_a_mistake_keeps_the_last_good_picture),
		SYSTEM_TEST(a_pipe_gives_values_that_outlast_a_save),
		SYSTEM_TEST(what_is_wrong_is_named),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
