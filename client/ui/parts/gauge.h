/* What bars and graphs share: a value, the range that it moves in, and the text that goes with it. */
#pragma once

#include "client/ui/widget.h"

/* Begins the struct of such a widget. */
struct gauge {
	struct widget widget;
	struct content value, lowest, highest, text;
	bool text_is_body;    /* rather than part of the caption */
	bool assumes_percent; /* of a value with no known unit */
};

#define GAUGE_PROPERTIES                                                                                               \
	{ PROPERTY("value", CONTENT, struct gauge, value), .required = "{cpu}", .parse = property_check_number },      \
		{ PROPERTY("min", CONTENT, struct gauge, lowest), .parse = property_check_number },                    \
		{ PROPERTY("max", CONTENT, struct gauge, highest), .parse = property_check_number },                   \
	{                                                                                                              \
		PROPERTY("text", CONTENT, struct gauge, text)                                                          \
	}

static inline struct gauge *gauge_of(const struct widget *widget)
{
	return CONTAINER_OF(widget, struct gauge, widget);
}

/* For a widget_type. */
void gauge_assume_percent(struct widget *widget);
int gauge_check(struct widget *widget, const char **blamed, struct error *error);
/* Sets the widget's text and fraction. */
void gauge_refresh(struct widget *widget);

/* NAN while unset, or if the range has no top. */
double gauge_highest(const struct gauge *gauge);

/* From 0 to 1, and NAN if any of the three is NAN or the range is empty. */
double gauge_fraction(double value, double lowest, double highest);

/* How many of `steps` are lit. Only nothing looks empty, and only everything looks full. */
int gauge_steps_lit(double fraction, int steps);
