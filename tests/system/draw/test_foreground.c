/* The commands that stay in the foreground: how they end, and how they treat the pipe that feeds them. */
#include <fcntl.h>
#include <signal.h>
#include <sys/stat.h>
#include <unistd.h>

#include "tests/system/draw/glass.h"

/* Each reads the FIFO `pipe`; the rest are commands that print input for it. */
static const struct reader {
	const char *command, *first, *last;
	const char *flood; /* more than a pipe holds, so it ends only if it is read */
} readers[] = {
	{ "log", "echo one", "seq 9", "seq 30000" },
	{ "progress -", "echo 10 One", "echo 90 Two", "yes 50 | head -50000" },
	{ "play -", "cat 1.pbm", "cat 2.pbm", "cat $(yes 1.pbm | head -150)" },
};

static void start(void)
{
	daemon_start(MONO_PANEL);
	write_frames();
	assert_int_equal(mkfifo("pipe", 0600), 0);
}

/* Holds the FIFO open, so that its reader sees no end until this is closed. */
static int hold_pipe(void)
{
	const int fd = open("pipe", O_RDWR | O_CLOEXEC);

	assert_true(fd >= 0);
	return fd;
}

static void remember_reader(const struct reader *reader)
{
	must("%s | oledctl %s && oledctl screenshot first.pgm", reader->first, reader->command);
	must("%s | oledctl %s && oledctl screenshot last.pgm && oledctl clear", reader->last, reader->command);
}

static void a_signal_takes_the_picture_and_replacement_ends_with_0(UNUSED void **state)
{
	static const char *const commands[] = { "log", "progress -", "play -", "play --loop film.gif",
						("text --scroll " LONG_TITLE) };
	static const int signals[] = { SIGINT, SIGTERM, SIGHUP };

	start();
	for (size_t i = 0; i < 2 * ARRAY_LENGTH(commands); i++) {
		const int fd = hold_pipe(), number = signals[i % ARRAY_LENGTH(signals)];
		const pid_t pid = background("exec oledctl %s <pipe", commands[i / 2]);

		must("echo P1 1 1 0 >pipe");
		eventually(IS_LISTED);
		if (i % 2 == 0) {
			kill(pid, number);
			assert_int_equal(background_wait(pid), 128 + number);
			must(IS_NOT_LISTED);
			close(fd);
		} else {
			must("oledctl text new && oledctl screenshot new.pgm");
			close(fd);
			assert_int_equal(background_wait(pid), 0);
			assert_glass("new.pgm");
			must("oledctl clear");
		}
	}
}

static void input_shows_as_it_comes_and_outlasts_its_end(UNUSED void **state)
{
	start();
	for (const struct reader *reader = readers; reader < readers + ARRAY_LENGTH(readers); reader++) {
		remember_reader(reader);
		const int fd = hold_pipe();
		const pid_t pid = background("exec oledctl %s <pipe", reader->command);

		must("%s >pipe", reader->first);
		await_glass("first.pgm");
		must("%s >pipe", reader->last);
		close(fd);
		assert_int_equal(background_wait(pid), 0);
		assert_glass("last.pgm");
	}
}

static void an_absent_daemon_neither_stalls_nor_breaks_the_pipe(UNUSED void **state)
{
	start();
	for (const struct reader *reader = readers; reader < readers + ARRAY_LENGTH(readers); reader++) {
		remember_reader(reader);
		assert_int_equal(daemon_stop(SIGTERM), 0);
		const int fd = hold_pipe();
		const pid_t pid = background("exec oledctl %s --wait 1ms <pipe 2>warning", reader->command);

		must("%s >pipe", reader->flood);
		eventually("grep -q 'not running.*reading on' warning");
		must("%s >pipe", reader->last);
		daemon_restart();
		await_glass("last.pgm");

		assert_int_equal(daemon_stop(SIGTERM), 0);
		must("%s >pipe", reader->flood);
		close(fd);
		assert_int_equal(background_wait(pid), 3);
		daemon_restart();
	}
}

static void a_line_may_begin_before_the_daemon_does(UNUSED void **state)
{
	start();
	remember_glass("oledctl progress 42 Copying", "whole.pgm");
	assert_int_equal(daemon_stop(SIGTERM), 0);
	const int fd = hold_pipe();

	must("printf '1 Copying\\n4' >pipe");
	background("exec oledctl progress --wait 1ms - <pipe 2>warning");
	eventually("test -s warning");
	daemon_restart();
	eventually(IS_LISTED);
	must("echo 2 >pipe");
	await_glass("whole.pgm");
	close(fd);
}

static void a_frozen_daemon_does_not_stall_the_pipe(UNUSED void **state)
{
	start();
	for (const struct reader *reader = readers; reader < readers + ARRAY_LENGTH(readers); reader++) {
		remember_reader(reader);
		const int fd = hold_pipe();
		const pid_t pid = background("exec oledctl %s <pipe", reader->command);

		must("%s >pipe", reader->first);
		await_glass("first.pgm");
		kill(daemon_pid(), SIGSTOP);
		must("{ %s; %s; } >pipe", reader->flood, reader->last);
		kill(daemon_pid(), SIGCONT);
		await_glass("last.pgm");
		close(fd);
		assert_int_equal(background_wait(pid), 0);
	}
}

