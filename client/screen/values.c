#include "client/screen/values.h"

#include <ctype.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/eventfd.h>
#include <unistd.h>

#include "client/screen/period.h"
#include "client/screen/sources/builtin.h"
#include "client/screen/sources/readers.h"
#include "client/ui/text/clean.h"
#include "common/clock.h"
#include "common/suggest.h"

#define BUILTIN_TIMEOUT (2 * SECOND)
#define USER_TIMEOUT (5 * SECOND)
#define COMMAND_PERIOD (10 * SECOND)
#define STOP_PATIENCE (500 * MILLISECOND) /* for all sources together, however many are stuck */

const char *const source_keys[] = { "file", "command", "every", "timeout", "scale", "decimals", NULL };

int values_open(struct values *values, struct error *error)
{
	values->done_fd = eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK);
	return values->done_fd < 0 ? error_set(error, -EMFILE, "cannot make an eventfd: %s", strerror(errno)) : 0;
}

void values_finish(struct values *values)
{
	uint64_t deadline = clock_now() + STOP_PATIENCE;

	for (size_t i = 0; i < values->count; i++)
		worker_cancel(values->items[i].source.worker);
	for (size_t i = 0; i < values->count; i++) {
		worker_destroy(values->items[i].source.worker, deadline);
		free(values->items[i].key);
		free(values->items[i].text);
	}
	if (values->done_fd >= 0)
		close(values->done_fd);
}

/* Names mean the same in any letter case, and with '_' for '-'. Arguments are kept as they are. */
static int fold_key(const char *text, size_t length, char key[SCREEN_MAX_NAME_BYTES + 1], struct error *error)
{
	while (length > 0 && isblank((unsigned char)*text))
		text++, length--;
	while (length > 0 && isblank((unsigned char)text[length - 1]))
		length--;
	if (length > SCREEN_MAX_NAME_BYTES)
		return error_set(error, -EINVAL, "a name may have at most %d bytes", SCREEN_MAX_NAME_BYTES);
	snprintf(key, SCREEN_MAX_NAME_BYTES + 1, "%.*s", (int)length, text);

	size_t name_length = strcspn(key, ":");
	bool valid = name_length > 0;

	for (size_t i = 0; i < name_length; i++) {
		unsigned char byte = (unsigned char)key[i];

		valid = valid && (isalnum(byte) || strchr("-_.", byte) || byte >= 0x80);
		key[i] = (char)(byte == '_' ? '-' : byte < 0x80 ? tolower(byte) : byte);
	}
	if (!valid)
		return error_set(error, -EINVAL, "'%.*s' is not a name: use letters, digits and '-'", (int)length,
				 text);
	return 0;
}

static struct value *find(struct values *values, const char *key)
{
	for (size_t i = 0; i < values->count; i++)
		if (strcmp(values->items[i].key, key) == 0)
			return &values->items[i];
	return NULL;
}

static struct value *add(struct values *values, const char *key, unsigned line, struct error *error)
{
	if (values->count == SCREEN_MAX_VALUES) {
		error_set(error, -EINVAL, "a screen may use at most %d values", SCREEN_MAX_VALUES);
		return NULL;
	}

	struct value *value = &values->items[values->count];

	*value = (struct value){ .key = strdup(key), .line = line };
	if (!value->key) {
		error_no_memory(error);
		return NULL;
	}
	values->count++;
	return value;
}

static int parse_source(const struct ini_section *section, struct source *source, struct error *error)
{
	struct probe *probe = worker_probe(source->worker);
	const struct ini_entry *scale = ini_find(section, "scale");

	probe->scale = ini_find(section, "decimals") ? 1 : 0;
	if (period_parse(section, "every", &source->beat.every, error) < 0 ||
	    period_parse(section, "timeout", &source->timeout, error) < 0 ||
	    ini_number(section, "scale", &probe->scale, error) < 0 ||
	    ini_int(section, "decimals", 0, 6, &probe->decimals, error) < 0)
		return -EINVAL;
	if (scale && probe->scale == 0)
		return ini_fail(scale, error, "0 would leave nothing to show; use a factor such as 0.001");
	if (source->timeout == NEVER)
		return ini_fail(ini_find(section, "timeout"), error, "a source must end; use a time such as 30s");
	return 0;
}

