/* liboled-ui, as a program sees it. */
#include <errno.h>
#include <fontconfig/fontconfig.h>
#include <oled-ui.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <time.h>

#include "tests/system/library/client.h"

#define WITH OLED_UI_WITH

static char said[1024];
static struct shot shot;

static void on_action(const char *name, const char *value, UNUSED void *data)
{
	size_t used = strlen(said);

	snprintf(said + used, sizeof(said) - used, "%s%s%s;", name, value ? "=" : "", value ? value : "");
}

static void on_warning(const char *message, void *data)
{
	on_action(message, NULL, data);
}

static void start(const char *model)
{
	said[0] = '\0';
	daemon_start_sim(model, "[touch]" STILL);
	eventually("oledctl simulate swipe left");
	client_start();
}

/* Dispatches until the command succeeds. */
static void run_until(const char *command)
{
	const time_t deadline = time(NULL) + HARNESS_PATIENCE_SECONDS;
	struct pollfd work = { .fd = oled_get_fd(oled), .events = POLLIN };

	do {
		assert_true(time(NULL) < deadline);
		if (poll(&work, 1, 20) > 0)
			oled_dispatch(oled);
	} while (shell("%s", command) != 0);
}

static void await_said(const char *words)
{
	while (!strstr(said, words))
		client_dispatch();
}

/* Until the glass is as that command draws it. */
#define EXPECT(name, command) must(command " && oledctl screenshot " name ".pgm && oledctl clear")
#define AWAIT(name) run_until("oledctl screenshot now.pgm && cmp now.pgm " name ".pgm")

static void text_is_set_as_the_command_sets_it(UNUSED void **state)
{
	start("ssd1306-128x64");
	EXPECT("plain", "oledctl text 'Grüße 日本'");
	EXPECT("styled", "oledctl text --at 2,2 --size 124x60 --font 12 --align right --valign top '{ip} <b>'");

	FcConfig *hosts = FcConfigCreate();
	struct oled_surface *page = oled_surface_new(oled, "page");

	FcConfigSetCurrent(hosts);
	assert_int_equal(oled_ui_text(oled_surface_begin(page), 2, 2, 124, 60, "Grüße 日本", NULL), 0);
	oled_surface_commit(page);
	AWAIT("plain");
	assert_int_equal(oled_ui_text(oled_surface_begin(page), 2, 2, 124, 60, "{ip} <b>",
				      WITH("font", "12", "align", "right", "valign", "top")),
			 0);
	oled_surface_commit(page);
	AWAIT("styled");
	assert_ptr_equal(FcConfigGetCurrent(), hosts);
	FcConfigDestroy(hosts);

	cairo_t *cr = oled_surface_begin(page);

	assert_int_equal(oled_ui_text(cr, 0, 0, 50, 20, "\xff\xfe\x1b[31m", NULL), 0);
	assert_int_equal(oled_ui_text(cr, 0, 0, 0, 20, "a", NULL), -EINVAL);
	assert_int_equal(oled_ui_text(cr, 0, 0, 50, 20, NULL, NULL), -EINVAL);
	assert_int_equal(oled_ui_text(cr, 0, 0, 50, 20, "a", WITH("align", "up")), -EINVAL);
	assert_int_equal(oled_ui_text(cr, 0, 0, 50, 20, "a", WITH("align")), -EINVAL);
}

static void widgets_look_as_a_files_do_and_outlive_the_daemon(UNUSED void **state)
{
	start("wep012864u");
	must("printf 'P1 2 2 1 0 0 1' >dots.pbm && oledctl image dots.pbm && oledctl screenshot dots.png");
	write_file("a.screen", "[row]\nwidgets = p, t\n[image p]\nfile = dots.png\nwidth = 24\n[text t]\ntext = {t}\n"
			       "[bar]\nlabel = Oil\nvalue = {oil}\n");
	EXPECT("low", "oledctl screen --once a.screen t=Boiler oil=8");
	EXPECT("high", "oledctl screen --once a.screen t=Boiler oil=80");

	struct oled_surface *page = oled_surface_new(oled, "page");
	struct oled_ui *ui = oled_ui_load(page, "a.screen");

	assert_null(oled_ui_get_value(ui, "oil"));
	assert_int_equal(errno, ENODATA);
	assert_int_equal(oled_ui_set_value(ui, "t", "Boiler") | oled_ui_set_value(ui, "Oil", "8"), 0);
	AWAIT("low");
	oled_surface_free(page);

	ui = oled_ui_new(oled_surface_new(oled, "page"), NULL);
	assert_int_equal(oled_ui_add(ui, NULL, "row", "top", NULL) |
				 oled_ui_add(ui, "top", "image", NULL, WITH("file", "dots.png", "width", "24")) |
				 oled_ui_add(ui, "top", "text", NULL, WITH("text", "Boiler")) |
				 oled_ui_add(ui, NULL, "bar", "oil", WITH("label", "Oil", "value", "80")) |
				 oled_ui_add(ui, NULL, "text", "spare", WITH("text", "Unseen", "when", "no")),
			 0);
	AWAIT("high");
	daemon_stop(SIGKILL);
	assert_int_equal(oled_ui_set_value(ui, "oil", "8"), 0);
	daemon_restart();
	AWAIT("low");
	assert_string_equal(oled_ui_get_value(ui, "oil"), "8");
}

