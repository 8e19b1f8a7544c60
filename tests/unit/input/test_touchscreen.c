#include "common/clock.h"
#include "tests/unit/input/rig.h"

#define GT911 "wep012864u"
#define FT6336U "wep012832a"

static void start(const char *module)
{
	rig_build(module, "[touch]\ninterrupt = GPIO17\nuinput = yes");
	rig_start();
	rig_await_touch_chip();
}

/* These pass over gestures, since a slow machine can turn any touch into a long press. */
static void land(unsigned finger, int x, int y)
{
	sim_touch(rig.sim, finger, (struct point){ x, y });
	RIG_AWAIT(strstr(rig.heard.text, "down") || strstr(rig.heard.text, "move"));
	rig.heard.text[0] = '\0';
}

static void lift(unsigned finger)
{
	sim_lift(rig.sim, finger);
	RIG_AWAIT(strstr(rig.heard.text, "up"));
	rig.heard.text[0] = '\0';
}

static void the_device_is_a_direct_touchscreen_the_size_of_the_picture(UNUSED void **state)
{
	const struct fake_device *device = &fake_uinput.devices[0];

	rig_build(GT911, "[touch]\nuinput = yes");
	rig.panel.rotation = ROTATION_90;
	rig_start();
	assert_string_equal(device->name, "oledd touchscreen front");
	assert_true(device->properties[INPUT_PROP_DIRECT] && device->keys[BTN_TOUCH]);
	assert_false(device->keys[BTN_TOOL_FINGER] || device->keys[BTN_LEFT]);
	assert_int_equal(device->ranges[ABS_X].maximum, 63);
	assert_int_equal(device->ranges[ABS_Y].maximum, 127);
	assert_memory_equal(&device->ranges[ABS_X], &device->ranges[ABS_MT_POSITION_X], sizeof(struct input_absinfo));
	assert_memory_equal(&device->ranges[ABS_Y], &device->ranges[ABS_MT_POSITION_Y], sizeof(struct input_absinfo));
	assert_int_equal(device->ranges[ABS_X].fuzz + device->ranges[ABS_X].resolution, 0);
}

static void two_fingers_follow_protocol_b(UNUSED void **state)
{
	start(FT6336U);
	land(0, 10, 20);
	rig_expect_uinput("ABS_MT_TRACKING_ID=1; ABS_MT_POSITION_X=10; ABS_MT_POSITION_Y=20; "
			  "BTN_TOUCH=1; ABS_X=10; ABS_Y=20; SYN");
	land(1, 90, 5);
	rig_expect_uinput("ABS_MT_SLOT=1; ABS_MT_TRACKING_ID=2; ABS_MT_POSITION_X=90; ABS_MT_POSITION_Y=5; SYN");
	lift(0);
	rig_expect_uinput("ABS_MT_SLOT=0; ABS_MT_TRACKING_ID=-1; ABS_X=90; ABS_Y=5; SYN");
	land(1, 91, 5);
	rig_expect_uinput("ABS_MT_SLOT=1; ABS_MT_POSITION_X=91; ABS_X=91; SYN");
	lift(1);
	rig_expect_uinput("ABS_MT_TRACKING_ID=-1; BTN_TOUCH=0; SYN");
}

static void land_and_forget(void)
{
	land(0, 10, 20);
	fake_uinput_read();
	fake_uinput.devices[0].events.text[0] = '\0';
}

static void expect_the_finger_to_be_lost(void)
{
	RIG_AWAIT(strstr(rig.heard.text, "cancel0 10,20"));
	assert_null(strstr(rig.heard.text, "tap"));
	rig_expect_uinput("ABS_MT_TRACKING_ID=-1; BTN_TOUCH=0; SYN");
}

static void no_finger_stays_down_after_a_bus_error(UNUSED void **state)
{
	start(GT911);
	land_and_forget();
	sim_set_touch_answering(rig.sim, false);
	expect_the_finger_to_be_lost();
}

static void no_finger_stays_down_while_a_transfer_is_stuck(UNUSED void **state)
{
	start(GT911);
	land_and_forget();
	sim_set_hanging(rig.sim, true);
	expect_the_finger_to_be_lost();
	sim_set_hanging(rig.sim, false);
}

