/* Every case of cases.sh, on four kinds of panel, must give pictures/NAME.png. With GOLDEN_REFRESH set, as by
 * `./run refresh`, the pictures that differ are written instead. */
#include <cairo.h>
#include <glib.h>

#include "tests/support/harness.h"

#define TILE_WIDTH 130
#define TILE_HEIGHT 66

static const char *const panels[][2] = {
	{ "mono", "ssd1306-128x64" },
	{ "low", "wep012832a" },
	{ "grey", "wep012864u" },
	{ "colour", "ssd1331-96x64" },
};

static void write_inputs(void)
{
	g_autoptr(GString) ramp = g_string_new("P3 48 32 255\n");
	cairo_surface_t *clear = cairo_image_surface_create(CAIRO_FORMAT_ARGB32, 1, 1);

	for (int y = 0; y < 32; y++)
		for (int x = 0; x < 48; x++)
			g_string_append_printf(ramp, "%d %d %d\n", x * 5, y * 8,
					       abs(x - 24) + abs(y - 16) < 12 ? 255 : 0);
	write_file("ramp.ppm", "%s", ramp->str);
	assert_int_equal(cairo_surface_write_to_png(clear, "clear.png"), CAIRO_STATUS_SUCCESS);
	cairo_surface_destroy(clear);
	must("mkdir empty");
}

static void start_panels(void)
{
	g_autoptr(GString) config = g_string_new("[screensaver]\nenabled = no\n"), names = g_string_new(NULL);

	for (size_t i = 0; i < ARRAY_LENGTH(panels); i++) {
		g_string_append_printf(config, "[panel %s]\nmodel = %s\nbus = sim\nwire = spi\n", panels[i][0],
				       panels[i][1]);
		g_string_append_printf(names, "%s ", panels[i][0]);
	}
	daemon_start("%s", config->str);
	setenv("PANELS", names->str, 1);
	setenv("LC_ALL", "C.UTF-8", 1);
}

/* The panels side by side, on a ground that shows their edges. */
static cairo_surface_t *join_screenshots(void)
{
	cairo_surface_t *all =
		cairo_image_surface_create(CAIRO_FORMAT_RGB24, (int)ARRAY_LENGTH(panels) * TILE_WIDTH, TILE_HEIGHT);
	cairo_t *cr = cairo_create(all);

	cairo_set_source_rgb(cr, 0.2, 0.2, 0.4);
	cairo_paint(cr);
	for (size_t i = 0; i < ARRAY_LENGTH(panels); i++) {
		g_autofree char *path = g_strconcat(panels[i][0], ".png", NULL);
		cairo_surface_t *glass = cairo_image_surface_create_from_png(path);

		cairo_set_source_surface(cr, glass, (double)i * TILE_WIDTH + 1, 1);
		cairo_paint(cr);
		cairo_surface_destroy(glass);
	}
	assert_int_equal(cairo_status(cr), CAIRO_STATUS_SUCCESS);
	cairo_destroy(cr);
	cairo_surface_flush(all);
	return all;
}

static bool matches(cairo_surface_t *picture, const char *path)
{
	cairo_surface_t *golden = cairo_image_surface_create_from_png(path);
	const uint32_t *got = (void *)cairo_image_surface_get_data(picture);
	const uint32_t *wanted = (void *)cairo_image_surface_get_data(golden);
	const int width = cairo_image_surface_get_width(picture);
	bool same =
		cairo_image_surface_get_width(golden) == width && cairo_image_surface_get_height(golden) == TILE_HEIGHT;

	for (int i = 0; same && i < width * TILE_HEIGHT; i++)
		same = ((got[i] ^ wanted[i]) & 0xffffff) == 0;
	cairo_surface_destroy(golden);
	return same;
}

static bool check_case(const char *name)
{
	g_autofree char *golden = g_strdup_printf("%s/tests/golden/pictures/%s.png", getenv("SOURCE_ROOT"), name);
	g_autofree char *kept = g_strdup_printf("%s/tests/golden/%s.png", getenv("BUILD_ROOT"), name);
	const bool refreshing = getenv("GOLDEN_REFRESH");

	must("\"$SOURCE_ROOT/tests/golden/cases.sh\" %s", name);

	cairo_surface_t *picture = join_screenshots();
	const bool same = matches(picture, golden);

	if (!same) {
		assert_int_equal(cairo_surface_write_to_png(picture, refreshing ? golden : kept), CAIRO_STATUS_SUCCESS);
		print_message("# %s has changed: see %s\n", name, refreshing ? golden : kept);
	}
	cairo_surface_destroy(picture);
	return same || refreshing;
}

static void every_picture_is_as_it_was(UNUSED void **state)
{
	g_auto(GStrv) names = g_strsplit(
		must("sed -n 's/^show_\\([a-z0-9_]*\\)().*/\\1/p' \"$SOURCE_ROOT/tests/golden/cases.sh\""), "\n", -1);
	int changed = 0;

	write_inputs();
	start_panels();
	for (char **name = names; *name; name++)
		changed += !check_case(*name);
	if (changed > 0)
		fail_msg("%d pictures have changed; if that is meant, `./run refresh` keeps the new ones", changed);
	assert_int_equal(strtol(must("ls \"$SOURCE_ROOT/tests/golden/pictures\" | wc -l"), NULL, 10),
			 g_strv_length(names));
}

int main(void)
{
	const struct CMUnitTest tests[] = { SYSTEM_TEST(every_picture_is_as_it_was) };

	return cmocka_run_group_tests(tests, NULL, NULL);
}
