/* The controller for other people's programs: it tells chip and size from the bytes, and forgives what glass does. */
#include "emulator/lenient.h"

#include <stdio.h>

#include "common/pixel.h"
#include "tests/support/test.h"

static struct emu_lenient lenient;
static uint32_t pixels[EMU_MAX_GLASS_PIXELS];

/* Words are commands, or with = data, perhaps repeated: "B0 =00*128". Each is one message. */
static void run(const char *script)
{
	for (char *end; *script; script = end + (*end == ' ')) {
		uint8_t message[1 + 1024] = { *script == '=' ? 0x40 : 0x00 };
		const int byte = (int)strtoul(script + (*script == '='), &end, 16);
		const size_t count = *end == '*' ? strtoul(end + 1, &end, 10) : 1;

		memset(message + 1, byte, count);
		emu_lenient_write(&lenient, message, 1 + count);
	}
}

static void start(const char *model, const char *script)
{
	struct error error;

	emu_lenient_finish(&lenient);
	memset(&lenient, 0, sizeof(lenient));
	assert_int_equal(emu_lenient_init(&lenient, model, &error), 0);
	run(script);
}

static void clear_pages(int pages, int first_column, int columns)
{
	char script[32];

	for (int page = 0; page < pages; page++) {
		snprintf(script, sizeof(script), "B%X 0%X 1%X =00*%d", page, first_column % 16, first_column / 16,
			 columns);
		run(script);
	}
}

static void chip_size_and_place_follow_from_the_bytes(void **state UNUSED)
{
	static const struct {
		const char *model, *init;
		int pages, first_column, columns; /* that it clears */
		const char *dot;
		struct size size;
		struct point at;
	} cases[] = {
		{ NULL, "A1 C8", 0, 0, 0, "B0 01 10 =04", { 128, 64 }, { 1, 2 } },
		{ NULL, "A1 C8 20 00", 8, 0, 128, "B1 01 10 =04", { 128, 64 }, { 1, 10 } },
		{ NULL, "A1 C8 20 00", 0, 0, 0, "B0 00 10 =00*129 =04", { 128, 64 }, { 1, 10 } },
		{ NULL, "A1 C8", 0, 0, 0, "B0 00 10 =00*128 B1 =00 =04", { 128, 64 }, { 1, 10 } },
		{ NULL, "", 0, 0, 0, "21 00 FF 22 00 FF =00*129 =04", { 128, 64 }, { 1, 10 } },
		/* An SH1106, by its columns or by its converter; and an SSD1306 that is cleared like one. */
		{ NULL, "A1 C8 20 00", 8, 2, 128, "B0 03 10 =04", { 128, 64 }, { 1, 2 } },
		{ NULL, "A1 C8", 8, 0, 132, "B0 03 10 =04", { 128, 64 }, { 1, 2 } },
		{ NULL, "A1 C8 AD 8B", 0, 0, 0, "B0 03 10 =04", { 128, 64 }, { 1, 2 } },
		{ NULL, "A1 C8", 8, 0, 132, "B0 01 10 =04", { 128, 64 }, { 1, 2 } },
		{ NULL, "A1 C8 A8 1F DA 02", 8, 0, 128, "B0 01 10 =04", { 128, 32 }, { 1, 2 } },
		{ NULL, "A1 C8 A8 20 D3 0F", 4, 2, 128, "B0 03 10 =04", { 128, 32 }, { 1, 2 } },
		{ NULL, "A1 C8 A8 27", 5, 28, 72, "B0 0D 11 =04", { 72, 40 }, { 1, 2 } },
		{ NULL, "A1 C8 A8 2F", 4, 32, 64, "B0 01 12 =04", { 64, 32 }, { 1, 2 } },
		/* A turn is left out, and one flip is not. */
		{ NULL, "A0 C0 A8 27", 5, 28, 72, "B0 0D 11 =04", { 72, 40 }, { 1, 2 } },
		{ NULL, "A0 C8", 8, 0, 128, "B0 01 10 =04", { 128, 64 }, { 126, 2 } },
		{ NULL, "A1 C0", 8, 0, 128, "B0 01 10 =04", { 128, 64 }, { 1, 61 } },
		{ "ssd1306-96x16", "A0 C0 A8 0F DA 02", 0, 0, 0, "B0 01 12 =04", { 96, 16 }, { 1, 2 } },
		{ "sh1107-128x128", "A0 C0", 16, 0, 128, "B0 01 10 =04", { 128, 128 }, { 1, 2 } },
		/* Neither an unknown command, a lock, a fade nor scrolling does harm. */
		{ NULL, "A1 C8", 0, 0, 0, "B0 01 10 =04 FF FD 16 23 20 2F 2E 41", { 128, 64 }, { 1, 1 } },
	};

	for (size_t i = 0; i < ARRAY_LENGTH(cases); i++) {
		start(cases[i].model, cases[i].init);
		clear_pages(cases[i].pages, cases[i].first_column, cases[i].columns);
		run(cases[i].dot);

		const struct size size = emu_lenient_picture(&lenient, pixels);

		if (size.width != cases[i].size.width || size.height != cases[i].size.height)
			fail_msg("case %zu is %dx%d", i, size.width, size.height);
		for (int j = 0; j < size.width * size.height; j++)
			if (!(pixels[j] & PIXEL_RGB) == (j == cases[i].at.y * size.width + cases[i].at.x))
				fail_msg("case %zu is wrong at %d,%d", i, j % size.width, j / size.width);
	}
}

static void a_frame_ends_with_the_glasss_last_cell(void **state UNUSED)
{
	start(NULL, "A8 1F");
	assert_false(emu_lenient_shows(&lenient));
	clear_pages(8, 0, 128);
	lenient.frame_ended = false;
	clear_pages(3, 0, 128);
	run("B3 00 10 =00*127");
	assert_false(lenient.frame_ended);
	run("=00");
	assert_true(lenient.frame_ended && emu_lenient_shows(&lenient));
	run("AE");
	assert_false(emu_lenient_shows(&lenient));
}

static void another_chips_bytes_show_nothing(void **state UNUSED)
{
	static const struct {
		const char *script;
		bool shows;
	} cases[] = {
		{ "15 00 3F 75 00 7F =F0", false },
		{ "75 00 7F 15 00 3F =F0", false },
		{ "15 =08 =47 75 =00 =7F 5C =F0", false },
		{ "B7 00 10 =01 B8 00 10 =01", false },
		{ "21 00 03 22 08 0F =F0", false },
		{ "AD 81 B0 00 00 10 =F0", false },
		/* An SSD1306's window, column and start line, and a clearing that goes too far. */
		{ "21 15 75 22 00 07 =01", true },
		{ "B0 00 15 75 =01", true },
		{ "BF 00 10 =00*128 B0 00 10 =01", true },
		{ "B8 00 10 =00*128 21 00 7F 22 00 07 =01", true },
	};

	for (size_t i = 0; i < ARRAY_LENGTH(cases); i++) {
		start(NULL, cases[i].script);
		assert_int_equal(emu_lenient_shows(&lenient), cases[i].shows);
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(chip_size_and_place_follow_from_the_bytes),
		cmocka_unit_test(another_chips_bytes_show_nothing),
		cmocka_unit_test(a_frame_ends_with_the_glasss_last_cell),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
