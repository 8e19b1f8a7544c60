/* oledctl image and play, with pictures as ImageMagick and ffmpeg save them. */
#include <signal.h>
#include <stdio.h>

#include "tests/system/draw/glass.h"

#define FFMPEG "ffmpeg -nostdin -v error "

static struct shot shot;

/* Random blocks of the 16 greys, each the size of a JPEG's, so that every format can hold them exactly. */
static void write_blocks(const char *path, uint64_t seed)
{
	FILE *file = fopen(path, "we");
	int levels[8][16];

	assert_non_null(file);
	for (int i = 0; i < 8 * 16; i++)
		levels[i / 16][i % 16] = 17 * random_below(&seed, 16);
	fputs("P5\n128 64\n255\n", file);
	for (int i = 0; i < 128 * 64; i++)
		fputc(levels[i / 128 / 8][i % 128 / 8], file);
	assert_int_equal(fclose(file), 0);
}

static void start_with_blocks(void)
{
	daemon_start(GREY_PANEL);
	write_blocks("blocks.pgm", 1);
}

/* `expected` is a file in any format; the glass may differ from it by `fuzz` per cent. */
static void assert_glass_like(const char *expected, int fuzz)
{
	must("oledctl screenshot glass.png && compare -metric AE -fuzz %d%% glass.png %s null:", fuzz, expected);
}

static void every_kind_of_file_shows_the_same_greys(UNUSED void **state)
{
	static const struct {
		const char *recipe;
		const char *question, *answer; /* for `identify`, to be sure of the kind */
	} kinds[] = {
		{ "-define png:color-type=3 png:", "%[png:IHDR.color-type-orig]", "3" },
		{ "-define png:bit-depth=4 -define png:color-type=0 png:", "%[png:IHDR.bit-depth-orig]", "4" },
		{ "-depth 16 -define png:bit-depth=16 -define png:color-type=4 png:", "%z %[png:IHDR.color-type-orig]",
		  "16 4" },
		{ "png48:", "%z", "16" },
		{ "-interlace PNG png32:", "%[interlace]", "PNG" },
		{ "-quality 100 jpg:", "%[colorspace]", "Gray" },
		{ "-quality 100 -type TrueColor -sampling-factor 2x2 -interlace JPEG jpg:", "%[interlace]", "JPEG" },
		{ "-quality 100 -colorspace sRGB -colorspace CMYK jpg:", "%[colorspace]", "CMYK" },
		{ "gif87:", "%m", "GIF" },
		{ "-interlace GIF gif:", "%[interlace]", "GIF" },
		{ "-compress none -set comment 'a comment' pgm:", "%m", "PGM" },
		{ "-depth 16 -set comment '12 34' ppm:", "%m %z", "PPM 16" },
		{ "-compress none ppm:", "%m", "PPM" },
		{ "-define webp:lossless=true webp:", "%m", "WEBP" },
		{ "-type TrueColor bmp:", "%m", "BMP" },
		{ "-type Palette -compress RLE bmp3:", "%m", "BMP3" },
		{ "-compress LZW tiff:", "%m", "TIFF" },
		{ "ico:", "%m", "ICO" },
		{ "xpm:", "%m", "XPM" },
	};

	start_with_blocks();
	for (size_t i = 0; i < ARRAY_LENGTH(kinds); i++) {
		assert_string_equal(must("convert blocks.pgm %spicture && identify -format '%s' %spicture",
					 kinds[i].recipe, kinds[i].question,
					 strcmp(kinds[i].recipe, "ico:") == 0 ? "ico:" : ""),
				    kinds[i].answer);
		must("oledctl clear && oledctl image --dither none picture");
		assert_glass("blocks.pgm");
	}
}

static void colours_survive_in_every_format(UNUSED void **state)
{
	static const char *const recipes[] = { "png8:",
					       "png64:",
					       "gif:",
					       "ppm:",
					       "-quality 100 -sampling-factor 1x1 jpg:",
					       "-quality 100 -colorspace CMYK jpg:" };

	daemon_start(COLOUR_PANEL);
	must("convert -size 16x64 xc:red xc:lime xc:blue xc:yellow xc:cyan xc:magenta +append +repage bars.png");
	for (size_t i = 0; i < ARRAY_LENGTH(recipes); i++) {
		must("oledctl clear && convert bars.png %s- | oledctl image -", recipes[i]);
		assert_glass_like("bars.png", 4);
	}
}

