/* The update planner, judged by what arrives on a simulated glass and by what that costs. */
#include "common/pixel.h"
#include "daemon/panel/frame.h"
#include "tests/unit/panel/rig.h"

static void fill(struct rig *rig, int left, int top, int width, int height, uint64_t *seed, bool solid)
{
	uint32_t colour = rig_random_colour(rig, seed);

	for (int y = top; y < MIN(top + height, rig->size.height); y++)
		for (int x = left; x < MIN(left + width, rig->size.width); x++)
			rig->pixels[y * rig->size.width + x] = solid ? colour : rig_random_colour(rig, seed);
}

/* Upwards, or downwards for negative rows. The rows that come in are noise. */
static void scroll(struct rig *rig, int rows, uint64_t *seed)
{
	int width = rig->size.width, kept = rig->size.height - abs(rows);

	memmove(rig->pixels + MAX(0, -rows) * width, rig->pixels + MAX(0, rows) * width,
		sizeof(uint32_t) * kept * width);
	fill(rig, 0, rows > 0 ? kept : 0, width, abs(rows), seed, false);
}

static void scatter(struct rig *rig, int count, int largest, uint64_t *seed)
{
	for (int i = 0; i < count; i++) {
		int x = random_below(seed, rig->size.width), y = random_below(seed, rig->size.height);
		int width = 1 + random_below(seed, largest), height = 1 + random_below(seed, largest);

		fill(rig, x, y, width, height, seed, i % 2);
	}
}

static void change_picture(struct rig *rig, int kind, uint64_t *seed)
{
	switch (kind % 8) {
	case 0:
		rig_draw_noise(rig, seed);
		break;
	case 1:
		scroll(rig, 1 + random_below(seed, 12), seed);
		break;
	case 2:
		scatter(rig, 1 + random_below(seed, 6), 30, seed);
		break;
	case 3:
		scroll(rig, -1 - random_below(seed, 12), seed);
		scatter(rig, 2, 10, seed);
		break;
	case 4:
		scatter(rig, 1 + random_below(seed, 600), 1, seed);
		break;
	case 5:
		fill(rig, random_below(seed, rig->size.width), 0, 2, rig->size.height, seed, false);
		fill(rig, rig->size.width - 1, rig->size.height - 1, 1, 1, seed, true);
		break;
	case 6:
		scatter(rig, 40, 8, seed);
		break;
	default:
		scatter(rig, 2, 200, seed);
	}
}

static void check_glass_follows(const char *model, const char *bus)
{
	static uint64_t seed = 1;
	struct rig *rig = rig_start(rig_configure("model = %s\nwire = %s", model, bus));

	for (int i = 0; i < 12; i++) {
		change_picture(rig, i < 8 ? i : 1 + random_below(&seed, 6), &seed);
		rig_show(rig);
		rig_assert_glass(rig);
	}
	rig_finish(rig);
}

static void glass_equals_the_frame_after_every_plan(void **state UNUSED)
{
	for_each_profile_and_bus(check_glass_follows);
}

static void odd_glasses_are_planned_right(void **state UNUSED)
{
	static const char *const sections[] = {
		"size = 100x52",
		"size = 128x20",
		"model = sh1106-128x64\nsize = 120x36",
		"model = sh1107-128x128\nsize = 128x80",
		"model = ssd1327-128x128\nsize = 96x96",
		"model = ssd1351-128x128\nsize = 128x96",
		"model = wep012864u\ndepth = mono",
		"model = ssd1322-256x64\ndepths = mono",
		"max-message = 9",
		"scroll = no",
	};
	uint64_t seed = 2;

	for (size_t i = 0; i < ARRAY_LENGTH(sections); i++) {
		struct rig *rig = rig_start(rig_configure("%s", sections[i]));

		for (int kind = 0; kind < 24; kind++) {
			change_picture(rig, kind, &seed);
			rig_show(rig);
			rig_assert_glass(rig);
		}
		rig_finish(rig);
	}
}

