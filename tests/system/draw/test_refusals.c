/* Each refusal is quick, small and clear, and leaves the panel as it was. */
#include <signal.h>

#include "tests/system/draw/glass.h"

static void start(void)
{
	daemon_start(MONO_PANEL);
	remember_glass("oledctl text before", "before.pgm");
}

static void assert_refused(const char *command, int status, const char *reason)
{
	const int actual = shell(CAPPED "%s", command);

	if (actual != status || !strstr(shell_errors(), reason) || strchr(shell_errors(), '\n'))
		fail_msg("`%s` gave %d, not %d, or no one line with \"%s\": %s", command, actual, status, reason,
			 shell_errors());
	assert_glass("before.pgm");
}

static void a_format_that_is_not_read_is_named(UNUSED void **state)
{
	static const char *const formats[][2] = {
		{ "jp2", "JPEG 2000" },
		{ "pam", "PAM" },
		{ "psd", "Photoshop" },
	};

	start();
	for (size_t i = 0; i < ARRAY_LENGTH(formats); i++) {
		must("convert rose: %s:picture.png", formats[i][0]);
		assert_refused("oledctl image picture.png", 1, formats[i][1]);
	}
	must("ffmpeg -nostdin -v error -f lavfi -i color=s=16x16:d=0.04 -c:v mpeg4 film.mp4 -c:v mpeg4 film.mkv");
	assert_refused("oledctl play film.mp4", 1, "MP4 video");
	assert_refused("oledctl play film.mkv", 1, "Matroska");
	assert_refused("echo '<svg><path' | oledctl image -", 1, "SVG drawing, but damaged");
	assert_refused("convert rose: webp:- | head -c 500 | oledctl image -", 1, "WebP picture, but damaged");
	assert_refused("convert rose: bmp:- | head -c 5000 | oledctl image -", 1, "BMP picture, but damaged");
	assert_refused("convert rose: ico:- | head -c 5000 | oledctl image -", 1, "ICO icon, but damaged");
	assert_refused("convert rose: webp:- | GDK_PIXBUF_MODULE_FILE=/dev/null oledctl image -", 1,
		       "install webp-pixbuf-loader");
	assert_refused("echo '<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"9000\" height=\"9000\"/>' | oledctl "
		       "image --fit none -",
		       1, "64 megapixels");
	assert_refused("echo P1 | gzip | oledctl image -", 1, "gzip");
	assert_refused("oledctl image /dev/zero", 1, "not a picture in a known format");
}

static void a_missing_or_damaged_picture_is_explained(UNUSED void **state)
{
	static const char *const formats[] = { "png", "jpg", "gif", "ppm" };

	start();
	assert_refused("oledctl image absent.png", 1, "absent.png: No such file");
	assert_refused("oledctl play .", 1, "Is a directory");
	assert_refused("oledctl image -", 1, "it is empty");
	assert_refused(": | oledctl play -", 1, "it is empty");
	for (size_t i = 0; i < ARRAY_LENGTH(formats); i++) {
		must("convert rose: %s:whole && head -c $(($(wc -c <whole) * 3 / 4)) whole >cut", formats[i]);
		assert_refused("oledctl image cut", 1, "cut short");
		assert_refused("oledctl play --loop cut", 1, "cut short");
	}
	must("convert rose: png:flawed && printf XXXX | dd of=flawed bs=1 seek=1000 conv=notrunc");
	assert_refused("oledctl image flawed", 1, "damaged");
}

static void a_picture_past_the_limits_is_refused_by_its_header(UNUSED void **state)
{
	start();
	assert_refused("echo P5 32769 1 255 | oledctl image -", 1, "32768 pixels a side");
	assert_refused("echo P6 16001 16000 255 | oledctl play -", 1, "256 megapixels");
	assert_refused("echo P5 99999999999999999999 1 255 | oledctl image -", 1, "far too large");
	assert_refused("printf 'GIF89a\\377\\177\\377\\177\\0\\0\\0,\\0\\0\\0\\0\\1\\0\\1\\0\\0\\2' | oledctl image -",
		       1, "16 megapixels");
	/* A PNG's header for 100000x100000, and a progressive JPEG's for 16000x16000. */
	assert_refused("printf '\\211\\120\\116\\107\\15\\12\\32\\12\\0\\0\\0\\15\\111\\110\\104\\122\\0\\1\\206\\240"
		       "\\0\\1\\206\\240\\10\\0\\0\\0\\0\\215\\71\\124\\24\\0\\0\\0\\1\\111\\104\\101"
		       "\\124' | oledctl image -",
		       1, "100000x100000");
	assert_refused("printf '\\377\\330\\377\\302\\0\\21\\10\\76\\200\\76\\200\\3\\1\\21\\0\\2\\21\\0\\3\\21"
		       "\\0\\377\\332\\0\\10\\1\\1\\0\\0\\0\\0' | oledctl image -",
		       1, "512 MiB");
}

