/* notify, progress, qr, log and test. */
#include "tests/system/draw/glass.h"

static struct shot shot, other;

static void a_pop_up_is_framed_and_leaves_the_page_intact(UNUSED void **state)
{
	daemon_start(MONO_PANEL);
	remember_glass("echo P1 1 1 0 | oledctl image --fit stretch -", "page.pgm");
	shot_after(&shot, "oledctl notify --name note --ttl never Done");
	assert_int_equal(shot_lit(&shot, 0, 0, 128, 16), 128 * 16);
	assert_int_equal(shot_lit(&shot, 0, 26, 2, 12), 0);
	assert_int_equal(shot_lit(&shot, 2, 26, 1, 12), 12);
	shot_after(&other, "oledctl notify --name note --ttl never Again");
	assert_false(shot_equal(&shot, &other));
	assert_string_equal(must("oledctl list | grep -c notification"), "1");
	must("oledctl notify --name note --ttl 50ms Going");
	await_glass("page.pgm");
}

/* The longest run of lit pixels on the row through the middle of the lowest bar. */
static int stripe_length(const char *command)
{
	int longest = 0, y;

	shot_after(&shot, command);
	for (y = shot.height - 1; y > 0 && shot.grey[y * shot.width + 10] == 0; y--)
		continue;
	assert_true(y > 3);
	for (int x = 4; shot.grey[(y - 3) * shot.width + x]; x++)
		longest++;
	return longest;
}

static void the_bar_follows_the_figure_and_nothing_else_moves(UNUSED void **state)
{
	static const char *const panels[] = { "mono", "low" };

	daemon_start(MONO_PANEL LOW_PANEL);
	for (size_t i = 0; i < ARRAY_LENGTH(panels); i++) {
		setenv("OLED_PANEL", panels[i], 1);
		const int full = stripe_length("oledctl progress 100 Copy");
		const struct box ink = shot_ink(&shot);

		assert_true(full > 64);
		assert_true(abs(4 * stripe_length("oledctl progress 25% Copy") - full) <= 2);
		assert_int_equal(stripe_length("oledctl progress 99.9 Copy"), full - 1);
		assert_int_equal(stripe_length("oledctl progress 0 Copy"), 0);
		const struct box empty_ink = shot_ink(&shot);

		assert_memory_equal(&ink, &empty_ink, sizeof(ink));
	}
}

static void a_narrow_pop_up_keeps_a_bar_worth_seeing(UNUSED void **state)
{
	daemon_start(NARROW_PANEL);
	shot_after(&shot, "oledctl progress --name volume --ttl never --layer notification 100 Volume");
	shot_after(&other, "oledctl progress --name volume --ttl never --layer notification 0 Volume");
	assert_true(shot_lit(&shot, 0, 0, 32, 128) - shot_lit(&other, 0, 0, 32, 128) >= 2 * 26);
}

static void progress_reads_values_as_programs_print_them(UNUSED void **state)
{
	daemon_start(MONO_PANEL);
	assert_same_picture("printf '10\\r\\n 42%%\\n\\n' | oledctl progress - Copy", "oledctl progress 42 Copy");
	assert_same_picture("printf '10 One\\n20,5 %% Two\\n30' | oledctl progress -", "oledctl progress 30 Two");
	assert_same_picture("printf '1%%\\r2%%\\r104%%' | oledctl progress - Copy", "oledctl progress 100 Copy");
	assert_same_picture("printf '7\\n10485760 bytes copied\\n64 bytes copied\\n300 files\\n4096\\n' | oledctl "
			    "progress - Copy 2>warning",
			    "oledctl progress 7 Copy");
	assert_same_picture("printf '99\\n112\\n' | oledctl progress - Copy", "oledctl progress 100 Copy");
	assert_same_picture("printf '5\\nerror\\nnan\\n' | oledctl progress - Copy 2>warning",
			    "oledctl progress 5 Copy");
	assert_contains(must("test $(wc -l <warning) = 1 && cat warning"), "\"error\" is not a percentage");
}

static void progress_finds_the_percentage_in_other_meters(UNUSED void **state)
{
	static const char *const meters[] = {
		"######    45.0%%",
		"         32,768  45%%    1.20MB/s    0:00:01 (xfr#1, to-chk=3/9)",
		"            912  45%%    0.00kB/s    0:00:00",
		"\\033[42mProgress: [ 45%%]\\033[49m [####......]",
		"disk.img   45%%[===>     ]  12.1M  3.2MB/s",
		"Receiving objects:  45%% (450/1000)",
		"45\\nGET /a/20%%20b\\nup by 250%%\\nfile7%%",
	};

	daemon_start(MONO_PANEL);
	remember_glass("oledctl progress 45 Copy", "45.pgm");
	for (size_t i = 0; i < ARRAY_LENGTH(meters); i++) {
		must("printf '%s\\r' | oledctl progress - Copy", meters[i]);
		assert_glass("45.pgm");
	}
}

