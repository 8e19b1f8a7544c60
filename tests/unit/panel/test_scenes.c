/* Exact I2C clocks for the eight scenes of tests/scenes on an SSD1306. */
#include <math.h>
#include <stdio.h>

#include "common/pixel.h"
#include "tests/unit/panel/rig.h"

#define WIDTH 128
#define HEIGHT 64
#define MOST_FRAMES 120

/* Clocks a frame after the first, as computed for a plan with page addressing alone: tests/scenes/README.md. */
static const struct {
	const char *name;
	unsigned clocks;
} scenes[] = {
	{ "stats", 803 },   { "clock", 688 }, { "player", 4348 },  { "log", 1063 },
	{ "credits", 958 }, { "menu", 4261 }, { "sprites", 1337 }, { "noise", 9752 },
};

/* A column is one word, with the top row in bit 0. */
struct film {
	int count;
	uint64_t frames[MOST_FRAMES][WIDTH];
};

static void read_frame(FILE *scene, uint64_t *columns)
{
	static const char header[] = "P4\n128 64\n";
	uint8_t bytes[sizeof(header) - 1 + WIDTH * HEIGHT / 8];
	const uint8_t *bits = bytes + sizeof(header) - 1;

	assert_int_equal(fread(bytes, 1, sizeof(bytes), scene), sizeof(bytes));
	assert_memory_equal(bytes, header, sizeof(header) - 1);
	memset(columns, 0, WIDTH * sizeof(*columns));
	for (int i = 0; i < WIDTH * HEIGHT; i++)
		columns[i % WIDTH] |= (uint64_t)(~bits[i / 8] >> (7 - i % 8) & 1) << i / WIDTH;
}

static void read_scene(const char *name, struct film *film)
{
	char command[128];
	FILE *scene;

	snprintf(command, sizeof(command), "gzip -dc \"$SOURCE_ROOT/tests/scenes/%s.pbm.gz\"", name);
	scene = popen(command, "r");
	assert_non_null(scene);
	for (film->count = 0; film->count < MOST_FRAMES; film->count++)
		read_frame(scene, film->frames[film->count]);
	assert_int_equal(pclose(scene), 0);
}

/* For every frame after the first, as the module counts them. */
static double our_clocks(const struct film *film)
{
	struct rig *rig = rig_start(rig_configure("model = ssd1306-128x64\nwire = i2c\nrefresh = never"));
	uint64_t start = 0, clocks;

	for (int frame = 0; frame < film->count; frame++) {
		for (int i = 0; i < WIDTH * HEIGHT; i++)
			rig->pixels[i] = pixel_grey(film->frames[frame][i % WIDTH] >> i / WIDTH & 1 ? 0xff : 0);
		rig_show(rig);
		rig_assert_glass(rig);
		start = frame == 0 ? rig_counters(rig).i2c_clocks : start;
	}
	clocks = rig_counters(rig).i2c_clocks - start;
	rig_finish(rig);
	return (double)clocks / (film->count - 1);
}

static void scenes_cost_what_page_addressing_must(void **state UNUSED)
{
	static struct film film;

	for (size_t i = 0; i < ARRAY_LENGTH(scenes); i++) {
		read_scene(scenes[i].name, &film);

		const double clocks = our_clocks(&film);

		print_message("# %s: %.0f clocks a frame\n", scenes[i].name, clocks);
		assert_in_range(ceil(clocks), 0.95 * scenes[i].clocks, 1.05 * scenes[i].clocks);
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(scenes_cost_what_page_addressing_must),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