int values_define(struct values *values, const struct ini_section *section, const char *directory, struct error *error)
{
	const struct ini_entry *file = ini_find(section, "file"), *command = ini_find(section, "command");
	const struct ini_entry *origin = file ? file : command;
	char key[SCREEN_MAX_NAME_BYTES + 1], *argument;

	if (ini_check_keys(section, source_keys, error) < 0)
		return -EINVAL;
	if (fold_key(section->name, strlen(section->name), key, error) < 0 || strchr(key, ':'))
		return ini_section_fail(section, error, "name it with letters, digits and '-', as in [source weather]");
	if (find(values, key))
		return ini_section_fail(section, error, "another source has this name");
	if (!origin || (file && command) || !*(file ? file->value : command->prose))
		return ini_section_fail(section, error,
					"give it either a file or a command, as in: command = uname -r");

	struct value *value = add(values, key, section->line, error);

	if (!value)
		return ini_section_fail(section, error, "%s", error->message);
	if (asprintf(&argument, "%s%s", file && *file->value != '/' ? directory : "",
		     file ? file->value : command->prose) < 0)
		return error_no_memory(error);
	value->users_source = true;
	value->source = (struct source){
		.worker = worker_create(file ? read_user_file : read_user_command, "", argument),
		.beat.every = file ? values->every : MAX(values->every, COMMAND_PERIOD),
		.timeout = USER_TIMEOUT,
		.may_block = true,
	};
	free(argument);
	return value->source.worker ? parse_source(section, &value->source, error) : error_no_memory(error);
}

static int check_argument(const char *name, const struct builtin *builtin, const char *argument, struct error *error)
{
	if (!builtin) {
		const char *nearest = builtin_nearest(name);

		if (nearest)
			return error_set(error, -EINVAL, "{%s} is not built in; did you mean '%s'?", name, nearest);
		return error_set(error, -EINVAL, "only a built-in value takes a colon; write {%s}, or {{ for a brace",
				 name);
	}
	if (builtin->argument == ARGUMENT_NONE)
		return error_set(error, -EINVAL, "{%s} takes nothing after a colon", name);

	bool numbered = *argument > '0' && !argument[strspn(argument, "0123456789")];

	if (builtin->argument == ARGUMENT_MOUNT && *argument != '/' && !numbered)
		return error_set(error, -EINVAL, "'%s' is not a mount point; write {%s:/home} or {%s:2}", argument,
				 name, name);
	return 0;
}

static int attach_builtin(const struct values *values, struct value *value, const struct builtin *builtin,
			  const char *argument, struct error *error)
{
	uint64_t rest = (uint64_t)builtin->rest_seconds * SECOND, every = values->every;

	value->unit = builtin->unit;
	value->widest = builtin->widest;
	value->source = (struct source){
		.worker = worker_create(builtin->read, values->root, argument),
		/* A whole number of the screen's ticks, so that it wakes nobody by itself. */
		.beat.every = every >= rest ? every : (rest + every - 1) / every * every,
		.timeout = BUILTIN_TIMEOUT,
		.may_block = builtin->may_block,
	};
	if (!value->source.worker)
		return error_no_memory(error);
	worker_probe(value->source.worker)->field = builtin->field;
	return 0;
}

int values_refer(struct values *values, const char *key, size_t length, unsigned line, struct value **out,
		 struct error *error)
{
	char folded[SCREEN_MAX_NAME_BYTES + 1];

	if (fold_key(key, length, folded, error) < 0)
		return error_prefix(error, -EINVAL, "write {{ for a brace that is only a brace; ");
	if (values->item && strncmp(folded, "item", 4) == 0 && (!folded[4] || folded[4] == '.')) {
		char rest[sizeof(folded)];

		snprintf(rest, sizeof(rest), "%s%s", values->item, folded + 4);
		fold_key(rest, strlen(rest), folded, error);
	}
	*out = find(values, folded);
	if (*out)
		return 0;
	*out = add(values, folded, line, error);
	if (!*out)
		return -EINVAL;

	char *argument = strchr(folded, ':');

	if (argument)
		*argument++ = '\0';

	const struct builtin *builtin = builtin_find(folded);

	if (argument && check_argument(folded, builtin, argument, error) < 0)
		return -EINVAL;
	return builtin ? attach_builtin(values, *out, builtin, argument ? argument : "", error) : 0;
}

