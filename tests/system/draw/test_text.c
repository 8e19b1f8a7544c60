/* oledctl text, and the drawing options. */
#include <stdio.h>

#include "tests/system/draw/glass.h"

static struct shot shot, other;

static int count_rows_of_text(const struct shot *glass)
{
	int count = 0;

	for (int y = 0; y < glass->height; y++)
		count += shot_lit(glass, 0, y, glass->width, 1) > 0 &&
			 (y == 0 || shot_lit(glass, 0, y - 1, glass->width, 1) == 0);
	return count;
}

static void a_word_is_crisp_centred_and_large_on_every_panel(UNUSED void **state)
{
	static const char *const panels[] = { "mono", "low", "narrow", "grey", "colour" };

	daemon_start(MONO_PANEL LOW_PANEL NARROW_PANEL GREY_PANEL COLOUR_PANEL);
	for (size_t i = 0; i < ARRAY_LENGTH(panels); i++) {
		setenv("OLED_PANEL", panels[i], 1);
		shot_after(&shot, "oledctl text Hello");
		const struct box ink = shot_ink(&shot);

		for (int pixel = 0; pixel < shot.width * shot.height; pixel++)
			assert_true(shot.grey[pixel] == 0 || shot.grey[pixel] == 255);
		assert_true(ink.x >= SHIFT_MARGIN && ink.y >= SHIFT_MARGIN && ink.width > shot.width / 2);
		assert_true(abs(2 * ink.x + ink.width - shot.width) <= 2);
		assert_true(abs(2 * ink.y + ink.height - shot.height) <= 2);
	}
}

static void four_lines_stand_apart_on_128x32(UNUSED void **state)
{
	daemon_start(LOW_PANEL);
	shot_after(&shot, "oledctl text 'IP 192.168.100.208' 'CPU 12% 47.5°C' 'Mem 312/924 MB' 'Disk 61%'");
	assert_int_equal(count_rows_of_text(&shot), 4);
	assert_true(shot_ink(&shot).y >= SHIFT_MARGIN);
	shot_after(&shot, "oledctl text 'Playing gypsy jazz' 'Hill TITLE Bell' 'eggplant jpg' 'Disk 61%'");
	assert_int_equal(count_rows_of_text(&shot), 4);
}

static void input_gives_the_picture_that_its_writer_meant(UNUSED void **state)
{
	daemon_start(MONO_PANEL);
	assert_same_picture("printf 'one  \\ntwo\\t\\n \\n\\n' | oledctl text", "oledctl text one two");
	assert_same_picture("printf '\\357\\273\\277one\\r\\ntwo\\r\\n' | oledctl text", "oledctl text one two");
	assert_same_picture("echo piped | oledctl text -", "oledctl text piped");
	assert_same_picture("echo piped | oledctl text -- -", "echo - | oledctl text");
	assert_same_picture("printf 'one\\rtwo\\r' | oledctl text", "oledctl text one two");
	assert_same_picture("printf '1%%\\r99%%\\n' | oledctl text", "oledctl text 99%");
	assert_same_picture("printf 'one\\rtwo\\rthree' | oledctl log", "printf '%s\\n' one two three | oledctl log");
	assert_same_picture("printf '\\033[1;31mred\\033[0m\\n' | oledctl text", "oledctl text red");
	assert_same_picture("printf 'a\\tb\\nabc\\td\\n' | oledctl text", "oledctl text 'a   b' 'abc d'");
	assert_same_picture("printf 'a\\377b\\000c' | oledctl text", "oledctl text 'a\ufffdb\ufffdc'");
	assert_same_picture("printf 'e\\314\\201' | oledctl text", "oledctl text é");
	assert_different_pictures("oledctl text 'a\ufffdb'", "oledctl text 'a b'");
}

/* Terminus 12 has cells of 6 pixels, so the width counts the characters that were drawn. */
static void text_that_looks_like_code_is_only_text(UNUSED void **state)
{
	static const char *const texts[] = { "%n%s%x%%", "<b>x</b>&amp;", "{ip}{{", "$(touch ran)", "--help", "a\\nb" };

	daemon_start(MONO_PANEL);
	for (size_t i = 0; i < ARRAY_LENGTH(texts); i++) {
		must("oledctl text --font 12 -- '%s'", texts[i]);
		shot_take(&shot, "");
		assert_int_equal((shot_ink(&shot).width + 5) / 6, strlen(texts[i]));
	}
	must("test ! -e ran");
}

/* Two words of one length would look alike as marks for missing glyphs. */
static void every_script_has_its_own_letters(UNUSED void **state)
{
	static const char *const pairs[][2] = { { "мир", "дом" },	{ "φως", "ζωή" },   { "日本語", "ひらカ" },
						{ "한국어", "서울시" }, { "שלום", "עולם" }, { "سلام", "كتاب" } };
	char first[64], second[64];

	daemon_start(LOW_PANEL);
	for (size_t i = 0; i < ARRAY_LENGTH(pairs); i++) {
		snprintf(first, sizeof(first), "oledctl text %s", pairs[i][0]);
		snprintf(second, sizeof(second), "oledctl text %s", pairs[i][1]);
		assert_different_pictures(first, second);
	}
}

static void right_to_left_text_is_ordered_and_joined(UNUSED void **state)
{
	daemon_start(MONO_PANEL);
	/* The second is forced to run left to right, and spelt backwards. */
	assert_same_picture("oledctl text --font 16 אבג", "printf '\\342\\200\\255גבא' | oledctl text --font 16");
	assert_different_pictures("oledctl text --font 16 ببب", "oledctl text --font 16 'ب\u200cب\u200cب'");
	shot_after(&shot, "oledctl text --font 16 אב גד");
	assert_true(shot_ink(&shot).x > shot.width / 2);
}

