/* Exact I2C clocks for the eight scenes of tests/scenes on an SSD1306, and what the eye sees while they are sent. */
#include <math.h>
#include <signal.h>
#include <stdio.h>

#include "common/pixel.h"
#include "tests/support/harness.h"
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

static void draw_frame(struct rig *rig, const uint64_t *columns, int top)
{
	for (int i = 0; i < WIDTH * rig->size.height; i++)
		rig->pixels[i] = pixel_grey(columns[i % WIDTH] >> (top + i / WIDTH) & 1 ? 0xff : 0);
}

/* For every frame after the first, as the module counts them. */
static double our_clocks(const struct film *film)
{
	struct rig *rig = rig_start(rig_configure("model = ssd1306-128x64\nwire = i2c\nrefresh = never"));
	uint64_t start = 0, clocks;

	for (int frame = 0; frame < film->count; frame++) {
		draw_frame(rig, film->frames[frame], 0);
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

static const char *const models[] = { "ssd1306-128x64", "ssd1306-128x32", "sh1106-128x64" };

static void show_without_strays(struct rig *rig, const char *what)
{
	rig_show(rig);
	rig_assert_glass(rig);
	if (rig_counters(rig).stray_pixels)
		fail_msg("%s: stray pixels on the way to %s", rig->label, what);
}

static void scenes_that_do_not_scroll_show_no_stray_pixel(void **state UNUSED)
{
	static const char *const names[] = { "stats", "menu", "sprites" };
	static struct film film;

	for (size_t i = 0; i < ARRAY_LENGTH(names); i++) {
		read_scene(names[i], &film);
		for (size_t j = 0; j < ARRAY_LENGTH(models); j++) {
			struct rig *rig = rig_start(rig_configure("model = %s", models[j]));

			/* A low glass gets the upper half, and then the lower. */
			for (int top = 0; top < HEIGHT; top += rig->size.height)
				for (int frame = 0; frame < film.count; frame++) {
					draw_frame(rig, film.frames[frame], top);
					show_without_strays(rig, names[i]);
				}
			rig_finish(rig);
		}
	}
}

static void show_text(struct rig *rig, const struct shot *shot, const char *text)
{
	for (int i = 0; i < shot->width * shot->height; i++)
		rig->pixels[i] = pixel_grey(shot->grey[i]);
	show_without_strays(rig, text);
}

static void no_stray_pixel_shows_between_any_two_texts(void **state UNUSED)
{
	static const char *const texts[] = {
		"'36 rpm'", "32%",   "12:00",		"12:01",	"-",
		"_",	    "Hello", "'Disk full' 95%", "Up Down Left", "Down Up Left",
	};
	static struct shot shots[ARRAY_LENGTH(texts)];

	for (size_t model = 0; model < 2; model++) {
		struct rig *rig = rig_start(rig_configure("model = %s", models[model]));

		daemon_start_sim(models[model], "");
		for (size_t i = 0; i < ARRAY_LENGTH(texts); i++) {
			must("oledctl text -- %s", texts[i]);
			shot_take(&shots[i], "");
			assert_true(shot_lit(&shots[i], 0, 0, shots[i].width, shots[i].height) > 0);
		}
		assert_int_equal(daemon_stop(SIGTERM), 0);
		for (size_t i = 0; i < ARRAY_LENGTH(texts); i++)
			for (size_t j = 0; j < ARRAY_LENGTH(texts); j++) {
				show_text(rig, &shots[i], texts[i]);
				show_text(rig, &shots[j], texts[j]);
			}
		rig_finish(rig);
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(scenes_cost_what_page_addressing_must),
		cmocka_unit_test(scenes_that_do_not_scroll_show_no_stray_pixel),
		SYSTEM_TEST(no_stray_pixel_shows_between_any_two_texts),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
