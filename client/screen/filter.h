/* What follows a '|' between braces: {room|times:0.001|round:1}. */
#pragma once

#include <stdbool.h>

#include "client/screen/bounds.h"
#include "common/error.h"

/* A value on its way through the filters. */
struct sample {
	bool set;
	double number; /* NAN if it is not one */
	char text[SCREEN_MAX_TEXT_BYTES + 1];
};

struct filter;

struct filter_type {
	const char *name;
	enum {
		FILTER_PLAIN,
		FILTER_DECIMALS,
		FILTER_NUMBER,
		FILTER_TEXT,
	} argument;
	void (*apply)(const struct filter *filter, struct sample *sample);
	const char *unit;   /* of the result; NULL keeps the one that it had */
	const char *widest; /* the text to keep room for, or NULL */
};

/* Ends with one that has no name. */
extern const struct filter_type filter_types[];

struct filters;

/* `text` is "round:1|default:none". With `fahrenheit`, that is what `degrees` gives. */
int filters_parse(const char *text, bool fahrenheit, struct filters **out, struct error *error);
void filters_destroy(struct filters *filters);

/* Changes a value's unit and widest text, which may be NULL, to those of the result. */
void filters_describe(const struct filters *filters, const char **unit, const char **widest);
bool filters_have_default(const struct filters *filters);

/* If one of them needs a number and gets none, the sample is unset from there on, and `problem` says why. */
void filters_apply(const struct filters *filters, struct sample *sample, struct error *problem);
