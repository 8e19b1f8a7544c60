#include "daemon/care/care.h"

#include "common/pixel.h"
#include "daemon/care/saver.h"
#include "tests/support/test.h"

#define WIDTH 128
#define HEIGHT 64
#define AT(hour, minute) ((hour)*60 + (minute))

static const struct size size = { WIDTH, HEIGHT };
static uint32_t frame[WIDTH * HEIGHT], scratch[WIDTH * HEIGHT];
static struct care care;
static uint64_t now, wall_offset;
static int wake_ups;

static struct care_time time_now(void)
{
	const uint64_t wall = now + wall_offset;

	return (struct care_time){ now, (int)(wall % DAY / MINUTE), now + MINUTE - wall % MINUTE };
}

/* Like the loop, it looks only at the deadlines that it is given. */
static void pass(uint64_t duration)
{
	const uint64_t end = now + duration;

	care_advance(&care, time_now());
	for (uint64_t next; (next = care_deadline(&care, time_now())) <= end; wake_ups++) {
		assert_true(next > now);
		now = next;
		care_advance(&care, time_now());
	}
	now = end;
}

static void set_wall_clock(int minute_of_day)
{
	wall_offset = DAY + (uint64_t)minute_of_day * MINUTE - now % DAY;
}

static void start(struct care_settings settings)
{
	now = 5 * SECOND;
	set_wall_clock(AT(12, 0));
	care_init(&care, &settings, 800, now);
	wake_ups = 0;
	pass(0);
}

static void draw_box(struct margins margins)
{
	for (int y = 0; y < HEIGHT; y++)
		for (int x = 0; x < WIDTH; x++)
			frame[y * WIDTH + x] =
				pixel_grey(x >= margins.left && x < WIDTH - margins.right && y >= margins.top &&
							   y < HEIGHT - margins.bottom
						   ? 255
						   : 0);
}

static int count_lit(const uint32_t *pixels)
{
	int lit = 0;

	for (int i = 0; i < WIDTH * HEIGHT; i++)
		lit += (pixels[i] & PIXEL_RGB) != 0;
	return lit;
}

static const uint32_t *render(void)
{
	struct damage whole = damage_of(size);

	return care_render(&care, frame, size, false, scratch, &whole);
}

static void idleness_dims_then_saves_then_switches_off(UNUSED void **state)
{
	start(care_default_settings(true));
	pass(10 * MINUTE - 1);
	assert_true(care.state == PANEL_STATE_ON && care.level == 800);
	pass(SECOND);
	assert_true(care.state == PANEL_STATE_DIM && care.level == 400);
	pass(10 * MINUTE);
	assert_true(care.state == PANEL_STATE_SAVER && care.level == 400 && care.lit);
	pass(40 * MINUTE);
	assert_true(care.state == PANEL_STATE_OFF && !care.lit);
	assert_int_equal(care_deadline(&care, time_now()), NEVER);
	care_wake(&care, now);
	pass(0);
	assert_true(care.state == PANEL_STATE_ON && care.lit && care.level == 800);
}

static void a_fade_is_smooth_and_under_half_a_second(UNUSED void **state)
{
	int steps = 0;

	start(care_default_settings(false));
	pass(10 * MINUTE);
	for (int level = care.level, elapsed = 0; elapsed < 499; elapsed++, level = care.level) {
		pass(MILLISECOND);
		assert_in_range(level - care.level, 0, 30);
		steps += level != care.level;
	}
	assert_true(care.level == 400 && steps >= 12);
}

static void a_panel_that_nothing_can_wake_never_goes_dark(UNUSED void **state)
{
	start(care_default_settings(false));
	pass(30 * DAY);
	assert_true(care.state == PANEL_STATE_DIM && care.lit);
	assert_in_range(wake_ups, 30 * 24 * 60, 30 * 24 * 60 + 20);
}

static void a_disabled_screensaver_needs_no_timer(UNUSED void **state)
{
	start(care_disabled_settings());
	assert_int_equal(care_deadline(&care, time_now()), NEVER);
	pass(DAY);
	assert_ptr_equal(render(), frame);
	assert_int_equal(care.state, PANEL_STATE_ON);
}

