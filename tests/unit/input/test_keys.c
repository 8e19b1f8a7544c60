#include <unistd.h>

#include "common/clock.h"
#include "tests/unit/input/rig.h"

#define MODULE "wep012864u"
#define BUTTON "[button]\nline = one\nkey = KEY_DOWN\naction = next-page\nrepeat = no\nuinput = yes\n"
#define ENCODER "[encoder]\na = a\nb = b\nuinput = yes\n"

static void start(const char *configuration)
{
	rig_build(MODULE, "%s", configuration);
	rig_start();
}

/* All of it happens while the event loop is busy elsewhere. */
static void press_unseen(void)
{
	sim_set_input(rig.sim, "one", true);
	usleep(25 * MILLISECOND);
	sim_set_input(rig.sim, "one", false);
	usleep(25 * MILLISECOND);
}

static void turn_unseen(const char *first, const char *second)
{
	for (int step = 0; step < 4; step++) {
		sim_set_input(rig.sim, step % 2 == 0 ? first : second, step < 2);
		usleep(10);
	}
}

static void press_and_release(void)
{
	sim_set_input(rig.sim, "one", true);
	rig_expect("press KEY_DOWN; next-page");
	rig_expect_uinput("KEY_DOWN=1; SYN");
	sim_set_input(rig.sim, "one", false);
	rig_expect("release KEY_DOWN");
	rig_expect_uinput("KEY_DOWN=0; SYN");
}

static void a_key_that_no_surface_takes_goes_to_its_action_and_uinput(UNUSED void **state)
{
	start(BUTTON);
	assert_string_equal(fake_uinput.devices[0].name, "oledd keys front");
	press_and_release();
}

static void a_line_without_an_interrupt_is_polled(UNUSED void **state)
{
	rig_build(MODULE, BUTTON);
	sim_set_adapter(rig.sim, &(struct sim_adapter){ .no_edges = true });
	rig_start();
	press_and_release();
}

static void a_key_that_a_surface_takes_goes_nowhere_else(UNUSED void **state)
{
	start(BUTTON);
	rig.takes_keys = true;
	press_unseen();
	rig_expect("press KEY_DOWN; release KEY_DOWN");
	rig_expect_uinput("");
}

static void presses_made_while_the_loop_was_busy_all_arrive(UNUSED void **state)
{
	start("[button]\nline = one\naction = next-page");
	for (int i = 0; i < 3; i++)
		press_unseen();
	rig_expect("next-page; next-page; next-page");
}

static void a_hold_is_not_also_a_press(UNUSED void **state)
{
	start(BUTTON "hold-key = KEY_ENTER\nhold-action = toggle-panel\nhold-time = 50ms");
	sim_set_input(rig.sim, "one", true);
	rig_expect("press KEY_ENTER; toggle-panel");
	sim_set_input(rig.sim, "one", false);
	rig_expect("release KEY_ENTER");
	rig_expect_uinput("KEY_ENTER=1; SYN; KEY_ENTER=0; SYN");
}

static void a_button_that_can_be_held_acts_on_release(UNUSED void **state)
{
	start(BUTTON "hold-key = KEY_ENTER\nhold-time = 1h");
	input_inject_key(rig.input, KEY_DOWN, true);
	rig_expect("%s", "");
	input_inject_key(rig.input, KEY_DOWN, false);
	rig_expect("press KEY_DOWN; next-page; release KEY_DOWN");
}

static void a_waking_press_is_swallowed_with_its_hold(UNUSED void **state)
{
	start(BUTTON "hold-key = KEY_ENTER\nhold-time = 21ms\n" ENCODER);
	rig.asleep = true;
	press_unseen();
	rig_expect("woke");
	rig.asleep = true;
	turn_unseen("a", "b");
	rig_expect("woke");
	rig_stop();
	rig_expect("%s", "");
	rig_expect_uinput("");
}

static void an_encoders_lines_are_put_back_in_order(UNUSED void **state)
{
	start(ENCODER);
	turn_unseen("a", "b");
	turn_unseen("b", "a");
	rig_expect("press KEY_DOWN; next-page; release KEY_DOWN; press KEY_UP; previous-page; release KEY_UP");
	rig_expect_uinput("KEY_DOWN=1; SYN; KEY_DOWN=0; SYN; KEY_UP=1; SYN; KEY_UP=0; SYN");
}

static void no_key_stays_down_at_exit(UNUSED void **state)
{
	start(BUTTON ENCODER);
	sim_set_input(rig.sim, "one", true);
	rig_expect("press KEY_DOWN; next-page");
	input_inject_key(rig.input, KEY_UP, true);
	rig_stop();
	rig_expect("press KEY_UP; previous-page; release KEY_DOWN; release KEY_UP");
	rig_expect_uinput("KEY_DOWN=1; SYN; KEY_UP=1; SYN; KEY_DOWN=0; SYN; KEY_UP=0; SYN");
	assert_true(fake_uinput.devices[0].destroyed);
}

static void only_configured_keys_reach_uinput(UNUSED void **state)
{
	start(BUTTON "[button quiet]\nkey = KEY_A");
	assert_true(fake_uinput.devices[0].keys[KEY_DOWN] && !fake_uinput.devices[0].keys[KEY_A]);
	input_inject_key(rig.input, KEY_A, true);
	input_inject_key(rig.input, KEY_B, true);
	input_inject_key(rig.input, KEY_B, false);
	rig_expect("press KEY_A; press KEY_B; release KEY_B");
	rig_expect_uinput("");
}

