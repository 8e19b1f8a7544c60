/* What a {name} means: a user's source, a built-in value, a filtered one, or one that only the user can give. */
#include <math.h>
#include <string.h>

#include "client/screen/feed.h"
#include "client/screen/filter.h"
#include "client/screen/sources/builtin.h"
#include "common/clock.h"
#include "common/suggest.h"

#define BUILTIN_TIMEOUT (2 * SECOND)

/* Names mean the same in any letter case, and with '_' for '-'. Arguments are kept as they are. */
static int fold_key(const char *text, size_t length, char key[SCREEN_MAX_NAME_BYTES + 1], struct error *error)
{
	while (length > 0 && g_ascii_isspace(*text))
		text++, length--;
	while (length > 0 && g_ascii_isspace(text[length - 1]))
		length--;
	if (length > SCREEN_MAX_NAME_BYTES)
		return error_set(error, -EINVAL, "a name may have at most %d bytes", SCREEN_MAX_NAME_BYTES);
	memcpy(key, text, length);
	key[length] = '\0';

	const size_t name_length = strcspn(key, ":");
	bool valid = name_length > 0;

	for (size_t i = 0; i < name_length; i++) {
		valid = valid && (g_ascii_isalnum(text[i]) || strchr("-_.", text[i]) || (unsigned char)text[i] >= 0x80);
		key[i] = (char)(text[i] == '_' ? '-' : g_ascii_tolower(text[i]));
	}
	if (!valid)
		return error_set(error, -EINVAL, "'%.*s' is not a name: use letters, digits and '-'", (int)length,
				 text);
	return 0;
}

struct value *values_find(const struct values *values, const char *key)
{
	return values->by_key ? g_hash_table_lookup(values->by_key, key) : NULL;
}

static struct value *add(struct values *values, const char *key, unsigned line, struct error *error)
{
	if (values->count == SCREEN_MAX_VALUES) {
		error_set(error, -EINVAL, "a screen may use at most %d values", SCREEN_MAX_VALUES);
		return NULL;
	}

	struct value *value = g_new(struct value, 1);

	*value = (struct value){ .key = g_strdup(key), .line = line, .number = NAN, .path = "" };
	if (!values->by_key)
		values->by_key = g_hash_table_new(g_str_hash, g_str_equal);
	g_hash_table_insert(values->by_key, value->key, value);
	if ((values->count & (values->count - 1)) == 0)
		values->items = g_renew(struct value *, values->items, MAX(2 * values->count, 1));
	values->items[values->count++] = value;
	return value;
}

static struct feed *find_feed(const struct values *values, const char *name, size_t length)
{
	for (size_t i = 0; i < values->feed_count; i++)
		if (strncmp(values->feeds[i].source->name, name, length) == 0 && !values->feeds[i].source->name[length])
			return &values->feeds[i];
	return NULL;
}

static int check_room(const struct values *values, struct error *error)
{
	if (values->feed_count < SCREEN_MAX_SOURCES)
		return 0;
	return error_set(error, -EINVAL, "a screen may use at most %d sources and built-in values", SCREEN_MAX_SOURCES);
}

static struct feed *add_feed(struct values *values, struct source *source)
{
	values->feeds = g_renew(struct feed, values->feeds, values->feed_count + 1);
	values->feeds[values->feed_count] = (struct feed){ .source = source };
	return &values->feeds[values->feed_count++];
}

static void join_feed(struct values *values, struct feed *feed, struct value *value, const char *path)
{
	g_clear_pointer(&value->problem, g_free);
	value->source = feed->source;
	value->path = path;
	value->next = feed->first;
	feed->first = value;
	/* A row that is added to a list finds its values there already. */
	value_refresh(values, value);
}