static void keeping_awake_holds_everything_off_and_then_counts_afresh(UNUSED void **state)
{
	start(care_default_settings(true));
	care_keep_awake(&care, true, now);
	pass(DAY);
	assert_true(care.state == PANEL_STATE_ON && care.level == 800);
	care_keep_awake(&care, false, now);
	pass(9 * MINUTE);
	assert_int_equal(care.state, PANEL_STATE_ON);
	pass(MINUTE);
	assert_int_equal(care.state, PANEL_STATE_DIM);
}

static void switching_off_is_undone_by_waking_and_not_by_news(UNUSED void **state)
{
	start(care_default_settings(true));
	care_switch_off(&care);
	pass(0);
	assert_false(care.lit);
	care_note_news(&care, now);
	pass(SECOND);
	assert_false(care.lit);
	care_wake(&care, now);
	pass(0);
	assert_true(care.lit);
}

static void start_with_night(int from, int until, double level)
{
	struct care_settings settings = care_disabled_settings();

	settings.nights[settings.night_count++] = (struct hours){ from, until };
	settings.night_level = level;
	start(settings);
}

static void night_runs_through_midnight_and_can_be_woken(UNUSED void **state)
{
	start_with_night(AT(23, 0), AT(7, 0), 0);
	pass(11 * HOUR - 1);
	assert_true(care.lit);
	pass(SECOND);
	assert_false(care.lit);
	pass(3 * HOUR);
	care_wake(&care, now);
	pass(CARE_NIGHT_WAKE_TIME - SECOND);
	assert_true(care.lit);
	pass(2 * SECOND);
	assert_false(care.lit);
	pass(4 * HOUR + 58 * MINUTE);
	assert_false(care.lit);
	pass(MINUTE);
	assert_true(care.lit);
}

static void each_span_of_night_counts(UNUSED void **state)
{
	start_with_night(AT(23, 0), AT(7, 0), 0);
	care.settings.nights[care.settings.night_count++] = (struct hours){ AT(13, 0), AT(17, 0) };
	pass(30 * MINUTE);
	for (int hour = 12; hour < 36; hour++, pass(HOUR))
		assert_int_equal(care.lit, !((hour >= 13 && hour < 17) || (hour >= 23 && hour < 31)));
}

static void night_follows_a_clock_that_jumps(UNUSED void **state)
{
	/* Its start falls in the hour that daylight saving skips. */
	start_with_night(AT(2, 30), AT(7, 0), 0.1);
	set_wall_clock(AT(1, 59));
	pass(59 * SECOND);
	assert_int_equal(care.level, 800);
	set_wall_clock(AT(3, 0));
	pass(MINUTE);
	assert_true(care.state == PANEL_STATE_DIM && care.level == 80);
	/* Set by NTP, with nothing to tell us. */
	wall_offset += 9 * HOUR;
	now = care_deadline(&care, time_now());
	pass(SECOND);
	assert_int_equal(care.level, 800);
}

static void the_orbit_visits_every_place_a_pixel_at_a_time(UNUSED void **state)
{
	const struct margins margins = { 2, 2, 0, 9 };
	struct shift shift = { 0 };
	struct point last = shift_follow(&shift, 1, margins);
	uint32_t visited = 0;

	for (uint64_t step = 2; step < 2 + SHIFT_ORBIT_LENGTH; step++) {
		const struct point offset = shift_follow(&shift, step, margins);

		assert_true(abs(offset.x - last.x) <= 1 && abs(offset.y - last.y) <= 1);
		assert_true(abs(offset.x) <= 2 && offset.y >= 0 && offset.y <= 4);
		visited |= 1u << (offset.y * 5 + offset.x + 2);
		last = offset;
	}
	assert_int_equal(visited, (1u << SHIFT_ORBIT_LENGTH) - 1);
}

static void the_shift_loses_no_pixel_and_never_jitters(UNUSED void **state)
{
	uint64_t seed = 5;
	int moved = 0;

	start(care_default_settings(false));
	for (int minute = 0; minute < 200; minute++) {
		const int least = random_below(&seed, 3);
		struct point last = { 0 };

		pass(MINUTE);
		for (int redraw = 0; redraw < 5; redraw++) {
			draw_box((struct margins){ least + random_below(&seed, 3), least + random_below(&seed, 3),
						   least + random_below(&seed, 3), least + random_below(&seed, 3) });
			assert_int_equal(count_lit(render()), count_lit(frame));
			const struct point offset = care.shift.offset;

			assert_true(redraw == 0 || (abs(offset.x) <= abs(last.x) && abs(offset.y) <= abs(last.y)));
			moved += offset.x != 0 || offset.y != 0;
			last = offset;
		}
	}
	assert_true(moved > 300);
}

