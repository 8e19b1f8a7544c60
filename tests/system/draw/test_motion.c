/* Animations and long streams: their pace, and what they cost. */
#include "tests/system/draw/glass.h"

static void start(void)
{
	daemon_start(MONO_PANEL "[touch]\n");
	write_frames();
}

static void await_frames(long count)
{
	eventually("test $(oledctl status --json | sed 's/.*\"frames\": *//; s/,.*//') -ge %ld", frames_sent() + count);
}

static long wake_ups(pid_t pid)
{
	return strtol(must("sed -n 's/^voluntary_ctxt_switches://p' /proc/%d/status", (int)pid), NULL, 10);
}

/* A second animation, in front, is the clock: the first must sleep through ten of its frames. */
static void a_hidden_animation_sleeps_until_it_is_shown(UNUSED void **state)
{
	static const char *const commands[] = { "play --loop film.gif", ("text --scroll " LONG_TITLE) };

	start();
	for (size_t i = 0; i < ARRAY_LENGTH(commands); i++) {
		const pid_t pid = background("exec oledctl %s", commands[i]);

		await_frames(4);
		background("exec oledctl play --name front --loop film.gif");
		eventually("oledctl list | grep -q '/main .* hidden'");
		await_frames(3);
		const long before = wake_ups(pid);

		await_frames(10);
		assert_true(wake_ups(pid) - before <= 2);
		must("oledctl clear front");
		await_frames(4);
		must("oledctl clear");
		assert_int_equal(background_wait(pid), 0);
	}
}

static void a_moving_pop_up_ends_when_dismissed_or_expired(UNUSED void **state)
{
	static const char *const commands[] = { "play --loop film.gif", ("text --scroll " LONG_TITLE) };

	start();
	for (size_t i = 0; i < ARRAY_LENGTH(commands); i++) {
		const pid_t pid = background("exec oledctl %s --layer notification --ttl never", commands[i]);

		eventually(IS_LISTED);
		must("oledctl simulate tap 64 32");
		assert_int_equal(background_wait(pid), 0);
		must(IS_NOT_LISTED);
	}
	must("oledctl text --scroll --ttl 200ms " LONG_TITLE);
	must(IS_NOT_LISTED);
}

/* The bus takes 93 ms for each of these frames. */
static void a_stream_shows_every_frame_unless_it_must_keep_time(UNUSED void **state)
{
	daemon_start_sim("ssd1306-128x64", "wire = i2c");
	write_frames();
	remember_glass("oledctl image 2.pbm", "last.pgm");
	long before = frames_sent();

	must("cat 1.pbm 2.pbm 1.pbm 2.pbm 1.pbm 2.pbm | oledctl play -");
	assert_int_equal(frames_sent() - before, 6);
	before = frames_sent();
	must("oledctl clear; cat $(yes 1.pbm 2.pbm | head -100) | oledctl play --fps 1000 -");
	assert_in_range(frames_sent() - before, 1, 100);
	assert_glass("last.pgm");
}

static void a_stream_that_breaks_off_keeps_its_last_whole_frame(UNUSED void **state)
{
	start();
	remember_glass("oledctl image 1.pbm", "first.pgm");
	assert_int_equal(shell("oledctl clear; { cat 1.pbm; head -c 500 2.pbm; } | oledctl play -"), 1);
	assert_contains(shell_errors(), "cut short");
	assert_glass("first.pgm");
}

/* Each would pass the cap if what was read were kept. */
static void long_streams_need_no_more_memory(UNUSED void **state)
{
	start();
	assert_same_picture(CAPPED "seq 1000000 | oledctl log", "seq 999990 1000000 | oledctl log");
	assert_same_picture(CAPPED "{ head -c 60M /dev/zero; echo; seq 9; } | oledctl log", "seq 9 | oledctl log");
	must(CAPPED "oledctl clear && cat $(yes 1.pbm | head -2000) | oledctl play --fps 1000 -");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		SYSTEM_TEST(a_hidden_animation_sleeps_until_it_is_shown),
		SYSTEM_TEST(a_moving_pop_up_ends_when_dismissed_or_expired),
		SYSTEM_TEST(a_stream_shows_every_frame_unless_it_must_keep_time),
		SYSTEM_TEST(a_stream_that_breaks_off_keeps_its_last_whole_frame),
		SYSTEM_TEST(long_streams_need_no_more_memory),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
