/* events, simulate and watch. */
#include <signal.h>

#include "tests/support/events.h"
#include "tests/system/manage/expect.h"
#include "tests/system/manage/tmux.h"

#define MODES TMUX "display-message -p '#{alternate_on}#{mouse_button_flag}#{cursor_flag}'"

static void events_are_a_line_each_and_outlive_a_restart(UNUSED void **state)
{
	start_two_panels();
	const pid_t listener = events_start("");

	must("oledctl simulate tap 3 4 && oledctl simulate swipe right && oledctl simulate key down press && "
	     "oledctl simulate key KEY_UP --panel back && oledctl simulate key KEY_DOWN release");
	events_expect("tap 3 4\nswipe right\nkey KEY_DOWN press\nkey KEY_DOWN release");
	expect_failure(2, "oledctl simulate tap 128 0", "use 0 to 127 across and 0 to 63 down");

	daemon_stop(SIGKILL);
	daemon_restart();
	eventually("oledctl simulate key a && grep -q KEY_A events");
	kill(listener, SIGTERM);
	assert_int_equal(background_wait(listener), 128 + SIGTERM);
}

static void events_can_be_json_and_can_follow_a_finger(UNUSED void **state)
{
	start_two_panels();
	events_start("--json --touch");
	must("oledctl simulate key enter press && oledctl simulate touch 5 6 && oledctl simulate touch 15 16 && "
	     "oledctl simulate lift");
	eventually("grep -q '\"up\"' events");
	assert_string_equal(must("jq -c 'select(.key == \"KEY_ENTER\" or .event == \"touch\")' events"),
			    "{\"event\":\"key\",\"action\":\"press\",\"key\":\"KEY_ENTER\",\"code\":28}\n"
			    "{\"event\":\"touch\",\"action\":\"down\",\"x\":5,\"y\":6,\"finger\":0}\n"
			    "{\"event\":\"touch\",\"action\":\"move\",\"x\":15,\"y\":16,\"finger\":0}\n"
			    "{\"event\":\"touch\",\"action\":\"up\",\"x\":15,\"y\":16,\"finger\":0}");
}

static void events_end_after_a_count_or_a_time(UNUSED void **state)
{
	start_two_panels();
	assert_int_equal(shell("oledctl events --timeout 50ms"), 6);
	assert_int_equal(background_wait(events_start("--count 1 --timeout 1min")), 0);
	assert_string_equal(must("wc -l < events"), "1");
}

static void without_a_terminal_watch_prints_plain_frames(UNUSED void **state)
{
	start_two_panels();
	write_file("dots.pbm", "P1 3 2  0 0 1  0 1 0");
	must("oledctl image --panel back --size 3x2 dots.pbm");
	assert_string_equal(
		must("oledctl watch --panel back --frames 1 --style ascii | sed -n '1,2p; 67p'"),
		"+--------------------------------+\n|#'.                             |\nback: eo12832g, 32x128, on");
	assert_contains(must("oledctl watch --panel back --frames 1"), "│█▀▄ ");
	assert_contains(must("oledctl watch --panel back --frames 1 --style braille"), "│⠋⠂ ");

	background("exec oledctl watch --fps 100 > frames");
	eventually("grep -c '^front: .*, on$' frames");
	must("oledctl power off");
	eventually("grep -c '^front: .*, off$' frames");
	assert_int_equal(shell("grep \"$(printf '\\033')\" frames"), 1);
}

static void start_watching(void)
{
	start_two_panels();
	tmux_start(80, 24, "bash --norc");
	tmux_type("stty -g > before; oledctl watch\n");
	eventually(SCREEN " | grep 'front: ssd1306-128x64, 128x64, on'");
	assert_string_equal(must(MODES), "110");
}

static void watch_follows_the_picture_the_window_and_the_daemon(UNUSED void **state)
{
	start_watching();
	write_file("box.pbm", "P1 1 1 0");
	must("oledctl image --fit stretch --at 2,0 --size 4x4 box.pbm");
	eventually(SCREEN " | grep '^│ ⣿⣿ '");

	must(TMUX "resize-window -x 140 -y 40");
	eventually(SCREEN " | sed -n 35p | grep '^front: '");
	must(TMUX "capture-pane -pe | sed -n 2p | grep '\\[48;5;231m    .\\[48;5;16m'");
	must(TMUX "resize-window -x 20 -y 12");
	eventually(SCREEN " | grep -x 'The mouse touches; a'");

	daemon_stop(SIGTERM);
	eventually(SCREEN " | grep 'front: waiting for'");
	daemon_restart();
	eventually(SCREEN " | grep 'front: ssd1306'");
}

static void in_watch_the_mouse_is_a_finger_and_the_arrows_are_keys(UNUSED void **state)
{
	start_watching();
	events_start("");
	/* A character is 2x4 pixels here. The first click is on the border. */
	tmux_type("\033[<0;1;1M\033[<0;1;1m"
		  "\033[<0;12;4M\033[<0;12;4m"
		  "\033[<0;60;9M\033[<32;40;9M\033[<32;10;9M\033[<0;10;9m");
	must(TMUX "send-keys Down Enter Escape");
	events_expect("tap 21 10\nswipe left\nkey KEY_DOWN press\nkey KEY_DOWN release\nkey KEY_ENTER press\n"
		      "key KEY_ENTER release\nkey KEY_ESC press\nkey KEY_ESC release");
}

static void watch_gives_the_terminal_back_however_it_ends(UNUSED void **state)
{
	start_watching();
	tmux_type("\032");
	eventually(MODES " | grep 001");
	tmux_type("fg\n");
	for (const char *const *key = (const char *const[]){ "q", "\003", NULL }; *key; key++) {
		eventually(MODES " | grep 110");
		tmux_type(*key);
		eventually(MODES " | grep 001 && " SCREEN " | grep . | tail -n 1 | grep 'ready>$'");
		tmux_type("echo $? >> statuses; stty -g > after; oledctl watch\n");
	}
	eventually("printf '0\\n130\\n' | cmp statuses && cmp before after");
}

static void events_end_with_their_reader(UNUSED void **state)
{
	start_two_panels();
	assert_string_equal(must("exec 3>&1; { oledctl events --timeout 20s; echo $? >&3; } | true"), "0");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		TERMINAL_TEST(events_are_a_line_each_and_outlive_a_restart),
		TERMINAL_TEST(events_can_be_json_and_can_follow_a_finger),
		TERMINAL_TEST(events_end_after_a_count_or_a_time),
		TERMINAL_TEST(without_a_terminal_watch_prints_plain_frames),
		TERMINAL_TEST(watch_follows_the_picture_the_window_and_the_daemon),
		TERMINAL_TEST(in_watch_the_mouse_is_a_finger_and_the_arrows_are_keys),
		TERMINAL_TEST(watch_gives_the_terminal_back_however_it_ends),
		SYSTEM_TEST(events_end_with_their_reader),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
