/* What each widget draws, and where the layout puts it. */
#include "tests/unit/screen/rig.h"

#define assert_box(actual, ...) assert_memory_equal(&(actual), (&(struct box){ __VA_ARGS__ }), sizeof(struct box))

static int end_of(struct box box)
{
	return box.x + box.width;
}

static int strokes_lit(const char *value)
{
	rig_give("v=%s", value);

	struct box body = rig_widget("b")->body;

	return rig_lit((struct box){ body.x, body.y, body.width, 1 });
}

static void a_bar_is_empty_only_at_its_least_and_full_only_at_its_most(UNUSED void **state)
{
	rig_show("[bar b]\nvalue = {v}\nmin = -20\nmax = 20\ntext =\nat = 4,4\nsize = 60x6\n", WIDE);
	assert_int_equal(strokes_lit("-20"), 0);
	assert_int_equal(strokes_lit("-19.99"), 1);
	assert_int_equal(strokes_lit("0"), 10);
	assert_int_equal(strokes_lit("19,99"), 19);
	assert_int_equal(strokes_lit("500"), 20);
	assert_int_equal(strokes_lit("hot"), 0);
}

static void each_style_of_bar_grows_with_its_value(UNUSED void **state)
{
	static const char *const styles[] = { "strokes", "line", "solid" };

	for (size_t i = 0; i < ARRAY_LENGTH(styles); i++) {
		g_autofree char *text = g_strdup_printf("[bar b]\nvalue = {v}\nstyle = %s\n", styles[i]);

		rig_show(text, WIDE);
		for (int percent = 0, before = 0; percent <= 100; percent += 25) {
			rig_give("v=%d", percent);
			assert_true(rig_lit(rig_widget("b")->body) > before);
			before = rig_lit(rig_widget("b")->body);
		}
		assert_string_equal(rig_widget("b")->caption.text.string, "100%");
	}
}

static int height_of_column(int age)
{
	struct box body = rig_widget("g")->body;
	struct box ink = rig_ink((struct box){ end_of(body) - 1 - age, body.y, 1, body.height });

	return body.y + body.height - 1 - ink.y;
}

static void a_graph_adds_the_mean_of_each_period_at_the_right(UNUSED void **state)
{
	rig_open("[graph g]\nvalue = {v}\nmax = 20\nevery = 2s\ntext =\nat = 0,0\nsize = 40x21\n", WIDE,
		 OLED_DEPTH_MONO);
	rig_give("v=4");
	rig_run(3 * SECOND);
	rig_give("v=16");
	rig_run(SECOND);
	assert_int_equal(height_of_column(0), 10);
	rig_run(2 * SECOND);
	assert_int_equal(height_of_column(0), 16);
	assert_true(height_of_column(1) < 16 && height_of_column(2) < 10);
}

static void a_graph_scales_to_its_peak_but_not_to_an_idle_links(UNUSED void **state)
{
	rig_open("[graph g]\nvalue = {v}\nhistory = {past}\ntext =\nat = 0,0\nsize = 40x21\n", WIDE, OLED_DEPTH_MONO);
	rig_give("past=1K 1K 4K 2K 2K|v=2K");
	assert_int_equal(height_of_column(5), 5);
	assert_int_equal(height_of_column(3), 20);
	assert_int_equal(height_of_column(0), 10);

	rig_open("[graph g]\nvalue = {download}\ntext =\nat = 0,0\nsize = 40x21\n", WIDE, OLED_DEPTH_MONO);
	rig_give("download=4K");
	assert_int_equal(height_of_column(0), 5);
}

static void a_number_fills_its_room_and_its_last_digit_stays_put(UNUSED void **state)
{
	rig_open("[number n]\nvalue = {cpu}\n", WIDE, OLED_DEPTH_MONO);
	rig_give("cpu=8");

	struct box digit = rig_widget("n")->field.stamp->box;
	struct box digit_and_unit = { digit.x, 0, WIDE.width - digit.x, WIDE.height };
	uint64_t before = rig_hash(digit_and_unit);

	assert_true(digit.height >= 40);
	assert_true(end_of(rig_ink(digit_and_unit)) > end_of(digit));
	rig_give("cpu=118");
	assert_int_equal(rig_hash(digit_and_unit), before);
}