static void work_the_controls(struct oled_ui *ui)
{
	said[0] = '\0';
	oled_ui_set_action_handler(ui, on_action, NULL);
	run_until("oledctl list --json | grep -q '\"wants_keys\": *true'");
	must("oledctl simulate tap 100 12 && oledctl simulate tap 64 50 && oledctl simulate key enter");
	must("oledctl simulate key enter");
	await_said("pump=on;start;start;");
	assert_string_equal(oled_ui_get_value(ui, "pump"), "on");
}

static void input_reaches_the_handler(UNUSED void **state)
{
	start("wep012864u");

	struct oled_surface *page = oled_surface_new(oled, "page");

	work_the_controls(oled_ui_parse(page, "[toggle pump]\nlabel = Pump\n[button start]\ntext = Start\n"));
	oled_surface_free(page);
	run_until("test -z \"$(oledctl list)\"");

	struct oled_ui *ui = oled_ui_new(oled_surface_new(oled, "page"), NULL);

	oled_ui_add(ui, NULL, "toggle", "pump", WITH("label", "Pump"));
	oled_ui_add(ui, NULL, "button", "start", WITH("text", "Start"));
	work_the_controls(ui);
	assert_int_equal(count_events("page"), 0);
}

static void free_surface(const char *message, void *surface)
{
	on_warning(message, NULL);
	oled_surface_free(surface);
}

static void sources_run_and_trouble_goes_to_the_warning_handler(UNUSED void **state)
{
	start("ssd1306-128x64");

	struct oled_surface *page = oled_surface_new(oled, "page");
	struct oled_ui *ui = oled_ui_parse(page, "[source a]\ncommand = echo 42\n[source b]\nfile = absent\n"
						 "[text]\ntext = {a} {b}\n");

	oled_ui_set_warning_handler(ui, on_warning, NULL);
	await_said("{b} shows --");
	while (!oled_ui_get_value(ui, "a"))
		client_dispatch();
	assert_string_equal(oled_ui_get_value(ui, "a"), "42");
	oled_ui_set_warning_handler(ui, free_surface, page);
	run_until("oledctl list | grep -q page");
	must("oledctl clear");
	await_said("cleared");
}

static void expect_error(int result, int code, const char *words)
{
	assert_int_equal(result, -code);
	if (!strstr(oled_get_error(oled), words))
		fail_msg("'%s' lacks '%s'", oled_get_error(oled), words);
}

static void mistakes_are_returned_with_their_cause(UNUSED void **state)
{
	start("ssd1306-128x64");

	struct oled_surface *page = oled_surface_new(oled, "page");

	expect_error(oled_ui_parse(page, "[text]\ntext = a\n[bra]\n") ? 0 : -errno, EINVAL, ":3:");
	expect_error(oled_ui_load(page, "sytsem") ? 0 : -errno, ENOENT, "system");
	expect_error(oled_ui_new(page, WITH("gap", "wide")) ? 0 : -errno, EINVAL, "gap");

	struct oled_ui *ui = oled_ui_new(page, NULL);

	expect_error(oled_ui_new(page, NULL) ? 0 : -errno, EBUSY, "already");
	expect_error(oled_ui_load(page, "clock") ? 0 : -errno, EBUSY, "already");
	expect_error(oled_ui_add(ui, NULL, "slidr", "a", NULL), EINVAL, "slider");
	expect_error(oled_ui_add(ui, NULL, "slider", NULL, NULL), EINVAL, "name");
	expect_error(oled_ui_add(ui, NULL, "slider", "a", WITH("min", "9", "max", "1")), EINVAL, "max");
	expect_error(oled_ui_add(ui, NULL, "slider", "a", WITH("lable", "A")), EINVAL, "label");
	expect_error(oled_ui_add(ui, NULL, "image", "a", WITH("file", "absent.png")), EINVAL, "absent.png");
	assert_int_equal(oled_ui_add(ui, NULL, "slider", "a", NULL), 0);
	expect_error(oled_ui_add(ui, NULL, "text", "a", NULL), EEXIST, "name");
	expect_error(oled_ui_add(ui, "a", "text", NULL, NULL), EINVAL, "row or a column");
	expect_error(oled_ui_set(ui, "b", "label", "B"), ENOENT, "'b'");
	expect_error(oled_ui_set_value(ui, "a", "much"), EINVAL, "value");
	assert_int_equal(oled_ui_add(NULL, NULL, "text", NULL, NULL), -EINVAL);
	assert_null(oled_ui_load(NULL, "clock"));
}

