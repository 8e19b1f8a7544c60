/* Buttons, toggles, sliders and choices, worked by finger and by key. */
#include "tests/unit/screen/rig.h"

#define PANEL                                                                                                          \
	"[button go]\ntext = Go\n[toggle wifi]\nlabel = Wi-Fi\n[slider target]\nmin = 10\nmax = 30\nstep = 0.5\n"      \
	"[choice mode]\nitems = Auto, Eco, Boost\n"

static bool give(struct input input)
{
	input.now = rig.now.monotonic;
	input.steps = MAX(input.steps, 1);

	bool taken = screen_input(rig.screen, &input);

	assert_false(rig_step().pending);
	return taken;
}

/* u, d, l and r are the arrows, e is Enter, b is Back, and + and - are a knob. */
static void press(const char *keys)
{
	static const enum key meanings[] = { KEY_IS_UP,	   KEY_IS_DOWN, KEY_IS_LEFT, KEY_IS_RIGHT,
					     KEY_IS_ENTER, KEY_IS_BACK, KEY_IS_DOWN, KEY_IS_UP };
	static const char letters[] = "udlreb+-";

	for (; *keys; keys++)
		assert_true(give((struct input){ .type = OLED_EVENT_KEY_PRESS,
						 .key = meanings[strchr(letters, *keys) - letters],
						 .knob = strchr("+-", *keys) }));
}

static struct point on(const char *name, int percent)
{
	struct box body = rig_widget(name)->body;

	assert_true(rig_widget(name)->placed);
	return (struct point){ body.x + (body.width - 1) * percent / 100, body.y + body.height / 2 };
}

static void touch(enum oled_event_type type, struct point at)
{
	give((struct input){ .type = type, .at = at });
}

static void tap(struct point at)
{
	touch(OLED_EVENT_TOUCH_DOWN, at);
	touch(OLED_EVENT_TOUCH_UP, at);
	touch(OLED_EVENT_TAP, at);
}

static bool swipe(struct point from, enum oled_direction direction)
{
	touch(OLED_EVENT_TOUCH_DOWN, from);
	touch(OLED_EVENT_TOUCH_UP, from);
	return give((struct input){ .type = OLED_EVENT_SWIPE, .at = from, .direction = direction });
}

static void await_command(const char *name)
{
	for (int i = 0; rig_widget(name)->busy; i++) {
		assert_true(i < 30000);
		g_usleep(1000);
		rig_run(100 * MILLISECOND);
	}
}

static void a_finger_works_each_and_sees_it_pressed(UNUSED void **state)
{
	rig_show(PANEL, WIDE);
	assert_string_equal(rig_value("go"), "");
	assert_string_equal(rig_value("wifi"), "off");
	assert_string_equal(rig_value("target"), "10.0");

	int lit = rig_lit(rig_widget("go")->box);

	touch(OLED_EVENT_TOUCH_DOWN, on("go", 50));
	/* Plain to see, but few enough for a slow bus. */
	assert_in_range(rig_lit(rig_widget("go")->box) - lit, rig_widget("go")->box.width, 800);
	touch(OLED_EVENT_TOUCH_CANCEL, on("go", 50));
	assert_int_equal(rig_lit(rig_widget("go")->box), lit);
	assert_string_equal(rig.actions, "");

	tap(on("go", 50));
	tap(on("wifi", 0));
	tap(on("target", 90));
	tap(on("mode", 95));
	tap(on("mode", 95));
	assert_string_equal(rig.actions, "go|wifi=on|target=10.5|mode=Boost|");
	rig_run(10 * SECOND);
	assert_int_equal(rig_lit(rig_widget("go")->box), lit);
	assert_string_equal(rig_value("mode"), "Boost");
}

