/* Depth, rotation, mirrors and brightness. */
#include "common/pixel.h"
#include "daemon/panel/frame.h"
#include "tests/unit/panel/rig.h"

static uint32_t glass[RIG_MAX_PIXELS], screenshot[RIG_MAX_PIXELS];

static void assert_screenshot_equals_glass(struct rig *rig)
{
	struct packing packing;

	packing_init(&packing, &rig->settings.profile, rig->settings.depth, rig->settings.rotation);
	frame_expand(&packing, driver_get_status(rig->driver).frame, screenshot);
	sim_read_glass(rig->sim, glass);
	for (int i = 0; i < rig->size.width * rig->size.height; i++)
		assert_int_equal(screenshot[i] & PIXEL_RGB, glass[i] & PIXEL_RGB);
}

static void check_rotations(const char *model)
{
	uint64_t seed = 1;

	for (int degrees = 0; degrees < 360; degrees += 90) {
		struct rig *rig = rig_start(rig_configure("model = %s\nrotate = %d", model, degrees));

		rig_draw_noise(rig, &seed);
		rig_show(rig);
		rig_assert_glass(rig);
		assert_screenshot_equals_glass(rig);
		rig_finish(rig);
	}
}

static void every_profile_turns_four_ways_and_screenshots_agree(void **state UNUSED)
{
	for_each_profile(check_rotations);
}

/* Where the picture's top left pixel lands, on a module that is wired as its profile says. */
static void assert_corner_lands(const char *section, int x, int y)
{
	struct rig *rig = rig_start(rig_configure("%s", section));

	rig->pixels[0] = PIXEL_RGB;
	rig_show(rig);
	sim_read_glass(rig->sim, glass);
	assert_int_equal(glass[y * rig->settings.profile.glass.width + x] & PIXEL_RGB, PIXEL_RGB);
	rig_finish(rig);
}

static void overrides_move_the_picture(void **state UNUSED)
{
	assert_corner_lands("rotate = 90", 127, 0);
	assert_corner_lands("model = wep012832a\nmirror-x = yes", 127, 0);
	assert_corner_lands("model = wep012864u\nmirror-y = yes", 0, 63);
	assert_corner_lands("rotate = 90\nmirror-y = yes", 127, 63);
	assert_corner_lands("model = sh1106-128x64\ncolumn-offset = 4", 2, 0);
	assert_corner_lands("model = sh1107-128x128\ncolumn-offset = 96", 96, 0);
	assert_corner_lands("row-offset = 4", 0, 60);
}

static void an_offset_that_wraps_keeps_every_pixel(void **state UNUSED)
{
	struct rig *rig = rig_start(rig_configure("model = sh1107-128x128\ncolumn-offset = 96"));
	uint64_t seed = 2;

	for (int frame = 0; frame < 2; frame++) {
		rig_draw_noise(rig, &seed);
		rig_show(rig);
		sim_read_glass(rig->sim, glass);
		for (int i = 0; i < 128 * 128; i++)
			assert_int_equal(glass[i / 128 * 128 + (i + 96) % 128] & PIXEL_RGB, rig->pixels[i] & PIXEL_RGB);
	}
	rig_finish(rig);
}

static void a_ramp_keeps_the_levels_of_the_depth(void **state UNUSED)
{
	static const struct {
		const char *section;
		int levels;
	} cases[] = {
		{ "model = wep012864u", 16 },
		{ "model = wep012864u\nwire = i2c\ndepth = gray", 16 },
		{ "model = wep012864u\nwire = i2c", 2 },
		{ "model = wep012864u\nwire = 8080", 2 },
		{ "model = ssd1322-256x64", 16 },
		{ "model = ssd1327-128x128\nwire = i2c", 16 },
		{ "model = ssd1351-128x128", 64 },
		{ "model = ssd1306-128x64", 2 },
	};

	for (size_t i = 0; i < ARRAY_LENGTH(cases); i++) {
		struct rig *rig = rig_start(rig_configure("%s", cases[i].section));
		int levels = 1;

		for (int level = 0; level < 256; level++)
			rig->pixels[level] = pixel_grey(level);
		rig_show(rig);
		sim_read_glass(rig->sim, glass);
		for (int level = 1; level < 256; level++) {
			assert_true((glass[level] & 0xff00) >= (glass[level - 1] & 0xff00));
			levels += glass[level] != glass[level - 1];
		}
		assert_int_equal(levels, cases[i].levels);
		assert_true(cases[i].levels != 2 || glass[127] != glass[128]);
		rig_finish(rig);
	}
}