static void dashes_keep_no_room_once_a_value_has_come(UNUSED void **state)
{
	rig_show("[number]\nvalue = {v}\n", WIDE);
	rig_give("v=8");

	struct box ink = rig_ink(box_of(WIDE));

	assert_in_range(ink.x + ink.width / 2, 62, 66);
}

static void a_wider_value_of_the_same_length_is_not_cut(UNUSED void **state)
{
	rig_open("[screen]\nfont = 8\n[bar b]\nvalue = 5\ntext = {v}\n", WIDE, OLED_DEPTH_MONO);
	rig_give("v=1.1 l");
	rig_give("v=999 W");
	assert_non_null(rig_widget("b")->caption.text.stamp);
	assert_false(rig_widget("b")->caption.text.stamp->cut);
}

static void a_text_stays_beside_its_icon(UNUSED void **state)
{
	rig_open("[screen]\nfont = 8\n[row]\nwidgets = a, b\n[text a]\ntext = a\n[text b]\nicon = clock\ntext = "
		 "{uptime}\n",
		 WIDE, OLED_DEPTH_MONO);
	rig_give("uptime=5m");
	assert_int_equal(rig_widget("b")->field.stamp->box.x - rig_widget("b")->caption.symbol_at.x, 10);
}

static void an_icon_follows_its_name_and_its_level(UNUSED void **state)
{
	rig_open("[icon]\nicon = {name}\nlevel = {level}\nat = 0,0\nheight = 14\n", WIDE, OLED_DEPTH_MONO);
	rig_give("name=battery|level=0");

	struct box ink = rig_ink(box_of(WIDE));
	int empty = rig_lit(ink);

	assert_box(ink, 0, 0, 20, 14);
	rig_give("level=50");
	assert_int_equal(rig_lit(ink), empty + 2 * 3 * 4);
	rig_give("name=Paused");
	assert_int_equal(rig_ink(box_of(WIDE)).height, 14);
	rig_give("name=nonsense");
	assert_int_equal(rig_lit(box_of(WIDE)), 0);
}

static void an_image_keeps_its_proportions(UNUSED void **state)
{
	rig_write("half.pgm", "P2 4 2 1\n1 1 0 0\n1 1 0 0\n");
	rig_show("[image]\nfile = half.pgm\nat = 8,8\nsize = 40x20\n", WIDE);

	struct box ink = rig_ink(box_of(WIDE));

	assert_box(ink, 8, 8, 20, 20);
	rig_show("[image]\nfile = half.pgm\nat = 8,8\nfit = none\ninvert = yes\n", WIDE);
	ink = rig_ink(box_of(WIDE));
	assert_box(ink, 10, 8, 2, 2);
}

static void a_row_shares_its_width_and_stacks_when_too_narrow(UNUSED void **state)
{
	const char *text = "[screen]\nfont = 8\n[row]\nwidgets = a, line, b\ngap = 5\n"
			   "[text a]\ntext = First\n[rule line]\n[text b]\ntext = Second\n";

	rig_show(text, (struct size){ 127, 64 });
	assert_box(rig_widget("a")->box, 2, 2, 56, 7);
	assert_box(rig_widget("line")->box, 63, 2, 1, 7);
	assert_int_equal(end_of(rig_widget("b")->field.stamp->box), 125);
	rig_show(text, (struct size){ 40, 64 });
	assert_int_equal(rig_widget("b")->box.x, 2);
	assert_true(rig_widget("b")->box.y > 9);
}

static void bars_line_up_whatever_their_labels(UNUSED void **state)
{
	rig_show("[bar a]\nlabel = A\nvalue = 5\n[bar b]\nlabel = Longer\nvalue = 100\n", WIDE);
	assert_int_equal(rig_widget("a")->body.x, rig_widget("b")->body.x);
	assert_int_equal(rig_widget("a")->body.width, rig_widget("b")->body.width);
}

static void what_matters_least_goes_first(UNUSED void **state)
{
	rig_show("[text a]\ntext = a\npriority = 1\n[text b]\ntext = b\n[text c]\ntext = c\n[text d]\ntext = d\n"
		 "[text e]\ntext = e\npriority = 9\n",
		 (struct size){ 96, 16 });
	for (const char *name = "abcde"; *name; name++)
		assert_int_equal(rig_widget((char[]){ *name, '\0' })->placed, *name == 'b' || *name == 'e');
}