static void on_answer(enum oled_ui_result result, const char *answer, UNUSED void *data)
{
	static const char *const results[] = { "answered", "cancelled", "timed-out", "changed" };

	on_action(results[result], answer, NULL);
}

/* Opens a dialog, presses the keys, and expects the handler to have heard just that. */
static void converse(const char *type, const char *const *options, const char *keys, const char *heard)
{
	char listening[200];
	struct oled_surface *surface = oled_ui_ask(oled, type, options, on_answer, NULL);

	assert_non_null(surface);
	said[0] = '\0';
	snprintf(listening, sizeof(listening),
		 "oledctl list --json | tr -d ' \\n' | grep -q '\"%s\"[^}]*\"wants_keys\":true'",
		 oled_surface_get_name(surface));
	run_until(listening);
	must("for key in %s; do oledctl simulate key $key || exit; done", keys);
	await_said(heard);
	assert_string_equal(said, heard);
}

static void dialogs_give_their_answers(UNUSED void **state)
{
	start("wep012864u");
	converse("menu", WITH("title", "Join", "items", "One, Two", "item", "Caf\xe9, upstairs ", "default", "2"),
		 "down enter", "answered=Caf\xe9, upstairs ;");
	converse("menu", WITH("items", "One, Two", "index", "yes"), "down enter", "answered=2;");
	converse("confirm", WITH("text", "Restart?"), "enter", "cancelled;");
	converse("confirm", WITH("text", "Restart?", "font", "12"), "right enter", "answered=;");
	converse("number", WITH("min", "10", "max", "30", "step", "0.5", "default", "21"), "right enter",
		 "answered=21.5;");
	converse("input", WITH("characters", "digits", "default", "4", "secret", "yes"), "enter left enter",
		 "answered=40;");
	converse("alert", WITH("text", "Boiler fault"), "enter", "answered=;");
	converse("number", WITH("follow", "yes"), "right", "changed=1;");
	daemon_stop(SIGKILL);
	daemon_restart();
	run_until("oledctl list --json | grep -q '\"wants_keys\": *true'");
	must("oledctl simulate key right");
	await_said("changed=2;");
	must("oledctl clear");
	await_said("changed=2;changed=0;cancelled;");
}

static void a_dialog_times_out_is_withdrawn_or_is_refused(UNUSED void **state)
{
	start("ssd1306-128x64");
	oled_surface_free(oled_ui_ask(oled, "alert", WITH("text", "Never mind", "timeout", "1ms"), on_answer, NULL));
	assert_non_null(oled_ui_ask(oled, "confirm", WITH("text", "Anyone?", "timeout", "50ms"), on_answer, NULL));
	await_said("timed-out;");
	assert_string_equal(said, "timed-out;");

#define REFUSE(words, type, options)                                                                                   \
	expect_error(oled_ui_ask(oled, type, options, NULL, NULL) ? 0 : -errno, EINVAL, words)
	REFUSE("confirm", "confrim", NULL);
	REFUSE("text", "confirm", NULL);
	REFUSE("no items", "menu", WITH("title", "Empty"));
	REFUSE("default", "menu", WITH("item", "a", "default", "2"));
	REFUSE("above the maximum", "number", WITH("min", "9", "max", "1"));
	REFUSE("step", "number", WITH("step", "wide"));
	REFUSE("title", "number", WITH("titel", "A"));
	REFUSE("pairs", "input", WITH("title"));
	REFUSE("colour", "input", WITH("colour", "plaid"));
	assert_null(oled_ui_ask(NULL, "number", NULL, NULL, NULL));
	assert_int_equal(errno, EINVAL);
}

