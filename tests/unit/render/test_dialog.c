#include <math.h>

#include "tests/support/test.h"
#include "tests/support/typist.h"

#define USUAL ((struct size){ 128, 64 })
#define STICK ((struct controls){ .arrows = 4 })

static const struct size sizes[] = { { 128, 64 }, { 128, 32 }, { 96, 64 },  { 64, 48 },
				     { 32, 128 }, { 256, 64 }, { 128, 128 } };
static const struct typist people[] = {
	{ .controls = { .touch = true } }, { .controls = { .arrows = 1 } },
	{ .controls = { .arrows = 2 } },   { .controls = { .arrows = 2 }, .turns_knob = true },
	{ .controls = { .arrows = 4 } },
};

static struct typist typist;
static struct error error;

static void become(struct typist person)
{
	person.dialog = typist.dialog;
	typist = person;
}

static void open_text(struct keyboard_entry entry, struct size size)
{
	typist_open(&typist, dialog_text("Password", &entry, &error), size);
}

static void open_number(struct stepper_range range)
{
	typist_open(&typist, dialog_number("Target", &range, &error), USUAL);
}

static const char *number(void)
{
	return stepper_text(typist.dialog->control);
}

static void hit(enum key key, int steps, bool repeats)
{
	dialog_input(typist.dialog,
		     &(struct input){ .type = OLED_EVENT_KEY_PRESS, .key = key, .steps = steps, .repeats = repeats });
}

static void assert_keys_are_on_the_panel(struct size size)
{
	const struct keypad *keypad = keypad_of(typist.dialog->control);

	assert_false(view_overflows(typist.dialog->view));
	for (int i = 0; i < keypad_count(keypad); i++) {
		const struct box box = keypad_at(keypad, i)->box, seen = box_overlap(box, box_of(size));

		assert_memory_equal(&box, &seen, sizeof(box));
		assert_true(box.width >= 8 && box.height >= 9);
	}
}

static void every_character_can_be_typed_with_any_input_on_any_panel(UNUSED void **state)
{
	char ascii[96] = "";

	for (int i = 0; i < 95; i++)
		ascii[i] = (char)(' ' + i);
	for (size_t i = 0; i < ARRAY_LENGTH(sizes) * ARRAY_LENGTH(people); i++) {
		become(people[i % ARRAY_LENGTH(people)]);
		for (enum characters kind = CHARACTERS_TEXT; kind <= CHARACTERS_IP; kind++) {
			const char *text = kind == CHARACTERS_TEXT ? ascii : keymap_alphabet(kind);

			open_text((struct keyboard_entry){ .characters = kind }, sizes[i / ARRAY_LENGTH(people)]);
			assert_keys_are_on_the_panel(typist.dialog->view->size);
			typist_type(&typist, text);
			typist_type(&typist, "1");
			typist_strike(&typist, KEYMAP_DELETE);
			assert_int_equal(typist.dialog->state, DIALOG_OPEN);
			typist_strike(&typist, KEYMAP_OK);
			assert_int_equal(typist.dialog->state, DIALOG_ANSWERED);
			assert_string_equal(keyboard_text(typist.dialog->control), text);
		}
	}
}

static void a_password_takes_few_taps(UNUSED void **state)
{
	become(people[0]);
	open_text((struct keyboard_entry){ .is_secret = true }, USUAL);
	typist_type(&typist, "Sunny-Day2024");
	typist_strike(&typist, KEYMAP_OK);
	assert_string_equal(keyboard_text(typist.dialog->control), "Sunny-Day2024");
	assert_int_equal(typist.strokes, 16);
}

static GBytes *picture_after(const char *text, bool is_secret, uint64_t when)
{
	open_text((struct keyboard_entry){ .is_secret = is_secret }, USUAL);
	typist_type(&typist, text);
	dialog_advance(typist.dialog, 1);
	dialog_advance(typist.dialog, when);
	return g_bytes_new(cairo_image_surface_get_data(typist.dialog->view->image),
			   (size_t)USUAL.width * USUAL.height * 4);
}

static bool look_alike(const char *one, const char *other, bool is_secret, uint64_t when)
{
	g_autoptr(GBytes) first = picture_after(one, is_secret, when), second = picture_after(other, is_secret, when);

	return g_bytes_equal(first, second);
}

static void a_secret_shows_only_its_length_and_a_glimpse_of_its_end(UNUSED void **state)
{
	become(people[0]);
	assert_false(look_alike("abc", "xyz", false, 2 * SECOND));
	assert_true(look_alike("abc", "xyz", true, 2 * SECOND));
	assert_false(look_alike("abc", "ab", true, 2 * SECOND));
	assert_false(look_alike("abc", "abz", true, 1));
	assert_true(look_alike("abc", "xyc", true, 1));
}