static int count_lit_before(const uint32_t *pixels, struct point split)
{
	int lit = 0;

	for (int y = 0; y < (split.y ? split.y : HEIGHT); y++)
		for (int x = 0; x < (split.x ? split.x : WIDTH); x++)
			lit += (pixels[y * WIDTH + x] & PIXEL_RGB) != 0;
	return lit;
}

static void the_shift_takes_nothing_across_a_split_that_it_was_clear_of(UNUSED void **state)
{
	uint64_t seed = 9;
	int moved = 0, moved_across = 0;

	for (enum rotation rotation = ROTATION_0; rotation <= ROTATION_270; rotation++) {
		const struct size glass = rotation_size(rotation, size);
		const struct point split = rotation_split(rotation, glass, 16), way = { split.x > 0, split.y > 0 };
		const struct point above = rotation_to_picture(rotation, glass, (struct point){ 30, 15 });
		const struct point below = rotation_to_picture(rotation, glass, (struct point){ 30, 16 });

		assert_int_equal(split.x + split.y, way.x * MAX(above.x, below.x) + way.y * MAX(above.y, below.y));
		start(care_default_settings(false));
		care.split = split;
		for (int minute = 0; minute < 100; minute++) {
			const int before = 1 + random_below(&seed, 4), after = random_below(&seed, 4);
			const struct point at = { split.x ? split.x : 30, split.y ? split.y : 30 };

			pass(MINUTE);
			memset(frame, 0, sizeof(frame));
			frame[(at.y - way.y * before) * WIDTH + at.x - way.x * before] = pixel_grey(255);
			frame[(at.y + way.y * after) * WIDTH + at.x + way.x * after] = pixel_grey(255);

			const int kept = count_lit_before(render(), split);

			if (before == 1 && after == 0)
				moved_across += kept != 1;
			else
				assert_int_equal(kept, 1);
			moved += way.x * care.shift.offset.x + way.y * care.shift.offset.y != 0;
		}
	}
	assert_true(moved > 100 && moved_across > 0);
}

static void start_saver(enum saver_kind saver)
{
	struct care_settings settings = care_disabled_settings();

	settings.saver_after = SECOND;
	settings.saver = saver;
	start(settings);
	draw_box((struct margins){ 40, 58, 20, 34 });
	pass(SECOND);
}

/* The copy gets only what is said to have changed, as a panel does. */
static void rendering_only_the_damage_gives_the_whole_picture(UNUSED void **state)
{
	static uint32_t copy[WIDTH * HEIGHT], spare[WIDTH * HEIGHT];
	uint64_t seed = 4;

	start(care_default_settings(true));
	memset(frame, 0, sizeof(frame));
	for (int round = 0; round < 3000; round++) {
		struct damage damage = { 0 }, whole = damage_of(size);
		const int edge = round / 100 % 4;

		for (int dots = random_below(&seed, 3); dots > 0; dots--) {
			const int x = edge + random_below(&seed, 4) * (WIDTH - 1 - 2 * edge) / 3,
				  y = edge + random_below(&seed, 4) * (HEIGHT - 1 - 2 * edge) / 3;

			frame[y * WIDTH + x] ^= PIXEL_RGB;
			damage_add(&damage, (struct box){ x, y, 1, 1 });
		}
		if (round % 100 == 99) {
			memset(frame, 0, sizeof(frame));
			damage = whole;
		}
		if (round % 150 == 0)
			care_wake(&care, now);
		pass(10 * SECOND);
		struct care afresh = care;

		afresh.rendering = (struct rendering){ 0 };
		const uint32_t *picture = care_render(&care, frame, size, false, scratch, &damage);

		DAMAGE_FOR_EACH_BAND(band, &damage)
			for (int y = band.y; y < band.y + band.height; y++)
				memcpy(copy + y * WIDTH + band.x, picture + y * WIDTH + band.x,
				       band.width * sizeof(*copy));
		assert_true(memcmp(copy, care_render(&afresh, frame, size, false, spare, &whole), sizeof(copy)) == 0);
		assert_true(memcmp(copy, picture, sizeof(copy)) == 0);
	}
}

