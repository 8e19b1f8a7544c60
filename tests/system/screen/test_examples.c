/* The example scripts, with stand-ins for the commands that they ask. */
#include <signal.h>

#include "tests/support/harness.h"

#define PANEL "wire = i2c\n[screensaver]\nenabled = no"

static pid_t start_example(const char *name)
{
	must("test $(wc -l <\"$SOURCE_ROOT\"/client/examples/%s) -le 30 && chmod +x bin/*", name);
	return background("PATH=$PWD/bin:$PATH exec \"$SOURCE_ROOT\"/client/examples/%s", name);
}

static void replace_file(const char *name, const char *text)
{
	write_file("next", "%s\n", text);
	must("mv next %s", name);
}

/* Waits until the lowest rows are, or with "!" are not, as in the saved picture. */
static void await_last_rows(int rows, const char *negation, const char *saved)
{
	eventually("oledctl screenshot now.pgm && tail -c %d now.pgm >now && tail -c %d %s >saved && %s cmp now saved",
		   128 * rows, 128 * rows, saved, negation);
}

static void the_stats_loop_follows_its_figures_and_leaves_no_pixels_behind(UNUSED void **state)
{
	static struct shot shot;

	daemon_start_sim("ssd1306-128x32", PANEL);
	must("mkdir bin");
	write_file("bin/hostname", "#!/bin/sh\necho 192.168.1.42 fe80::1\n");
	write_file("bin/df", "#!/bin/sh\necho Use%%\ncat used\necho >>asked\n");
	replace_file("used", "  9%");

	pid_t script = start_example("stats.sh");

	eventually("oledctl list | grep '/stats .*shown' && test $(wc -l <asked) -ge 2");
	must("oledctl screenshot first.pgm");
	replace_file("used", "100%");
	await_last_rows(10, "!", "first.pgm");
	shot_take(&shot, "");
	assert_true(shot_lit(&shot, 64, 2, 62, 7) > 50);
	replace_file("used", "  9%");
	await_last_rows(10, "", "first.pgm");

	kill(script, SIGTERM);
	background_wait(script);
	eventually("oledctl list >list && ! grep /stats list");
	assert_string_equal(must("cat background.log"), "");
}

static bool title_is_at_its_start(const struct shot *start)
{
	static struct shot shot;

	shot_take(&shot, "");
	return memcmp(shot.grey, start->grey, (size_t)128 * 28) == 0;
}

static void the_player_scrolls_through_its_progress_and_a_volume_pop_up(UNUSED void **state)
{
	static struct shot start;
	const char *track =
		"title=Ночь, Νύχτα, 夜, 밤: a title that takes more than half a minute to pass, even though "
		"it moves by twenty-five pixels in every second\nartist=Various\nalbum=";

	daemon_start_sim("ssd1306-128x64", PANEL);
	must("mkdir bin && mkfifo knob");
	write_file("bin/mpc", "#!/bin/sh\ncase $* in\ncurrent*) cat track ;;\nidle*) cat knob ;;\n"
			      "*volume*) cat volume ;;\n*) cat times; echo >>asked ;;\nesac\n");
	replace_file("track", track);
	replace_file("times", "state=playing\nelapsed=9:59\nduration=13:31");
	replace_file("volume", " 40%");
	must("cat track times | oledctl screen now-playing --once && oledctl screenshot start.pgm");
	shot_take(&start, "");
	must("oledctl clear");

	pid_t script = start_example("now-playing.sh");

	await_last_rows(32, "", "start.pgm");
	eventually("test $(wc -l <asked) -ge 3");
	assert_false(title_is_at_its_start(&start));

	/* A title that began again would rest at its start for a second. */
	replace_file("times", "state=playing\nelapsed=10:00\nduration=13:31");
	await_last_rows(32, "!", "start.pgm");
	assert_false(title_is_at_its_start(&start));

	must("oledctl screenshot player.pgm && echo >knob");
	eventually("oledctl list | grep '/volume .*notification.*shown'");
	replace_file("volume", " 45%");
	must("echo >knob && test $(oledctl list | grep -c notification) -le 1");
	eventually("oledctl list >list && ! grep /volume list");
	await_last_rows(32, "", "player.pgm");

	kill(script, SIGTERM);
	background_wait(script);
	eventually("oledctl list >list && ! grep /now-playing list");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		SYSTEM_TEST(the_stats_loop_follows_its_figures_and_leaves_no_pixels_behind),
		SYSTEM_TEST(the_player_scrolls_through_its_progress_and_a_volume_pop_up),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
