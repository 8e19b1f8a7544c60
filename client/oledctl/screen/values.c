#include "client/oledctl/screen/values.h"

#include <locale.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "client/oledctl/core/complete.h"
#include "client/oledctl/core/json.h"
#include "client/oledctl/core/signals.h"
#include "client/screen/locate.h"
#include "client/screen/screen.h"
#include "client/screen/sources/builtin.h"
#include "client/ui/text/clean.h"
#include "common/clock.h"
#include "common/thread.h"

#define MOST_ITEMS 256

static enum exit_status read_all(struct values *values)
{
	struct pollfd fds[] = { { values->done_fd, POLLIN, 0 }, { signals_catch(), POLLIN, 0 } };

	for (size_t i = 0; i < values->count; i++)
		value_want(values->items[i]);
	while (!signals_caught()) {
		const struct moment now = { clock_read(CLOCK_REALTIME), clock_now() };

		doorbell_clear(values->done_fd);
		values_poll(values, now);
		if (!values_await_first(values))
			return EXIT_DONE;
		poll(fds, ARRAY_LENGTH(fds), clock_poll_timeout(values_deadline(values, now)));
	}
	return EXIT_CANCELLED;
}

static int refer(struct values *values, const char *key, struct error *error)
{
	struct value *value = NULL;

	return values_refer(values, key, strlen(key), 0, &value, error);
}

/* Every item of the built-in lists whose lengths are known. */
static void refer_to_items(struct values *values)
{
	struct error error;

	for (const struct builtin *builtin = builtins; builtin->name; builtin++) {
		const char *number = strstr(builtin->name, ".N.");
		g_autofree char *list = g_strndup(builtin->name, strcspn(builtin->name, "."));
		g_autofree char *count_key = g_strconcat(list, ".count", NULL);
		const struct value *count = number ? values_find(values, count_key) : NULL;

		for (int i = 0; count && i < count->number && i < MOST_ITEMS; i++) {
			g_autofree char *key = g_strdup_printf("%s.%d%s", list, i, number + 2);

			refer(values, key, &error);
		}
	}
}

static void print_value(struct json *json, const char *key, const char *text, const char *unit, const char *problem)
{
	if (json) {
		json_begin_object(json, NULL);
		json_text(json, "name", key);
		json_text(json, "value", text);
		json_text(json, "unit", unit ? unit : "");
		json_text(json, "problem", problem);
		json_end_object(json);
		return;
	}

	g_autofree char *line = g_strdelimit(g_strdup(text ? text : UNSET_TEXT), "\n", ' ');

	printf("%s=%s\n", key, line);
	if (problem) {
		fflush(stdout);
		warn_user("{%s}: %s", key, problem);
	}
}

static int compare_names(const void *a, const void *b)
{
	return strverscmp(*(char *const *)a, *(char *const *)b);
}

/* All that a user's source gives and the screen does not name, so that its paths can be looked up here. */
static void print_unused_parts(const struct values *values, const struct value *whole, struct json *json)
{
	guint count = 0;
	g_autofree char **names = (char **)g_hash_table_get_keys_as_array(whole->source->table, &count);

	qsort(names, count, sizeof(*names), compare_names);
	for (char **name = names; *name; name++) {
		const char *raw = source_find(whole->source, *name)->text;
		g_autofree char *joined = g_strconcat(whole->key, ".", *name, NULL),
				*text = text_clean(raw, strlen(raw));
		g_autofree char *key = text_clean(joined, strlen(joined));

		if (**name && !values_find(values, key))
			print_value(json, key, text, NULL, NULL);
	}
}

static void print_all(const struct values *values, struct json *json)
{
	if (json)
		json_begin_array(json, NULL);
	for (size_t i = 0; i < values->count; i++) {
		const struct value *value = values->items[i];
		const struct source *source = value->source;
		const bool is_whole = source && source->settings.is_users && !*value->path;
		g_autofree char *problem = value_problem(value);

		if (value->text || !is_whole || !source->table)
			print_value(json, value->key, value->text, value->unit,
				    problem    ? problem
				    : is_whole ? source->problem
					       : NULL);
		if (is_whole && source->table)
			print_unused_parts(values, value, json);
	}
	if (json)
		json_end_array(json);
}

static enum exit_status read_and_print(struct values *values, bool as_json)
{
	struct json json = { .out = stdout };
	enum exit_status status = read_all(values);