static void drift_spreads_a_small_picture_whole_over_the_panel(UNUSED void **state)
{
	static uint32_t ever_lit[WIDTH * HEIGHT];

	start_saver(SAVER_DRIFT);
	for (int step = 0; step < 1000; step++, pass(15 * SECOND)) {
		const uint32_t *pixels = render();

		assert_int_equal(count_lit(pixels), 300);
		for (int i = 0; i < WIDTH * HEIGHT; i++)
			ever_lit[i] |= pixels[i];
	}
	assert_true(count_lit(ever_lit) > WIDTH * HEIGHT * 9 / 10);
}

static void invert_shows_each_way_for_as_long(UNUSED void **state)
{
	start_saver(SAVER_INVERT);
	assert_int_equal(count_lit(render()), WIDTH * HEIGHT - 300);
	pass(MINUTE);
	assert_int_equal(count_lit(render()), 300);
	pass(MINUTE);
	assert_int_equal(count_lit(render()), WIDTH * HEIGHT - 300);
}

static void the_clock_tells_the_time_and_moves_each_minute(UNUSED void **state)
{
	const int segment = 9, colon = 4;

	start_saver(SAVER_CLOCK);
	assert_int_equal(count_lit(render()), (2 + 5 + 6 + 6) * segment + colon);
	const struct margins before = frame_margins(scratch, size);

	pass(MINUTE);
	assert_int_equal(count_lit(render()), (2 + 5 + 6 + 2) * segment + colon);
	assert_int_not_equal(frame_margins(scratch, size).top, before.top);
}

static void the_twelve_hour_clock_has_no_zero_hour_and_no_leading_zero(UNUSED void **state)
{
	static const int segments[][2] = {
		{ AT(0, 11), 2 + 5 }, { AT(12, 11), 2 + 5 }, { AT(13, 11), 2 }, { AT(22, 11), 2 + 6 }, { AT(7, 11), 3 }
	};
	const int segment = 9, colon = 4, minutes = 2 + 2;

	for (size_t i = 0; i < ARRAY_LENGTH(segments); i++) {
		saver_clock(segments[i][0], true, size, 0, scratch);
		assert_int_equal(count_lit(scratch), (segments[i][1] + minutes) * segment + colon);
	}
}

static void the_clock_is_never_cut_off_on_any_glass(UNUSED void **state)
{
	static const struct size sizes[] = { { 128, 32 }, { 32, 128 }, { 96, 16 }, { 16, 96 }, { 40, 72 }, { 64, 48 } };

	for (size_t i = 0; i < ARRAY_LENGTH(sizes); i++) {
		memset(scratch, 0, sizeof(scratch));
		saver_clock(AT(20, 8), false, sizes[i], 0, scratch);
		const int whole = count_lit(scratch);

		/* 24 segments of one length, and the colon unless the figures are stacked. */
		assert_int_equal(whole % 24, sizes[i].width > sizes[i].height ? 4 : 0);
		for (uint64_t step = 1; step < 100; step++) {
			saver_clock(AT(20, 8), false, sizes[i], step, scratch);
			assert_int_equal(count_lit(scratch), whole);
		}
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(idleness_dims_then_saves_then_switches_off),
		cmocka_unit_test(a_fade_is_smooth_and_under_half_a_second),
		cmocka_unit_test(a_panel_that_nothing_can_wake_never_goes_dark),
		cmocka_unit_test(a_disabled_screensaver_needs_no_timer),
		cmocka_unit_test(keeping_awake_holds_everything_off_and_then_counts_afresh),
		cmocka_unit_test(switching_off_is_undone_by_waking_and_not_by_news),
		cmocka_unit_test(night_runs_through_midnight_and_can_be_woken),
		cmocka_unit_test(each_span_of_night_counts),
		cmocka_unit_test(the_twelve_hour_clock_has_no_zero_hour_and_no_leading_zero),
		cmocka_unit_test(night_follows_a_clock_that_jumps),
		cmocka_unit_test(the_orbit_visits_every_place_a_pixel_at_a_time),
		cmocka_unit_test(the_shift_loses_no_pixel_and_never_jitters),
		cmocka_unit_test(the_shift_takes_nothing_across_a_split_that_it_was_clear_of),
		cmocka_unit_test(rendering_only_the_damage_gives_the_whole_picture),
		cmocka_unit_test(drift_spreads_a_small_picture_whole_over_the_panel),
		cmocka_unit_test(invert_shows_each_way_for_as_long),
		cmocka_unit_test(the_clock_tells_the_time_and_moves_each_minute),
		cmocka_unit_test(the_clock_is_never_cut_off_on_any_glass),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