static void the_split_row_reaches_programs_and_follows_a_reload(UNUSED void **state)
{
	write_file("a.screen", "[text]\ntext = Boiler\n[dial]\nvalue = 60\n");
	daemon_start_sim("ssd1306-128x64", "split-row = 48" STILL);
	EXPECT("bottom", "oledctl screen --once a.screen");
	daemon_stop(SIGTERM);
	daemon_start_sim("ssd1306-128x64", "split-row = 16" STILL);
	assert_contains(must("oledctl status"), "split at row 16");
	EXPECT("top", "oledctl screen --once a.screen");
	assert_int_equal(shell("cmp top.pgm bottom.pgm"), 1);
	must("seq 20 | oledctl log");
	shot_take(&shot, "");
	assert_true(shot_lit(&shot, 0, 8, 128, 7) > 0 && shot_lit(&shot, 0, 15, 128, 1) == 0);
	must("oledctl clear");
	client_start();

	struct oled_surface *page = oled_surface_new(oled, "page"), *badge = oled_surface_new(oled, NULL);

	oled_surface_set_position(badge, 0, 10);
	assert_int_equal(oled_surface_get_split_row(badge), 6);
	oled_surface_set_size(badge, 8, 6);
	assert_int_equal(oled_surface_get_split_row(badge), 0);
	oled_ui_load(page, "a.screen");
	AWAIT("top");
	daemon_reload("[panel]\nbus = sim\nsplit-row = 48" STILL);
	AWAIT("bottom");
	must("oledctl status --json | grep '\"split_row\": *48'");
	daemon_reload("[panel]\nbus = sim\nsplit-row = 48\nrotate = 180" STILL);
	AWAIT("top");
	assert_int_equal(oled_surface_get_split_row(page), 16);
	write_file("wrong.conf", "[panel]\nbus = sim\nsplit-row = 64\n");
	assert_int_not_equal(shell("oledd --check --config wrong.conf"), 0);
	assert_contains(shell_errors(), "63");
}

/* Its values come later. */
static void every_type_can_be_added_bare(UNUSED void **state)
{
	char types[512], *rest = types;

	start("ssd1306-128x64");
	snprintf(types, sizeof(types), "%s",
		 must("sed -n 's/^WIDGET_TYPE(\\(.*\\))/\\1/p' \"$SOURCE_ROOT/client/ui/widgets/list.h\" | "
		      "grep -vx screen"));
	for (const char *type; (type = strsep(&rest, "\n"));) {
		struct oled_surface *page = oled_surface_new(oled, "page");
		struct oled_ui *ui = oled_ui_new(page, NULL);

		assert_int_equal(oled_ui_add(ui, NULL, type, "it", NULL), 0);
		while (!oled_surface_is_shown(page))
			client_dispatch();
		oled_ui_get_value(ui, "it");
		oled_ui_set_value(ui, "it", "5");
		oled_dispatch(oled);
		oled_surface_free(page);
	}
}

static void it_exports_only_its_header_and_cannot_print_or_exit(UNUSED void **state)
{
#define LIBRARY " --without-symbol-versions -j \"$BUILD_ROOT/client/liboled-ui/liboled-ui.so\""
	must("nm -D --defined-only" LIBRARY " | grep -v ^OLED_UI | sort >exports");
	must("grep -v '^[ /]' \"$SOURCE_ROOT/client/liboled-ui/oled-ui.h\" | grep -o 'oled_ui_[a-z_]*(' | tr -d '(' | "
	     "sort | diff - exports");
	must("nm -D --undefined-only" LIBRARY " >imports && grep -x oled_surface_commit imports");
	shell("grep -Ex '(__)?v?printf(_chk)?|puts|putchar|perror|std(out|err)|v?syslog|exit|signal' "
	      "imports");
	assert_string_equal(shell_output(), "");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		LIBRARY_TEST(text_is_set_as_the_command_sets_it),
		LIBRARY_TEST(widgets_look_as_a_files_do_and_outlive_the_daemon),
		LIBRARY_TEST(input_reaches_the_handler),
		LIBRARY_TEST(sources_run_and_trouble_goes_to_the_warning_handler),
		LIBRARY_TEST(mistakes_are_returned_with_their_cause),
		LIBRARY_TEST(dialogs_give_their_answers),
		LIBRARY_TEST(a_dialog_times_out_is_withdrawn_or_is_refused),
		LIBRARY_TEST(the_split_row_reaches_programs_and_follows_a_reload),
		LIBRARY_TEST(every_type_can_be_added_bare),
		LIBRARY_TEST(it_exports_only_its_header_and_cannot_print_or_exit),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