static void a_text_keeps_whole_characters_and_its_limit(UNUSED void **state)
{
	g_autofree char *longest = g_strnfill(KEYBOARD_LIMIT_BYTES, 'x'), *longer = g_strconcat(longest, "x", NULL);

	become(people[0]);
	open_text((struct keyboard_entry){ .start = "Grüß" }, USUAL);
	typist_strike(&typist, KEYMAP_DELETE);
	assert_string_equal(keyboard_text(typist.dialog->control), "Grü");
	open_text((struct keyboard_entry){ .start = longest }, USUAL);
	typist_type(&typist, "y");
	assert_string_equal(keyboard_text(typist.dialog->control), longest);
	assert_null(dialog_text(NULL, &(struct keyboard_entry){ .start = longer }, &error));
	assert_null(dialog_text(NULL, &(struct keyboard_entry){ .start = "two\nlines" }, &error));
}

static void swipe(int from, int to)
{
	dialog_input(typist.dialog, &(struct input){ .type = OLED_EVENT_TOUCH_DOWN, .at = { from, 30 } });
	dialog_input(typist.dialog, &(struct input){ .type = OLED_EVENT_TOUCH_UP, .at = { to, 30 } });
	dialog_input(typist.dialog, &(struct input){ .type = OLED_EVENT_SWIPE, .direction = OLED_DIRECTION_RIGHT });
}

static void a_finger_that_slips_neither_types_nor_cancels(UNUSED void **state)
{
	become(people[0]);
	open_text((struct keyboard_entry){ .start = "kept" }, USUAL);
	swipe(20, 45);
	assert_int_equal(typist.dialog->state, DIALOG_OPEN);
	assert_string_equal(keyboard_text(typist.dialog->control), "kept");
	swipe(20, 100);
	assert_int_equal(typist.dialog->state, DIALOG_CANCELLED);
}

static void numbers_are_exact_and_stop_at_their_limits(UNUSED void **state)
{
	static const char *const rising[] = { "-0.2", "-0.1", "0.0", "0.1", "0.2", "0.3", "0.3" };

	become((struct typist){ .controls = STICK });
	open_number((struct stepper_range){ -0.3, 0.3, 0.1, -0.3, NULL });
	typist_press(&typist, KEY_IS_DOWN);
	assert_false(typist.dialog->has_moved);
	for (size_t i = 0; i < ARRAY_LENGTH(rising); i++) {
		typist_press(&typist, i % 2 ? KEY_IS_UP : KEY_IS_RIGHT);
		assert_string_equal(number(), rising[i]);
	}
	open_number((struct stepper_range){ 0, 11, 5, 7, NULL });
	typist_press(&typist, KEY_IS_LEFT);
	assert_string_equal(number(), "5");
	typist_press(&typist, KEY_IS_RIGHT);
	typist_press(&typist, KEY_IS_RIGHT);
	assert_string_equal(number(), "11");
	typist_press(&typist, KEY_IS_LEFT);
	assert_string_equal(number(), "10");
	assert_null(dialog_number(NULL, &(struct stepper_range){ 0, 1, 1, NAN, NULL }, &error));
}

static void a_clockwise_knob_and_a_lone_button_raise_it_and_only_the_button_goes_round(UNUSED void **state)
{
	for (int lone = 0; lone <= 1; lone++) {
		become(people[lone ? 1 : 3]);
		open_number((struct stepper_range){ 1, 3, 1, 2, NULL });
		typist_press(&typist, KEY_IS_DOWN);
		assert_string_equal(number(), "3");
		typist_press(&typist, KEY_IS_DOWN);
		assert_string_equal(number(), lone ? "1" : "3");
	}
}

/* What the daemon sends in two seconds: a press, and from 0.4 s a repeat every 80 ms, with rising steps. */
static void hold(enum key key)
{
	for (int event = 0; event < 21; event++)
		hit(key, clamp_int(1 + (event - 2) / 2, 1, 10), event > 0);
}

/* And for a knob at ten detents a second. */
static void spin(void)
{
	for (int detent = 0; detent < 21; detent++)
		dialog_input(typist.dialog, &(struct input){ .type = OLED_EVENT_KEY_PRESS,
							     .key = KEY_IS_DOWN,
							     .knob = true,
							     .steps = clamp_int(1 + (detent - 2) / 2, 1, 10) });
}