static void check_brightness_scale(const char *model)
{
	struct rig *rig = rig_start(rig_configure("model = %s\nrefresh = never", model));
	const struct profile *profile = &rig->settings.profile;
	int channels = profile->controller->contrast_channels, before = UINT8_MAX;

	rig_show(rig);
	assert_memory_equal(rig_state(rig).contrast, profile->contrast, channels);
	for (int brightness = BRIGHTNESS_FULL; brightness >= 0; brightness -= 20) {
		struct sim_counters was = rig_counters(rig), is;
		int contrast;

		rig->target.brightness = brightness;
		rig_show(rig);
		is = rig_counters(rig);
		contrast = rig_state(rig).contrast[0];
		assert_in_range(contrast, 1, before);
		assert_in_range(is.command_bytes + is.data_bytes - was.command_bytes - was.data_bytes, 0, 6);
		assert_float_equal(panel_relative_light(&rig->settings, brightness),
				   0.2 + 0.8 * contrast / profile->contrast[0], 1e-6);
		/* Half of the scale looks half as bright, which is about a fifth of the light. */
		if (brightness == BRIGHTNESS_FULL / 2)
			assert_in_range(100 * contrast / profile->contrast[0], 20, 25);
		before = contrast;
	}
	assert_int_equal(before, 1);
	rig_assert_glass(rig);
	rig_finish(rig);
}

static void brightness_runs_from_the_ceiling_to_one_in_cheap_steps(void **state UNUSED)
{
	for_each_profile(check_brightness_scale);
}

static void assert_drive_at(struct rig *rig, uint16_t brightness, int pre_charge, int vcomh)
{
	rig->target.brightness = brightness;
	rig_show(rig);
	for (int pass = 0; pass < 2; pass++) {
		assert_int_equal(sim_read_argument(rig->sim, 0xd9, 0), pre_charge);
		assert_int_equal(sim_read_argument(rig->sim, 0xdb, 0), vcomh);
		rig_run_refresh(rig);
	}
}

static void only_the_lower_half_uses_the_dim_steps_and_only_where_listed(void **state UNUSED)
{
	struct rig *rig = rig_start(rig_configure("model = ssd1306-128x64"));

	assert_drive_at(rig, 500, 0xf1, 0x30);
	assert_drive_at(rig, 450, 0x22, 0x30);
	assert_drive_at(rig, 300, 0x22, 0x20); /* the screensaver's, by default */
	assert_drive_at(rig, 0, 0x22, 0x00);
	assert_drive_at(rig, 600, 0xf1, 0x30);
	rig_finish(rig);

	rig = rig_start(rig_configure("model = weo012832g"));
	assert_drive_at(rig, 0, 0x22, 0x20);
	rig_finish(rig);
}

static void frames_counts_only_changed_pictures(void **state UNUSED)
{
	struct rig *rig = rig_start(rig_configure("refresh = never"));
	uint64_t calls;

	rig->pixels[0] = PIXEL_RGB;
	rig_show(rig);
	calls = rig_counters(rig).calls;
	rig->pixels[1] = pixel_grey(127);
	rig_show(rig);
	assert_int_equal(driver_get_status(rig->driver).frames, 1);
	assert_int_equal(rig_counters(rig).calls, calls);
	rig->pixels[1] = pixel_grey(128);
	rig_show(rig);
	assert_int_equal(driver_get_status(rig->driver).frames, 2);
	rig_finish(rig);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(every_profile_turns_four_ways_and_screenshots_agree),
		cmocka_unit_test(overrides_move_the_picture),
		cmocka_unit_test(an_offset_that_wraps_keeps_every_pixel),
		cmocka_unit_test(a_ramp_keeps_the_levels_of_the_depth),
		cmocka_unit_test(brightness_runs_from_the_ceiling_to_one_in_cheap_steps),
		cmocka_unit_test(only_the_lower_half_uses_the_dim_steps_and_only_where_listed),
		cmocka_unit_test(frames_counts_only_changed_pictures),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
