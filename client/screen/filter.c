#include "client/screen/filter.h"

#include <glib.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

#include "client/ui/figure.h"
#include "common/value.h"

struct filter {
	const struct filter_type *type;
	double number;
	const char *text;
	bool fahrenheit;
};

struct filters {
	char **words;
	size_t count;
	struct filter items[SCREEN_MAX_FILTERS];
};

static void print_fixed(struct sample *sample, int decimals)
{
	figure_format_fixed(sample->number, decimals, sample->text, sizeof(sample->text));
}

static void apply_round(const struct filter *filter, struct sample *sample)
{
	print_fixed(sample, (int)filter->number);
	figure_parse(sample->text, &sample->number);
}

static void apply_times(const struct filter *filter, struct sample *sample)
{
	sample->number *= filter->number;
	figure_format_plain(sample->number, sample->text, sizeof(sample->text));
}

static void apply_plus(const struct filter *filter, struct sample *sample)
{
	/* 20.1 - 20 is 0.1, though a double keeps more digits of it than either had. */
	const double size = fmax(fabs(sample->number), fabs(filter->number));
	const double steps = size > 0 ? pow(10, fmin(14 - ceil(log10(size)), 300)) : 1;

	sample->number = round((sample->number + filter->number) * steps) / steps;
	figure_format_plain(sample->number, sample->text, sizeof(sample->text));
}

static void apply_percent(UNUSED const struct filter *filter, struct sample *sample)
{
	sample->number *= 100;
	print_fixed(sample, 0);
}

static void apply_duration(UNUSED const struct filter *filter, struct sample *sample)
{
	const double seconds = floor(fabs(sample->number));
	const int in_hour = (int)fmod(seconds, 3600);
	const char *sign = sample->number <= -1 ? "-" : "";

	if (seconds < 3600)
		snprintf(sample->text, sizeof(sample->text), "%s%d:%02d", sign, in_hour / 60, in_hour % 60);
	else
		snprintf(sample->text, sizeof(sample->text), "%s%.0f:%02d:%02d", sign, floor(seconds / 3600),
			 in_hour / 60, in_hour % 60);
}

/* Three digits and a letter, in steps of 1000. */
static void apply_short(UNUSED const struct filter *filter, struct sample *sample)
{
	static const char *const letters[] = { "", "k", "M", "G", "T", "P", "E" };
	double number = sample->number;
	size_t step = 0;

	for (; fabs(number) >= 999.5 && step + 1 < ARRAY_LENGTH(letters); step++)
		number /= 1000;

	const bool whole = fabs(number) >= 99.95 || (step == 0 && number == round(number));

	figure_format_fixed(number, whole ? 0 : 1, sample->text, sizeof(sample->text));
	g_strlcat(sample->text, letters[step], sizeof(sample->text));
}

static void apply_bytes(UNUSED const struct filter *filter, struct sample *sample)
{
	figure_format_bytes(sample->number, sample->text, sizeof(sample->text));
}

static void apply_bits(const struct filter *filter, struct sample *sample)
{
	sample->number = round(sample->number * 8);
	apply_short(filter, sample);
}

static int count_decimals(const char *text)
{
	const char *mark = text + strspn(text, " +-0123456789");
	const size_t count = *mark == '.' || *mark == ',' ? strspn(mark + 1, "0123456789") : 0;

	return (int)MIN(count, FIGURE_MOST_DECIMALS);
}

static void apply_fahrenheit(UNUSED const struct filter *filter, struct sample *sample)
{
	sample->number = sample->number * 9 / 5 + 32;
	print_fixed(sample, count_decimals(sample->text));
}

static void apply_degrees(const struct filter *filter, struct sample *sample)
{
	if (filter->fahrenheit)
		apply_fahrenheit(filter, sample);
	else
		print_fixed(sample, count_decimals(sample->text));
	g_strlcat(sample->text, filter->fahrenheit ? "°F" : "°C", sizeof(sample->text));
}

static void apply_default(const struct filter *filter, struct sample *sample)
{
	if (sample->set && *sample->text)
		return;
	sample->set = true;
	g_strlcpy(sample->text, filter->text, sizeof(sample->text));
	if (!figure_parse(sample->text, &sample->number))
		sample->number = NAN;
}

