#include "daemon/input/fingers.h"
#include "tests/support/test.h"
#include "tests/unit/input/transcript.h"

static struct fingers fingers;

static const char *describe(struct finger_events events)
{
	static struct transcript transcript;

	transcript.text[0] = '\0';
	for (size_t i = 0; i < events.count; i++)
		transcript_add_event(&transcript, &events.events[i]);
	return transcript.text;
}

static const char *report_at(uint64_t milliseconds, struct touch_report report)
{
	return describe(fingers_update(&fingers, milliseconds * MILLISECOND, &report));
}

static const char *touch(uint64_t milliseconds, int x, int y)
{
	return report_at(milliseconds, (struct touch_report){ 1, { { 7, { x, y } } } });
}

static const char *lift(uint64_t milliseconds)
{
	return report_at(milliseconds, (struct touch_report){ 0 });
}

static const char *drag(struct size picture, struct point from, int across, int down)
{
	fingers = (struct fingers){ .picture = picture };
	touch(0, from.x, from.y);
	touch(50, from.x + across, from.y + down);
	return lift(100);
}

static int use_128x32(UNUSED void **state)
{
	fingers = (struct fingers){ .picture = { 128, 32 } };
	return 0;
}

static void a_tap_may_roll_and_is_where_it_landed(UNUSED void **state)
{
	assert_string_equal(touch(0, 20, 10), "down0 20,10");
	assert_string_equal(touch(10, 20, 10), "");
	assert_string_equal(touch(20, 25, 16), "move0 25,16");
	assert_string_equal(lift(30), "tap 20,10; up0 25,16");
	assert_string_equal(lift(40), "");
}

static void a_long_press_comes_once_and_is_nothing_else(UNUSED void **state)
{
	touch(1000, 20, 10);
	assert_string_equal(touch(1599, 20, 10), "");
	assert_string_equal(touch(1600, 20, 10), "long 20,10");
	assert_string_equal(touch(5000, 20, 10), "");
	touch(5010, 100, 10);
	assert_string_equal(lift(5020), "up0 100,10");
}

static void swipes_scale_with_each_side_of_the_picture(UNUSED void **state)
{
	const struct size wide = { 128, 32 }, tall = { 32, 128 };
	const struct point middle = { 64, 16 };

	assert_contains(drag(wide, middle, -21, 3), "swipe left 64,16; up0");
	assert_contains(drag(wide, middle, 21, -9), "swipe right");
	assert_contains(drag(wide, middle, 2, -8), "swipe up");
	assert_contains(drag(wide, middle, -2, 8), "swipe down");
	assert_string_equal(drag(wide, middle, 20, 0), "up0 84,16");
	assert_contains(drag(tall, (struct point){ 16, 64 }, 8, 0), "swipe right");
	assert_contains(drag(tall, (struct point){ 16, 64 }, 0, 8), "tap");
}

static void a_finger_that_wanders_back_is_no_gesture(UNUSED void **state)
{
	touch(0, 20, 10);
	touch(10, 90, 10);
	assert_string_equal(touch(2000, 20, 10), "move0 20,10");
	assert_string_equal(lift(2010), "up0 20,10");
}

static void two_fingers_keep_their_slots_and_make_no_gesture(UNUSED void **state)
{
	const struct touch_point first = { 7, { 1, 1 } }, second = { 2, { 9, 9 } }, third = { 4, { 5, 5 } };

	touch(0, 1, 1);
	assert_string_equal(report_at(10, (struct touch_report){ 2, { second, first } }), "down1 9,9");
	assert_string_equal(report_at(20, (struct touch_report){ 2, { second, third } }), "up0 1,1; down0 5,5");
	assert_string_equal(lift(30), "up0 5,5; up1 9,9");
}

static void a_lost_finger_is_no_tap(UNUSED void **state)
{
	touch(0, 20, 10);
	assert_string_equal(describe(fingers_cancel(&fingers)), "cancel0 20,10");
	assert_string_equal(lift(10), "");
}

static void events_always_leave_as_many_fingers_down_as_were_reported(UNUSED void **state)
{
	bool down[TOUCH_MAX_FINGERS] = { false };
	size_t count = 0;
	uint64_t seed = 2;

	for (uint64_t round = 0; round < 20000; round++) {
		struct touch_report report = { .count = (size_t)random_below(&seed, TOUCH_MAX_FINGERS + 1) };
		int first_id = random_below(&seed, 8);

		for (size_t i = 0; i < report.count; i++)
			report.points[i] =
				(struct touch_point){ (uint8_t)(first_id + i), { random_below(&seed, 30), 0 } };

		struct finger_events out = fingers_update(&fingers, round * SECOND, &report);

		for (const struct input_message *event = out.events; event < &out.events[out.count]; event++) {
			if (event->kind > INPUT_TOUCH_UP)
				continue;
			assert_int_equal(down[event->finger], event->kind != INPUT_TOUCH_DOWN);
			count -= down[event->finger];
			down[event->finger] = event->kind != INPUT_TOUCH_UP;
			count += down[event->finger];
		}
		assert_int_equal(count, report.count);
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test_setup(a_tap_may_roll_and_is_where_it_landed, use_128x32),
		cmocka_unit_test_setup(a_long_press_comes_once_and_is_nothing_else, use_128x32),
		cmocka_unit_test(swipes_scale_with_each_side_of_the_picture),
		cmocka_unit_test_setup(a_finger_that_wanders_back_is_no_gesture, use_128x32),
		cmocka_unit_test_setup(two_fingers_keep_their_slots_and_make_no_gesture, use_128x32),
		cmocka_unit_test_setup(a_lost_finger_is_no_tap, use_128x32),
		cmocka_unit_test_setup(events_always_leave_as_many_fingers_down_as_were_reported, use_128x32),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