static void black_and_white_arrives_untouched_and_grows_by_whole_steps(UNUSED void **state)
{
	daemon_start(MONO_PANEL);
	must("convert -seed 1 -size 61x31 xc: +noise Random -channel G -separate +channel -threshold 50%% "
	     "-write dots.png -write dots.pbm -compress none -write plain.pbm -scale 200%% -background black "
	     "-gravity center -extent 128x64 doubled.png");
	must("oledctl image dots.png");
	assert_glass_like("doubled.png", 0);
	assert_same_picture("oledctl image dots.pbm", "oledctl image dots.png");
	assert_same_picture("{ printf '\\357\\273\\277'; sed 's/$/\\r/' plain.pbm; } | oledctl image -",
			    "oledctl image dots.png");
}

static void transparency_shows_what_lies_beneath(UNUSED void **state)
{
	static const char *const formats[] = { "png32", "png8", "gif" };

	start_with_blocks();
	must("convert -size 128x64 xc:none +antialias -fill black -draw 'rectangle 10,10 40,40' -fill white "
	     "-draw 'circle 80,30 80,10' -write shapes.png blocks.pgm +swap -composite both.png");
	must("oledctl image blocks.pgm");
	for (size_t i = 0; i < ARRAY_LENGTH(formats); i++) {
		must("convert shapes.png %s:- | oledctl image --name top --layer overlay --transparent -", formats[i]);
		assert_glass_like("both.png", 0);
	}
	shot_after(&shot, "convert -size 128x64 'xc:rgba(255,255,255,0.4)' png32:- | oledctl image --name top "
			  "--layer overlay -");
	assert_int_equal(shot.grey[0], 102);
}

static void an_icon_of_one_colour_shows_as_its_shape(UNUSED void **state)
{
	static const char *const models[] = { "ssd1306-128x64", "wep012864u" };
	static const char *const inks[] = { "black", "blue", "'#1565c0'", "yellow", "white" };

	must("convert -size 128x64 xc:black +antialias -fill white -draw 'circle 30,30 30,50' -depth 8 shape.pgm");
	for (size_t i = 0; i < ARRAY_LENGTH(models); i++) {
		daemon_start("[panel]\nbus = sim\nmodel = %s\n[screensaver]\nenabled = no\n", models[i]);
		for (size_t ink = 0; ink < ARRAY_LENGTH(inks); ink++) {
			must("convert -size 128x64 xc:none +antialias -fill %s -draw 'circle 30,30 30,50' icon.png",
			     inks[ink]);
			must("oledctl clear && oledctl image icon.png");
			assert_glass_like("shape.pgm", 0);
		}
		must("convert icon.png -channel RGB -negate png32:black.png && oledctl clear && oledctl image --invert "
		     "black.png");
		assert_glass_like("shape.pgm", 0);
		shot_after(&shot, "oledctl image --invert icon.png");
		assert_int_equal(shot_lit(&shot, 0, 0, 128, 64), 0);
		daemon_stop(SIGTERM);
	}

	daemon_start("[panel]\nbus = sim\nmodel = ssd1331-96x64\n[screensaver]\nenabled = no\n");
	must("convert -size 96x64 xc:none +antialias -fill blue -draw 'circle 30,30 30,50' icon.png && oledctl image "
	     "icon.png");
	must("convert icon.png -background black -flatten blue.ppm");
	assert_glass_like("blue.ppm", 0);
}

static void a_drawing_is_drawn_at_the_size_of_the_panel(UNUSED void **state)
{
	daemon_start(MONO_PANEL);
	write_file("icon.svg",
		   "\xef\xbb\xbf<?xml version='1.0'?>\n<!-- %02000d -->\n"
		   "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 2 2'><path d='M0 0H.5V2H0z'/></svg>",
		   0);
	shot_after(&shot, "oledctl image icon.svg");
	assert_int_equal(shot_lit(&shot, 32, 0, 16, 64), 16 * 64);
	assert_int_equal(shot_lit(&shot, 0, 0, 128, 64), 16 * 64);
}