const struct filter_type filter_types[] = {
	{ "round", FILTER_DECIMALS, apply_round, NULL, NULL },
	{ "times", FILTER_NUMBER, apply_times, "", NULL },
	{ "plus", FILTER_NUMBER, apply_plus, NULL, NULL },
	{ "percent", FILTER_PLAIN, apply_percent, "%", "000" },
	{ "duration", FILTER_PLAIN, apply_duration, "", NULL },
	{ "short", FILTER_PLAIN, apply_short, NULL, "00.0M" },
	{ "bytes", FILTER_PLAIN, apply_bytes, NULL, "000M" },
	{ "bits", FILTER_PLAIN, apply_bits, "bit", "00.0M" },
	{ "fahrenheit", FILTER_PLAIN, apply_fahrenheit, "°F", "000" },
	{ "degrees", FILTER_PLAIN, apply_degrees, "", "00°C" },
	{ "default", FILTER_TEXT, apply_default, NULL, NULL },
	{ 0 },
};

static int parse_filter(struct filter *filter, char *name, struct error *error)
{
	const char *names[ARRAY_LENGTH(filter_types)];
	char *argument = strchr(name, ':');
	int index = 0, decimals = 0;

	if (argument)
		*argument++ = '\0';
	for (size_t i = 0; i < ARRAY_LENGTH(names); i++)
		names[i] = filter_types[i].name;
	if (value_keyword(g_strstrip(name), names, &index, error) < 0)
		return error_prefix(error, -EINVAL, "the filter ");
	filter->type = &filter_types[index];
	filter->text = argument ? g_strstrip(argument) : NULL;
	switch (filter->type->argument) {
	case FILTER_PLAIN:
		return argument ? error_set(error, -EINVAL, "the filter %s takes nothing after a colon", name) : 0;
	case FILTER_DECIMALS:
		if (argument && value_int(argument, 0, FIGURE_MOST_DECIMALS, &decimals, error) < 0)
			return error_prefix(error, -EINVAL, "the filter %s: ", name);
		filter->number = decimals;
		return 0;
	case FILTER_NUMBER:
		if (argument && figure_read(argument, &filter->number, error) < 0)
			return error_prefix(error, -EINVAL, "the filter %s: ", name);
		if (argument && !*figure_parse(argument, &filter->number))
			return 0;
		return error_set(error, -EINVAL, "the filter %s needs a number, as in %s:0.5", name, name);
	case FILTER_TEXT:
		break;
	}
	return argument ? 0 : error_set(error, -EINVAL, "the filter %s needs a text, as in %s:none", name, name);
}

int filters_parse(const char *text, bool fahrenheit, struct filters **out, struct error *error)
{
	struct filters *filters = g_new0(struct filters, 1);
	int r = *text ? 0 : error_set(error, -EINVAL, "a filter must follow '|', as in {load|round:1}");

	filters->words = g_strsplit(text, "|", -1);
	if (g_strv_length(filters->words) > SCREEN_MAX_FILTERS)
		r = error_set(error, -EINVAL, "a value may have at most %d filters", SCREEN_MAX_FILTERS);
	for (; r == 0 && filters->words[filters->count]; filters->count++) {
		filters->items[filters->count].fahrenheit = fahrenheit;
		r = parse_filter(&filters->items[filters->count], filters->words[filters->count], error);
	}
	if (r < 0)
		filters_destroy(filters);
	else
		*out = filters;
	return r;
}

void filters_destroy(struct filters *filters)
{
	if (filters)
		g_strfreev(filters->words);
	g_free(filters);
}

void filters_describe(const struct filters *filters, const char **unit, const char **widest)
{
	for (const struct filter *filter = filters->items; filter < filters->items + filters->count; filter++) {
		const struct filter_type *type = filter->type;

		if (type->apply == apply_bits && g_strcmp0(*unit, "/s") == 0)
			*unit = "bit/s";
		else if (type->unit)
			*unit = type->unit;
		if (type->apply == apply_degrees && filter->fahrenheit)
			*widest = "000°F";
		else if (type->apply != apply_default && (type->apply != apply_round || filter->number > 0))
			*widest = type->widest;
	}
}

bool filters_have_default(const struct filters *filters)
{
	for (size_t i = 0; i < filters->count; i++)
		if (filters->items[i].type->apply == apply_default)
			return true;
	return false;
}

void filters_apply(const struct filters *filters, struct sample *sample, struct error *problem)
{
	for (const struct filter *filter = filters->items; filter < filters->items + filters->count; filter++) {
		const bool takes_number = filter->type->argument != FILTER_TEXT;

		if (takes_number && sample->set && isnan(sample->number)) {
			if (*sample->text && strcmp(sample->text, UNSET_TEXT) != 0)
				figure_read(sample->text, &sample->number, problem);
			sample->set = false;
		}
		if (sample->set || !takes_number)
			filter->type->apply(filter, sample);
		if (sample->set && isinf(sample->number)) {
			error_set(problem, -ERANGE, "it is too large");
			sample->set = false;
		}
	}
}