static void a_person_is_told_when_a_redrawn_page_stays_behind(UNUSED void **state)
{
	daemon_start(MONO_PANEL "[pages]\ninterval = never\n");
	assert_string_equal(must("script -qec 'oledctl text One' /dev/null"), "");
	must("oledctl text --name other Other");
	assert_contains(must("script -qec 'oledctl text Two' /dev/null"), "out of sight; --wake");
	assert_string_equal(must("oledctl text Three 2>&1"), "");
	assert_string_equal(must("script -qec 'oledctl text --wake Four' /dev/null"), "");
}

/* A camera sees each pixel as many, with the dark glass and bezel around them. */
static const char *scan(void)
{
	return must("oledctl screenshot - | convert - -bordercolor black -border 8 -scale 400%% scan.png && "
		    "zbarimg --quiet --raw --nodbus --oneshot -Sbinary scan.png");
}

static void a_qr_code_is_read_back_from_every_panel(UNUSED void **state)
{
	static const char *const panels[] = { "low", "narrow", "grey", "colour", "mono" };

	daemon_start(MONO_PANEL LOW_PANEL NARROW_PANEL GREY_PANEL COLOUR_PANEL);
	for (size_t i = 0; i < ARRAY_LENGTH(panels); i++) {
		setenv("OLED_PANEL", panels[i], 1);
		must("echo 'WIFI:T:WPA;S:Home;P:%%n $(x);;' | oledctl qr --label 'Scan me' -");
		assert_string_equal(scan(), "WIFI:T:WPA;S:Home;P:%n $(x);;");
	}
	must("oledctl qr 'Grüße, 世界'");
	assert_string_equal(scan(), "Grüße, 世界");
	must("oledctl qr \"$(printf 'x%%.0s' $(seq 321))\"");
	assert_int_equal(strspn(scan(), "x"), 321);
}

static void a_log_shows_the_last_lines_that_fit(UNUSED void **state)
{
	daemon_start(LOW_PANEL);
	assert_same_picture("seq 100 | oledctl log", "seq 97 100 | oledctl log");
	assert_different_pictures("seq 100 | oledctl log", "printf '0\\n98\\n99\\n100\\n' | oledctl log");
	assert_same_picture("printf '\\033[32mok\\033[m\\r\\n1%%\\r99%%' | oledctl log",
			    "printf 'ok\\n99%%\\n' | oledctl log");
	shot_after(&shot, "seq -s ' ' 30 | oledctl log");
	assert_true(shot_ink(&shot).height > 16);
	shot_after(&shot, "seq -s ' ' 30 | oledctl log --no-wrap");
	assert_true(shot_ink(&shot).height < 8);
}

static void the_test_pattern_marks_every_edge_and_the_top_left(UNUSED void **state)
{
	bool levels[16] = { 0 };

	daemon_start(PANEL("turned", "wep012864u", "rotate = 270"));
	shot_after(&shot, "oledctl test");
	assert_int_equal(shot_lit(&shot, 0, 0, 64, 128) - shot_lit(&shot, 1, 1, 62, 126), 2 * 64 + 2 * 126);
	assert_int_equal(shot_lit(&shot, 0, 0, 4, 4), 16);
	assert_true(shot_lit(&shot, 60, 0, 4, 4) < 16 && shot_lit(&shot, 0, 124, 4, 4) < 16);
	for (int i = 0; i < 64 * 128; i++)
		levels[shot.grey[i] / 17] = true;
	assert_null(memchr(levels, false, sizeof(levels)));
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		SYSTEM_TEST(a_pop_up_is_framed_and_leaves_the_page_intact),
		SYSTEM_TEST(the_bar_follows_the_figure_and_nothing_else_moves),
		SYSTEM_TEST(a_narrow_pop_up_keeps_a_bar_worth_seeing),
		SYSTEM_TEST(progress_reads_values_as_programs_print_them),
		SYSTEM_TEST(progress_finds_the_percentage_in_other_meters),
		SYSTEM_TEST(a_person_is_told_when_a_redrawn_page_stays_behind),
		SYSTEM_TEST(a_qr_code_is_read_back_from_every_panel),
		SYSTEM_TEST(a_log_shows_the_last_lines_that_fit),
		SYSTEM_TEST(the_test_pattern_marks_every_edge_and_the_top_left),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
