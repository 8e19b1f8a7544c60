/* Exact I2C clocks for the eight scenes of tests/scenes, and for variants of them, on an SSD1306. */
#include <math.h>
#include <stdio.h>

#include "common/pixel.h"
#include "tests/unit/panel/plain_plan.h"
#include "tests/unit/panel/rig.h"

#define WIDTH PLAIN_COLUMNS
#define HEIGHT 64
#define MOST_FRAMES 120

/* Clocks a frame after the first, rounded up. A first frame that follows a blank glass picks its own start line. */
static const struct {
	const char *name;
	unsigned bar, from_power_up, from_blank;
} scenes[] = {
	{ "stats", 803, 672, 414 },	 { "clock", 599, 565, 470 },	{ "player", 4348, 4333, 4333 },
	{ "log", 1063, 1045, 1045 },	 { "credits", 958, 941, 941 },	{ "menu", 3740, 3619, 3619 },
	{ "sprites", 1344, 1292, 1292 }, { "noise", 9450, 9390, 9390 },
};

/* As plain_plan.h takes them. */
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
static double our_clocks(const struct film *film, bool from_blank)
{
	struct rig *rig = rig_start(rig_configure("model = ssd1306-128x64\nwire = i2c\nrefresh = never"));
	uint64_t start = 0, clocks;

	if (from_blank)
		rig_show(rig);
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

static double plain_clocks(const struct film *film)
{
	struct plain_chip chip = { .in_window_mode = true };
	unsigned clocks = 0;

	memcpy(chip.ram, film->frames[0], sizeof(chip.ram));
	for (int frame = 1; frame < film->count; frame++)
		clocks += plain_plan_show(&chip, film->frames[frame]);
	return (double)clocks / (film->count - 1);
}

static void scenes_cost_no_more_clocks_than_they_did(void **state UNUSED)
{
	static struct film film;

	for (size_t i = 0; i < ARRAY_LENGTH(scenes); i++) {
		read_scene(scenes[i].name, &film);
		assert_in_range(ceil(our_clocks(&film, false)), 1, MIN(scenes[i].from_power_up, scenes[i].bar));
		assert_in_range(ceil(our_clocks(&film, true)), 1, MIN(scenes[i].from_blank, scenes[i].bar));
		/* The yardstick of the next test is no easier than the bar. */
		assert_in_range(round(plain_clocks(&film)), 1, scenes[i].bar);
	}
}

struct variant {
	int first, step; /* which frames; a longer step scrolls faster, and a negative one the other way */
	int lowered_by;
	bool inverted, mirrored;
};

static void vary(const struct film *film, struct variant variant, struct film *out)
{
	for (out->count = 0; out->count < MOST_FRAMES / 4; out->count++) {
		const uint64_t *columns = film->frames[variant.first + out->count * variant.step];

		for (int x = 0; x < WIDTH; x++) {
			uint64_t column = columns[variant.mirrored ? WIDTH - 1 - x : x] << variant.lowered_by;

			out->frames[out->count][x] = variant.inverted ? ~column : column;
		}
	}
}

static void variants_cost_less_than_a_plain_plan(void **state UNUSED)
{
	static const struct variant variants[] = {
		{ .first = 119, .step = -1, .inverted = true },
		{ .first = 40, .step = 1, .lowered_by = 3 },
		{ .first = 0, .step = 3, .mirrored = true },
		{ .first = 90, .step = -2, .lowered_by = 6, .inverted = true },
	};
	/* Both choose a frame at a time, so either can come off a little worse in the frames that follow. */
	const double most_for_one = 1.02;
	static struct film film, varied;
	double product = 1;

	for (size_t i = 0; i < ARRAY_LENGTH(scenes); i++) {
		read_scene(scenes[i].name, &film);
		for (size_t j = 0; j < ARRAY_LENGTH(variants); j++) {
			double ratio;

			vary(&film, variants[j], &varied);
			ratio = our_clocks(&varied, false) / plain_clocks(&varied);
			if (ratio > most_for_one)
				fail_msg("variant %zu of %s costs %.3f of a plain plan", j, scenes[i].name, ratio);
			product *= ratio;
		}
	}
	assert_true(product < 1);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(scenes_cost_no_more_clocks_than_they_did),
		cmocka_unit_test(variants_cost_less_than_a_plain_plan),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
