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

/* What is printed. */
struct line {
	char *key, *text, *problem;
	const char *unit;
};

struct listing {
	struct values *values;
	GPtrArray *named; /* of struct value; with none, all are meant */
	bool is_sorted;
};

static enum exit_status read_all(const struct listing *listing)
{
	struct values *values = listing->values;
	struct pollfd fds[] = { { values->done_fd, POLLIN, 0 }, { signals_catch(), POLLIN, 0 } };

	for (guint i = 0; i < listing->named->len; i++)
		value_want(listing->named->pdata[i]);
	for (size_t i = 0; listing->named->len == 0 && i < values->count; i++)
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

/* An `each` names only its first item at the start, as in jobs.0.done|percent. */
static void refer_to_repeats(struct values *values)
{
	struct error error;

	for (size_t i = 0, known = values->count; i < known; i++) {
		const char *key = values->items[i]->key;

		for (const char *zero = key; values->items[i]->is_repeated && (zero = strstr(zero, ".0")); zero++) {
			g_autofree char *count_key = g_strdup_printf("%.*s.count", (int)(zero - key), key);
			const struct value *count = values_find(values, count_key);

			for (int item = 1; count && item < count->number && item < MOST_ITEMS; item++) {
				g_autofree char *other =
					g_strdup_printf("%.*s.%d%s", (int)(zero - key), key, item, zero + 2);

				refer(values, other, &error);
			}
			if (count)
				break;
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

static void clear_line(void *data)
{
	struct line *line = data;

	g_free(line->key);
	g_free(line->text);
	g_free(line->problem);
}

static int compare_lines(const void *a, const void *b)
{
	return strverscmp(((const struct line *)a)->key, ((const struct line *)b)->key);
}

/* All that a user's source gives and that is not listed anyway, so that its paths can be looked up here. */
static void add_parts(GArray *lines, const struct listing *listing, const struct value *whole)
{
	GHashTableIter each;
	gpointer name, datum;

	for (g_hash_table_iter_init(&each, whole->source->table); g_hash_table_iter_next(&each, &name, &datum);) {
		const char *raw = ((const struct datum *)datum)->text;
		g_autofree char *joined = g_strconcat(whole->key, ".", name, NULL);

		if (!*(char *)name || (listing->named->len == 0 && values_find(listing->values, joined)))
			continue;

		const struct line line = { .key = text_clean(joined, strlen(joined)),
					   .text = text_clean(raw, strlen(raw)) };

		g_array_append_val(lines, line);
	}
}

static void add_lines(GArray *lines, const struct listing *listing, const struct value *value)
{
	const struct source *source = value->source;
	const bool is_whole = source && source->settings.is_users && !*value->path;

	if (value->text || !is_whole || !source->table) {
		struct line line = { g_strdup(value->key), g_strdup(value->text), value_problem(value), value->unit };

		if (!line.problem && is_whole)
			line.problem = g_strdup(source->problem);
		g_array_append_val(lines, line);
	}
	if (is_whole && source->table)
		add_parts(lines, listing, value);
}

static void print_all(const struct listing *listing, struct json *json)
{
	g_autoptr(GArray) lines = g_array_new(false, false, sizeof(struct line));

	g_array_set_clear_func(lines, clear_line);
	for (guint i = 0; i < listing->named->len; i++)
		add_lines(lines, listing, listing->named->pdata[i]);
	for (size_t i = 0; listing->named->len == 0 && i < listing->values->count; i++)
		add_lines(lines, listing, listing->values->items[i]);
	if (listing->is_sorted)
		g_array_sort(lines, compare_lines);
	if (json)
		json_begin_array(json, NULL);
	for (guint i = 0; i < lines->len; i++) {
		const struct line *line = &g_array_index(lines, struct line, i);

		print_value(json, line->key, line->text, line->unit, line->problem);
	}
	if (json)
		json_end_array(json);
}

static enum exit_status take_argument(const struct listing *listing, const char *argument)
{
	const size_t length = strlen(argument);
	struct value *value = NULL;
	struct error error;

	if (*argument != '{' && strchr(argument, '=')) {
		const int r = values_assign(listing->values, argument, length, &error);

		return r < 0 ? complain(EXIT_USAGE, "%s", error.message) : EXIT_DONE;
	}
	if (length <= 2 || *argument != '{' || argument[length - 1] != '}')
		return complain(EXIT_USAGE, "'%s' is not a value; put it in braces, as in '{disk:/srv}'", argument);
	if (values_refer(listing->values, argument + 1, length - 2, 0, &value, &error) < 0)
		return complain(EXIT_USAGE, "%s", error.message);
	g_ptr_array_add(listing->named, value);
	return EXIT_DONE;
}

static enum exit_status read_and_print(struct values *values, const char *const *arguments, bool of_screen,
				       bool as_json)
{
	g_autoptr(GPtrArray) named = g_ptr_array_new();
	struct listing listing = { .values = values, .named = named };
	struct json json = { .out = stdout };
	enum exit_status status = EXIT_DONE;

	for (; status == EXIT_DONE && *arguments; arguments++)
		status = take_argument(&listing, *arguments);
	if (status == EXIT_DONE)
		status = read_all(&listing);
	if (of_screen)
		refer_to_repeats(values);
	else
		refer_to_items(values);
	if (status == EXIT_DONE)
		status = read_all(&listing);
	listing.is_sorted = of_screen && named->len <= 1;
	if (status == EXIT_DONE)
		print_all(&listing, as_json ? &json : NULL);
	return status;
}

static enum exit_status show_built_in(const struct invocation *invocation, const struct screen_options *settings)
{
	struct values values = { .root = settings->root ? settings->root : "",
				 .every = SECOND,
				 .fahrenheit = settings->fahrenheit,
				 .twelve_hour = settings->twelve_hour };
	struct error error;
	enum exit_status status =
		values_open(&values, &error) < 0 ? complain(EXIT_FAILED, "%s", error.message) : EXIT_DONE;

	/* A player is asked only by name, since it is no part of the machine. */
	for (const struct builtin *builtin = builtins; invocation->argument_count == 0 && builtin->name; builtin++)
		if (builtin->reading != READ_FOLLOWS && !strstr(builtin->name, ".N."))
			refer(&values, builtin->name, &error);
	if (status == EXIT_DONE)
		status = read_and_print(&values, invocation->arguments, false, invocation->json);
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
	const enum exit_status status =
		valid ? read_and_print(screen_values(screen), invocation->arguments + 1, true, invocation->json)
		      : complain(EXIT_FAILED, "%s", error.message);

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
	.arguments = "[SCREEN] [{VALUE}...] [KEY=VALUE...]",
	.summary = "Print the values that a screen would get",
	.description =
		"Prints NAME=VALUE lines for the built-in values, or for a screen's with all that its sources give. "
		"Names in braces choose only those. It runs the screen's commands, and needs no daemon. An unset "
		"value is --, and its cause goes to standard error.",
	.traits = COMMAND_REPORTS,
	.most_arguments = ANY_NUMBER,
	.options = options,
	.examples = examples,
	.run = run,
	.complete = complete,
};
