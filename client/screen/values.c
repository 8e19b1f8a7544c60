#include "client/screen/values.h"

#include <math.h>
#include <string.h>

#include "client/screen/feed.h"
#include "client/screen/filter.h"
#include "client/ui/figure.h"
#include "client/ui/text/clean.h"
#include "common/clock.h"
#include "common/thread.h"

#define STOP_PATIENCE SECOND /* for all sources together, however many are stuck */

int values_open(struct values *values, struct error *error)
{
	values->done_fd = doorbell_open();
	return values->done_fd < 0
		       ? error_set(error, -EMFILE, "cannot make an eventfd: %s", g_strerror(-values->done_fd))
		       : 0;
}

void values_finish(struct values *values)
{
	const uint64_t deadline = clock_now() + STOP_PATIENCE;

	for (size_t i = 0; i < values->feed_count; i++)
		source_stop(values->feeds[i].source);
	for (size_t i = 0; i < values->feed_count; i++)
		source_destroy(values->feeds[i].source, deadline);
	for (size_t i = 0; i < values->count; i++) {
		struct value *value = values->items[i];

		filters_destroy(value->filters);
		g_free(value->key);
		g_free(value->text);
		g_free(value->problem);
		g_free(value);
	}
	g_clear_pointer(&values->by_key, g_hash_table_unref);
	g_free(values->items);
	g_free(values->feeds);
	doorbell_close(values->done_fd);
}

static bool has_text(const struct value *value, const char *bytes, size_t length)
{
	return bytes && value->text ? strlen(value->text) == length && memcmp(value->text, bytes, length) == 0
				    : bytes == value->text;
}

/* Each value is cleaned by itself, so that half an escape sequence in one cannot swallow the text after it. */
void value_store(struct values *values, struct value *value, const char *bytes, size_t length, double number)
{
	if (!has_text(value, bytes, length)) {
		char *text = bytes ? text_clean(bytes, MIN(length, SCREEN_MAX_TEXT_BYTES)) : NULL;

		if (g_strcmp0(text, value->text) != 0)
			value->version = ++values->version;
		g_free(value->text);
		value->text = text;
		if (!text || !figure_parse(text, &value->number))
			value->number = NAN;
	}
	if (!isnan(number))
		value->number = number;
	for (struct value *filtered = value->first_filtered; filtered; filtered = filtered->next)
		value_refresh(values, filtered);
}

static void refresh_filtered(struct values *values, struct value *value)
{
	const struct value *base = value->base;
	struct sample sample = { .set = base->text, .number = base->number };
	struct error problem = { "" };

	g_strlcpy(sample.text, base->text ? base->text : "", sizeof(sample.text));
	filters_apply(value->filters, &sample, &problem);
	g_free(value->problem);
	value->problem = *problem.message && !sample.set ? g_strdup(problem.message) : NULL;
	value->is_false = base->is_false && g_strcmp0(base->text, sample.text) == 0;
	value_store(values, value, sample.set ? sample.text : NULL, strlen(sample.text),
		    sample.set ? sample.number : NAN);
}

void value_refresh(struct values *values, struct value *value)
{
	if (value->given)
		return;
	if (value->base) {
		refresh_filtered(values, value);
		return;
	}

	const struct datum *datum = source_find(value->source, value->path);

	value->is_false = datum && datum->is_false;
	value_store(values, value, datum ? datum->text : NULL, datum ? strlen(datum->text) : 0,
		    datum ? datum->number : NAN);
}

void values_unwant(struct values *values)
{
	for (size_t i = 0; i < values->count; i++)
		values->items[i]->wanted = values->items[i]->printed = false;
}

void value_want(struct value *value)
{
	value->wanted = true;
	if (value->base)
		value->base->wanted = true;
}

void value_mark_printed(struct value *value)
{
	value->printed = true;
	if (value->base && !filters_have_default(value->filters))
		value->base->printed = true;
}

bool feed_is_wanted(const struct feed *feed)
{
	const struct source_settings *settings = &feed->source->settings;

	for (const struct value *value = feed->first; value; value = value->next)
		if (!value->given && (value->wanted || (settings->follows && !settings->on_demand)))
			return true;
	return false;
}

/* A first answer that leaves a value unset is news too, since conditions wait for it. */
static void collect(struct values *values, const struct feed *feed, struct moment now)
{
	const bool had_answered = feed->source->answered;

	if (!source_collect(feed->source, now))
		return;
	for (struct value *value = feed->first; value; value = value->next)
		value_refresh(values, value);
	values->version += had_answered != feed->source->answered;
}

void values_poll(struct values *values, struct moment now)
{
	for (size_t i = 0; i < values->feed_count; i++) {
		const struct feed *feed = &values->feeds[i];
		const bool wanted = feed_is_wanted(feed);

		collect(values, feed, now);
		if (wanted && source_start(feed->source, now, values->done_fd))
			collect(values, feed, now);
		else if (!wanted && feed->source->settings.follows)
			source_stop(feed->source);
	}
}

void values_read_again(struct values *values)
{
	for (size_t i = 0; i < values->feed_count; i++)
		values->feeds[i].source->beat.next = 0;
}

uint64_t values_deadline(const struct values *values, struct moment now)
{
	uint64_t deadline = NEVER;

	for (size_t i = 0; i < values->feed_count; i++) {
		const uint64_t own = source_deadline(values->feeds[i].source, now, feed_is_wanted(&values->feeds[i]));

		deadline = MIN(deadline, own);
	}
	return deadline;
}

bool value_is_users(const struct value *value)
{
	return !value->source && !value->base;
}

bool value_awaits_source(const struct value *value)
{
	if (value->base)
		return value_awaits_source(value->base);
	return value->source && !value->given && !value->source->answered;
}

bool values_await_first(const struct values *values)
{
	for (size_t i = 0; i < values->count; i++)
		if (values->items[i]->wanted && value_awaits_source(values->items[i]))
			return true;
	return false;
}

bool values_await_user(const struct values *values, bool printed)
{
	for (size_t i = 0; i < values->count; i++) {
		const struct value *value = values->items[i];

		if ((printed ? value->printed : value->wanted) && value_is_users(value) && !value->given)
			return true;
	}
	return false;
}

bool values_any_given(const struct values *values)
{
	for (size_t i = 0; i < values->count; i++)
		if (values->items[i]->given)
			return true;
	return false;
}

bool values_are_busy(const struct values *values)
{
	for (size_t i = 0; i < values->feed_count; i++)
		if (source_is_busy(values->feeds[i].source))
			return true;
	return false;
}

uint64_t values_newest_start(const struct values *values)
{
	uint64_t newest = 0;

	for (size_t i = 0; i < values->feed_count; i++)
		if (source_is_busy(values->feeds[i].source))
			newest = MAX(newest, values->feeds[i].source->started);
	return newest;
}
