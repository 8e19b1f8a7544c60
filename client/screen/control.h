/* What a screen does when the person works one of its widgets: it reports that, sets {NAME}, and starts `run`. */
#pragma once

#include "client/screen/binding.h"
#include "client/screen/screen.h"

/* After binding_parse(), for a widget that takes input. */
int control_bind(struct binding *binding, const struct parser *parser);

/* The widget's new value stands. A button has NULL. The owner hears of it at once, or when `run` has succeeded. */
void control_accept(struct binding *binding, const char *value, struct values *values,
		    const struct screen_options *owner, uint64_t now);
/* It does not, so the widget shows the old one again. */
void control_reject(struct binding *binding);

/* Follows its command. Returns when to call it again, or NEVER. */
uint64_t control_advance(struct binding *binding, struct values *values, const struct screen_options *owner,
			 uint64_t now);