static void alignment_moves_the_text_to_each_corner(UNUSED void **state)
{
	daemon_start(MONO_PANEL);
	shot_after(&shot, "oledctl text --font 12 --align left --valign top HH");
	assert_int_equal(shot_ink(&shot).x, SHIFT_MARGIN);
	assert_int_equal(shot_ink(&shot).y, SHIFT_MARGIN);
	shot_after(&shot, "oledctl text --font 12 --align right --valign bottom Hg");
	assert_int_equal(shot_ink(&shot).x + shot_ink(&shot).width, shot.width - SHIFT_MARGIN);
	assert_int_equal(shot_ink(&shot).y + shot_ink(&shot).height, shot.height - SHIFT_MARGIN);
	assert_same_picture("oledctl text --align center a bbb", "oledctl text --align centre a bbb");
}

static void long_lines_wrap_or_end_in_an_ellipsis(UNUSED void **state)
{
	daemon_start(MONO_PANEL);
	assert_same_picture("oledctl text --font 16 --align left 'abcdefghij klmnopqrs'",
			    "oledctl text --font 16 abcdefghij klmnopqrs");
	assert_same_picture("oledctl text --font 16 --align left --no-wrap abcdefghijklmnopqrs",
			    "oledctl text --font 16 --align left abcdefghijklmn…");
	shot_after(&shot, "oledctl text --font 16 --align right --no-wrap abcdefghijklmnopqrs");
	assert_int_equal(shot_ink(&shot).x + shot_ink(&shot).width, shot.width - SHIFT_MARGIN);
	assert_different_pictures("oledctl text --font 8 --monospace ill", "oledctl text --font 8 ill");
}

static void fonts_are_found_by_name_or_by_file(UNUSED void **state)
{
	daemon_start(GREY_PANEL);
	must("cp \"$(fc-match -f '%%{file}' 'DejaVu Serif:bold')\" 'my font.ttf'");
	assert_same_picture("oledctl text --font 'my font.ttf 20' Hi", "oledctl text --font 'DejaVu Serif Bold 20' Hi");
	assert_different_pictures("oledctl text --font 'DejaVu Sans 20' Hi", "oledctl text --font 20 Hi");
	assert_different_pictures("oledctl text --font 'Bold 16' Hi", "oledctl text --font 16 Hi");
	assert_same_picture("oledctl text --font 'Nonesuch 16' Hi 2>warning", "oledctl text --font 16 Hi");
	assert_contains(must("cat warning"), "\"Nonesuch\" is not installed");
}

static void colour_reaches_a_colour_panel_and_never_hides_text_on_one_bit(UNUSED void **state)
{
	daemon_start(MONO_PANEL COLOUR_PANEL);
	assert_same_picture("oledctl text --colour navy Hi", "oledctl text Hi");
	must("oledctl text --panel colour --colour ff0000 Hi");
	assert_string_equal(must("oledctl screenshot --panel colour - | convert - -unique-colors -depth 8 rgb:- | "
				 "od -An -tx1"),
			    " 00 00 00 ff 00 00");
}

static void an_overlay_covers_its_own_box_unless_it_is_transparent(UNUSED void **state)
{
	daemon_start(MONO_PANEL);
	shot_after(&other, "echo P1 1 1 0 | oledctl image --fit stretch -");
	shot_after(&shot, "oledctl text --name badge --layer overlay --at 100,4 --size 20x10 --transparent 7");
	assert_true(shot_equal(&shot, &other));
	shot_after(&shot, "oledctl text --name badge --layer overlay --at 100,4 --size 20x10 7");
	assert_in_range(shot_lit(&shot, 100, 4, 20, 10), 5, 40);
	assert_int_equal(shot_lit(&shot, 0, 0, 128, 64) - shot_lit(&shot, 100, 4, 20, 10), 128 * 64 - 200);
}

static void the_longest_texts_need_little_time_and_memory(UNUSED void **state)
{
	static const char *const repeated[] = { "a", "lorem ipsum $(seq -s ' ' 999)", "aש1ع漢$(seq -s ש 300)" };

	daemon_start(MONO_PANEL);
	for (size_t i = 0; i < ARRAY_LENGTH(repeated); i++) {
		must("yes \"%s\" | head -c 65536 >long", repeated[i]);
		shot_after(&shot, CAPPED "oledctl text <long");
		assert_true(shot_ink(&shot).height > 40);
		must(CAPPED "oledctl text --scroll --ttl 50ms --font 'DejaVu Sans 256' <long");
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		SYSTEM_TEST(a_word_is_crisp_centred_and_large_on_every_panel),
		SYSTEM_TEST(four_lines_stand_apart_on_128x32),
		SYSTEM_TEST(input_gives_the_picture_that_its_writer_meant),
		SYSTEM_TEST(text_that_looks_like_code_is_only_text),
		SYSTEM_TEST(every_script_has_its_own_letters),
		SYSTEM_TEST(right_to_left_text_is_ordered_and_joined),
		SYSTEM_TEST(alignment_moves_the_text_to_each_corner),
		SYSTEM_TEST(long_lines_wrap_or_end_in_an_ellipsis),
		SYSTEM_TEST(fonts_are_found_by_name_or_by_file),
		SYSTEM_TEST(colour_reaches_a_colour_panel_and_never_hides_text_on_one_bit),
		SYSTEM_TEST(an_overlay_covers_its_own_box_unless_it_is_transparent),
		SYSTEM_TEST(the_longest_texts_need_little_time_and_memory),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
