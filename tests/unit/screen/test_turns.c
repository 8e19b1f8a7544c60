/* What shows when there is no room or time for everything: turns, lists, alerts and scrolling. */
#include "tests/unit/screen/rig.h"

#define TITLE "A title that is so long that it has to scroll to its end"
#define JOBS                                                                                                           \
	"[text head]\ntext = Jobs\n[row jobs]\neach = jobs\nwidgets = name, done\n"                                    \
	"[text name]\ntext = {item.name}\nwidth = fit\n[bar done]\nvalue = {item.done}\nalert = {item.done} > 90\n"

static void give_jobs(int count)
{
	rig_give("jobs.count=%d", count);
	for (int i = 0; i < count; i++)
		rig_give("jobs.%d.name=%.*s|jobs.%d.done=%d", i, 1 + i % 5, "photos", i, i);
}

/* A bit for each child that shows. */
static unsigned placed_in(const struct widget *parent)
{
	unsigned placed = 0, bit = 1;

	for (const struct widget *child = parent->first_child; child; child = child->next, bit <<= 1)
		placed |= child->placed ? bit : 0;
	return placed;
}

static void items_take_turns_in_line_beneath_their_heading(UNUSED void **state)
{
	static const unsigned turns[] = { 0x07, 0x38, 0xe0, 0x07 };

	rig_show(JOBS, LOW);
	give_jobs(8);

	const struct widget *list = rig_widget("jobs");
	struct box first = list->first_child->last_child->body;

	for (size_t i = 0; i < ARRAY_LENGTH(turns); i++, rig_run(4 * SECOND)) {
		assert_int_equal(placed_in(list), turns[i]);
		assert_true(rig_widget("head")->placed);
		for (const struct widget *row = list->first_child; row; row = row->next)
			assert_true(!row->placed ||
				    (row->last_child->body.x == first.x && row->last_child->body.width == first.width));
	}
	assert_int_equal(view_round(screen_document(rig.screen)->view), 12 * SECOND);
	rig_give("jobs.count=2");
	assert_int_equal(placed_in(list), 0x03);
	assert_int_equal(rig_step().deadline, NEVER);
}

static void everything_gets_its_turn(UNUSED void **state)
{
	uint64_t seed = 7;

	for (int round = 0; round < 40; round++) {
		g_autoptr(GString) text = g_string_new(NULL);
		int count = 2 + random_below(&seed, 12);
		unsigned seen = 0;

		for (int i = 0; i < count; i++)
			g_string_append_printf(text, "[text]\ntext = a\nfont = %d\npriority = %d\n",
					       8 + 4 * random_below(&seed, 3), 5 + random_below(&seed, 5));
		rig_show(text->str, LOW);
		for (int turn = 0; turn < count; turn++, rig_run(4 * SECOND))
			seen |= placed_in(screen_document(rig.screen)->view->root);
		assert_int_equal(seen, (1U << count) - 1);
	}
}

static void a_warning_outranks_what_is_always_there(UNUSED void **state)
{
	rig_show("[text]\ntext = a\n[text]\ntext = b\n[text]\ntext = c\n[text]\ntext = d\n[text full]\ntext = "
		 "Full\nwhen = {used} > 90\n",
		 LOW);
	rig_give("used=95");
	for (int turn = 0; turn < 4; turn++, rig_run(4 * SECOND))
		assert_true(rig_widget("full")->placed);
}

static void a_long_address_scrolls_before_others_go(UNUSED void **state)
{
	rig_show("[text a]\ntext = {a}\nlines = 8\n[bar]\nvalue = 1\n[bar]\nvalue = 2\n[bar]\nvalue = 3\n", LOW);
	rig_give("a=2001:0db8:85a3:08d3:1319:8a2e:0370:7348");
	assert_int_equal(placed_in(screen_document(rig.screen)->view->root), 0xf);
	assert_true(rig_widget("a")->field.scrolls);
}

static void an_alert_stays_stands_out_and_comes_forward_once(UNUSED void **state)
{
	rig_open(JOBS, LOW, OLED_DEPTH_COLOUR);
	give_jobs(8);
	screen_set_visible(rig.screen, false);
	rig_give("jobs.6.done=80");
	assert_int_equal(rig.urgent_frames, 0);
	rig_give("jobs.6.done=95");
	assert_int_equal(rig.urgent_frames, 1);

	const struct widget *row = rig_widget("jobs")->first_child;

	for (int i = 0; i < 6; i++)
		row = row->next;
	assert_true(row->placed);
	assert_int_equal(rig_pixel(row->last_child->box.x, row->last_child->box.y - 1) & 0xffffff, COLOUR_BAD);
	screen_set_visible(rig.screen, true);
	for (int i = 0; i < 5; i++, rig_run(4 * SECOND)) {
		rig_give("jobs.6.done=89");
		rig_give("jobs.6.done=91");
		assert_true(row->placed);
	}
	assert_int_equal(rig.urgent_frames, 1);
	rig_give("jobs.6.done=10");
	rig_run(2 * MINUTE);
	rig_give("jobs.6.done=99");
	assert_int_equal(rig.urgent_frames, 2);
}

static void a_hidden_screen_reads_what_could_bring_it_back(UNUSED void **state)
{
	static const char *const screens[] = {
		"[source heat]\nfile = heat\n[text]\ntext = a\nalert = {heat} > 30\n",
		"[source heat]\nfile = heat\n[screen]\nwhen = {heat} > 30\n[text]\ntext = a\n"
	};

	for (size_t i = 0; i < ARRAY_LENGTH(screens); i++) {
		rig_write("heat", "20");
		rig_show(screens[i], WIDE);
		screen_set_visible(rig.screen, false);
		rig_run(5 * SECOND);
		rig.urgent_frames = 0;
		rig_write("heat", "35");
		rig_run(5 * SECOND);
		assert_int_equal(rig.urgent_frames, 1);
		assert_true(rig_lit(box_of(WIDE)) > 0);
	}
}

