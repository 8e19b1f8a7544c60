/* tools/demo, without a terminal and in tmux. */
#include <stdlib.h>

#include "tests/support/harness.h"

/* The variable marks every process of the demo's, whatever else is running on the machine. */
#define DEMO "env DEMO_OF=\"$PWD\" LC_ALL=C.UTF-8 \"$SOURCE_ROOT/tools/demo\" \"$BUILD_ROOT\""
#define PROCESSES "grep -lsxzF \"DEMO_OF=$PWD\" /proc/[0-9]*/environ"
#define TMUX "tmux -u -f /dev/null -S \"$PWD/tmux\" "

static void assert_nothing_is_running(void)
{
	shell(PROCESSES);
	assert_string_equal(shell_output(), "");
}

static void without_a_terminal_it_prints_frames(UNUSED void **state)
{
	must(DEMO " >frames");
	assert_string_equal(shell_errors(), "");
	assert_nothing_is_running();
	must("awk '/^┌/ { frame++ } /^│/ { print >(\"frame-\" frame) }' frames");
	assert_string_equal(must("grep -lE '▀|▄' frame-* | xargs cat | wc -l"), "160");
	assert_string_equal(must("md5sum frame-* | cut -c -32 | sort -u | wc -l"), "5");
}

static void an_unknown_model_is_named(UNUSED void **state)
{
	assert_int_equal(shell(DEMO " ssd9999"), 1);
	assert_contains(shell_errors(), "unknown model 'ssd9999'");
	assert_nothing_is_running();
}

/* Leaves the demo's own directory in the file `directory`. */
static void start_in_tmux(void)
{
	write_file("pane", "trap : INT\n" DEMO "\necho $? >ended\nmv ended status\n");
	must(TMUX "new-session -d -x 80 -y 24 sh pane");
	eventually(TMUX "capture-pane -p | grep -q 'q quits'");
	must(PROCESSES " | xargs grep -hsz ^STATE_DIRECTORY=/tmp/oledd-demo | head -zn1 | tr -d '\\0' | cut -d= -f2 "
		       ">directory");
	must("test -S \"$(cat directory)/socket\"");
}

static void assert_ends_with(const char *status)
{
	eventually("test -e status");
	assert_string_equal(must("cat status"), status);
	assert_nothing_is_running();
	must("test ! -e \"$(cat directory)\"");
}

static void in_a_terminal_it_tours_until_q(UNUSED void **state)
{
	start_in_tmux();
	eventually("OLED_SOCKET=$(cat directory)/socket oledctl list | grep -q notification");
	must(TMUX "send-keys q");
	assert_ends_with("0");
}

#define IN_DEMO "export OLED_SOCKET=$(cat directory)/socket; "
#define TAKES_INPUT(layer)                                                                                             \
	IN_DEMO "oledctl list --json | tr '{' '\\n' | grep '\"" layer "\".*\"shown\": true.*\"wants_keys\": true'"

static void the_keyboard_and_the_mouse_work_the_heating(UNUSED void **state)
{
	start_in_tmux();
	/* Until the demo listens. The home page has no use for this key. */
	eventually(TMUX "send-keys BSpace; sleep 0.2; " TAKES_INPUT("page"));
	/* A click on the set-point, in the top right of the picture. */
	must(TMUX "send-keys -l \"$(printf '\\033[<0;50;5M')\"");
	eventually("grep 'touch down' \"$(cat directory)/input\"");
	must(TMUX "send-keys -l \"$(printf '\\033[<0;50;5m')\"");
	eventually(TAKES_INPUT("overlay"));
	must(TMUX "send-keys Up Enter");
	eventually("grep -E '^target=' \"$(cat directory)/chosen\"");
	eventually(TAKES_INPUT("page"));
	must(TMUX "send-keys Down Down Enter");
	eventually(TAKES_INPUT("alert"));
	must(TMUX "send-keys q");
	assert_ends_with("0");
}

static void ctrl_c_leaves_nothing(UNUSED void **state)
{
	start_in_tmux();
	must(TMUX "send-keys C-c");
	assert_ends_with("130");
}

static void closing_the_terminal_leaves_nothing(UNUSED void **state)
{
	/* A hang-up comes with SIGCONT, which can leave LeakSanitizer waiting for ever for its process to stop. */
	setenv("LSAN_OPTIONS", "detect_leaks=0", 1);
	start_in_tmux();
	must(TMUX "kill-server");
	eventually("test ! -e \"$(cat directory)\" && test -z \"$(" PROCESSES ")\"");
}

static int teardown(void **state)
{
	shell(TMUX "kill-server");
	return harness_teardown(state);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		SYSTEM_TEST(without_a_terminal_it_prints_frames),
		SYSTEM_TEST(an_unknown_model_is_named),
		cmocka_unit_test_setup_teardown(in_a_terminal_it_tours_until_q, harness_setup, teardown),
		cmocka_unit_test_setup_teardown(the_keyboard_and_the_mouse_work_the_heating, harness_setup, teardown),
		cmocka_unit_test_setup_teardown(ctrl_c_leaves_nothing, harness_setup, teardown),
		cmocka_unit_test_setup_teardown(closing_the_terminal_leaves_nothing, harness_setup, teardown),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