static void a_job_outlives_whatever_becomes_of_its_picture(UNUSED void **state)
{
	static const struct reader screen = { "screen --name main now-playing", "echo title=One", NULL,
					      "seq -f title=%.0f 20000" };
	static const struct {
		const char *command;
		int status;
	} fates[] = {
		{ "oledctl text 12:00", 0 },
		{ "oledctl clear", 0 },
		{ "sed -i 's/panel mono/panel other/' oledd.conf && kill -HUP $DAEMON && "
		  "until oledctl status --panel other; do sleep 0.02; done",
		  1 },
	};

	start();
	for (size_t i = 0; i < ARRAY_LENGTH(fates) * (ARRAY_LENGTH(readers) + 1); i++) {
		const size_t fate = i % ARRAY_LENGTH(fates), index = i / ARRAY_LENGTH(fates);
		const struct reader *reader = index < ARRAY_LENGTH(readers) ? &readers[index] : &screen;
		const pid_t job = background(
			"{ %s; until test -e go; do sleep 0.02; done; %s && touch done; } | oledctl %s", reader->first,
			reader == &readers[2] ? "cat 1.pbm 1.pbm 1.pbm" : reader->flood, reader->command);

		eventually(IS_LISTED);
		must("DAEMON=%d; %s; oledctl list >before && touch go", (int)daemon_pid(), fates[fate].command);
		assert_int_equal(background_wait(job), fates[fate].status);
		must("rm go done && oledctl list | cmp - before && oledctl clear");
		if (fates[fate].status != 0) {
			must("sed -i 's/panel other/panel mono/' oledd.conf && kill -HUP %d", (int)daemon_pid());
			eventually("oledctl status --panel mono");
		}
	}
	assert_int_equal(shell("{ seq 30000 && touch done; } | oledctl log --panel absent"), 1);
	must("rm done");
}

static void a_silent_stream_expires_even_while_it_is_hidden(UNUSED void **state)
{
	start();
	must("oledctl text --name cover --layer overlay x");
	const int fd = hold_pipe();

	background("exec oledctl log --ttl 400ms <pipe");
	for (int round = 0; round < 2; round++) {
		eventually("echo line >pipe && " IS_LISTED);
		eventually(IS_NOT_LISTED);
	}
	close(fd);
}

static void log_shows_the_last_state_of_a_meter(UNUSED void **state)
{
	start();
	remember_glass("printf 'Copying\\n30000 MB\\n' | oledctl log", "state.pgm");
	must("oledctl clear && { echo Copying; seq -f '%%.0f MB' 30000 | tr '\\n' '\\r'; echo; } | oledctl log");
	assert_glass("state.pgm");
	assert_same_picture("printf '1\\r2\\r3\\r\\nnext\\r\\n\\r\\nlast' | oledctl log",
			    "printf '3\\nnext\\n\\nlast' | oledctl log");
	assert_same_picture("printf '1\\r2\\r3' | oledctl log", "seq 3 | oledctl log");

	const int fd = hold_pipe();

	background("exec oledctl log <pipe");
	must("printf 'Copying\\n1 MB\\r30000 MB\\r' >pipe");
	await_glass("state.pgm");
	close(fd);
}

static void a_hidden_stream_is_read_and_its_end_is_kept(UNUSED void **state)
{
	start();
	for (const struct reader *reader = readers; reader < readers + ARRAY_LENGTH(readers); reader++) {
		remember_reader(reader);
		must("oledctl text --name cover --layer overlay x");
		must("{ for i in 1 2 3 4 5; do %s; done; %s; } | oledctl %s", reader->first, reader->last,
		     reader->command);
		must("oledctl clear cover");
		await_glass("last.pgm");
	}
}

static void progress_follows_a_meter_that_never_ends_its_line(UNUSED void **state)
{
	start();
	remember_glass("oledctl progress 42 Copying", "half.pgm");
	must("oledctl clear");
	const int fd = hold_pipe();

	background("exec oledctl progress - Copying <pipe");
	must("printf '%%s\\r' 1%% 42%% >pipe");
	await_glass("half.pgm");
	close(fd);
}

static void a_loop_reads_its_pipe_without_the_daemon(UNUSED void **state)
{
	write_frames();
	assert_int_equal(shell("{ %s && touch written; } | oledctl play --loop --wait 1ms -", readers[2].flood), 3);
	must("test -e written");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		SYSTEM_TEST(a_signal_takes_the_picture_and_replacement_ends_with_0),
		SYSTEM_TEST(input_shows_as_it_comes_and_outlasts_its_end),
		SYSTEM_TEST(an_absent_daemon_neither_stalls_nor_breaks_the_pipe),
		SYSTEM_TEST(a_line_may_begin_before_the_daemon_does),
		SYSTEM_TEST(a_frozen_daemon_does_not_stall_the_pipe),
		SYSTEM_TEST(a_job_outlives_whatever_becomes_of_its_picture),
		SYSTEM_TEST(a_silent_stream_expires_even_while_it_is_hidden),
		SYSTEM_TEST(log_shows_the_last_state_of_a_meter),
		SYSTEM_TEST(a_hidden_stream_is_read_and_its_end_is_kept),
		SYSTEM_TEST(progress_follows_a_meter_that_never_ends_its_line),
		SYSTEM_TEST(a_loop_reads_its_pipe_without_the_daemon),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