/* Each value is cleaned by itself, so that half an escape sequence in one cannot swallow the text after it. */
static void store(struct values *values, struct value *value, const char *bytes, size_t length)
{
	char *text = bytes ? text_clean(bytes, MIN(length, SCREEN_MAX_TEXT_BYTES)) : NULL;

	if (text && value->text ? strcmp(text, value->text) != 0 : text != value->text)
		value->version = ++values->version;
	free(value->text);
	value->text = text;
}

static int refuse_unknown(const struct values *values, const char *key, struct error *error)
{
	const char *keys[SCREEN_MAX_VALUES + 1] = { 0 };

	for (size_t i = 0; i < values->count; i++)
		keys[i] = values->items[i].key;

	const char *nearest = suggest_nearest(key, keys);

	if (nearest)
		return error_set(error, -ENOENT, "this screen has no {%s}; did you mean '%s'?", key, nearest);
	return error_set(error, -ENOENT, "this screen has no {%s}", key);
}

bool values_would_take(struct values *values, const char *text, size_t length)
{
	const char *equals = memchr(text, '=', length);
	char key[SCREEN_MAX_NAME_BYTES + 1];
	struct error error;

	return equals && fold_key(text, (size_t)(equals - text), key, &error) >= 0 && find(values, key);
}

int values_assign(struct values *values, const char *assignment, size_t length, struct error *error)
{
	const char *equals = memchr(assignment, '=', length);
	char key[SCREEN_MAX_NAME_BYTES + 1];

	if (!equals || fold_key(assignment, (size_t)(equals - assignment), key, error) < 0)
		return error_set(error, -EINVAL, "'%.*s' is not KEY=VALUE, as in job=running", (int)MIN(length, 40),
				 assignment);

	struct value *value = find(values, key);
	const char *text = equals + 1, *end = assignment + length;

	if (!value)
		return refuse_unknown(values, key, error);
	/* "key = value", as in the file. Without the first space, the second is part of the value. */
	if (isblank((unsigned char)equals[-1]))
		while (text < end && isblank((unsigned char)*text))
			text++;
	value->given = true;
	store(values, value, text, (size_t)(end - text));
	return 0;
}

static bool is_sourced(const struct value *value)
{
	return value->source.worker && !value->given;
}

static void collect(struct values *values, struct value *value, struct moment now)
{
	struct source_news news = source_collect(&value->source, now);

	if (!news.any)
		return;
	if (!news.text && !value->failing && value->users_source && values->report)
		values->report(value->key, news.problem);
	value->failing = !news.text;
	if (!news.text || !value->text || strcmp(news.text, value->text) != 0)
		store(values, value, news.text, news.text ? strlen(news.text) : 0);
}

void values_poll(struct values *values, struct moment now)
{
	for (size_t i = 0; i < values->count; i++) {
		struct value *value = &values->items[i];

		if (!is_sourced(value))
			continue;
		collect(values, value, now);
		if (value->wanted && source_start(&value->source, now, values->done_fd))
			collect(values, value, now);
	}
}

void values_read_again(struct values *values)
{
	for (size_t i = 0; i < values->count; i++)
		values->items[i].source.beat.next = 0;
}

uint64_t values_deadline(const struct values *values, struct moment now)
{
	uint64_t deadline = NEVER;

	for (const struct value *value = values->items; value < values->items + values->count; value++) {
		uint64_t own = is_sourced(value) ? source_deadline(&value->source, now, value->wanted) : NEVER;

		deadline = MIN(deadline, own);
	}
	return deadline;
}

bool value_awaits_source(const struct value *value)
{
	return is_sourced(value) && !value->source.answered;
}

bool values_await_first(const struct values *values)
{
	for (const struct value *value = values->items; value < values->items + values->count; value++)
		if (value->wanted && value_awaits_source(value))
			return true;
	return false;
}

bool values_await_user(const struct values *values, bool printed)
{
	for (const struct value *value = values->items; value < values->items + values->count; value++)
		if ((printed ? value->printed : value->wanted) && !value->source.worker && !value->given)
			return true;
	return false;
}

bool values_any_given(const struct values *values)
{
	for (const struct value *value = values->items; value < values->items + values->count; value++)
		if (value->given)
			return true;
	return false;
}

uint64_t values_newest_start(const struct values *values)
{
	uint64_t newest = 0;

	for (const struct value *value = values->items; value < values->items + values->count; value++)
		if (is_sourced(value) && value->source.running)
			newest = MAX(newest, value->source.started);
	return newest;
}
