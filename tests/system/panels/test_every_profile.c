/* Every shipped profile, on each of its buses, in each of its depths and all four rotations. A new profile joins by
 * being in conf/panels. */
#include "tests/unit/panel/rig.h"

static void check_noise(struct rig *rig, uint64_t *seed)
{
	rig_start(rig);
	rig_draw_noise(rig, seed);
	rig_show(rig);
	rig_assert_glass(rig);
	rig_finish(rig);
}

static void check_profile(const char *model, const char *bus)
{
	static uint64_t seed = 1;
	struct profile profile;
	struct error error;

	assert_int_equal(profile_load(model, NULL, &profile, &error), 0);
	for (int depth = 0; depth < profile.depths.count; depth++)
		for (int degrees = 0; degrees < 360; degrees += 90)
			check_noise(rig_configure("model = %s\nwire = %s\ndepth = %s\nrotate = %d", model, bus,
						  profile_depth_names[profile.depths.values[depth]], degrees),
				    &seed);
}

static void a_random_picture_arrives_pixel_for_pixel(void **state UNUSED)
{
	for_each_profile_and_bus(check_profile);
}

static void another_size_brings_its_own_wiring(void **state UNUSED)
{
	static const char *const sections[] = {
		"model = ssd1306-128x64\nsize = 88x21",	 "model = ssd1315-128x64\nsize = 72x40",
		"model = ssd1309-128x64\nsize = 128x32", "model = sh1106-128x64\nsize = 128x32",
		"model = wep012832a\nsize = 96x32",	 "model = weo012832g\nsize = 96x16",
		"model = sh1107-128x128\nsize = 80x128", "model = sh1107-64x128\nsize = 128x128",
		"model = ssd1327-128x128\nsize = 96x96", "model = ssd1351-128x128\nsize = 128x96",
	};
	uint64_t seed = 1;

	for (size_t i = 0; i < ARRAY_LENGTH(sections); i++)
		check_noise(rig_configure("%s", sections[i]), &seed);
}

/* No shipped profile has this pair, on which the emulator demands a no-op after pixels. */
static void an_ssd1303_works_on_spi(void **state UNUSED)
{
	uint64_t seed = 1;

	check_noise(rig_configure("model = dep128064h\nsize = 96x64\nbuses = spi"), &seed);
}

/* As u8g2 and Adafruit send them, less the commands for addressing and those with no argument, which the picture
 * proves. One value differs on purpose: their DB 40 is outside the SSD1306's datasheet. */
static const struct {
	const char *model, *commands;
} published[] = {
	{ "ssd1306-128x64", "D5 80, A8 3F, D3 00, 8D 14, DA 12, 81 CF, D9 F1, DB 30" },
	{ "ssd1306-128x32", "D5 80, A8 1F, D3 00, 8D 14, DA 02, 81 8F, D9 F1, DB 30" },
	{ "ssd1306-72x40", "D5 80, A8 27, D3 00, AD 30, 8D 14, DA 12, 81 AF, D9 22, DB 20" },
	{ "ssd1306-64x48", "D5 80, A8 2F, D3 00, 8D 14, DA 12, 81 CF, D9 22, DB 00" },
	{ "ssd1306-96x16", "D5 80, A8 0F, D3 00, 8D 14, DA 02, 81 AF, D9 F1, DB 20" },
	{ "ssd1315-128x64", "D5 90, A8 3F, D3 00, DA 12, 81 7F, D9 22, DB 30, AD 10, 8D 14" },
	{ "ssd1309-128x64", "D5 A0, A8 3F, D3 00, DA 12, 81 6F, D9 D3, DB 20" },
	{ "sh1106-128x64", "D5 50, A8 3F, D3 00, AD 8B, DA 12, 81 80, D9 22, DB 35" },
	{ "sh1107-128x128", "DC 00, 81 2F, A8 7F, D3 00, D5 50, D9 22, DB 35" },
	{ "sh1107-64x128", "DC 00, 81 2F, A8 7F, D3 60, D5 51, D9 22, DB 35" },
	{ "ssd1322-256x64", "FD 12, B3 91, CA 3F, A2 00, A1 00, A0 14 11, AB 01, B4 A0 FD, C1 9F, C7 0F, B1 E2, "
			    "D1 A2 20, BB 1F, B6 08, BE 07" },
	{ "ssd1327-128x128", "FD 12, A8 7F, A1 00, A2 00, A0 51, AB 01, 81 53, B1 51, B3 01, BC 08, BE 07, B6 01, "
			     "D5 62" },
	{ "ssd1331-96x64", "A0 72, A1 00, A2 00, A8 3F, AD 8E, B0 0B, B1 31, B3 F0, 8A 64, 8B 78, 8C 64, BB 3A, "
			   "BE 3E, 87 06, 81 91, 82 50, 83 7D" },
	{ "ssd1351-128x128", "FD B1, B3 F1, CA 7F, A2 00, B5 00, AB 01, B1 32, BE 05, C1 C8 80 C8, C7 0F, "
			     "B4 A0 B5 55, B6 01, A0 74, A1 00" },
};

static void the_hobby_boards_get_the_published_values(void **state UNUSED)
{
	for (size_t i = 0; i < ARRAY_LENGTH(published); i++) {
		struct rig *rig = rig_start(rig_configure("model = %s", published[i].model));
		char *end;

		rig_show(rig);
		for (const char *text = published[i].commands; *text; text = end + (*end == ',')) {
			const uint8_t opcode = (uint8_t)strtoul(text, &end, 16);

			for (unsigned index = 0; *end == ' '; index++)
				if (sim_read_argument(rig->sim, opcode, index) != strtol(end, &end, 16))
					fail_msg("%s: argument %u of %02X differs", published[i].model, index, opcode);
		}
		rig_finish(rig);
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(a_random_picture_arrives_pixel_for_pixel),
		cmocka_unit_test(another_size_brings_its_own_wiring),
		cmocka_unit_test(an_ssd1303_works_on_spi),
		cmocka_unit_test(the_hobby_boards_get_the_published_values),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