	refer_to_items(values);
	if (status == EXIT_DONE)
		status = read_all(values);
	if (status == EXIT_DONE)
		print_all(values, as_json ? &json : NULL);
	return status;
}

static enum exit_status refer_to_arguments(struct values *values, const char *const *arguments)
{
	struct error error;

	for (; *arguments; arguments++) {
		const size_t length = strlen(*arguments);
		g_autofree char *key = length > 2 ? g_strndup(*arguments + 1, length - 2) : NULL;

		if (!key || **arguments != '{' || (*arguments)[length - 1] != '}')
			return complain(EXIT_USAGE, "'%s' is not a value; put it in braces, as in '{disk:/srv}'",
					*arguments);
		if (refer(values, key, &error) < 0)
			return complain(EXIT_USAGE, "%s", error.message);
	}
	return EXIT_DONE;
}

static enum exit_status show_built_in(const struct invocation *invocation, const struct screen_options *settings)
{
	struct values values = { .root = settings->root ? settings->root : "",
				 .every = SECOND,
				 .fahrenheit = settings->fahrenheit,
				 .twelve_hour = settings->twelve_hour };
	struct error error;
	enum exit_status status = values_open(&values, &error) < 0 ? complain(EXIT_FAILED, "%s", error.message)
								   : refer_to_arguments(&values, invocation->arguments);

	/* A player is asked only by name, since it is no part of the machine. */
	for (const struct builtin *builtin = builtins; invocation->argument_count == 0 && builtin->name; builtin++)
		if (builtin->reading != READ_FOLLOWS && !strstr(builtin->name, ".N."))
			refer(&values, builtin->name, &error);
	if (status == EXIT_DONE)
		status = read_and_print(&values, invocation->json);
	values_finish(&values);
	return status;
}

static enum exit_status show_screens(const struct invocation *invocation, const struct screen_options *settings)
{
	struct screen_file file = { 0 };
	struct screen *screen = NULL;
	struct error error;

	if (screen_file_read(invocation->arguments[0], &file, &error) < 0)
		return complain(EXIT_FAILED, "%s", error.message);

	const bool valid = screen_parse(file.path, file.text, file.length, settings, &screen, &error) == 0 &&
			   values_open(screen_values(screen), &error) == 0;
	enum exit_status status = valid ? refer_to_arguments(screen_values(screen), invocation->arguments + 1)
					: complain(EXIT_FAILED, "%s", error.message);

	if (status == EXIT_DONE)
		status = read_and_print(screen_values(screen), invocation->json);
	screen_destroy(screen);
	free(file.text);
	return status;
}

static enum exit_status run(const struct invocation *invocation)
{
	const struct screen_options settings = { .root = option_text(invocation, "root"),
						 .fahrenheit = option_given(invocation, "fahrenheit"),
						 .twelve_hour = option_given(invocation, "12-hour") };

	setlocale(LC_TIME, "");
	if (settings.root && access(settings.root, X_OK) < 0)
		return complain(EXIT_FAILED, "--root %s: %s", settings.root, strerror(errno));
	if (invocation->argument_count == 0 || *invocation->arguments[0] == '{')
		return show_built_in(invocation, &settings);
	return show_screens(invocation, &settings);
}

static void complete(const struct invocation *so_far)
{
	g_auto(GStrv) names = screen_names();

	if (so_far->argument_count == 0)
		complete_offer_all((const char *const *)names);
}

static const struct command_option options[] = {
	{ "root", "DIR", "Read /proc, /sys and mount points under DIR, as in a container" },
	{ "fahrenheit", NULL, "As for screen" },
	{ "12-hour", NULL, "As for screen" },
	{ 0 },
};

static const char *const examples[] = {
	"oledctl values",
	"oledctl values storage",
	"oledctl values '{disk:/}' '{download|bits}'",
	NULL,
};

const struct command values_command = {
	.name = "values",
	.arguments = "[SCREEN] [{VALUE}...]",
	.summary = "Print the values that a screen would get",
	.description = "Prints NAME=VALUE lines for the built-in values, for those named in braces, or for a screen's, "
		       "with all that its sources give. It runs the screen's commands, and needs no daemon. An unset "
		       "value is --, and its cause goes to standard error.",
	.traits = COMMAND_REPORTS,
	.most_arguments = ANY_NUMBER,
	.options = options,
	.examples = examples,
	.run = run,
	.complete = complete,
};