static void a_drag_counts_once_and_is_no_swipe(UNUSED void **state)
{
	rig_show(PANEL, WIDE);
	assert_false(swipe(on("go", 50), OLED_DIRECTION_LEFT));
	for (int lost = 1; lost >= 0; lost--) {
		touch(OLED_EVENT_TOUCH_DOWN, on("target", 0));
		touch(OLED_EVENT_TOUCH_MOVE, on("target", 50));
		touch(OLED_EVENT_TOUCH_MOVE, (struct point){ 500, 0 });
		assert_string_equal(rig_widget("target")->caption.text.string, "30.0");
		touch(lost ? OLED_EVENT_TOUCH_CANCEL : OLED_EVENT_TOUCH_UP, on("target", 100));
		assert_string_equal(rig_widget("target")->caption.text.string, lost ? "10.0" : "30.0");
	}
	assert_true(give((struct input){ .type = OLED_EVENT_SWIPE, .direction = OLED_DIRECTION_RIGHT }));
	assert_string_equal(rig.actions, "target=30.0|");
}

static void every_kind_of_keys_works_each_on_any_panel(UNUSED void **state)
{
	static const struct size sizes[] = { { 128, 64 }, { 128, 32 }, { 96, 16 }, { 32, 128 }, { 64, 48 } };
	static const char *const ways[][2] = {
		{ "ee"
		  "de"
		  "dedde"
		  "dede",
		  "go|wifi=on|target=29.5|mode=Eco|" },
		{ "ue"
		  "de"
		  "deuue"
		  "deue",
		  "go|wifi=on|target=11.0|mode=Boost|" },
		{ "+e"
		  "+e"
		  "+e-+++-e"
		  "+e+++e",
		  "go|wifi=on|target=11.0|mode=Boost|" },
		{ "dddlrr"
		  "dr"
		  "ueuub",
		  "target=10.5|target=11.0|mode=Eco|" },
	};

	for (size_t i = 0; i < ARRAY_LENGTH(sizes) * ARRAY_LENGTH(ways); i++) {
		rig_show(PANEL, sizes[i / ARRAY_LENGTH(ways)]);
		for (const char *key = ways[i % ARRAY_LENGTH(ways)][0]; *key; key++) {
			const struct widget *focus =
				(press((char[]){ *key, '\0' }), screen_document(rig.screen)->view->focus);

			assert_true(focus->placed && focus->focused);
			assert_in_range(focus->box.y + focus->box.height, 11, rig.size.height);
		}
		assert_string_equal(rig.actions, ways[i % ARRAY_LENGTH(ways)][1]);
	}
}

static void an_edit_that_is_left_goes_back(UNUSED void **state)
{
	rig_show("[slider level]\nmin = -1\nmax = 1\nstep = 0.25\nvalue = -0.25\n", WIDE);
	press("eeu");
	assert_string_equal(rig_widget("level")->caption.text.string, "0.00");
	rig_run(16 * SECOND);
	assert_string_equal(rig_widget("level")->caption.text.string, "-0.25");
	assert_string_equal(rig.actions, "");
}

static void only_the_keys_in_use_are_taken(UNUSED void **state)
{
	rig_show("[text]\ntext = a\n", WIDE);
	assert_int_equal(view_keys(screen_document(rig.screen)->view), 0);
	rig_show("[toggle a]\n[button b]\ntext = b\nwhen = {a} = on\n", WIDE);
	assert_int_equal(view_keys(screen_document(rig.screen)->view), KEY_BIT(KEY_IS_ENTER));
	rig_give("a=on");
	assert_true(view_keys(screen_document(rig.screen)->view) & KEY_BIT(KEY_IS_DOWN));
}

static void targets_stay_put_until_a_swipe_and_suit_a_finger(UNUSED void **state)
{
	rig_show(PANEL, LOW);
	rig_run(MINUTE);
	assert_true(rig_widget("go")->placed && !rig_widget("mode")->placed);
	assert_true(rig_widget("go")->box.height >= 13);
	assert_true(swipe(on("go", 50), OLED_DIRECTION_UP));
	tap(on("mode", 50));
	assert_true(swipe(on("mode", 50), OLED_DIRECTION_DOWN));
	tap(on("go", 50));
	assert_string_equal(rig.actions, "mode=Eco|go|");
}