static void check_damage_is_enough(const char *model)
{
	static uint64_t seed = 9;

	for (int turn = 0; turn < 4; turn++) {
		struct rig *rig = rig_configure("model = %s\nrotate = %d\nmirror-x = %s", model, 90 * turn,
						random_below(&seed, 2) ? "yes" : "no");
		struct packing packing;
		uint8_t partial[256 * 128 * 3] = { 0 }, whole[sizeof(partial)] = { 0 };

		packing_init(&packing, &rig->settings.profile, rig->settings.depth, rig->settings.rotation);
		for (int round = 0; round < 8; round++) {
			struct damage damage = { 0 }, rows = { 0 };

			for (int i = 0; i < 2; i++) {
				const struct box box = { random_below(&seed, rig->size.width),
							 random_below(&seed, rig->size.height),
							 1 + random_below(&seed, 20), 1 + random_below(&seed, 10) };

				fill(rig, box.x, box.y, box.width, box.height, &seed, false);
				damage_add(&damage, box_overlap(box, box_of(rig->size)));
			}
			frame_reduce(&packing, rig->pixels, &damage, partial, &rows);
			frame_reduce(&packing, rig->pixels, NULL, whole, &rows);
			assert_true(memcmp(partial, whole, packing_frame_bytes(&packing)) == 0);
		}
		free(rig);
	}
}

static void reducing_only_the_damage_gives_the_whole_frame(void **state UNUSED)
{
	for_each_profile(check_damage_is_enough);
}

static uint64_t bytes_to_show(struct rig *rig)
{
	const uint64_t before = driver_get_status(rig->driver).bytes;

	rig_show(rig);
	return driver_get_status(rig->driver).bytes - before;
}

static void check_costs(const char *model)
{
	static uint64_t seed = 3;
	struct rig *rig = rig_start(rig_configure("model = %s\nrefresh = never", model));
	const uint64_t to_light = bytes_to_show(rig);

	for (int kind = 0; kind < 16; kind++) {
		change_picture(rig, kind, &seed);
		assert_in_range(bytes_to_show(rig), 0, to_light);
		assert_int_equal(bytes_to_show(rig), 0);
	}
	rig_finish(rig);
}

static void no_update_costs_more_than_sending_everything_and_a_repeat_costs_nothing(void **state UNUSED)
{
	for_each_profile(check_costs);
}

static uint64_t data_bytes_to_show(struct rig *rig)
{
	uint64_t before = rig_counters(rig).data_bytes;

	rig_show(rig);
	rig_assert_glass(rig);
	return rig_counters(rig).data_bytes - before;
}

static void changes_far_apart_on_one_line_get_a_window_each(void **state UNUSED)
{
	struct rig *rig = rig_start(rig_configure("model = ssd1322-256x64"));
	uint64_t seed = 10;

	rig_show(rig);
	fill(rig, 8, 20, 8, 12, &seed, false);
	fill(rig, 160, 20, 8, 12, &seed, false);
	/* Each window's four arguments go as data too. */
	assert_in_range(data_bytes_to_show(rig), 1, 2 * (8 * 12 / 2 + 4));
	rig_finish(rig);
}

static void scrolling_sends_only_the_new_rows(void **state UNUSED)
{
	static const struct {
		const char *model;
		unsigned bytes; /* of one row of cells, and any arguments that go as data */
	} cases[] = {
		{ "ssd1306-128x64", 128 },	{ "ssd1306-128x32", 128 }, { "wep012832a", 128 },
		{ "sh1106-128x64", 128 },	{ "ssd1327-128x128", 64 }, { "ssd1331-96x64", 192 },
		{ "ssd1351-128x128", 256 + 5 },
	};
	uint64_t seed = 4;

	for (size_t i = 0; i < ARRAY_LENGTH(cases); i++) {
		struct rig *rig = rig_start(rig_configure("model = %s", cases[i].model));

		rig_draw_noise(rig, &seed);
		rig_show(rig);
		/* Far enough to wrap round the RAM. */
		for (int step = 0; step < 140; step++) {
			scroll(rig, step < 135 ? 1 : -1, &seed);
			assert_in_range(data_bytes_to_show(rig), 0, cases[i].bytes);
		}
		rig_finish(rig);
	}
}