static void a_jpeg_with_endless_scans_is_refused(UNUSED void **state)
{
	start();
	must("convert -size 8x8 xc:gray -interlace JPEG jpg:- | head -c -2 >start");
	must("tail -c +$(($(LC_ALL=C grep -obaP '\\xff\\xda' start | tail -n 1 | cut -d: -f1) + 1)) start >scan");
	assert_refused("cat start $(yes scan | head -200) | oledctl image -", 1, "more than 100 scans");
}

/* It must be held before it can be refused, so the usual cap on memory is too low. */
static void an_endless_pipe_cannot_be_looped(UNUSED void **state)
{
	start();
	assert_int_equal(shell(CAPPED_AT(262144) "yes P1 1 1 0 | oledctl play --loop -"), 1);
	assert_contains(shell_errors(), "64 MiB");
	assert_glass("before.pgm");
}

static void endless_or_oversized_text_is_refused(UNUSED void **state)
{
	start();
	assert_refused("yes | oledctl text", 1, "64 KiB");
	assert_refused("oledctl notify </dev/zero", 1, "64 KiB");
	assert_refused("oledctl text $(seq 20000)", 1, "64 KiB");
	assert_refused("yes | oledctl qr -", 1, "64 KiB");
	assert_refused("oledctl qr $(seq -s, 2000)", 1, "too long for any QR code");
	assert_refused("oledctl qr $(seq -s, 200)", 1, "needs 91 pixels a side");
	assert_refused("printf 'a\\0b' | oledctl qr -", 1, "NUL");
}

static void wrong_usage_names_the_word(UNUSED void **state)
{
	start();
	assert_refused("oledctl text --font 999 a", 2, "4 to 256");
	assert_refused("oledctl text --font ./absent.ttf a", 2, "absent.ttf: No such file");
	assert_refused("oledctl text --font './oledd.conf 12' a", 2, "not a TTF, OTF or OTB font");
	assert_refused("oledctl text --align up a", 2, "up");
	assert_refused("oledctl log --colour bleu", 2, "bleu");
	assert_refused("oledctl progress 101", 2, "101");
	assert_refused("oledctl progress nan", 2, "nan");
	assert_refused("oledctl image --fit snug before.pgm", 2, "snug");
	assert_refused("oledctl play --fps 0 before.pgm", 2, "--fps");
	assert_refused("oledctl qr ''", 2, "empty");
	assert_refused("oledctl test --at 128,0", 2, "off the panel");
}

static void every_command_tells_an_absent_daemon_from_an_offline_panel(UNUSED void **state)
{
	static const char *const commands[] = { "text a",	   "notify a",	 "image before.pgm",
						"play before.pgm", "progress 1", "qr a",
						"progress -",	   "log",	 "test" };

	start();
	must("oledctl simulate unplug");
	for (size_t i = 0; i < ARRAY_LENGTH(commands); i++)
		assert_int_equal(shell("oledctl clear; echo 1 | oledctl %s", commands[i]), 4);
	must("oledctl simulate plug");
	assert_int_equal(daemon_stop(SIGTERM), 0);
	for (size_t i = 0; i < ARRAY_LENGTH(commands); i++) {
		assert_int_equal(shell("echo 1 | oledctl %s --wait 0", commands[i]), 3);
		assert_contains(shell_errors(), "not running");
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		SYSTEM_TEST(a_format_that_is_not_read_is_named),
		SYSTEM_TEST(a_missing_or_damaged_picture_is_explained),
		SYSTEM_TEST(a_picture_past_the_limits_is_refused_by_its_header),
		SYSTEM_TEST(a_jpeg_with_endless_scans_is_refused),
		SYSTEM_TEST(an_endless_pipe_cannot_be_looped),
		SYSTEM_TEST(endless_or_oversized_text_is_refused),
		SYSTEM_TEST(wrong_usage_names_the_word),
		SYSTEM_TEST(every_command_tells_an_absent_daemon_from_an_offline_panel),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