static void a_command_gets_the_value_as_text_and_only_the_last_that_waited(UNUSED void **state)
{
	g_autofree char *log = NULL;

	rig_show("[choice c]\nitems = a, $(touch bad), b, c\nrun = echo \"$OLED_VALUE\" >>log; until [ -e go ]; do "
		 "sleep 0.01; done\n",
		 WIDE);
	press("errr");
	rig_run(MINUTE);
	assert_true(rig_widget("c")->busy);
	rig_write("go", " ");
	await_command("c");
	assert_true(g_file_get_contents("log", &log, NULL, NULL));
	assert_string_equal(log, "$(touch bad)\nc\n");
	assert_false(g_file_test("bad", G_FILE_TEST_EXISTS));
}

static void a_failure_shows_and_the_old_value_comes_back(UNUSED void **state)
{
	rig_show("[toggle pump]\nrun = exit 3\n", WIDE);

	uint64_t off = rig_hash(box_of(WIDE));

	tap(on("pump", 50));
	assert_string_equal(rig_value("pump"), "on");
	await_command("pump");
	assert_true(rig_widget("pump")->failed && rig_hash(box_of(WIDE)) != off);
	assert_string_equal(rig_value("pump"), "off");
	rig_run(4 * SECOND);
	assert_int_equal(rig_hash(box_of(WIDE)), off);
}

static void the_script_hears_only_of_what_took_effect(UNUSED void **state)
{
	static const char *const cases[][3] = {
		{ "[toggle it]\nrun = exit 3\n", "", ":1: [toggle it]: its 'run' failed: it exited with status 3" },
		{ "[choice it]\nitems = a, b\nrun = false\n", "", "status 1" },
		{ "[button it]\ntext = Go\nrun = kill -9 $$\n", "", "it died of signal 9" },
		{ "[toggle it]\nrun = true\n", "it=on|", "" },
		{ "[button it]\ntext = Go\nrun = true\n", "it|", "" },
	};

	for (size_t i = 0; i < ARRAY_LENGTH(cases); i++) {
		rig_show(cases[i][0], WIDE);
		tap(on("it", 90));
		await_command("it");
		assert_string_equal(rig.actions, cases[i][1]);
		assert_contains(rig.warning, cases[i][2]);
		assert_int_equal(!*rig.warning, !*cases[i][2]);
	}
}

static void a_source_has_the_last_word(UNUSED void **state)
{
	static const char *const commands[][2] = { { "echo active >state", "active" }, { "true", "inactive" } };

	for (size_t i = 0; i < ARRAY_LENGTH(commands); i++) {
		g_autofree char *text = g_strdup_printf(
			"[source pump]\nfile = state\nevery = 1h\n[toggle pump]\nrun = %s\n", commands[i][0]);

		rig_write("state", "inactive\n");
		rig_show(text, WIDE);
		tap(on("pump", 50));
		await_command("pump");
		rig_run(4 * SECOND);
		assert_string_equal(rig_widget("pump")->type->value(rig_widget("pump")), commands[i][1]);
	}
}

#define ASKING                                                                                                         \
	"[button go]\ntext = Go\nconfirm = Start pump #{n}?\n[toggle fan]\nlabel = Fan\nconfirm = Sure?\n"             \
	"[text]\ntext = {heat}\nalert = {heat} > 90\n"

