/* What the library must not do to the program that it is in. */
#include <dirent.h>
#include <signal.h>
#include <unistd.h>

#include "tests/system/library/client.h"

static int count_entries(const char *path)
{
	DIR *directory = opendir(path);
	int count = 0;

	assert_non_null(directory);
	while (readdir(directory))
		count++;
	closedir(directory);
	return count;
}

static void live_a_whole_life(void)
{
	assert_null(oled_connect(NULL));
	daemon_restart();
	client_start();
	struct oled_surface *page = show_box("page", 10);

	for (int width = 20; width < 30; width++) {
		oled_surface_set_size(page, width, 0);
		commit_box(page, 0);
		oled_surface_free(show_box(NULL, width));
	}
	oled_surface_set_panel(page, "absent");
	assert_true(oled_surface_commit(page) < 0);
	oled_surface_set_panel(page, NULL);
	daemon_stop(SIGKILL);
	commit_box(page, 0);
	daemon_restart();
	assert_int_equal(oled_sync(oled), 0);

	/* Freeing writes to the dead socket without reading it first. */
	daemon_stop(SIGKILL);
	oled_surface_free(page);
	commit_box(oled_surface_new(oled, "left for the disconnection to free"), 0);
	oled_disconnect(oled);
	oled = NULL;
}

static void it_leaves_no_descriptor_mapping_thread_or_signal_behind(UNUSED void **state)
{
	const int descriptors = count_entries("/proc/self/fd"), threads = count_entries("/proc/self/task");
	sigset_t pipe_only, pending;

	sigemptyset(&pipe_only);
	sigaddset(&pipe_only, SIGPIPE);
	sigprocmask(SIG_BLOCK, &pipe_only, NULL);
	write_file("oledd.conf", "[panel]\nbus = sim\n");
	live_a_whole_life();

	assert_int_equal(count_entries("/proc/self/fd"), descriptors);
	assert_int_equal(count_entries("/proc/self/task"), threads);
	assert_int_equal(shell("grep memfd:oled /proc/%d/maps", getpid()), 1);
	assert_true(sigpending(&pending) == 0 && !sigismember(&pending, SIGPIPE));
}

static void its_descriptors_do_not_reach_a_programs_children(UNUSED void **state)
{
	daemon_start_sim("ssd1306-128x64", "");
	must("ls /proc/self/fd > before");
	client_start();
	show_box("page", 10);
	must("ls /proc/self/fd | cmp before");
}

/* No path through it, however rare, can do what it has no function for. */
static void it_imports_nothing_that_prints_exits_forks_or_touches_signals(UNUSED void **state)
{
	must("nm -D --undefined-only --without-symbol-versions -j \"$BUILD_ROOT/client/lib/liboled.so\" > imports");
	must("grep -x sendmsg imports");
	shell("grep -Ex '(__)?v?[fd]?printf(_chk)?|f?puts|f?putc(har)?|fwrite|writev?|perror|std(out|err)|v?syslog|"
	      "_?exit|abort|__assert_fail|pthread_create|clone|v?fork|system|signal|sigaction|raise|setlocale' "
	      "imports");
	assert_string_equal(shell_output(), "");
}

static void it_exports_what_the_header_declares_and_nothing_else(UNUSED void **state)
{
	must("nm -D --defined-only \"$BUILD_ROOT/client/lib/liboled.so\" | awk '$2 != \"A\" && !/PRIVATE/ { print $3 "
	     "}' | sort > "
	     "exports");
	must("grep -v '^[ /]' \"$SOURCE_ROOT/client/lib/oled.h\" | sed 's|/\\*.*||' | grep -o 'oled_[a-z_]*(' | tr -d "
	     "'(' | "
	     "sort > declared");
	must("sed 's/@@OLED_[0-9.]*$/ versioned/' exports | sort > got && sed 's/$/ versioned/' declared | sort | diff "
	     "- got");
	assert_string_equal(oled_get_version(), OLEDD_VERSION);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		LIBRARY_TEST(it_leaves_no_descriptor_mapping_thread_or_signal_behind),
		LIBRARY_TEST(its_descriptors_do_not_reach_a_programs_children),
		LIBRARY_TEST(it_imports_nothing_that_prints_exits_forks_or_touches_signals),
		LIBRARY_TEST(it_exports_what_the_header_declares_and_nothing_else),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
