/* Programs of other people's, built against the library as it is installed. */
#include <signal.h>
#include <stdio.h>

#include "common/file.h"
#include "tests/support/harness.h"

#define HERE "\"$SOURCE_ROOT\"/tests/system/library"
#define WITH_OLED SANITIZER_FLAGS " $(pkg-config --cflags --libs oled)"
#define SLIDER "\"$BUILD_ROOT/client/examples/slider\""

static struct shot shot;

/* The build's own pkg-config files, headers and libraries, under a prefix in the scratch directory. */
static void install_library(void)
{
	setenv("PKG_CONFIG_PATH", ".", 1);
	must("for pc in oled.pc oled-ui.pc; do "
	     "sed \"s|^prefix=.*|prefix=$PWD/usr|\" \"$BUILD_ROOT/meson-private/$pc\" > $pc; done && "
	     "install -D -t $(pkg-config --variable=includedir oled) \"$SOURCE_ROOT\"/client/lib*/oled*.h && "
	     "mkdir -p $(pkg-config --variable=libdir oled) && "
	     "cp -P \"$BUILD_ROOT\"/client/lib*/liboled*.so* $(pkg-config --variable=libdir oled) 2>/dev/null; "
	     "test -e $(pkg-config --variable=libdir oled)/liboled.so");
	setenv("LD_LIBRARY_PATH", must("pkg-config --variable=libdir oled"), 1);
}

static void assert_examples_picture(int height)
{
	char *file = NULL, header[32];
	size_t length = 0;
	const int start = snprintf(header, sizeof(header), "P5\n128 %d\n255\n", height);

	assert_int_equal(file_read("glass.pgm", 1 << 16, &file, &length), 0);
	assert_int_equal(length, start + 128 * height);
	assert_memory_equal(file, header, (size_t)start);
	for (int y = 0; y < height; y++)
		for (int x = 0; x < 128; x++)
			assert_int_equal((uint8_t)file[start + y * 128 + x],
					 x >= 8 && x < 40 && y >= 8 && y < 24 ? 255 : 0);
	free(file);
}

static void the_example_draws_its_rectangle_on_each_of_the_five_modules(UNUSED void **state)
{
	static const struct {
		const char *model;
		int height;
	} modules[] = {
		{ "wep012864u", 64 }, { "wep012832a", 32 }, { "eo12832g", 32 },
		{ "weo012832g", 32 }, { "dep128064h", 64 },
	};

	install_library();
	must("cp " HERE "/example.c.txt example.c && cc -Wall -Wextra -Werror example.c -o example " WITH_OLED);
	must("cc example.c " HERE "/last_look.c -Wl,--wrap=oled_surface_free -o watched " WITH_OLED);
	for (size_t i = 0; i < ARRAY_LENGTH(modules); i++) {
		daemon_start_sim(modules[i].model, "");
		assert_string_equal(must("rm -f glass.pgm && ./example 2>&1 && ./watched && oledctl list"), "");
		assert_examples_picture(modules[i].height);
		assert_int_equal(daemon_stop(SIGTERM), 0);
	}
	assert_string_equal(must("./example 2>&1"), "");

	/* The manual has the same program, without the comments. */
	must("sed -n '/^#include <oled.h>/,/^}/p' \"$SOURCE_ROOT/docs/man/liboled.3.scd\" > manual.c && "
	     "sed 's| */\\*.*||' example.c | diff - manual.c");
}

static void the_header_is_c99_and_cplusplus(UNUSED void **state)
{
	install_library();
	write_file("version.c", "#include <oled.h>\n#include <oled-ui.h>\n#include <oled-ui.h>\nint main(void) { "
				"return !oled_get_version(); }\n");
	must("cc -std=c99 -pedantic -Wall -Wextra -Werror -fsyntax-only version.c $(pkg-config --cflags oled)");
	must("c++ -x c++ -std=c++11 -pedantic -Wall -Wextra -Werror version.c -o version " WITH_OLED " && ./version");
}