static void only_yes_lets_a_confirmed_action_count(UNUSED void **state)
{
	rig_show(ASKING, WIDE);
	rig_give("n=2|heat=20");

	const uint64_t home = rig_hash(box_of(WIDE));
	const struct point yes = { 100, 54 }, no = { 20, 54 };

	tap(on("go", 50));
	/* A double tap answers nothing. */
	tap(yes);
	rig_run(SECOND);
	assert_int_not_equal(rig_hash(box_of(WIDE)), home);
	rig.frames = 0;
	rig_give("heat=21");
	rig_give("heat=20");
	assert_int_equal(rig.frames, 0);
	tap(no);
	assert_int_equal(rig_hash(box_of(WIDE)), home);
	assert_string_equal(rig.actions, "");

	tap(on("go", 50));
	rig_run(SECOND);
	tap(yes);
	press("dde");
	rig_run(SECOND);
	assert_string_equal(rig_value("fan"), "off");
	press("de");
	assert_string_equal(rig.actions, "go|fan=on|");
	assert_string_equal(rig_value("fan"), "on");
}

static void a_question_ends_unanswered_and_the_old_value_shows(UNUSED void **state)
{
	for (int way = 0; way < 5; way++) {
		rig_show(ASKING, LOW);
		rig_give("heat=20");
		press("dde");
		rig_run(SECOND);
		press("r");
		assert_ptr_not_equal(screen_picture(rig.screen), screen_document(rig.screen)->view->image);
		rig.frames = 0;
		if (way == 0)
			press("b");
		else if (way == 1)
			assert_true(swipe((struct point){ 60, 2 }, OLED_DIRECTION_LEFT));
		else if (way == 2)
			rig_run(16 * SECOND);
		else if (way == 3)
			rig_give("heat=95");
		else
			screen_set_visible(rig.screen, false);
		screen_set_visible(rig.screen, true);
		rig_settle();
		assert_true(rig.frames > 0);
		assert_ptr_equal(screen_picture(rig.screen), screen_document(rig.screen)->view->image);
		assert_string_equal(rig_widget("fan")->type->value(rig_widget("fan")), "off");
		assert_string_equal(rig.actions, "");
	}
}

static void a_wrong_one_is_told_the_cause(UNUSED void **state)
{
	assert_contains(rig_refusal("[toggle]\n"), "name it");
	assert_contains(rig_refusal("[slider a]\nmin = 200\n"), "my.screen:2: min: max must be more than min");
	assert_contains(rig_refusal("[slider a]\nstep = 0\n"), "more than 0");
	assert_contains(rig_refusal("[slider a]\nstep = 101\n"), "steps");
	assert_contains(rig_refusal("[choice a]\n"), "'items' is missing");
	assert_contains(rig_refusal("[button a]\ntext = a\neach = disks\n"), "cannot be repeated");
}

static void a_slider_whose_range_is_unknown_has_no_value(UNUSED void **state)
{
	rig_show("[slider a]\nmin = {bottom}\n[slider b]\nstep = {stride}\n", WIDE);
	assert_string_equal(rig_value("a"), "--");
	assert_string_equal(rig_value("b"), "--");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		RIG_TEST(a_finger_works_each_and_sees_it_pressed),
		RIG_TEST(a_drag_counts_once_and_is_no_swipe),
		RIG_TEST(every_kind_of_keys_works_each_on_any_panel),
		RIG_TEST(an_edit_that_is_left_goes_back),
		RIG_TEST(only_the_keys_in_use_are_taken),
		RIG_TEST(targets_stay_put_until_a_swipe_and_suit_a_finger),
		RIG_TEST(a_command_gets_the_value_as_text_and_only_the_last_that_waited),
		RIG_TEST(a_failure_shows_and_the_old_value_comes_back),
		RIG_TEST(the_script_hears_only_of_what_took_effect),
		RIG_TEST(a_source_has_the_last_word),
		RIG_TEST(only_yes_lets_a_confirmed_action_count),
		RIG_TEST(a_question_ends_unanswered_and_the_old_value_shows),
		RIG_TEST(a_slider_whose_range_is_unknown_has_no_value),
		RIG_TEST(a_wrong_one_is_told_the_cause),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
