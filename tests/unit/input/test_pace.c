#include "daemon/input/touch_pace.h"
#include "tests/support/test.h"

#define READY_WITHIN (20 * MILLISECOND)

static struct touch_pace idle_pace(bool has_interrupt)
{
	struct touch_pace pace = touch_pace_start(has_interrupt, READY_WITHIN);

	touch_pace_read(&pace, SECOND, false, false);
	return pace;
}

static void an_idle_chip_is_seldom_read_if_it_can_interrupt(UNUSED void **state)
{
	struct touch_pace interrupting = idle_pace(true), polled = idle_pace(false);

	assert_true(touch_pace_next_read(&interrupting) == SECOND + TOUCH_HEALTH_POLL);
	assert_true(touch_pace_listens(&interrupting));
	assert_int_equal(touch_pace_next_read(&polled), SECOND + TOUCH_IDLE_POLL);
}

static void a_late_report_is_sought_for_twenty_milliseconds(UNUSED void **state)
{
	struct touch_pace pace = idle_pace(true);
	uint64_t now = 2 * SECOND;

	touch_pace_edge(&pace, now, true);
	assert_true(touch_pace_next_read(&pace) <= now);
	for (touch_pace_read(&pace, now, false, false); touch_pace_next_read(&pace) != now + TOUCH_HEALTH_POLL;
	     touch_pace_read(&pace, now, false, false)) {
		now += 2 * MILLISECOND;
		assert_int_equal(touch_pace_next_read(&pace), now);
	}
	assert_int_equal(now, 2 * SECOND + READY_WITHIN);
}

static void a_finger_is_followed_without_interrupts(UNUSED void **state)
{
	struct touch_pace pace = idle_pace(true);

	touch_pace_edge(&pace, 2 * SECOND, true);
	touch_pace_read(&pace, 2 * SECOND, true, true);
	assert_int_equal(touch_pace_next_read(&pace), 2 * SECOND + TOUCH_FINGER_POLL);
}

static void a_long_drag_is_no_storm(UNUSED void **state)
{
	struct touch_pace pace = idle_pace(true);

	for (uint64_t now = 2 * SECOND; now < MINUTE; now += 5 * MILLISECOND) {
		assert_false(touch_pace_edge(&pace, now, true));
		touch_pace_read(&pace, now, true, true);
		assert_false(touch_pace_edge(&pace, now + 100, false));
	}
}

/* Runs a minute of edges that announce nothing, and then silence until the chip is left alone. */
static unsigned count_wake_ups(uint64_t edge_period)
{
	struct touch_pace pace = idle_pace(true);
	uint64_t now = SECOND;
	unsigned wake_ups = 0;

	for (; now < 2 * MINUTE; wake_ups++) {
		bool fires = now < MINUTE && touch_pace_listens(&pace);
		uint64_t edge = fires ? (now / edge_period + 1) * edge_period : NEVER;
		uint64_t read = MAX(touch_pace_next_read(&pace), now);

		if (MIN(edge, read) >= now + TOUCH_HEALTH_POLL / 2)
			return wake_ups;
		now = MIN(edge, read);
		if (read <= edge)
			touch_pace_read(&pace, now, false, false);
		else
			touch_pace_edge(&pace, now, true);
	}
	fail_msg("still polling a minute after the storm");
	return wake_ups;
}

static void a_storm_at_any_rate_costs_little_more_than_polling_and_passes(UNUSED void **state)
{
	for (uint64_t period = 1; period < SECOND; period = period * 3 / 2 + 1)
		assert_in_range(count_wake_ups(period), 1, 60 * 110);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(an_idle_chip_is_seldom_read_if_it_can_interrupt),
		cmocka_unit_test(a_late_report_is_sought_for_twenty_milliseconds),
		cmocka_unit_test(a_finger_is_followed_without_interrupts),
		cmocka_unit_test(a_long_drag_is_no_storm),
		cmocka_unit_test(a_storm_at_any_rate_costs_little_more_than_polling_and_passes),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