int values_define(struct values *values, const struct ini_section *section, const char *directory, struct error *error)
{
	char key[SCREEN_MAX_NAME_BYTES + 1];
	struct source *source = NULL;

	if (ini_check_keys(section, source_keys, error) < 0)
		return -EINVAL;
	if (fold_key(section->name, strlen(section->name), key, error) < 0 || strchr(key, ':'))
		return ini_section_fail(section, error, "name it with letters, digits and '-', as in [source weather]");
	if (values_find(values, key))
		return ini_section_fail(section, error, "another source has this name");

	struct value *value = check_room(values, error) < 0 ? NULL : add(values, key, section->line, error);

	if (!value)
		return ini_section_fail(section, error, "%s", error->message);
	if (user_source_create(section, key, directory, values->every, &source, error) < 0)
		return -EINVAL;
	join_feed(values, add_feed(values, source), value, "");
	return 0;
}

static bool join_users_source(struct values *values, struct value *value)
{
	const char *key = value->key;

	for (const char *dot = key + strlen(key); (dot = memrchr(key, '.', (size_t)(dot - key)));) {
		struct feed *feed = find_feed(values, key, (size_t)(dot - key));

		if (feed && feed->source->settings.is_users && feed->source->settings.has_paths) {
			join_feed(values, feed, value, dot + 1);
			return true;
		}
		if (feed && feed->source->settings.is_users && !value->problem)
			value->problem =
				g_strdup_printf("[source %s] has no parts; give it format = json or format = pairs",
						feed->source->name);
	}
	return false;
}

static struct source *create_builtin(const struct values *values, const char *name, const struct builtin_use *use)
{
	const struct builtin *builtin = use->builtin;
	const uint64_t rest = (uint64_t)builtin->rest_seconds * SECOND, every = values->every;
	const struct source_settings settings = {
		/* A whole number of the screen's ticks, so that it wakes nobody by itself. */
		.every = every >= rest ? every : (rest + every - 1) / every * every,
		.timeout = BUILTIN_TIMEOUT,
		.may_block = builtin->reading != READ_QUICK,
		.follows = builtin->reading == READ_FOLLOWS,
		.on_demand = true,
		.has_paths = *use->path,
	};
	struct source *source = source_create(name, builtin->read, values->root, use->argument, &settings);

	worker_probe(source->worker)->field = builtin->field;
	worker_probe(source->worker)->twelve_hour = values->twelve_hour;
	return source;
}

static int join_builtin(struct values *values, struct value *value, struct error *error)
{
	struct builtin_use use;
	const int r = builtin_resolve(value->key, &use, error);

	if (r < 0 || !use.builtin)
		return r;

	/* No user's source has such a name. */
	g_autofree char *name = g_strdup_printf("%s:%s", use.source_name, use.argument);
	struct feed *feed = find_feed(values, name, strlen(name));

	if (!feed && check_room(values, error) < 0)
		return -EINVAL;
	value->unit = use.builtin->unit;
	value->widest = use.builtin->widest;
	join_feed(values, feed ? feed : add_feed(values, create_builtin(values, name, &use)), value, use.path);
	return 0;
}

static int refer_plain(struct values *values, const char *key, unsigned line, struct value **out, struct error *error)
{
	*out = values_find(values, key);
	if (*out)
		return 0;
	*out = add(values, key, line, error);
	if (!*out)
		return -EINVAL;
	return !strchr(key, ':') && join_users_source(values, *out) ? 0 : join_builtin(values, *out, error);
}

static int refer_filtered(struct values *values, struct value *base, const char *chain, unsigned line,
			  struct value **out, struct error *error)
{
	g_autofree char *key = g_strconcat(base->key, "|", chain, NULL);
	struct filters *filters = NULL;

	if (base->source && !base->source->settings.is_users && builtin_takes_format(base->key))
		return error_set(error, -EINVAL, "{%s} takes no filter, but a format, as in {time:%%H.%%M}", base->key);
	*out = values_find(values, key);
	if (*out)
		return 0;
	if (filters_parse(chain, values->fahrenheit, &filters, error) < 0)
		return -EINVAL;

	struct value *value = *out = add(values, key, line, error);