static void by_default_only_unused_keys_that_cannot_type_reach_uinput(UNUSED void **state)
{
	start("[button]\nkey = KEY_ENTER\nuinput = auto\n[button]\nkey = KEY_MUTE\nuinput = auto\n"
	      "[button]\nkey = KEY_SLEEP\naction = dimmer\nuinput = auto\n[encoder]\nuinput = auto\n");
	for (const int *key = (const int[]){ KEY_UP, KEY_ENTER, KEY_SLEEP, KEY_MUTE, 0 }; *key; key++) {
		input_inject_key(rig.input, *key, true);
		input_inject_key(rig.input, *key, false);
	}
	rig_expect_uinput("KEY_MUTE=1; SYN; KEY_MUTE=0; SYN");
	assert_false(fake_uinput.devices[0].keys[KEY_ENTER] || fake_uinput.devices[0].keys[KEY_UP]);
}

static void a_held_key_crosses_a_hundred_in_21_steps_but_turns_one_page(UNUSED void **state)
{
	start("[button]\nline = one\nkey = KEY_DOWN\naction = next-page");
	sim_set_input(rig.sim, "one", true);
	rig_expect("press KEY_DOWN; next-page");
	for (int repeat = 1, steps = 1; repeat <= 20; repeat++) {
		int extra = 0;

		RIG_AWAIT(rig.heard.text[0] != '\0');
		assert_memory_equal(rig.heard.text, "repeat KEY_DOWN", strlen("repeat KEY_DOWN"));
		if (strchr(rig.heard.text, '+'))
			extra = (int)strtol(strchr(rig.heard.text, '+'), NULL, 10);
		steps += 1 + extra;
		assert_true(repeat < 4 ? extra == 0 : (steps >= 100) == (repeat == 20));
		rig.heard.text[0] = '\0';
	}
}

static void held_brightness_repeats_unless_the_press_was_taken(UNUSED void **state)
{
	start("[button]\nline = one\naction = brighter\n[button]\nline = two\nkey = KEY_UP\naction = dimmer");
	sim_set_input(rig.sim, "one", true);
	rig_expect("brighter; brighter; brighter");
	rig_stop();
	rig_start();
	rig.takes_keys = true;
	sim_set_input(rig.sim, "two", true);
	rig_expect("press KEY_UP; repeat KEY_UP; repeat KEY_UP");
}

static void two_presses_are_not_also_one(UNUSED void **state)
{
	start(BUTTON "double-key = KEY_ESC\ndouble-action = page: Home\nhold-key = KEY_ENTER\nhold-time = 1h");
	for (int i = 0; i < 6; i++)
		input_inject_key(rig.input, KEY_DOWN, i % 2 == 0);
	rig_expect("press KEY_ESC; page:Home; release KEY_ESC; press KEY_DOWN; next-page; release KEY_DOWN");
}

static void a_simulated_panel_leaves_uinput_alone(UNUSED void **state)
{
	start("[touch]\n[button]\nkey = KEY_A\n[encoder]");
	input_inject_key(rig.input, KEY_A, true);
	assert_int_equal(fake_uinput.opens, 0);
}

static void keys_work_without_uinput_and_use_it_once_it_is_there(UNUSED void **state)
{
	fake_uinput.open_error = EACCES;
	start(BUTTON);
	press_unseen();
	rig_expect("press KEY_DOWN; next-page; release KEY_DOWN");
	fake_uinput.open_error = 0;
	press_and_release();
}

static void a_line_that_never_rests_is_no_press_and_works_again_afterwards(UNUSED void **state)
{
	start(BUTTON "debounce = 900ms");
	for (int burst = 0; burst < 200; burst++) {
		for (int edge = 0; edge < 16; edge++)
			sim_set_input(rig.sim, "one", edge % 2 == 0);
		assert_true(sd_event_run(rig.loop, 0) >= 0);
	}
	rig_expect("%s", "");

	/* A press during the storm's pause is found already down, and so ignored: try until one counts. */
	for (uint64_t give_up = rig_patience(); rig.heard.text[0] == '\0';) {
		sim_set_input(rig.sim, "one", false);
		for (uint64_t end = clock_now() + 600 * MILLISECOND; clock_now() < end;)
			rig_step(give_up, "the storm to pass");
		sim_set_input(rig.sim, "one", true);
		for (uint64_t end = clock_now() + SECOND; clock_now() < end;)
			rig_step(give_up, "a press");
	}
	rig_expect("press KEY_DOWN; next-page");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		RIG_TEST(a_key_that_no_surface_takes_goes_to_its_action_and_uinput),
		RIG_TEST(a_line_without_an_interrupt_is_polled),
		RIG_TEST(a_key_that_a_surface_takes_goes_nowhere_else),
		RIG_TEST(presses_made_while_the_loop_was_busy_all_arrive),
		RIG_TEST(a_hold_is_not_also_a_press),
		RIG_TEST(a_button_that_can_be_held_acts_on_release),
		RIG_TEST(a_waking_press_is_swallowed_with_its_hold),
		RIG_TEST(an_encoders_lines_are_put_back_in_order),
		RIG_TEST(no_key_stays_down_at_exit),
		RIG_TEST(only_configured_keys_reach_uinput),
		RIG_TEST(by_default_only_unused_keys_that_cannot_type_reach_uinput),
		RIG_TEST(a_held_key_crosses_a_hundred_in_21_steps_but_turns_one_page),
		RIG_TEST(held_brightness_repeats_unless_the_press_was_taken),
		RIG_TEST(two_presses_are_not_also_one),
		RIG_TEST(a_simulated_panel_leaves_uinput_alone),
		RIG_TEST(keys_work_without_uinput_and_use_it_once_it_is_there),
		RIG_TEST(a_line_that_never_rests_is_no_press_and_works_again_afterwards),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
