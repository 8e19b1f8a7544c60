/* What oledctl reads and writes byte by byte: lines, JSON, and a terminal's keys. */
#include <linux/input-event-codes.h>
#include <math.h>

#include "client/oledctl/core/json.h"
#include "client/oledctl/core/lines.h"
#include "client/oledctl/manage/keyboard.h"
#include "tests/support/test.h"

static void append_line(void *data, const char *text, size_t length)
{
	char *transcript = data;

	sprintf(transcript + strlen(transcript), "[%zu:%.8s]", length, text);
}

static void lines_are_the_same_wherever_the_stream_is_cut(UNUSED void **state)
{
	static const char stream[] = "\xef\xbb\xbfone\r\n\ntwo\rthree\n\xef\xbb\xbflast";
	static struct lines lines;

	for (size_t cut = 0; cut < sizeof(stream); cut++) {
		char transcript[128] = "";

		lines = (struct lines){ .handler = append_line, .data = transcript };
		lines_feed(&lines, stream, cut);
		lines_feed(&lines, stream + cut, sizeof(stream) - 1 - cut);
		lines_end(&lines);
		assert_string_equal(transcript, "[3:one][0:][9:two\rthre][4:last]");
	}
}

static void an_endless_line_is_cut_and_the_next_is_whole(UNUSED void **state)
{
	static char transcript[128], filler[LINES_MAX_BYTES];
	static struct lines lines = { .handler = append_line, .data = transcript };

	memset(filler, 'x', sizeof(filler));
	for (int i = 0; i < 3; i++)
		lines_feed(&lines, filler, sizeof(filler) - 1);
	lines_feed(&lines, "\nnext\n", 6);
	lines_end(&lines);
	assert_string_equal(transcript, "[65536:xxxxxxxx][4:next]");
}

static void any_bytes_and_any_number_make_valid_json(UNUSED void **state)
{
	char text[256] = "";
	struct json json = { .out = fmemopen(text, sizeof(text), "w") };

	json_begin_array(&json, NULL);
	json_text(&json, NULL, "\"\\\n\033é\xff\xc2\x9b\xe2\x82");
	json_begin_object(&json, NULL);
	json_number(&json, "nan", NAN);
	json_number(&json, "half", 0.5);
	json_end_object(&json);
	json_int(&json, NULL, INT64_MIN);
	json_end_array(&json);
	fclose(json.out);
	assert_string_equal(text, "[\"\\\"\\\\\\u000a\\u001bé\\ufffd\\u009b\\ufffd\\ufffd\", "
				  "{\"nan\": null, \"half\": 0.5}, -9223372036854775808]\n");
}

/* Only the last byte may make a keystroke. */
static struct keystroke type(struct keyboard *keyboard, const char *bytes)
{
	for (; bytes[1]; bytes++)
		assert_int_equal(keyboard_feed(keyboard, *bytes).kind, KEYSTROKE_NOTHING);
	return keyboard_feed(keyboard, *bytes);
}

static void a_terminals_sequences_become_keys_and_touches(UNUSED void **state)
{
	struct keyboard keyboard = { 0 };

	assert_int_equal(type(&keyboard, "\033[A").key, KEY_UP);
	assert_int_equal(type(&keyboard, "\033OD").key, KEY_LEFT);
	assert_int_equal(type(&keyboard, "\033[1;5C").key, KEY_RIGHT);
	assert_int_equal(type(&keyboard, "\033[<65;1;1M").key, KEY_DOWN);
	assert_int_equal(type(&keyboard, "\033[<2;1;1M").kind, KEYSTROKE_NOTHING);
	assert_int_equal(type(&keyboard, "\033[<0;99999999999999999999999999999999999999;1M").kind, KEYSTROKE_NOTHING);

	const struct keystroke drag = type(&keyboard, "\033[<32;10;5M");

	assert_true(drag.kind == KEYSTROKE_MOUSE_DRAG && drag.cell.x == 9 && drag.cell.y == 4);

	/* F2 ends in a Q, and a pause inside a sequence is only a slow link. */
	assert_int_equal(type(&keyboard, "\033O").kind, KEYSTROKE_NOTHING);
	assert_int_equal(keyboard_pause(&keyboard).kind, KEYSTROKE_NOTHING);
	assert_int_equal(type(&keyboard, "Q").kind, KEYSTROKE_NOTHING);
	assert_int_equal(type(&keyboard, "\033").kind, KEYSTROKE_NOTHING);
	assert_int_equal(keyboard_pause(&keyboard).key, KEY_ESC);
	assert_int_equal(type(&keyboard, "q").kind, KEYSTROKE_QUIT);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(lines_are_the_same_wherever_the_stream_is_cut),
		cmocka_unit_test(an_endless_line_is_cut_and_the_next_is_whole),
		cmocka_unit_test(any_bytes_and_any_number_make_valid_json),
		cmocka_unit_test(a_terminals_sequences_become_keys_and_touches),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