	if (!value) {
		filters_destroy(filters);
		return -EINVAL;
	}
	value->base = base;
	value->filters = filters;
	value->unit = base->unit;
	value->widest = base->widest;
	filters_describe(filters, &value->unit, &value->widest);
	value->next = base->first_filtered;
	base->first_filtered = value;
	value_refresh(values, value);
	return 0;
}

int values_refer(struct values *values, const char *key, size_t length, unsigned line, struct value **out,
		 struct error *error)
{
	g_autofree char *text = g_strchug(g_strndup(key, length));
	char *chain = strchr(text, ':') && builtin_takes_format(text) ? NULL : strchr(text, '|');
	char folded[SCREEN_MAX_NAME_BYTES + 1];

	if (chain)
		*chain++ = '\0';
	if (fold_key(text, strlen(text), folded, error) < 0)
		return error_prefix(error, -EINVAL, "%s; ",
				    g_ascii_isalpha(*text) && strchr(text, '[')
					    ? "put a dot before an item's number, as in {printer.jobs.0.name}"
					    : "write {{ for a brace that is only a brace");

	const bool is_item = values->item && g_str_has_prefix(folded, "item") && (!folded[4] || folded[4] == '.');

	if (is_item) {
		g_autofree char *whole = g_strconcat(values->item, folded + 4, NULL);

		if (fold_key(whole, strlen(whole), folded, error) < 0)
			return -EINVAL;
	}
	if (refer_plain(values, folded, line, out, error) < 0)
		return -EINVAL;
	if (chain && refer_filtered(values, *out, g_strstrip(chain), line, out, error) < 0)
		return -EINVAL;
	(*out)->is_repeated |= is_item;
	return 0;
}

static int refuse_unknown(const struct values *values, const char *key, struct error *error)
{
	g_autofree const char **keys = g_new0(const char *, values->count + 1);

	for (size_t i = 0, count = 0; i < values->count; i++)
		if (!values->items[i]->base)
			keys[count++] = values->items[i]->key;

	const char *nearest = suggest_nearest(key, keys);

	if (nearest)
		return error_set(error, -ENOENT, "this screen has no {%s}; did you mean '%s'?", key, nearest);
	return error_set(error, -ENOENT, "this screen has no {%s}", key);
}

/* An item may be given before the row for it has been made. */
static bool is_in_a_list(const struct values *values, const char *key)
{
	for (const char *dot = key; (dot = strchr(dot, '.')); dot++) {
		g_autofree char *count = g_strdup_printf("%.*s.count", (int)(dot - key), key);

		if (g_ascii_isdigit(dot[1]) && values_find(values, count))
			return true;
	}
	return false;
}

bool values_would_take(struct values *values, const char *text, size_t length)
{
	const char *equals = memchr(text, '=', length);
	char key[SCREEN_MAX_NAME_BYTES + 1];
	struct error error;

	return equals && fold_key(text, (size_t)(equals - text), key, &error) >= 0 &&
	       (values_find(values, key) || is_in_a_list(values, key));
}

int values_assign(struct values *values, const char *assignment, size_t length, struct error *error)
{
	const char *equals = memchr(assignment, '=', length);
	char key[SCREEN_MAX_NAME_BYTES + 1];

	if (!equals || fold_key(assignment, (size_t)(equals - assignment), key, error) < 0)
		return error_set(error, -EINVAL, "'%.*s' is not KEY=VALUE, as in job=running", (int)MIN(length, 40),
				 assignment);

	struct value *value = values_find(values, key);
	const char *text = equals + 1, *end = assignment + length;

	if (!value && !is_in_a_list(values, key))
		return refuse_unknown(values, key, error);
	if (!value && refer_plain(values, key, 0, &value, error) < 0)
		return -ENOENT;
	/* "key = value", as in the file. Without the first space, the second is part of the value. */
	if (equals[-1] == ' ' || equals[-1] == '\t')
		while (text < end && (*text == ' ' || *text == '\t'))
			text++;
	g_clear_pointer(&value->problem, g_free);
	value->given = true;
	value->is_false = false;
	value_store(values, value, text, (size_t)(end - text), NAN);
	return 0;
}
