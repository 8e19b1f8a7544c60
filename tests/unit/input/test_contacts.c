#include "common/clock.h"
#include "daemon/input/button.h"
#include "daemon/input/encoder.h"
#include "tests/support/test.h"
#include "tests/unit/input/transcript.h"

#define EDGES(...) ((const int[]){ __VA_ARGS__, -1 })

static void run_until(struct button *button, uint64_t end, bool punctual, struct transcript *transcript)
{
	static const char *const names[] = { [BUTTON_DOWN] = "down", [BUTTON_HELD] = "held", [BUTTON_UP] = "up" };
	enum button_event event;
	uint64_t now;

	do {
		now = punctual ? MIN(button_deadline(button), end) : end;
		while ((event = button_take_event(button, now)) != BUTTON_NOTHING)
			transcript_add(transcript, "%s@%d", names[event], (int)(now / MILLISECOND));
	} while (now < end);
}

/* The line changes at each of these milliseconds. A loop that is not punctual sees only the edges, afterwards. */
static const char *play(bool first_level, bool punctual, const int *edges)
{
	static struct transcript transcript;
	struct button button = button_start(20 * MILLISECOND, SECOND, first_level);

	transcript.text[0] = '\0';
	for (; *edges >= 0; edges++) {
		run_until(&button, (uint64_t)*edges * MILLISECOND, punctual, &transcript);
		button_set_level(&button, (uint64_t)*edges * MILLISECOND, !button.level);
	}
	run_until(&button, 9 * SECOND, punctual, &transcript);
	assert_true(button_deadline(&button) == NEVER);
	return transcript.text;
}

static void a_bouncing_press_counts_once(UNUSED void **state)
{
	assert_string_equal(play(false, true, EDGES(100, 101, 103, 104, 108, 200, 202, 203)), "down@128; up@223");
}

static void a_spike_is_neither_a_press_nor_a_release(UNUSED void **state)
{
	assert_string_equal(play(false, true, EDGES(100, 119)), "");
	assert_string_equal(play(false, true, EDGES(100, 500, 505, 2000)), "down@120; held@1100; up@2020");
}

static void a_hold_is_judged_by_the_edges(UNUSED void **state)
{
	assert_string_equal(play(false, true, EDGES(100, 1099)), "down@120; up@1119");
	assert_string_equal(play(false, true, EDGES(100, 1100)), "down@120; held@1100; up@1120");
}

static void a_late_loop_loses_no_press_and_invents_no_hold(UNUSED void **state)
{
	assert_string_equal(play(false, false, EDGES(100, 125, 150, 175)), "down@125; up@150; down@175; up@9000");
	assert_string_equal(play(false, false, EDGES(100, 1500)), "down@1500; held@1500; up@9000");
}

static void a_button_found_pressed_counts_only_after_a_release(UNUSED void **state)
{
	assert_string_equal(play(true, true, EDGES(3000, 4000, 4100)), "down@4020; up@4120");
}

static const unsigned clockwise_levels[] = { 0, ENCODER_LINE_A, ENCODER_LINE_A | ENCODER_LINE_B, ENCODER_LINE_B };

static void a_bouncing_encoder_counts_each_detent_once(UNUSED void **state)
{
	uint64_t seed = 3;

	for (int steps = 2; steps <= 4; steps *= 2) {
		unsigned position = 2;
		struct encoder encoder = encoder_start(steps, clockwise_levels[position]);

		for (int detent = 0; detent < 1000; detent++) {
			int direction = random_below(&seed, 2) ? 1 : -1, events = 0, sum = 0;

			for (int step = 0; step < steps; step++) {
				for (int edge = 2 * random_below(&seed, 4); edge >= 0; edge--) {
					position += (unsigned)(edge % 2 == 0 ? direction : -direction);

					int detents = encoder_step(&encoder, clockwise_levels[position % 4]);

					events += abs(detents);
					sum += detents;
				}
			}
			assert_int_equal(events, 1);
			assert_int_equal(sum, direction);
		}
	}
}

static void half_a_turn_and_back_is_no_detent(UNUSED void **state)
{
	static const int path[] = { 1, 2, 3, 2, 1, 0 };
	struct encoder encoder = encoder_start(4, 0);

	for (size_t i = 0; i < ARRAY_LENGTH(path); i++)
		assert_int_equal(encoder_step(&encoder, clockwise_levels[path[i]]), 0);
}

static void a_missed_step_keeps_the_direction(UNUSED void **state)
{
	struct encoder encoder = encoder_start(4, 0);

	assert_int_equal(encoder_step(&encoder, clockwise_levels[3]), 0);
	assert_int_equal(encoder_step(&encoder, clockwise_levels[1]), 0);
	assert_int_equal(encoder_step(&encoder, clockwise_levels[0]), -1);
}

static void a_run_of_detents_ends_at_a_pause_or_a_turn_back(UNUSED void **state)
{
	struct encoder encoder = encoder_start(4, 0);
	uint64_t time = HOUR;

	for (int earlier = 0; earlier < 30; earlier++)
		assert_int_equal(encoder_count_run(&encoder, 1, time += 100 * MILLISECOND), earlier);
	assert_int_equal(encoder_count_run(&encoder, -1, time), 0);
	assert_int_equal(encoder_count_run(&encoder, -1, time), 1);
	assert_int_equal(encoder_count_run(&encoder, -1, time + 150 * MILLISECOND), 0);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(a_run_of_detents_ends_at_a_pause_or_a_turn_back),
		cmocka_unit_test(a_bouncing_press_counts_once),
		cmocka_unit_test(a_spike_is_neither_a_press_nor_a_release),
		cmocka_unit_test(a_hold_is_judged_by_the_edges),
		cmocka_unit_test(a_late_loop_loses_no_press_and_invents_no_hold),
		cmocka_unit_test(a_button_found_pressed_counts_only_after_a_release),
		cmocka_unit_test(a_bouncing_encoder_counts_each_detent_once),
		cmocka_unit_test(half_a_turn_and_back_is_no_detent),
		cmocka_unit_test(a_missed_step_keeps_the_direction),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
