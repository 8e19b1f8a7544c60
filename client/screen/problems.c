/* Why a value cannot be had, and saying so once. */
#include <math.h>
#include <string.h>

#include "client/screen/feed.h"
#include "client/screen/sources/builtin.h"
#include "client/ui/figure.h"
#include "common/clock.h"
#include "common/suggest.h"

#define REPEAT_GAP HOUR
#define MOST_NAMES_TO_COMPARE 1000

static bool lacks_number(const struct value *value)
{
	return value->needs_number && isnan(value->number) && value->text && *value->text &&
	       strcmp(value->text, UNSET_TEXT) != 0;
}

/* The first of the names that are inside `path`, or NULL. */
static const char *first_part(const char *const *names, const char *path, size_t length)
{
	const char *first = NULL;

	for (; *names; names++)
		if (strncmp(*names, path, length) == 0 && (*names)[length] == '.' &&
		    (!first || strcmp(*names, first) < 0))
			first = *names;
	return first;
}

/* Another item's field is no slip of the pen. */
static bool differ_only_in_digits(const char *a, const char *b)
{
	for (;; a++, b++) {
		a += strspn(a, "0123456789");
		b += strspn(b, "0123456789");
		if (*a != *b || !*a)
			return *a == *b;
	}
}

static char *explain_missing_path(const struct value *value)
{
	const struct source *source = value->source;
	const char *path = value->path;

	if (!source->settings.is_users)
		return g_strdup("there is none now");
	if (!*path)
		return g_strdup_printf("it has only parts; name one, as in {%s.name}", source->name);

	g_autofree const char **names = (const char **)g_hash_table_get_keys_as_array(source->table, NULL);
	const int list = g_str_has_suffix(path, ".count") ? (int)(strlen(path) - strlen(".count")) : 0;
	const char *part = first_part(names, path, strlen(path));

	if (part)
		return g_strdup_printf("it has only parts; name one, as in {%s.%s}", source->name, part);
	if (list && (part = first_part(names, path, (size_t)list)))
		return g_strdup_printf("'%.*s' is not a list, but has parts such as {%s.%s}", list, path, source->name,
				       part);

	const char *nearest =
		g_hash_table_size(source->table) <= MOST_NAMES_TO_COMPARE ? suggest_nearest(path, names) : NULL;

	if (nearest && suggest_distance(path, nearest) <= 2 && !differ_only_in_digits(path, nearest))
		return g_strdup_printf("the source gives no '%s'; did you mean '%s'?", path, nearest);
	return g_strdup_printf("the source gives no '%s' now", path);
}

char *value_problem(const struct value *value)
{
	struct error error;
	double number = 0;

	if (value->problem)
		return g_strdup(value->problem);
	if (lacks_number(value) && figure_read(value->text, &number, &error) < 0)
		return g_strdup(error.message);
	if (value->text)
		return NULL;
	if (value->base)
		return value->base->text ? g_strdup("it is empty") : value_problem(value->base);
	if (!value->source && builtin_nearest(value->key))
		return g_strdup_printf("it is not built in, and has not been given; did you mean {%s}?",
				       builtin_nearest(value->key));
	if (!value->source)
		return g_strdup_printf("it has not been given, as %s=VALUE", value->key);
	if (value->source->table)
		return explain_missing_path(value);
	return g_strdup(value->source->problem ? value->source->problem : "it has not been read");
}

static void tell(const struct values *values, struct complaint *complaint, const char *name, const char *problem,
		 uint64_t now)
{
	const guint hash = g_str_hash(problem);

	complaint->told = true;
	if (complaint->time && now < complaint->time + (hash == complaint->hash ? REPEAT_GAP : MINUTE))
		return;
	complaint->hash = hash;
	complaint->time = now;
	values->report(name, problem);
}

/* A source that speaks for all its values at once. */
static bool is_shared(const struct source *source)
{
	return source->settings.is_users || source->settings.follows;
}

static bool is_failing(const struct value *value)
{
	if (value->problem || lacks_number(value))
		return true;
	return !value->text && value->source && value->source->answered &&
	       (value->source->table || !is_shared(value->source));
}

void values_report(struct values *values, struct moment now)
{
	for (size_t i = 0; values->report && i < values->feed_count; i++) {
		struct feed *feed = &values->feeds[i];
		const struct source *source = feed->source;

		if (!source->problem) {
			feed->complaint.told = false;
		} else if (is_shared(source) && !feed->complaint.told && feed_is_wanted(feed) &&
			   !(source->settings.follows && source->overdue)) {
			g_autofree char *name = g_strndup(source->name, strcspn(source->name, ":"));

			tell(values, &feed->complaint, name, source->problem, now.monotonic);
		}
	}
	for (size_t i = 0; values->report && i < values->count; i++) {
		struct value *value = values->items[i];

		if (!is_failing(value)) {
			value->complaint.told = false;
		} else if (!value->complaint.told && value->wanted &&
			   (value->printed || value->text || value->problem)) {
			g_autofree char *problem = value_problem(value);

			tell(values, &value->complaint, value->key, problem, now.monotonic);
		}
	}
}
