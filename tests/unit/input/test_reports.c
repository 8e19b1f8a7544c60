#include "daemon/input/touch_report.h"
#include "tests/support/test.h"

static void assert_point(const struct touch_point *point, int id, int x, int y)
{
	assert_int_equal(point->id, id);
	assert_int_equal(point->at.x, x);
	assert_int_equal(point->at.y, y);
}

static void gt911_points_are_low_byte_first(UNUSED void **state)
{
	const uint8_t bytes[GT911_REPORT_BYTES] = {
		0x82, 3, 0x34, 0x01, 0x10, 0, 9, 0, 0, 1, 5, 0, 0x00, 0x02, 9, 0, 0
	};
	struct touch_report report;

	assert_int_equal(gt911_report_length(bytes[0], 5), 17);
	assert_int_equal(gt911_report_parse(bytes, 5, &report), TOUCH_NEWS_REPORT);
	assert_int_equal(report.count, 2);
	assert_point(&report.points[0], 3, 0x134, 0x10);
	assert_point(&report.points[1], 1, 5, 0x200);
}

static void gt911_lifts_only_when_ready(UNUSED void **state)
{
	uint8_t bytes[GT911_REPORT_BYTES] = { 0x00 };
	struct touch_report report = { .count = 1 };

	assert_int_equal(gt911_report_parse(bytes, 5, &report), TOUCH_NEWS_NONE);
	bytes[0] = 0x80;
	assert_int_equal(gt911_report_parse(bytes, 5, &report), TOUCH_NEWS_REPORT);
	assert_int_equal(report.count, 0);
}

static void impossible_reports_are_nonsense(UNUSED void **state)
{
	uint8_t bytes[GT911_REPORT_BYTES] = { 0x82, [9] = 1 };
	struct touch_report report;

	assert_int_equal(gt911_report_parse(bytes, 1, &report), TOUCH_NEWS_NONSENSE);
	assert_int_equal(gt911_report_length(bytes[0], 1), 1);
	bytes[9] = 0;
	assert_int_equal(gt911_report_parse(bytes, 5, &report), TOUCH_NEWS_NONSENSE);

	memset(bytes, 0xff, sizeof(bytes));
	assert_int_equal(gt911_report_parse(bytes, 15, &report), TOUCH_NEWS_NONSENSE);
	assert_int_equal(ft6336u_report_parse(bytes, &report), TOUCH_NEWS_NONSENSE);
	bytes[2] = 1;
	assert_int_equal(ft6336u_report_parse(bytes, &report), TOUCH_NEWS_NONSENSE);
}

static void ft6336u_points_have_twelve_bits(UNUSED void **state)
{
	const uint8_t bytes[FT6336U_REPORT_BYTES] = { 0, 0, 2, 0x01, 0x23, 0x04, 0x56, 0, 0, 0x80, 7, 0x10, 8, 0, 0 };
	struct touch_report report;

	assert_int_equal(ft6336u_report_parse(bytes, &report), TOUCH_NEWS_REPORT);
	assert_int_equal(report.count, 2);
	assert_point(&report.points[0], 0, 0x123, 0x456);
	assert_point(&report.points[1], 1, 7, 8);
}

static void ft6336u_leaves_out_lifted_and_stale_points(UNUSED void **state)
{
	uint8_t bytes[FT6336U_REPORT_BYTES] = { 0, 0, 1, 0x40, 1, 0x00, 2, 0, 0, 0x80, 7, 0x10, 8, 0, 0 };
	struct touch_report report;

	assert_int_equal(ft6336u_report_parse(bytes, &report), TOUCH_NEWS_REPORT);
	assert_int_equal(report.count, 1);
	assert_point(&report.points[0], 1, 7, 8);

	bytes[2] = 0;
	assert_int_equal(ft6336u_report_parse(bytes, &report), TOUCH_NEWS_REPORT);
	assert_int_equal(report.count, 0);
}

static struct touch_point scaled(struct touch_settings settings, struct size range, int x, int y)
{
	struct touch_report report = { 1, { { 0, { x, y } } } };

	assert_true(touch_report_scale(&report, &settings, range, (struct size){ 128, 64 }));
	return report.points[0];
}

static void axes_are_swapped_then_scaled_then_inverted(UNUSED void **state)
{
	const struct size wide = { 256, 128 }, tall = { 128, 256 };
	struct touch_point point = scaled((struct touch_settings){ 0 }, wide, 21, 127);

	assert_point(&point, 0, 10, 63);
	point = scaled((struct touch_settings){ .invert_y = true }, wide, 256, 128);
	assert_point(&point, 0, 127, 0);
	point = scaled((struct touch_settings){ .swap_xy = true, .invert_x = true }, tall, 20, 200);
	assert_point(&point, 0, 27, 10);
}

static void the_configured_range_beats_the_chips_which_beats_the_glass(UNUSED void **state)
{
	const struct size glass = { 128, 32 }, told = { 256, 128 }, none = { 0, 0 };

	assert_int_equal(touch_range(&(struct touch_settings){ .range = { 9, 9 } }, told, glass).width, 9);
	assert_int_equal(touch_range(&(struct touch_settings){ 0 }, told, glass).width, 256);
	assert_int_equal(touch_range(&(struct touch_settings){ 0 }, none, glass).width, 128);
	assert_int_equal(touch_range(&(struct touch_settings){ .swap_xy = true }, none, glass).width, 32);
}

static void no_bytes_put_a_finger_off_the_glass(UNUSED void **state)
{
	const struct size glass = { 128, 32 }, range = { 800, 800 };
	uint64_t seed = 1;
	size_t accepted = 0, refused = 0;

	for (int round = 0; round < 50000; round++) {
		const struct touch_settings settings = { .swap_xy = round & 2, .invert_x = round & 4 };
		uint8_t bytes[GT911_REPORT_BYTES];
		struct touch_report report;

		for (size_t i = 0; i < sizeof(bytes); i++)
			bytes[i] = (uint8_t)random_below(&seed, random_below(&seed, 2) ? 256 : 4);
		if ((round & 1 ? gt911_report_parse(bytes, 5, &report) : ft6336u_report_parse(bytes, &report)) !=
		    TOUCH_NEWS_REPORT)
			continue;
		if (!touch_report_scale(&report, &settings, range, glass)) {
			refused++;
			continue;
		}
		for (size_t i = 0; i < report.count; i++, accepted++) {
			assert_in_range(report.points[i].at.x, 0, glass.width - 1);
			assert_in_range(report.points[i].at.y, 0, glass.height - 1);
		}
	}
	assert_true(accepted > 100 && refused > 100);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(gt911_points_are_low_byte_first),
		cmocka_unit_test(gt911_lifts_only_when_ready),
		cmocka_unit_test(impossible_reports_are_nonsense),
		cmocka_unit_test(ft6336u_points_have_twelve_bits),
		cmocka_unit_test(ft6336u_leaves_out_lifted_and_stale_points),
		cmocka_unit_test(axes_are_swapped_then_scaled_then_inverted),
		cmocka_unit_test(the_configured_range_beats_the_chips_which_beats_the_glass),
		cmocka_unit_test(no_bytes_put_a_finger_off_the_glass),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
