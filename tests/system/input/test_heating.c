/* The heating examples, worked to the end with each kind of input. The panels share a daemon, so that they wait at
 * once. A copy of each picture's widgets tells where its keys are. */
#include "client/screen/document.h"
#include "client/screen/screen.h"
#include "tests/support/harness.h"
#include "tests/support/typist.h"

#define ENTER_BUTTON(panel) "[button " panel "-enter]\npanel = " panel "\nkey = KEY_ENTER\n"

static const struct rig {
	const char *name, *model;
	struct size size;
	struct typist person;
	const char *input;
} rigs[] = {
	{ "large", "wep012864u", { 128, 64 }, { .controls.touch = true }, "[touch large]\n" },
	{ "low", "wep012832a", { 128, 32 }, { .controls.touch = true }, "[touch low]\n" },
	{ "one",
	  "ssd1306-128x64",
	  { 128, 64 },
	  { .controls.arrows = 1 },
	  "[button one]\npanel = one\nkey = KEY_DOWN\nhold-key = KEY_ENTER\n" },
	{ "three",
	  "ssd1306-128x64",
	  { 128, 64 },
	  { .controls.arrows = 2 },
	  "[button up]\npanel = three\nkey = KEY_UP\n[button down]\npanel = three\nkey = KEY_DOWN\n" ENTER_BUTTON(
		  "three") },
	{ "knob",
	  "ssd1306-128x64",
	  { 128, 64 },
	  { .controls.arrows = 2, .turns_knob = true },
	  "[encoder]\npanel = knob\n" ENTER_BUTTON("knob") },
};

/* Every command in the body goes to the rig's panel. */
#define FOR_EACH_RIG(rig) for (const struct rig *(rig) = address(rigs); (rig); (rig) = address((rig) + 1))

static const struct rig *address(const struct rig *rig)
{
	if (rig == rigs + ARRAY_LENGTH(rigs))
		return NULL;
	setenv("OLED_PANEL", rig->name, 1);
	return rig;
}

static struct typist typist;
static struct error error;

static void echo(const struct input *input)
{
	static const char *const keys[] = { [KEY_IS_UP] = "up", [KEY_IS_DOWN] = "down", [KEY_IS_ENTER] = "enter" };

	if (input->type == OLED_EVENT_TAP)
		must("oledctl simulate tap %d %d", input->at.x, input->at.y);
	else
		must("oledctl simulate key %s", keys[input->key]);
}

static void await_top(const char *layer)
{
	eventually(
		"oledctl list --json | tr '{' '\\n' | grep '\"layer\": \"%s\".*\"shown\": true.*\"wants_keys\": true'",
		layer);
}

static struct point find_on_home_page(const struct rig *rig, const char *name)
{
	static const char *const values[] = { "room=19.5", "target=21.0" };
	g_autofree char *text = g_strdup(must("cat \"$SOURCE_ROOT/client/examples/heating.screen\""));
	struct screen *screen;
	struct box box = { 0 };

	assert_int_equal(screen_parse("heating", text, strlen(text), &(struct screen_options){ 0 }, &screen, &error),
			 0);
	for (size_t i = 0; i < ARRAY_LENGTH(values); i++)
		assert_int_equal(values_assign(screen_values(screen), values[i], strlen(values[i]), &error), 0);
	screen_set_panel(screen, rig->size, OLED_DEPTH_MONO);
	screen_advance(screen, (struct moment){ SECOND, SECOND });
	WIDGET_FOR_EACH(widget, screen_document(screen)->view->root) {
		const struct binding *binding = widget->owner;

		if (widget->placed && binding && strcmp(binding->section->name, name) == 0)
			box = widget->box;
	}
	screen_destroy(screen);
	assert_true(box.width >= 20 && box.height >= 10);
	return (struct point){ box.x + box.width / 2, box.y + box.height / 2 };
}

/* With keys, it is the next in order. The first key only shows the focus. */
static void choose(const char *name)
{
	FOR_EACH_RIG(rig)
	{
		await_top("page");
		if (rig->person.controls.touch)
			echo(&(struct input){ .type = OLED_EVENT_TAP, .at = find_on_home_page(rig, name) });
		else
			must("oledctl simulate key down && oledctl simulate key enter");
	}
}

static void face(const struct rig *rig, const char *layer, struct dialog *dialog)
{
	struct dialog *before = typist.dialog;

	typist = rig->person;
	typist.dialog = before;
	typist.echo = echo;
	typist_open(&typist, dialog, rig->size);
	await_top(layer);
}

static void expect_line(const char *line)
{
	FOR_EACH_RIG(rig)
	eventually("tail -n 1 %s.out | grep -x '%s'", rig->name, line);
}

static void measure(const char *temperature)
{
	must("echo %s >next && mv next sensor", temperature);
}