static void the_set_bits_of_an_xbm_are_lit(UNUSED void **state)
{
	static const char *const arrays[] = { "static unsigned char a_bits[] = {\n0x01, 0x00 };",
					      "static unsigned char a_bits[] = { 0x03, 0x00 };",
					      "const uint8_t a_bits[2] PROGMEM =\r\n{\r\n0x03,\r\n0x01\r\n};" };

	daemon_start(MONO_PANEL);
	for (size_t i = 0; i < ARRAY_LENGTH(arrays); i++) {
		must("printf '/* mine */\\n#define a_width 16\\n#define a_height 1\\n%s\\n' >logo.h", arrays[i]);
		shot_after(&shot, "oledctl image --fit none logo.h");
		assert_int_equal(shot_lit(&shot, 0, 0, 128, 64), i + 1);
	}
	must("sed -i s/uint8_t/short/ logo.h; oledctl image logo.h 2>&1 | grep -q '16-bit numbers'");
}

/* Each is stored turned, with an EXIF block that says how to put it right. */
static void every_exif_orientation_comes_out_upright(UNUSED void **state)
{
	static const char *const turns[] = { "",	   "-flop",	  "-rotate 180", "-flip",
					     "-transpose", "-rotate 270", "-transverse", "-rotate 90" };

	start_with_blocks();
	for (size_t i = 0; i < ARRAY_LENGTH(turns); i++) {
		must("{ printf '\\377\\330\\377\\341\\0\\42Exif\\0\\0MM\\0*\\0\\0\\0\\10\\0\\1\\1\\22\\0\\3\\0\\0\\0\\1"
		     "\\0\\%zo\\0\\0\\0\\0\\0\\0'; convert blocks.pgm %s -quality 100 jpg:- | tail -c +3; } >photo",
		     i + 1, turns[i]);
		must("oledctl clear && oledctl image photo");
		assert_glass("blocks.pgm");
	}
}

static void assert_ink(const char *fit, struct box expected)
{
	must("printf 'P2 4 4 2 1 1 1 1 1 2 2 1 1 2 2 1 1 1 1 1' | oledctl image --fit %s -", fit);
	shot_take(&shot, "");
	const struct box ink = shot_ink(&shot);

	assert_memory_equal(&ink, &expected, sizeof(ink));
}

static void each_fit_fills_what_it_should(UNUSED void **state)
{
	daemon_start(GREY_PANEL);
	assert_ink("contain", (struct box){ 32, 0, 64, 64 });
	assert_ink("none", (struct box){ 62, 30, 4, 4 });
	assert_ink("stretch", (struct box){ 0, 0, 128, 64 });
	assert_true(shot.grey[64] < 255);
	assert_ink("cover", (struct box){ 0, 0, 128, 64 });
	assert_int_equal(shot.grey[64], 255);
}

static void dithering_keeps_tones_and_thin_lines(UNUSED void **state)
{
	daemon_start(MONO_PANEL);
	shot_after(&shot, "convert -size 640x1280 gradient: -rotate 90 pgm:- | oledctl image -");
	for (int band = 0; band < 8; band++)
		assert_true(abs(shot_lit(&shot, 16 * band, 0, 16, 64) - (128 * band + 64)) <= 24);
	shot_after(&shot, "convert -size 1280x640 xc:black +antialias -fill white -draw 'rectangle 0,302 1279,304' "
			  "pbm:- | oledctl image -");
	assert_int_equal(shot_lit(&shot, 0, 30, 128, 1), 128);
	assert_int_equal(shot_lit(&shot, 0, 0, 128, 64), 128);
}

