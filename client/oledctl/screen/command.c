/* oledctl screen */
#include <errno.h>
#include <glib.h>
#include <locale.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "client/oledctl/core/complete.h"
#include "client/oledctl/screen/preview.h"
#include "client/oledctl/screen/show.h"
#include "client/oledctl/screen/values.h"
#include "client/screen/locate.h"
#include "client/screen/sources/builtin.h"

static void report_source(const char *name, const char *problem)
{
	warn_user("{%s}: %s", name, problem);
}

static void report_warning(const char *message)
{
	warn_user("%s", message);
}

static void print_action(const char *name, const char *value, UNUSED void *data)
{
	printf("%s%s%s\n", name, value ? "=" : "", value ? value : "");
	fflush(stdout);
}

/* As a compiler would, so that editors can jump to the line. The message is already safe to print. */
static enum exit_status refuse_file(const struct error *error)
{
	fprintf(stderr, "%s\n", error->message);
	return EXIT_FAILED;
}

static bool names_screen(const struct invocation *invocation, int index)
{
	return index == 0 || !strchr(invocation->arguments[index], '=');
}

/* A value goes to every screen that has it. */
static enum exit_status assign(const struct show *shows, size_t count, const char *argument)
{
	struct error error;
	bool is_taken = false;

	for (size_t i = 0; i < count; i++) {
		const int r = values_assign(screen_values(shows[i].screen), argument, strlen(argument), &error);

		if (r < 0 && r != -ENOENT)
			return complain(EXIT_USAGE, "%s", error.message);
		is_taken |= r == 0;
	}
	if (!is_taken)
		warn_user("%s", error.message);
	return EXIT_DONE;
}

/* Any name may be the user's own, so a slip in a built-in one cannot be an error. This is where it comes to light. */
static void list_missing_values(struct screen *screen, const char *path)
{
	const struct values *values = screen_values(screen);

	for (size_t i = 0; i < values->count; i++) {
		const struct value *value = values->items[i];
		const char *nearest = builtin_nearest(value->key);

		if (!value_is_users(value) || value->given)
			continue;
		if (value->problem)
			warn_user("%s:%u: {%s}: %s", path, value->line, value->key, value->problem);
		else
			warn_user("%s:%u: {%s} is unset until it is given as %s=VALUE%s%s%s", path, value->line,
				  value->key, value->key, nearest ? "; did you mean {" : "", nearest ? nearest : "",
				  nearest ? "}?" : "");
	}
}

static enum exit_status load(const char *word, const struct screen_options *settings, struct show *show, bool is_first)
{
	struct error error;

	if (screen_file_read(word, &show->file, &error) < 0)
		return is_first ? complain(EXIT_FAILED, "%s", error.message)
				: complain(EXIT_USAGE, "%s (a value is written KEY=VALUE)", error.message);
	if (screen_parse(show->file.path, show->file.text, show->file.length, settings, &show->screen, &error) < 0 ||
	    screen_open(show->screen, report_warning, &error) < 0)
		return refuse_file(&error);
	return EXIT_DONE;
}

/* Two under one name would only replace each other. */
static enum exit_status check_names(const struct show *shows, size_t count, const struct invocation *invocation)
{
	if (count > 1 && option_given(invocation, "name"))
		return complain(EXIT_USAGE, "--name is for one screen; several are named after their files");
	for (const struct show *show = shows; show < shows + count; show++)
		for (const struct show *other = shows; other < show; other++)
			if (strcmp(show->file.name, other->file.name) == 0)
				return complain(EXIT_USAGE, "%s and %s would both be the page '%s'; rename one",
						other->file.path, show->file.path, show->file.name);
	return EXIT_DONE;
}