static void scrolling_starts_afresh_and_says_how_long_it_takes(UNUSED void **state)
{
	rig_show("[text t]\ntext = " TITLE "\noverflow = scroll\nfont = 12\nspeed = 50\n", WIDE);

	uint64_t start = rig_hash(box_of(WIDE));

	assert_in_range(view_round(screen_document(rig.screen)->view), 6 * SECOND, 6300 * MILLISECOND);
	rig.frames = 0;
	rig_run(2 * SECOND);
	assert_in_range(rig.frames, 25, 26);
	screen_set_visible(rig.screen, false);
	rig_run(2 * SECOND);
	screen_set_visible(rig.screen, true);
	rig_settle();
	assert_int_equal(rig_hash(box_of(WIDE)), start);
}

static void two_colour_glass_gets_a_line_in_its_band_but_loses_none(UNUSED void **state)
{
	rig_show(JOBS, WIDE);
	screen_set_split(rig.screen, 16);
	give_jobs(20);
	for (int turn = 0; turn < 5; turn++, rig_run(4 * SECOND)) {
		assert_true(rig_widget("head")->in_band && rig_lit((struct box){ 0, 0, 128, 15 }) > 0);
		assert_int_equal(rig_lit((struct box){ 0, 15, 128, 1 }), 0);
	}
	give_jobs(7);
	assert_int_equal(placed_in(rig_widget("jobs")), 0x7f);
	assert_false(rig_widget("head")->in_band);
}

static void any_screen_keeps_off_the_boundary_or_is_as_without_one(UNUSED void **state)
{
	static const char *const kinds[] = { "[text w%d]\ntext = Typing\n",
					     "[bar w%d]\nlabel = Oil\nvalue = 100\n",
					     "[number w%d]\nvalue = 88\n",
					     "[graph w%d]\nvalue = 1\n",
					     "[toggle w%d]\nlabel = Fan\n",
					     "[message w%d]\ntext = Hello there\n",
					     "[text w%d]\ntext = A line that is long enough to wrap\nlines = 3\n",
					     "[rule w%d]\n" };
	static const char *const extras[] = { "", "", "", "priority = 2\n", "font = 16\n", "when = width < 0\n" };
	uint64_t seed = 11;
	int kept_off = 0;

	for (int round = 0; round < 300; round++) {
		g_autoptr(GString) text = g_string_new(NULL);
		const int count = 1 + random_below(&seed, 7), split = 16 * (1 + random_below(&seed, 3));

		if (count > 2 && random_below(&seed, 2))
			g_string_append_printf(text, "[%s]\nwidgets = w0, w1\n%s", round % 2 ? "row" : "column",
					       extras[random_below(&seed, ARRAY_LENGTH(extras))]);
		for (int i = 0; i < count; i++) {
			g_string_append_printf(text, kinds[random_below(&seed, ARRAY_LENGTH(kinds))], i);
			g_string_append(text, extras[random_below(&seed, ARRAY_LENGTH(extras))]);
		}
		rig_show(text->str, WIDE);

		const uint64_t undivided = rig_hash(box_of(WIDE));
		const bool overflowed = view_overflows(screen_document(rig.screen)->view);

		screen_set_split(rig.screen, split);
		rig_settle();

		const bool is_clear =
			!rig_lit((struct box){ 0, split - 1, 128, 1 }) || !rig_lit((struct box){ 0, split, 128, 1 });

		if (!is_clear && rig_hash(box_of(WIDE)) != undivided)
			fail_msg("this lies across row %d:\n%s", split, text->str);
		assert_true(overflowed || !view_overflows(screen_document(rig.screen)->view));
		kept_off += is_clear;
	}
	assert_true(kept_off > 200);
}

static void bars_follow_their_numbers_and_peaks_fall(UNUSED void **state)
{
	rig_show("[bars]\nvalues = {v}\nmax = 10\npeak = yes\nat = 0,0\nsize = 29x20\n", WIDE);
	rig_give("v=10;5,0;");
	assert_int_equal(rig_lit((struct box){ 0, 0, 10, 20 }), 9 * 20);
	assert_int_equal(rig_lit((struct box){ 10, 0, 10, 20 }), 9 * 10);
	rig_give("v=1 1 1");
	assert_int_equal(rig_ink(box_of(WIDE)).y, 0);
	rig_run(SECOND);
	assert_in_range(rig_ink(box_of(WIDE)).y, 8, 12);
	rig_run(SECOND);
	assert_int_equal(rig_ink(box_of(WIDE)).y, 18);
	assert_int_equal(rig_step().deadline, NEVER);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		RIG_TEST(items_take_turns_in_line_beneath_their_heading),
		RIG_TEST(everything_gets_its_turn),
		RIG_TEST(a_warning_outranks_what_is_always_there),
		RIG_TEST(a_long_address_scrolls_before_others_go),
		RIG_TEST(an_alert_stays_stands_out_and_comes_forward_once),
		RIG_TEST(a_hidden_screen_reads_what_could_bring_it_back),
		RIG_TEST(scrolling_starts_afresh_and_says_how_long_it_takes),
		RIG_TEST(two_colour_glass_gets_a_line_in_its_band_but_loses_none),
		RIG_TEST(any_screen_keeps_off_the_boundary_or_is_as_without_one),
		RIG_TEST(bars_follow_their_numbers_and_peaks_fall),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