static void two_seconds_cross_a_range_or_the_alphabet(UNUSED void **state)
{
	become(people[2]);
	open_number((struct stepper_range){ 0, 100, 1, 0, NULL });
	hold(KEY_IS_UP);
	assert_string_equal(number(), "100");
	open_text((struct keyboard_entry){ 0 }, USUAL);
	hold(KEY_IS_DOWN);
	assert_true(keypad_of(typist.dialog->control)->focus >= 2 + 25);

	become(people[3]);
	open_number((struct stepper_range){ 0, 100, 1, 0, NULL });
	spin();
	assert_string_equal(number(), "100");
	open_text((struct keyboard_entry){ 0 }, USUAL);
	spin();
	assert_true(keypad_of(typist.dialog->control)->focus >= 2 + 25);

	become(people[0]);
	open_number((struct stepper_range){ 0, 100, 1, 0, NULL });

	const struct box more = keypad_at(keypad_of(typist.dialog->control), 1)->box;

	dialog_input(typist.dialog, &(struct input){ .type = OLED_EVENT_TOUCH_DOWN, .at = { more.x + 5, more.y + 5 } });
	assert_string_equal(number(), "0");
	for (uint64_t now = 0; now <= 2 * SECOND;)
		now = dialog_advance(typist.dialog, now).deadline;
	assert_string_equal(number(), "100");
	dialog_input(typist.dialog, &(struct input){ .type = OLED_EVENT_TOUCH_UP });
	assert_true(dialog_advance(typist.dialog, 3 * SECOND).deadline == NEVER);
}

static void no_slip_goes_round_to_yes(UNUSED void **state)
{
	for (int slip = 0; slip < 4; slip++) {
		become(people[slip == 0 ? 3 : 4]);
		typist_open(&typist, dialog_confirm(NULL, "Erase?", NULL, NULL), USUAL);
		if (slip < 2)
			typist_press(&typist, slip == 0 ? KEY_IS_UP : KEY_IS_LEFT);
		else
			hit(slip == 2 ? KEY_IS_DOWN : KEY_IS_ENTER, 1, true);
		typist_press(&typist, KEY_IS_ENTER);
		assert_int_equal(typist.dialog->state, DIALOG_CANCELLED);
	}
}

static void the_answers_are_always_in_sight(UNUSED void **state)
{
	g_autofree char *text = g_strnfill(400, 'W');

	become(people[0]);
	for (size_t i = 0; i < ARRAY_LENGTH(sizes); i++) {
		typist_open(&typist, dialog_confirm("A title", text, "Erase", "Keep"), sizes[i]);
		assert_false(view_overflows(typist.dialog->view));
		typist_tap(&typist, typist.dialog->control->box);
		assert_int_equal(typist.dialog->state, DIALOG_ANSWERED);
		typist_open(&typist, dialog_number(text, &(struct stepper_range){ 0, 9, 1, 0, "%" }, &error), sizes[i]);
		assert_keys_are_on_the_panel(sizes[i]);
	}
}

static void a_long_title_wraps_where_there_is_room(UNUSED void **state)
{
	static const struct size roomy[] = { { 128, 64 }, { 96, 64 }, { 128, 128 } };
	static const char *const items[] = { "Attic", "Garden" };

	for (size_t i = 0; i < ARRAY_LENGTH(roomy); i++) {
		typist_open(&typist, dialog_menu("Which of these networks should the heating join?", items, 2, 0),
			    roomy[i]);

		const struct field *title = &typist.dialog->view->root->first_child->field;

		assert_true(title->stamp && !title->stamp->cut);
	}
}

static int count_lit(int first_row, int rows)
{
	const uint32_t *pixels = (void *)cairo_image_surface_get_data(typist.dialog->view->image);
	int lit = 0;

	for (int i = first_row * USUAL.width; i < (first_row + rows) * USUAL.width; i++)
		lit += pixels[i] != 0;
	return lit;
}

static void on_two_colour_glass_the_title_has_the_band(UNUSED void **state)
{
	for (size_t i = 0; i < ARRAY_LENGTH(people); i++) {
		struct dialog *dialogs[] = {
			dialog_menu("Settings", (const char *[]){ "a", "b", "c", "d", "e", "f" }, 6, 0),
			dialog_menu("Which of these networks should the heating join?", (const char *[]){ "a" }, 1, 0),
			dialog_confirm("Heating", "Restart it now, and lose the timer?", NULL, NULL),
			dialog_alert("Boiler", "Pressure is low", NULL),
			dialog_number("Target", &(struct stepper_range){ .highest = 30, .step = 1 }, &error),
			dialog_text("Password", &(struct keyboard_entry){ 0 }, &error),
		};

		become(people[i]);
		for (size_t n = 0; n < ARRAY_LENGTH(dialogs); n++) {
			view_set_split(dialogs[n]->view, 16);
			typist_open(&typist, dialogs[n], USUAL);
			assert_true(count_lit(0, 15) > 0 && count_lit(17, 47) > 0);
			assert_int_equal(count_lit(15, 2), 0);
			assert_false(view_overflows(dialogs[n]->view));
		}
	}
}