static enum exit_status run(const struct invocation *invocation)
{
	const struct screen_options settings = { .root = option_text(invocation, "root"),
						 .fahrenheit = option_given(invocation, "fahrenheit"),
						 .twelve_hour = option_given(invocation, "12-hour"),
						 .report = report_source,
						 .on_action = print_action,
						 .warn = report_warning };
	const bool only_checks = option_given(invocation, "check");
	enum exit_status status = EXIT_DONE;
	size_t count = 0;

	/* For the names of days and months. */
	setlocale(LC_TIME, "");
	if (settings.root && access(settings.root, X_OK) < 0)
		return complain(EXIT_FAILED, "--root %s: %s", settings.root, strerror(errno));
	if (option_given(invocation, "preview") && !only_checks)
		return screen_preview(invocation, &settings);
	if (option_given(invocation, "model") && !only_checks)
		return complain(EXIT_USAGE, "--model is for --preview; a real panel's model is set in oledd.conf");

	struct show *shows = g_new0(struct show, (size_t)invocation->argument_count);

	for (int i = 0; i < invocation->argument_count && status == EXIT_DONE; i++)
		if (names_screen(invocation, i))
			status = load(invocation->arguments[i], &settings, &shows[count++], i == 0);
	for (int i = 0; i < invocation->argument_count && status == EXIT_DONE; i++)
		if (!names_screen(invocation, i))
			status = assign(shows, count, invocation->arguments[i]);
	if (status == EXIT_DONE && !only_checks)
		status = check_names(shows, count, invocation);
	if (status == EXIT_DONE && !only_checks)
		status = screen_show(shows, count, invocation, !g_strv_contains(invocation->arguments, "-"));
	for (struct show *show = shows; show < shows + count; show++) {
		if (status == EXIT_DONE && only_checks) {
			list_missing_values(show->screen, show->file.path);
			printf("%s: no mistakes found\n", show->file.path);
		}
		screen_destroy(show->screen);
		free(show->file.text);
	}
	g_free(shows);
	return status;
}

static void complete(UNUSED const struct invocation *so_far)
{
	g_auto(GStrv) names = screen_names();

	complete_offer_all((const char *const *)names);
}

static const struct command_option options[] = {
	{ "once", NULL, "Draw once, leave the picture and exit" },
	{ "check", NULL, "Check the file and list the values that it expects; needs no daemon" },
	{ "preview", NULL, "Draw in the terminal, and again each time the file is saved; needs no daemon" },
	{ "model", "NAME", "The panel that --preview imitates (default: ssd1306-128x64)" },
	{ "root", "DIR", "Read /proc, /sys and mount points under DIR, as in a container" },
	{ "fahrenheit", NULL, "Show temperatures in °F, on the ready screens and through the filter degrees" },
	{ "12-hour", NULL, "Use the 12-hour clock, on the ready screens and in {clock}" },
	{ 0 },
};

static const char *const examples[] = {
	"oledctl screen system",
	"oledctl screen system network storage",
	"oledctl screen clock --preview --model ssd1351-128x128",
	"oledctl screen now-playing title='Blue in Green' artist='Miles Davis' --once",
	"printf '[number]\\nlabel = CPU\\nvalue = {cpu}\\n' | oledctl screen -",
	NULL,
};

static const struct command screen_command = {
	.name = "screen",
	.arguments = "FILE|NAME|- [FILE|NAME...] [KEY=VALUE...]",
	.summary = "Show live status screens",
	.description =
		"The ready screens are system, network, storage, clock, now-playing and mpd. A FILE has a '/' or a "
		"'.' in it; oledd-screen(5) describes the format. Several screens are pages that take turns. "
		"KEY=VALUE lines on standard input change "
		"values while it runs. Its buttons, toggles, sliders and choices print NAME or NAME=VALUE.",
	.traits = COMMAND_DRAWS,
	.fewest_arguments = 1,
	.most_arguments = ANY_NUMBER,
	.options = options,
	.examples = examples,
	.run = run,
	.complete = complete,
};

const struct command *const screen_commands[] = { &screen_command, &values_command, NULL };
