/* Exact I2C clocks for the eight scenes of tests/scenes, on an SSD1306. */
#include <math.h>
#include <stdio.h>

#include "common/pixel.h"
#include "tests/unit/panel/rig.h"

#define SCENE_FRAMES 120
#define WHOLE_FRAME_CLOCKS 9312 /* what luma.oled spends */

static void read_scene_frame(FILE *scene, struct rig *rig)
{
	static const char header[] = "P4\n128 64\n";
	uint8_t bytes[sizeof(header) - 1 + 1024];
	const uint8_t *bits = bytes + sizeof(header) - 1;

	assert_int_equal(fread(bytes, 1, sizeof(bytes), scene), sizeof(bytes));
	assert_memory_equal(bytes, header, sizeof(header) - 1);
	for (int i = 0; i < 128 * 64; i++)
		rig->pixels[i] = pixel_grey(bits[i / 8] >> (7 - i % 8) & 1 ? 0 : 0xff);
}

/* I2C clocks for every frame after the first, as the module counts them. */
static uint64_t play_scene(const char *name)
{
	struct rig *rig = rig_start(rig_configure("model = ssd1306-128x64\nwire = i2c\nrefresh = never"));
	uint64_t start = 0, clocks;
	char command[128];
	FILE *scene;

	snprintf(command, sizeof(command), "gzip -dc \"$SOURCE_ROOT/tests/scenes/%s.pbm.gz\"", name);
	scene = popen(command, "r");
	assert_non_null(scene);
	for (int i = 0; i < SCENE_FRAMES; i++) {
		read_scene_frame(scene, rig);
		rig_show(rig);
		rig_assert_glass(rig);
		start = i == 0 ? rig_counters(rig).i2c_clocks : start;
	}
	assert_int_equal(pclose(scene), 0);
	clocks = rig_counters(rig).i2c_clocks - start;
	rig_finish(rig);
	return clocks;
}

static void scenes_cost_no_more_clocks_than_they_did(void **state UNUSED)
{
	/* Clocks a frame, rounded up. A plan of plain runs, one window and the start line is the bar to stay under. */
	static const struct {
		const char *name;
		unsigned ours, plain_plan;
	} scenes[] = {
		{ "stats", 672, 803 },	 { "clock", 565, 599 },	 { "player", 4333, 4348 },  { "log", 1045, 1063 },
		{ "credits", 941, 958 }, { "menu", 3619, 3740 }, { "sprites", 1310, 1344 }, { "noise", 9390, 9450 },
	};
	uint64_t clocks[ARRAY_LENGTH(scenes)];
	double gain = 1;

	for (size_t i = 0; i < ARRAY_LENGTH(scenes); i++) {
		clocks[i] = (play_scene(scenes[i].name) + SCENE_FRAMES - 2) / (SCENE_FRAMES - 1);
		gain *= pow((double)WHOLE_FRAME_CLOCKS / (double)clocks[i], 1.0 / 8);
		print_message("# %s: %u clocks a frame\n", scenes[i].name, (unsigned)clocks[i]);
	}
	print_message("# %.2f times fewer than whole frames\n", gain);
	for (size_t i = 0; i < ARRAY_LENGTH(scenes); i++)
		assert_in_range(clocks[i], 1, MIN(scenes[i].ours, scenes[i].plain_plan));
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(scenes_cost_no_more_clocks_than_they_did),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