/* Held whole, either would need 200 MB. */
static void a_50_megapixel_picture_needs_little_memory(UNUSED void **state)
{
	start_with_blocks();
	must(FFMPEG "-i blocks.pgm -filter_complex 'scale=10240:5120:flags=neighbor,split[a][b]' "
		    "-map '[a]' -pix_fmt yuvj420p -q:v 1 -huffman default large.jpg -map '[b]' -compression_level 1 "
		    "-pred none large.png");
	must(CAPPED "oledctl image --dither none large.jpg");
	assert_glass_like("blocks.pgm", 7); /* one of the 16 greys */
	must(CAPPED "oledctl clear && oledctl image --dither none large.png");
	assert_glass("blocks.pgm");
}

/* Whatever frame a GIF ends on stays, and must be what ImageMagick composes from the same frames. */
static void a_gif_is_composed_of_partial_frames_by_their_disposal(UNUSED void **state)
{
	static const char *const disposals[] = { "none", "background", "previous" };

	start_with_blocks();
	for (size_t i = 0; i < ARRAY_LENGTH(disposals); i++) {
		must("convert blocks.pgm \\( -size 50x30 xc:white -repage +10+5 -set dispose %s \\) "
		     "\\( -size 40x40 xc:none +antialias -fill '#777' -draw 'circle 20,20 20,4' -repage +40+20 \\) "
		     "-set delay 2 film.gif",
		     disposals[i]);
		must("convert film.gif -coalesce -delete 0,1 -background black -flatten last-%zu.png", i);
		must("oledctl play film.gif && cp last-%zu.png last.png", i);
		assert_glass_like("last.png", 0);
	}
	assert_int_equal(shell("compare -metric AE last-0.png last-1.png null:"), 1);
	assert_int_equal(shell("compare -metric AE last-1.png last-2.png null:"), 1);
	must("oledctl image film.gif");
	assert_glass("blocks.pgm");
}

static void every_frame_that_ffmpeg_pipes_is_shown(UNUSED void **state)
{
	static const char *const streams[] = { "pgm", "ppm", "ppm48", "png", "mjpeg", "gif" };

	daemon_start(GREY_PANEL);
	write_blocks("1.pgm", 1);
	write_blocks("2.pgm", 2);
	write_blocks("3.pgm", 3);
	must(FFMPEG
	     "-i %%d.pgm -f image2pipe -c:v pgm pgm -f image2pipe -c:v ppm -pix_fmt rgb24 ppm "
	     "-f image2pipe -c:v ppm -pix_fmt rgb48be ppm48 -f image2pipe -c:v png png -f image2pipe -q:v 1 mjpeg "
	     "-f image2pipe -c:v pbm pbm -f gif -pix_fmt gray gif");
	for (size_t i = 0; i < ARRAY_LENGTH(streams); i++) {
		const long before = frames_sent();

		must("cat %s | oledctl play --dither none -", streams[i]);
		assert_glass("3.pgm");
		if (strcmp(streams[i], "gif") != 0)
			assert_int_equal(frames_sent() - before, 3);
		must("oledctl text x");
	}
	must("oledctl play - <pbm && convert 'pbm:pbm[2]' last.png");
	assert_glass_like("last.png", 0);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		SYSTEM_TEST(every_kind_of_file_shows_the_same_greys),
		SYSTEM_TEST(colours_survive_in_every_format),
		SYSTEM_TEST(black_and_white_arrives_untouched_and_grows_by_whole_steps),
		SYSTEM_TEST(transparency_shows_what_lies_beneath),
		SYSTEM_TEST(an_icon_of_one_colour_shows_as_its_shape),
		SYSTEM_TEST(a_drawing_is_drawn_at_the_size_of_the_panel),
		SYSTEM_TEST(the_set_bits_of_an_xbm_are_lit),
		SYSTEM_TEST(every_exif_orientation_comes_out_upright),
		SYSTEM_TEST(each_fit_fills_what_it_should),
		SYSTEM_TEST(dithering_keeps_tones_and_thin_lines),
		SYSTEM_TEST(a_50_megapixel_picture_needs_little_memory),
		SYSTEM_TEST(a_gif_is_composed_of_partial_frames_by_their_disposal),
		SYSTEM_TEST(every_frame_that_ffmpeg_pipes_is_shown),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
