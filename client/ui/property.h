/* A widget's properties. Their tables give the keys of screen files, the names that C sets, and the manual's lists. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

#include "common/error.h"

struct widget;

/* A text that may change while it shows. */
struct content {
	char *text;	  /* NULL if it was never given */
	char *sample;	  /* the text to keep room for */
	const char *unit; /* that goes with a bare number, or NULL */
	double number;	  /* that the text starts with, or NAN */
	bool varies;	  /* it comes from values, so it may be anything, of any length */
	bool partial;	  /* dashes stand in for some of it */
};

/* What the widget's member at `offset` is. */
enum property_kind {
	PROPERTY_CONTENT,  /* struct content */
	PROPERTY_PATH,	   /* char * */
	PROPERTY_INTEGER,  /* int */
	PROPERTY_SWITCH,   /* bool */
	PROPERTY_WORD,	   /* an enum: the index in `words` */
	PROPERTY_DURATION, /* uint64_t; `lowest` is in milliseconds */
	PROPERTY_OTHER,	   /* nothing: parse() stores it */
};

/* A table ends with one that has no name. */
struct property {
	const char *name;
	enum property_kind kind;
	size_t offset;
	const char *required; /* an example, if the widget cannot do without it */
	int lowest, highest;
	const char *const *words;
	/* Optional. Comes first, and may refuse the text. It never sees a content that varies. */
	int (*parse)(struct widget *widget, const char *text, struct error *error);
};

#define PROPERTY(key, kind_name, type, member)                                                                         \
	.name = (key), .kind = PROPERTY_##kind_name, .offset = offsetof(type, member)

/* NULL if it was never given, or is empty for good. */
static inline const struct content *content_if_any(const struct content *content)
{
	return content->text && (content->varies || *content->text) ? content : NULL;
}

static inline double content_number(const struct content *content, double fallback)
{
	return content_if_any(content) ? content->number : fallback;
}

/* Its lines, or if it has only one, the parts between its commas. Release them with g_strfreev(). */
char **content_items(const struct content *content);

/* Sets a content to a text without asking the property's parse(). */
void property_set_constant(const struct property *property, struct widget *widget, const char *text);

/* A parse() for a content that must be a number. */
int property_check_number(struct widget *widget, const char *text, struct error *error);

int property_set(const struct property *property, struct widget *widget, const char *text, struct error *error);
/* Copies its texts. */
void property_set_content(const struct property *property, struct widget *widget, const struct content *content);
struct content *property_content(const struct property *property, struct widget *widget);
void property_finish(const struct property *property, struct widget *widget);