static void watch_the_room(void)
{
	FOR_EACH_RIG(rig)
	{
		await_top("page");
		must("oledctl screen \"$SOURCE_ROOT/client/examples/heating.screen\" room=20.5 target=21.0 --preview "
		     "--once"
		     " --model %s | grep '^│' >%s.home",
		     rig->model, rig->name);
	}
	measure("20.5");
	FOR_EACH_RIG(rig)
	eventually("oledctl watch --frames 1 | grep '^│' | cmp - %s.home", rig->name);
}

static void raise_the_target(void)
{
	choose("set");
	FOR_EACH_RIG(rig)
	{
		face(rig, "overlay", dialog_number("Target", &(struct stepper_range){ 10, 30, 0.5, 21, "°C" }, &error));
		for (int step = 0; step < 3; step++) {
			if (typist.controls.touch)
				typist_strike(&typist, 1);
			else
				typist_press(&typist, typist.controls.arrows == 1 || typist.turns_knob ? KEY_IS_DOWN
												       : KEY_IS_UP);
		}
		if (typist.controls.touch)
			typist_strike(&typist, 0);
		else
			typist_press(&typist, KEY_IS_ENTER);
	}
	expect_line("target=22.5");
}

/* Each press starts a program, so only one panel gets a long one. */
static const char *password_for(const struct rig *rig)
{
	return rig == rigs ? "Sunny-Day2024" : "Ab9";
}

static void enter_the_password(void)
{
	choose("wifi");
	FOR_EACH_RIG(rig)
	{
		face(rig, "overlay", dialog_text("Password", &(struct keyboard_entry){ .is_secret = true }, &error));
		typist_type(&typist, password_for(rig));
		typist_strike(&typist, KEYMAP_OK);
		assert_true(rig != rigs || typist.strokes <= 25);
	}
	expect_line("wifi=.*");
}

static void acknowledge_the_alarm(void)
{
	measure("75");
	FOR_EACH_RIG(rig)
	await_top("alert");
	measure("19.5");
	FOR_EACH_RIG(rig)
	must("oledctl simulate %s", rig->person.controls.touch ? "tap 5 5" : "key enter");
	expect_line("acknowledged");
}

static void confirm_the_restart(void)
{
	choose("restart");
	FOR_EACH_RIG(rig)
	{
		face(rig, "overlay", dialog_confirm(NULL, "Restart the heating?", NULL, NULL));
		if (typist.controls.touch) {
			typist_tap(&typist, typist.dialog->control->box);
		} else {
			typist_press(&typist, KEY_IS_DOWN);
			typist_press(&typist, KEY_IS_ENTER);
		}
	}
}

static void work_to_the_end(const char *example)
{
	g_autoptr(GString) config = g_string_new("[screensaver]\nenabled = no\n");
	pid_t programs[ARRAY_LENGTH(rigs)] = { 0 };

	FOR_EACH_RIG(rig)
	g_string_append_printf(config, "[panel %s]\nmodel = %s\nbus = sim\nbrightness = 100%%\n%s", rig->name,
			       rig->model, rig->input);
	daemon_start("%s", config->str);
	measure("19.5");
	FOR_EACH_RIG(rig)
	{
		eventually("oledctl status --json --panel %s | grep -E '\"touch\": \"(online|none)\"'", rig->name);
		programs[rig - rigs] = background("exec %s >%s.out", example, rig->name);
	}
	watch_the_room();
	raise_the_target();
	choose("pump");
	expect_line("pump=on");
	acknowledge_the_alarm();
	enter_the_password();
	confirm_the_restart();
	FOR_EACH_RIG(rig)
	{
		g_autofree char *chosen = g_strdup_printf(
			"target=22.5\npump=on\nacknowledged\nwifi=%zu characters\nrestart", strlen(password_for(rig)));

		assert_int_equal(background_wait(programs[rig - rigs]), 0);
		assert_string_equal(must("cat %s.out", rig->name), chosen);
		eventually("test -z \"$(oledctl list || echo failed)\"");
	}
	dialog_destroy(g_steal_pointer(&typist.dialog));
	unsetenv("OLED_PANEL");
}

static void the_shell_example(UNUSED void **state)
{
	work_to_the_end("\"$SOURCE_ROOT/client/examples/heating.sh\" sensor");
}

static void the_c_example(UNUSED void **state)
{
	work_to_the_end(
		"\"$BUILD_ROOT/client/examples/heating\" \"$SOURCE_ROOT/client/examples/heating.screen\" sensor");
	must("test $(wc -l <\"$SOURCE_ROOT/client/examples/heating.c\") -lt 80");
}

int main(void)
{
	const struct CMUnitTest tests[] = { SYSTEM_TEST(the_shell_example), SYSTEM_TEST(the_c_example) };

	return cmocka_run_group_tests(tests, NULL, NULL);
}