static GBytes *picture_at(uint64_t now)
{
	dialog_advance(typist.dialog, now);

	cairo_surface_t *image = typist.dialog->view->image;

	return g_bytes_new(cairo_image_surface_get_data(image), (size_t)cairo_image_surface_get_stride(image) *
									(size_t)cairo_image_surface_get_height(image));
}

static void a_long_question_shows_whole_lines_in_turns(UNUSED void **state)
{
	g_autoptr(GHashTable) pictures =
		g_hash_table_new_full(g_bytes_hash, g_bytes_equal, (void *)g_bytes_unref, NULL);
	int steps = 0;

	become(people[0]);
	typist_open(&typist,
		    dialog_confirm(NULL,
				   "Do you really want to erase the memory card and all of the recordings that are on "
				   "it? This cannot be undone, and takes ten minutes.",
				   NULL, NULL),
		    (struct size){ 128, 32 });
	for (uint64_t now = 0; now < 18 * SECOND; now = dialog_advance(typist.dialog, now).deadline, steps++)
		g_hash_table_add(pictures, picture_at(now));
	assert_int_equal(g_hash_table_size(pictures), 3);
	assert_int_equal(steps, 6);
}

static void an_alert_gives_its_words_the_room_and_ends_only_when_acknowledged(UNUSED void **state)
{
	become(people[4]);
	for (size_t i = 0; i < 4 * 2; i++) {
		typist_open(&typist, dialog_alert("Boiler", "Boiler fault\nPressure is low", NULL), sizes[i / 2]);
		assert_true(sizes[i / 2].width < 96 || dialog_advance(typist.dialog, 0).deadline == NEVER);
		swipe(5, 60);
		hit(KEY_IS_BACK, 1, false);
		hit(KEY_IS_LEFT, 1, false);
		hit(KEY_IS_ENTER, 1, true);
		assert_int_equal(typist.dialog->state, DIALOG_OPEN);
		if (i % 2)
			hit(KEY_IS_ENTER, 1, false);
		else
			typist_tap(&typist, (struct box){ 0, 0, 9, 9 });
		assert_int_equal(typist.dialog->state, DIALOG_ANSWERED);
	}
}

static bool titles_look_alike(uint64_t now)
{
	const struct keyboard_entry entry = { .start = "192.168.100.200" };

	typist_open(&typist, dialog_text("Address", &entry, &error), USUAL);

	g_autoptr(GBytes) first = picture_at(now);

	typist_open(&typist, dialog_text("Gateway", &entry, &error), USUAL);

	g_autoptr(GBytes) second = picture_at(now);

	return g_bytes_equal(first, second);
}

static void a_title_is_read_before_a_long_default_takes_its_place(UNUSED void **state)
{
	become(people[0]);
	assert_false(titles_look_alike(SECOND));
	assert_true(titles_look_alike(2 * SECOND));
}

static int teardown(UNUSED void **state)
{
	dialog_destroy(typist.dialog);
	return 0;
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(every_character_can_be_typed_with_any_input_on_any_panel),
		cmocka_unit_test(a_password_takes_few_taps),
		cmocka_unit_test(a_secret_shows_only_its_length_and_a_glimpse_of_its_end),
		cmocka_unit_test(a_text_keeps_whole_characters_and_its_limit),
		cmocka_unit_test(a_finger_that_slips_neither_types_nor_cancels),
		cmocka_unit_test(numbers_are_exact_and_stop_at_their_limits),
		cmocka_unit_test(a_clockwise_knob_and_a_lone_button_raise_it_and_only_the_button_goes_round),
		cmocka_unit_test(two_seconds_cross_a_range_or_the_alphabet),
		cmocka_unit_test(no_slip_goes_round_to_yes),
		cmocka_unit_test(the_answers_are_always_in_sight),
		cmocka_unit_test(a_long_title_wraps_where_there_is_room),
		cmocka_unit_test(a_long_question_shows_whole_lines_in_turns),
		cmocka_unit_test(an_alert_gives_its_words_the_room_and_ends_only_when_acknowledged),
		cmocka_unit_test(a_title_is_read_before_a_long_default_takes_its_place),
		cmocka_unit_test(on_two_colour_glass_the_title_has_the_band),
	};

	return cmocka_run_group_tests(tests, NULL, teardown);
}
