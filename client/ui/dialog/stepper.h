/* A number between two limits, moved in steps. */
#pragma once

#include "client/ui/dialog/keypad.h"

#define STEPPER_LIMIT 1e9 /* of any of its numbers, on either side of zero */
#define STEPPER_MOST_DECIMALS 6

struct stepper_range {
	double lowest, highest, step, start;
	const char *unit; /* optional */
};

extern const struct widget_type stepper_widget;

int stepper_set_range(struct widget *widget, const struct stepper_range *range, struct error *error);
/* Goes back to its start. Returns whether that moved it. */
bool stepper_revert(struct widget *widget);

/* With a point, in any locale, and as many decimals as the range needs. Valid until it changes. */
const char *stepper_text(const struct widget *widget);