static void a_long_text_wraps_where_there_is_room_and_scrolls_where_not(UNUSED void **state)
{
	const char *text = "[text t]\ntext = {a}\n",
		   *sentence = "a=The backup of the photographs ended well at half past three";

	rig_show(text, WIDE);
	rig_give("%s", sentence);
	assert_non_null(rig_widget("t")->field.stamp);
	assert_false(rig_widget("t")->field.stamp->cut);
	assert_int_equal(rig_step().deadline, NEVER);

	rig_show(text, (struct size){ 96, 16 });
	rig_give("%s", sentence);

	uint64_t start = rig_hash(box_of(rig.size));

	rig_run(2 * SECOND);
	assert_true(rig_hash(box_of(rig.size)) != start);

	rig_show("[text t]\ntext = {a}\noverflow = cut\n", WIDE);
	rig_give("%s", sentence);
	assert_true(rig_widget("t")->field.stamp->cut);
}

static void a_short_screen_takes_larger_type_and_fills_the_panel(UNUSED void **state)
{
	rig_open("[text title]\ntext = {hostname}  {ip}\n[bar]\nlabel = CPU\nvalue = {cpu}\n[text]\ntext = Backup: "
		 "{job}\n",
		 WIDE, OLED_DEPTH_MONO);
	rig_give("hostname=raspberrypi|ip=192.168.1.42|cpu=23|job=running");
	assert_int_equal(rig_widget("title")->typeface.metrics->size, 12);
	assert_false(rig_widget("title")->field.stamp->cut);
	assert_true(rig_ink(box_of(WIDE)).height >= 52);
}

static void labels_are_quieter_only_in_grey(UNUSED void **state)
{
	const char *text = "[text t]\ntext = I\ndim = yes\n";

	rig_open(text, WIDE, OLED_DEPTH_GREY);
	rig_settle();

	struct box ink = rig_widget("t")->field.stamp->box;

	assert_int_equal(rig_grey(ink.x, ink.y), TONE_QUIET);
	rig_show(text, WIDE);
	assert_int_equal(rig_grey(ink.x, ink.y), TONE_FULL);
}

static void repainting_in_part_leaves_nothing_behind(UNUSED void **state)
{
	static const char *const words[] = { "8", "100", "Å", "gjpq", "--", "", "47,5", "ÉÉÉ" };
	uint64_t seed = 1;

	rig_show("[text]\ntext = {a}\n[row]\nwidgets = n, b\n[number n]\nvalue = {b}\n[bar b]\nlabel = {a}\nvalue = "
		 "{c}\n"
		 "[text]\ntext = {c}\nat = 20,8\n",
		 WIDE);
	for (int round = 0; round < 100; round++) {
		rig_give("%c=%s", 'a' + random_below(&seed, 3), words[random_below(&seed, ARRAY_LENGTH(words))]);

		uint64_t patched = rig_hash(box_of(WIDE));

		screen_set_panel(rig.screen, LOW, OLED_DEPTH_MONO);
		screen_set_panel(rig.screen, WIDE, OLED_DEPTH_MONO);
		rig_settle();
		assert_int_equal(rig_hash(box_of(WIDE)), patched);
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		RIG_TEST(a_bar_is_empty_only_at_its_least_and_full_only_at_its_most),
		RIG_TEST(each_style_of_bar_grows_with_its_value),
		RIG_TEST(a_graph_adds_the_mean_of_each_period_at_the_right),
		RIG_TEST(a_graph_scales_to_its_peak_but_not_to_an_idle_links),
		RIG_TEST(a_number_fills_its_room_and_its_last_digit_stays_put),
		RIG_TEST(dashes_keep_no_room_once_a_value_has_come),
		RIG_TEST(a_wider_value_of_the_same_length_is_not_cut),
		RIG_TEST(a_text_stays_beside_its_icon),
		RIG_TEST(an_icon_follows_its_name_and_its_level),
		RIG_TEST(an_image_keeps_its_proportions),
		RIG_TEST(a_row_shares_its_width_and_stacks_when_too_narrow),
		RIG_TEST(bars_line_up_whatever_their_labels),
		RIG_TEST(what_matters_least_goes_first),
		RIG_TEST(a_long_text_wraps_where_there_is_room_and_scrolls_where_not),
		RIG_TEST(a_short_screen_takes_larger_type_and_fills_the_panel),
		RIG_TEST(labels_are_quieter_only_in_grey),
		RIG_TEST(repainting_in_part_leaves_nothing_behind),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
