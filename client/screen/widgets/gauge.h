/* What bars and graphs share: a value, the range that it moves in, and the text that goes with it. */
#pragma once

#include "client/screen/widgets/widget.h"

struct gauge {
	const struct template *value, *lowest, *highest;
	bool percent; /* runs to 100 unless the file says otherwise */
};

/* With `assume_percent`, a value of no known unit is taken for a percentage. */
int gauge_parse(struct gauge *gauge, struct widget *widget, const struct parser *parser, bool assume_percent);

/* NAN while unset, or not a figure. `fallback` stands in for a key that the file does not give. */
double gauge_read(const struct template *template, double fallback);

/* From 0 to 1, and NAN if any of the three is NAN or the range is empty. */
double gauge_fraction(double value, double lowest, double highest);