static void no_finger_stays_down_at_exit(UNUSED void **state)
{
	start(GT911);
	land_and_forget();
	rig_stop();
	expect_the_finger_to_be_lost();
	assert_true(fake_uinput.devices[0].destroyed);
}

static void touch_turns_with_the_picture(UNUSED void **state)
{
	/* Turned a quarter clockwise, the picture has its origin at the glass's top right. */
	static const char *const expected[] = { "down0 120,3", "down0 3,7", "down0 7,28", "down0 28,120" };

	for (enum rotation rotation = ROTATION_0; rotation <= ROTATION_270; rotation++) {
		rig_teardown(NULL);
		rig_build(FT6336U, "[touch]");
		rig.panel.rotation = rotation;
		rig_start();
		rig_await_touch_chip();
		sim_touch(rig.sim, 0, (struct point){ 120, 3 });
		rig_expect("%s", expected[rotation]);
	}
}

static void touch_follows_the_screensavers_shift(UNUSED void **state)
{
	start(GT911);
	input_set_shift(rig.input, (struct point){ 2, -1 });
	sim_touch(rig.sim, 0, (struct point){ 1, 20 });
	RIG_AWAIT(strstr(rig.heard.text, "down0 0,21"));
}

static void a_waking_touch_is_swallowed_whole(UNUSED void **state)
{
	start(FT6336U);
	rig.asleep = true;
	sim_touch(rig.sim, 0, (struct point){ 10, 10 });
	rig_expect("woke");
	sim_touch(rig.sim, 1, (struct point){ 50, 10 });
	sim_lift(rig.sim, 0);
	sim_lift(rig.sim, 1);
	sim_touch(rig.sim, 0, (struct point){ 7, 8 });
	rig_expect("down0 7,8");
	rig_expect_uinput("ABS_MT_TRACKING_ID=1; ABS_MT_POSITION_X=7; ABS_MT_POSITION_Y=8; "
			  "BTN_TOUCH=1; ABS_X=7; ABS_Y=8; SYN");
}

static void a_simulated_finger_can_long_press(UNUSED void **state)
{
	rig_build(GT911, "%s", "");
	rig_start();
	input_inject_finger(rig.input, true, (struct point){ 500, 5 });
	rig_expect("down0 127,5; long 127,5");
	input_inject_finger(rig.input, false, (struct point){ 0, 0 });
	rig_expect("up0 127,5");
}

static void touch_is_left_alone_while_its_supply_is_off(UNUSED void **state)
{
	struct sim_touch_state chip;
	struct sim_counters before, after;

	rig_build(GT911, "[touch]\ninterrupt = GPIO17\nreset = GPIO27");
	rig.panel.supply_switched = true;
	rig_start();
	for (int cycle = 0; cycle < 2; cycle++) {
		input_set_supply(rig.input, false);
		sim_read_touch_state(rig.sim, &chip);
		assert_true(chip.in_reset);
		sim_read_counters(rig.sim, &before);
		input_restart_touch(rig.input);
		for (int step = 0; step < 20; step++)
			rig_step(NEVER, "");
		sim_read_counters(rig.sim, &after);
		assert_int_equal(after.touch_transfers, before.touch_transfers);

		input_set_supply(rig.input, true);
		rig_await_touch_chip();
		land(0, 10, 20);
		lift(0);
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		RIG_TEST(the_device_is_a_direct_touchscreen_the_size_of_the_picture),
		RIG_TEST(two_fingers_follow_protocol_b),
		RIG_TEST(no_finger_stays_down_after_a_bus_error),
		RIG_TEST(no_finger_stays_down_while_a_transfer_is_stuck),
		RIG_TEST(no_finger_stays_down_at_exit),
		RIG_TEST(touch_turns_with_the_picture),
		RIG_TEST(touch_follows_the_screensavers_shift),
		RIG_TEST(a_waking_touch_is_swallowed_whole),
		RIG_TEST(a_simulated_finger_can_long_press),
		RIG_TEST(touch_is_left_alone_while_its_supply_is_off),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
