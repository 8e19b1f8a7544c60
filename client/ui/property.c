#include "client/ui/property.h"

#include <glib.h>
#include <math.h>

#include "client/ui/figure.h"
#include "client/ui/text/clean.h"
#include "common/clock.h"
#include "common/value.h"

static void *member_of(const struct property *property, struct widget *widget)
{
	return (char *)widget + property->offset;
}

char **content_items(const struct content *content)
{
	const char *text = content->text && !content->partial ? content->text : "";
	char **items = g_strsplit(text, strchr(text, '\n') ? "\n" : ",", -1), **kept = items;

	for (char **item = items; *item; item++) {
		if (*g_strstrip(*item))
			*kept++ = *item;
		else
			g_free(*item);
	}
	*kept = NULL;
	return items;
}

int property_check_number(UNUSED struct widget *widget, const char *text, struct error *error)
{
	double number;

	if (*text && !figure_parse(text, &number))
		return error_set(error, -EINVAL,
				 "'%.40s' is not a number; use one such as 100, 47.5 or 10M, or a {value}", text);
	return 0;
}

struct content *property_content(const struct property *property, struct widget *widget)
{
	return member_of(property, widget);
}

void property_set_content(const struct property *property, struct widget *widget, const struct content *content)
{
	struct content copy = *content;

	copy.text = g_utf8_make_valid(content->text, -1);
	copy.sample = g_utf8_make_valid(content->sample, -1);
	property_finish(property, widget);
	*(struct content *)member_of(property, widget) = copy;
}

void property_set_constant(const struct property *property, struct widget *widget, const char *text)
{
	g_autofree char *clean = text_clean(text, strnlen(text, TEXT_LIMIT_BYTES));
	struct content content = { .text = clean, .sample = clean };

	if (!figure_parse(clean, &content.number))
		content.number = NAN;
	property_set_content(property, widget, &content);
}

static int set_duration(const struct property *property, uint64_t *out, const char *text, struct error *error)
{
	uint64_t duration;

	if (value_duration(text, &duration, error) < 0)
		return -EINVAL;
	if (duration < (uint64_t)property->lowest * MILLISECOND)
		return error_set(error, -EINVAL, "'%s' is too short; use %dms or more", text, property->lowest);
	*out = duration;
	return 0;
}

int property_set(const struct property *property, struct widget *widget, const char *text, struct error *error)
{
	void *member = member_of(property, widget);

	if (property->parse && property->parse(widget, text, error) < 0)
		return -EINVAL;
	switch (property->kind) {
	case PROPERTY_CONTENT:
		property_set_constant(property, widget, text);
		break;
	case PROPERTY_PATH:
		property_finish(property, widget);
		*(char **)member = g_strdup(text);
		break;
	case PROPERTY_INTEGER:
		return value_int(text, property->lowest, property->highest, member, error);
	case PROPERTY_SWITCH:
		return value_bool(text, member, error);
	case PROPERTY_WORD:
		return value_keyword(g_ascii_strcasecmp(text, "center") ? text : "centre", property->words, member,
				     error);
	case PROPERTY_DURATION:
		return set_duration(property, member, text, error);
	case PROPERTY_OTHER:
		break;
	}
	return 0;
}

void property_finish(const struct property *property, struct widget *widget)
{
	struct content *content = member_of(property, widget);

	if (property->kind == PROPERTY_CONTENT) {
		g_free(content->text);
		g_free(content->sample);
	} else if (property->kind == PROPERTY_PATH) {
		g_free(*(char **)member_of(property, widget));
	}
}