static void start_line_stays_where_it_is_not_known_to_be_safe(void **state UNUSED)
{
	static const char *const models[] = { "wep012864u",	"weo012832g",	  "dep128064h",
					      "sh1107-128x128", "ssd1322-256x64", "ssd1306-128x64\nscroll = no" };
	uint64_t seed = 5;

	for (size_t i = 0; i < ARRAY_LENGTH(models); i++) {
		struct rig *rig = rig_start(rig_configure("model = %s", models[i]));

		rig_draw_noise(rig, &seed);
		rig_show(rig);
		scroll(rig, 1, &seed);
		rig_show(rig);
		assert_int_equal(rig_state(rig).start_line, 0);
		rig_finish(rig);
	}
}

/* The second is the first moved down, apart from one pixel: as two texts of one size can be. */
static void a_picture_that_has_only_nearly_scrolled_stays_put(void **state UNUSED)
{
	static const char *const models[] = { "ssd1306-128x64", "ssd1306-128x32", "ssd1327-128x128" };
	uint64_t seed = 8;

	for (size_t i = 0; i < ARRAY_LENGTH(models); i++) {
		struct rig *rig = rig_start(rig_configure("model = %s", models[i]));

		rig_draw_noise(rig, &seed);
		rig_show(rig);
		scroll(rig, -3, &seed);
		rig->pixels[10 * rig->size.width + 10] ^= PIXEL_RGB;
		data_bytes_to_show(rig);
		assert_int_equal(rig_state(rig).start_line, 0);
		rig_finish(rig);
	}
}

static void one_bit_panels_light_any_colour_by_its_luma(void **state UNUSED)
{
	struct rig *rig = rig_configure("model = ssd1306-128x64\nsize = 100x52");
	uint32_t glass[100 * 52];
	uint8_t frame[100 * 7] = { 0 };
	struct packing packing;
	uint64_t seed = 6;

	/* Greys, and a colour in about every other block that is packed at once. */
	for (size_t i = 0; i < ARRAY_LENGTH(glass); i++)
		rig->pixels[i] = random_below(&seed, 200) ? pixel_grey(random_below(&seed, 256))
							  : (uint32_t)random_below(&seed, PIXEL_RGB);
	packing_init(&packing, &rig->settings.profile, DEPTH_MONO, ROTATION_0);
	frame_reduce(&packing, rig->pixels, NULL, frame, &(struct damage){ 0 });
	frame_expand(&packing, frame, glass);
	for (size_t i = 0; i < ARRAY_LENGTH(glass); i++)
		assert_int_equal(glass[i], pixel_grey(pixel_luma(rig->pixels[i]) >= 128 ? 0xff : 0));
	free(rig);
}

static void a_touch_chip_on_the_bus_never_waits_for_a_frame(void **state UNUSED)
{
	static const char *const models[] = { "wep012864u", "wep012832a" };
	uint64_t seed = 7;

	for (size_t i = 0; i < ARRAY_LENGTH(models); i++) {
		struct rig *rig = rig_configure("model = %s\nwire = i2c", models[i]);

		rig->settings.bus.shared = true;
		rig_start(rig);
		for (int kind = 0; kind < 9; kind++) {
			change_picture(rig, kind, &seed);
			data_bytes_to_show(rig);
		}
		/* With the control byte, 1.5 ms at 400 kHz. */
		assert_int_equal(rig_counters(rig).longest_transfer, 65);
		rig_finish(rig);
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(glass_equals_the_frame_after_every_plan),
		cmocka_unit_test(odd_glasses_are_planned_right),
		cmocka_unit_test(reducing_only_the_damage_gives_the_whole_frame),
		cmocka_unit_test(no_update_costs_more_than_sending_everything_and_a_repeat_costs_nothing),
		cmocka_unit_test(changes_far_apart_on_one_line_get_a_window_each),
		cmocka_unit_test(scrolling_sends_only_the_new_rows),
		cmocka_unit_test(start_line_stays_where_it_is_not_known_to_be_safe),
		cmocka_unit_test(a_picture_that_has_only_nearly_scrolled_stays_put),
		cmocka_unit_test(one_bit_panels_light_any_colour_by_its_luma),
		cmocka_unit_test(a_touch_chip_on_the_bus_never_waits_for_a_frame),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