static void a_program_builds_against_the_build_directory(UNUSED void **state)
{
	write_file("text.c", "#include <oled-ui.h>\nint main(void) { return !oled_get_version() || "
			     "oled_ui_text(cairo_create(NULL), 0, 0, 9, 9, \"\", NULL); }\n");
	must("export PKG_CONFIG_PATH=\"$BUILD_ROOT/meson-uninstalled\" && "
	     "cc \"$SOURCE_ROOT/client/examples/hello.c\" " WITH_OLED " && "
	     "cc text.c " SANITIZER_FLAGS " $(pkg-config --cflags --libs oled-ui)");
}

static void the_ui_manuals_example_builds_and_answers_a_key(UNUSED void **state)
{
	install_library();
	must("sed -n '/^#include <oled-ui.h>/,/^```/p' \"$SOURCE_ROOT/docs/man/liboled-ui.3.scd\" | sed '$d' > fan.c "
	     "&& "
	     "cc -Wall -Wextra -Werror fan.c -o fan " SANITIZER_FLAGS " $(pkg-config --cflags --libs oled-ui)");
	daemon_start_sim("ssd1306-128x64", "");
	background("exec ./fan");
	eventually("oledctl list --json | grep '\"wants_keys\": *true'");
	must("oledctl screenshot before.pgm && oledctl simulate key right && oledctl simulate key right");
	eventually("oledctl screenshot after.pgm && ! cmp -n 3000 before.pgm after.pgm");
}

static void hello_leaves_its_picture_or_says_why_not(UNUSED void **state)
{
	install_library();
	must("cp \"$SOURCE_ROOT/client/examples/hello.c\" . && cc hello.c " WITH_OLED " -o hello");
	assert_int_equal(shell("./hello"), 1);
	assert_contains(shell_errors(), "hello: oledd is not running on");
	daemon_start_sim("ssd1306-128x64", "");
	must("./hello && oledctl screenshot glass.pgm");
	assert_examples_picture(64);
}

/* The knob is 5x13, and the track runs from 8 to 120. */
static void await_knob(int percent)
{
	const int knob = 8 + percent * 112 / 100;

	for (int tries = 0; tries < 500; tries++) {
		shot_take(&shot, "");
		if (shot_lit(&shot, knob - 2, 26, 5, 13) == 65)
			return;
	}
	fail_msg("the knob never came to %d%%", percent);
}

static void the_slider_follows_touch_and_keys_through_a_crash(UNUSED void **state)
{
	pid_t slider = background("exec " SLIDER " > value");

	daemon_start_sim("wep012864u", "[touch]\n[screensaver]\nenabled = no");
	await_knob(50);
	eventually("oledctl status | grep 'Touch *online'");
	must("oledctl simulate tap 36 30");
	await_knob(25);
	daemon_stop(SIGKILL);
	daemon_restart();
	await_knob(25);
	must("oledctl simulate key KEY_RIGHT && oledctl simulate key KEY_ENTER");
	assert_int_equal(background_wait(slider), 0);
	assert_string_equal(must("cat value"), "35");

	slider = background("exec " SLIDER " > value");
	await_knob(50);
	must("oledctl clear slider");
	assert_int_equal(background_wait(slider), 1);
	assert_string_equal(must("cat value"), "");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		SYSTEM_TEST(the_example_draws_its_rectangle_on_each_of_the_five_modules),
		SYSTEM_TEST(the_header_is_c99_and_cplusplus),
		SYSTEM_TEST(a_program_builds_against_the_build_directory),
		SYSTEM_TEST(the_ui_manuals_example_builds_and_answers_a_key),
		SYSTEM_TEST(hello_leaves_its_picture_or_says_why_not),
		SYSTEM_TEST(the_slider_follows_touch_and_keys_through_a_crash),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
