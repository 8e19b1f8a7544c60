/* oledctl screen */
#include <errno.h>
#include <glib.h>
#include <locale.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "client/oledctl/core/complete.h"
#include "client/oledctl/screen/locate.h"
#include "client/oledctl/screen/show.h"
#include "client/screen/sources/builtin.h"

static void report_source(const char *name, const char *problem)
{
	warn_user("{%s} shows -- for now: %s", name, problem);
}

static void report_font(const char *message)
{
	warn_user("%s", message);
}

/* As a compiler would, so that editors can jump to the line. The message is already safe to print. */
static enum exit_status refuse_file(const struct error *error)
{
	fprintf(stderr, "%s\n", error->message);
	return EXIT_FAILED;
}

static enum exit_status assign_arguments(struct screen *screen, const struct invocation *invocation)
{
	struct error error;

	for (const char **argument = invocation->arguments + 1; *argument; argument++) {
		int r = values_assign(screen_values(screen), *argument, strlen(*argument), &error);

		if (r == -ENOENT)
			warn_user("%s", error.message);
		else if (r < 0)
			return complain(EXIT_USAGE, "%s", error.message);
	}
	return EXIT_DONE;
}

/* Any name may be the user's own, so a slip in a built-in one cannot be an error. This is where it comes to light. */
static void list_missing_values(struct screen *screen, const char *path)
{
	const struct values *values = screen_values(screen);

	for (const struct value *value = values->items; value < values->items + values->count; value++) {
		const char *nearest = builtin_nearest(value->key);

		if (value->source.worker || value->given)
			continue;
		warn_user("%s:%u: {%s} is unset until it is given as %s=VALUE%s%s%s", path, value->line, value->key,
			  value->key, nearest ? "; did you mean {" : "", nearest ? nearest : "", nearest ? "}?" : "");
	}
}

static enum exit_status run(const struct invocation *invocation)
{
	const struct screen_options settings = { .root = option_text(invocation, "root"), .report = report_source };
	struct screen_file file = { 0 };
	struct screen *screen = NULL;
	struct error error;

	/* For the names of days and months. */
	setlocale(LC_TIME, "");
	if (settings.root && access(settings.root, X_OK) < 0)
		return complain(EXIT_FAILED, "--root %s: %s", settings.root, strerror(errno));
	if (screen_file_read(invocation->arguments[0], &file, &error) < 0)
		return complain(EXIT_FAILED, "%s", error.message);

	bool valid = screen_parse(file.path, file.text, file.length, &settings, &screen, &error) == 0 &&
		     screen_open(screen, report_font, &error) == 0;
	enum exit_status status = valid ? assign_arguments(screen, invocation) : refuse_file(&error);

	free(file.text);
	if (status == EXIT_DONE && option_given(invocation, "check"))
		list_missing_values(screen, file.path);
	else if (status == EXIT_DONE)
		status = screen_show(screen, invocation, file.name);
	screen_destroy(screen);
	return status;
}

static void complete(const struct invocation *so_far)
{
	g_auto(GStrv) names = screen_names();

	if (so_far->argument_count == 0)
		complete_offer_all((const char *const *)names);
}

static const struct command_option options[] = {
	{ "once", NULL, "Draw once, leave the picture and exit" },
	{ "check", NULL, "Check the file and list the values that it expects; needs no daemon" },
	{ "root", "DIR", "Read /proc, /sys and mount points under DIR, as in a container" },
	{ 0 },
};

static const char *const examples[] = {
	"oledctl screen system",
	"oledctl screen now-playing title='Blue in Green' artist='Miles Davis' --once",
	"printf '[number]\\nlabel = CPU\\nvalue = {cpu}\\n' | oledctl screen -",
	NULL,
};

static const struct command screen_command = {
	.name = "screen",
	.arguments = "FILE|NAME|- [KEY=VALUE...]",
	.summary = "Show a live status screen",
	.description = "The ready screens are system, network, storage, clock and now-playing. A FILE has a '/' or a "
		       "'.' in it; oledd-screen(5) describes the format. KEY=VALUE lines on standard input change "
		       "values while it runs.",
	.traits = COMMAND_DRAWS,
	.fewest_arguments = 1,
	.most_arguments = ANY_NUMBER,
	.options = options,
	.examples = examples,
	.run = run,
	.complete = complete,
};

const struct command *const screen_commands[] = { &screen_command, NULL };
